"""Reports that a release stored go on opening. The samples in this folder never change."""
import csv
import json
import unittest
from pathlib import Path

from jsonschema import Draft202012Validator
from qltl_client import sweep
from shell import QLTL, run, scratch_folder

HERE = Path(__file__).resolve().parent
STORED = HERE / "reports-1.jsonl"
REPORTS = [json.loads(line) for line in STORED.read_text().splitlines()]


class StoredReports(unittest.TestCase):
    def test_they_meet_the_schema(self):
        schema = json.loads((HERE / "../../schemas/report.schema.json").read_text())
        for report in REPORTS:
            Draft202012Validator(schema).validate(report)

    def test_summary_reads_them(self):
        rows = csv.DictReader(run(QLTL, "summary", STORED, "--format", "csv").splitlines())
        self.assertEqual([(row["id"], row["verdict"]) for row in rows],
                         [(report["id"], report["verdict"]) for report in REPORTS])

    def test_their_queries_get_the_same_verdicts(self):
        asked = [report for report in REPORTS if "query" in report]
        self.assertEqual([answer.verdict for answer in sweep(old["query"] for old in asked)],
                         [old["verdict"] for old in asked])

    def test_their_witnesses_open_whole(self):
        path = scratch_folder(self) / "report.json"
        for report in (report for report in REPORTS if "witness" in report):
            path.write_text(json.dumps(report))
            self.assertEqual(json.loads(run(QLTL, "convert", path, "--format", "json")),
                             report["witness"]["model"])
            self.assertIn("<svg", run(QLTL, "draw", path))
