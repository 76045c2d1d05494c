"""Command lines in other tools' notation: each is read as meant, or draws the right words."""
import json
import re
import subprocess
import unittest

from cases import CASES, ROOT, load
from command import CommandTest
from shell import QLTL


def verdicts_of(output):
    lines = output.splitlines()
    if lines and lines[0].startswith('{"'):
        return [json.loads(line)["verdict"] for line in lines]
    return [lines[0].partition(":")[0]] if lines else []


def meets(expect, done):
    verdicts = expect.get("verdict", verdicts_of(done.stdout))
    return (done.returncode == expect["exit"]
            and verdicts_of(done.stdout) == ([verdicts] if isinstance(verdicts, str) else verdicts)
            and re.search(expect.get("stderr_has", ""), done.stderr)
            and not re.search(expect.get("stderr_lacks", "(?!)"), done.stderr))


class Notation(CommandTest):
    def test_every_case(self):
        lines = (CASES / "notation.jsonl").read_text(encoding="utf-8").splitlines()
        self.assertTrue(lines)
        for case in map(json.loads, lines):
            with self.subTest(" ".join(case["args"])):
                for name, content in case.get("files", {}).items():
                    self.write(name, content)
                done = subprocess.run([QLTL, *case["args"]], cwd=self.folder, capture_output=True,
                                      encoding="utf-8", timeout=120)
                expect = case["expect"]
                self.assertTrue(meets(expect, done) or meets(expect.get("or", expect), done), done)

    def test_a_warning_is_in_the_json_too(self):
        (warning,) = self.report("sat", "--ltl", "G tt")["diagnostics"]
        self.assertIn("write: G true", warning["message"])

    def test_ordinary_formulas_get_no_warning(self):
        reports = self.batch({"command": "pnf", "formulas": [formula], "morphisms": ["functional"]}
                             for name in ("paper-laws", "ltl-laws", "paper-claims")
                             for case in load(name) for formula in case.query["formulas"])
        self.assertGreater(len(reports), 50)
        self.assertEqual([report for report in reports if report.get("diagnostics")], [])

    def test_graph_words_take_no_name_away(self):
        ring = ("world w { ab: a -> b, ba: b -> a, N: a, b, c }\n"
                "transition t: w -> w { }\ntrace r: loop(t)\n")
        self.write("ring.qltl", ring)
        self.qltl("check", "ring.qltl", "!connected & !acyclic & reaches(x, y) & !reaches(x, z)",
                  "--assign", "x=a,y=b,z=c")
        self.write("own.qltl", f"include prelude\ndefine connected = true\n{ring}")
        self.qltl("check", "own.qltl", "connected")
        self.write("fact.qltl", ring.replace(", N: a, b, c }", ", acyclic }"))
        self.qltl("check", "fact.qltl", "acyclic & connected")
        done = self.qltl("sat", "--prelude", "acyclic & loop(e)")
        self.assertIn("acyclic is read as a new fact", done.stderr)

    def test_a_witness_shows_its_set_and_its_path(self):
        collector = ROOT / "examples" / "collector.qltl"
        formula = "exists S:{N}. forall c. c in S <-> live(c)"
        words = ("verify", collector, f"!({formula})", "--explain")
        self.assertIn("for S = {r, a, b}", self.qltl(*words, status=1).stdout)
        (negation,) = self.report(*words, status=1)["witness"]["explanation"]["formulas"]
        self.assertEqual(negation["parts"][0]["set"], ["r", "a", "b"])
        done = self.qltl("verify", collector, "!reaches(x, y)", "--assign", "x=r,y=b", "--explain",
                         status=1)
        self.assertIn("there is the path r, a, b", done.stdout)


if __name__ == "__main__":
    unittest.main()
