"""Runs every file in examples/, and the samples in the pages on models and .qltl files."""
import json
import re
import sys
import unittest
from pathlib import Path

from shell import QLTL, run, scratch_folder

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"


def report(*words, status=0):
    return json.loads(run(QLTL, *words, "--json", statuses=(status,)))


def samples(page, language):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


class Examples(unittest.TestCase):
    def check_file(self, path):
        text = path.read_text(encoding="utf-8")
        claims = len(re.findall(r"^claim ", text, re.MULTILINE))
        if claims:
            self.assertEqual(len(re.findall(r" expect [a-z-]+$", text, re.MULTILINE)), claims)
            self.assertIn(f"{claims} claims: {claims} ok", run(QLTL, "run", path))
        else:
            self.assertEqual(report("check", path)["verdict"], "well-formed")

    def test_every_file(self):
        paths = [*EXAMPLES.rglob("*.qltl"), *EXAMPLES.glob("models/*.json")]
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                self.check_file(path)

    def test_both_running_examples_are_one_model(self):
        self.assertEqual(json.loads(run(QLTL, "convert", EXAMPLES / "paper/running-model.qltl")),
                         self.through_qltl(EXAMPLES / "models/running.json"))

    def through_qltl(self, path):
        converted = scratch_folder(self) / "model.qltl"
        run(QLTL, "convert", path, "--output", converted)
        return json.loads(run(QLTL, "convert", converted))

    def test_the_search_finds_the_planted_bugs(self):
        for name, claim, bug in [("ring.qltl", "one-leader", "restart"),
                                 ("list.qltl", "nothing-lost", "append-late")]:
            found = report("run", EXAMPLES / name, "--claim", claim)
            (trace,) = found["witness"]["model"]["traces"].values()
            self.assertIn(bug, trace["prefix"] + trace["loop"])

    def test_the_atlas_is_current(self):
        self.assertEqual(run(sys.executable, ROOT / "scripts/write_atlas.py", QLTL),
                         (ROOT / "docs/atlas.md").read_text(encoding="utf-8"))

    def test_samples_in_the_manual(self):
        path = scratch_folder(self) / "sample"
        whole, signature = samples("qltl-files.md", "qltl")
        for text in [whole, *samples("models.md", "json")]:
            path.write_text(text, encoding="utf-8")
            self.check_file(path)
        path.write_text(signature, encoding="utf-8")
        found = report("sat", "Idle(senior(boss, owner(x))) & open", "--signature", path)
        self.assertEqual(found["query"]["context"], {"x": "Task"})
