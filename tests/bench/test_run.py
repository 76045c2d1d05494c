"""The benchmark runs and notices a wrong verdict. Nothing here depends on speed."""
import sys
import unittest

from shell import QLTL, run, scratch_folder

BENCHMARK = [sys.executable, "-B", "run.py", "--qltl", QLTL]


class Benchmark(unittest.TestCase):
    def test_a_trial_run_reports_its_targets(self):
        output = run(*BENCHMARK, "--scale", 0.005)
        self.assertIn("| no wrong verdict | 0 wrong | met |", output)
        self.assertIn("| `--jobs 2`: at least 1.7×", output)

    def test_a_wrong_verdict_fails_the_run(self):
        suite = scratch_folder(self)
        (suite / "family").mkdir()
        (suite / "family/true.pltl").write_text("a | !a")
        (suite / "index.tsv").write_text("path\tverdict\nfamily/true.pltl\tunsat\n")
        liar = suite / "liar"
        liar.write_text('#!/bin/sh\necho \'{"verdict": "satisfiable"}\'\n')
        liar.chmod(0o755)
        output = run(*BENCHMARK, "ltl", "--ltl-suite", suite, "--qltl", liar, statuses=(1,))
        self.assertIn("| no wrong verdict | 1 wrong | **missed** |", output)
