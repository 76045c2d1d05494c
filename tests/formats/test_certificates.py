"""Certificates that a release saved go on being confirmed. The samples never change."""
import json
import unittest
from pathlib import Path

from jsonschema import Draft202012Validator
from shell import QLTL, run, scratch_folder

HERE = Path(__file__).resolve().parent
LINES = (HERE / "certificates-1.jsonl").read_text().splitlines()
SCHEMA = json.loads((HERE / "../../schemas/certificate.schema.json").read_text())


class StoredCertificates(unittest.TestCase):
    def test_they_meet_the_schema(self):
        for line in LINES:
            Draft202012Validator(SCHEMA).validate(json.loads(line))

    def test_they_are_confirmed(self):
        path = scratch_folder(self) / "proof.json"
        for line in LINES:
            path.write_text(line)
            self.assertTrue(run(QLTL, "recheck", path).startswith("confirmed"), line)

    def test_they_use_every_rule_that_is_ever_saved(self):
        rules = SCHEMA["$defs"]["refutation"]["properties"]["steps"]["items"]["prefixItems"][0]
        used = {step[0] for line in LINES for refutation in json.loads(line)["refutations"]
                for step in refutation["steps"]}
        self.assertEqual(set(rules["enum"]) - used, {"route"})
