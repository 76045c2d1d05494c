"""The package in python/, against the built command."""
import json
import os
import re
import subprocess
import sys
import unittest
from concurrent.futures import ThreadPoolExecutor
from unittest import mock
from xml.etree import ElementTree

from cases import CASES, ROOT
from shell import QLTL, run, scratch_folder

sys.path.insert(0, str(ROOT / "python"))
import qltl  # noqa: E402

RUNNING = CASES / "models/running.json"


class Package(unittest.TestCase):
    def setUp(self):
        self.checker = qltl.Checker()
        self.addCleanup(self.checker.close)

    def test_a_report_is_true_where_the_command_exits_with_0(self):
        for command, *operands in (
                ("sat", "p"), ("sat", "p & !p"), ("valid", "p"), ("valid", "p | !p"), ("pnf", "p"),
                ("check", RUNNING), ("check", RUNNING, "true"), ("check", RUNNING, "false"),
                ("classify", "p | !p")):
            report = getattr(self.checker, command)(*operands)
            run(QLTL, command, *operands, statuses=(0 if report else 1,))
        self.assertTrue(self.checker.valid("B(x) | !B(x)", prove=False))
        self.assertFalse(self.checker.sat("B(x) & !B(x)", prove=False))
        for verdict in ("unknown", "error"):
            self.assertFalse(qltl.Report({"verdict": verdict}))

    def test_a_witness_is_read_position_by_position(self):
        witness = self.checker.sat("!B(x) & s(e) = x & on & O [] (B(x) & !on)").witness
        first, second = witness.positions
        x, e = witness.assignment["x"], witness.assignment["e"]
        self.assertEqual((witness.loop_start, witness.open), (1, False))
        self.assertEqual(first.elements, {"N": [x], "E": [e]})
        self.assertEqual(first.functions, {"s": {(e,): x}, "t": {(e,): x}})
        self.assertEqual(first.facts, {"B": set(), "on": {()}})
        [(old, new)] = first.counterparts["N"]
        self.assertEqual((old, second.facts), (x, {"B": {(new,)}, "on": set()}))
        self.assertTrue(self.checker.check(witness, "O B(x)", assign={"x": x}))

    def test_the_other_parts_of_a_report_are_typed(self):
        self.assertEqual(len(self.checker.sat("B(x)", count=3).witnesses), 3)
        proved = self.checker.valid("p | !p", id=7)
        self.assertEqual((proved.id, proved.witnesses), (7, []))
        self.assertEqual(proved.proof.method, proved["proof"]["method"])
        [bad] = qltl.sweep([{"command": "sat", "formulas": ["p &"]}])
        self.assertEqual([(item.severity, item.column) for item in bad.diagnostics], [("error", 4)])

    def test_options_become_keys_and_unknown_ones_are_passed_on(self):
        self.assertEqual(self.checker.check(RUNNING, "true", from_="w0")["query"]["from"], "w0")
        self.assertRaisesRegex(qltl.QltlError, "not-yet-known", self.checker.sat, "p",
                               not_yet_known=1)
        self.assertTrue(self.checker.sat("s(e) = x", signature=RUNNING))

    def test_verify_and_explore_send_their_lines(self):
        answer = {"verdict": "explored", "space": {"worlds": 4, "transitions": 6, "deadlocks": 0}}
        with mock.patch("qltl.client.Checker.ask", return_value=qltl.Report(answer)) as ask:
            report = self.checker.explore(RUNNING, max_worlds=9)
            self.checker.verify("m.qltl", "[] p", from_=["a", "b"], each_world=True)
        self.assertEqual((bool(report), report.space), (True, qltl.Space(4, 6, 0)))
        self.assertEqual([call.args[0] for call in ask.call_args_list], [
            {"command": "explore", "formulas": [], "model": str(RUNNING), "max-worlds": 9},
            {"command": "verify", "formulas": ["[] p"], "model": "m.qltl", "from": ["a", "b"],
             "each-world": True}])

    def test_keys_without_an_attribute_can_be_read(self):
        self.assertIn("core", self.checker.sat("p & q & !p", core=True))

    def test_a_sweep_takes_defaults(self):
        law = {"command": "valid", "formulas": ["O ?p -> A ?p"]}
        reports = qltl.sweep([law, {**law, "morphisms": []}], jobs=2, morphisms=["functional"])
        self.assertEqual([report.verdict for report in reports], ["proved", "refuted"])
        self.assertEqual(qltl.sweep([]), [])

    def test_threads_get_their_own_answers(self):
        with ThreadPoolExecutor(4) as pool:
            ids = pool.map(lambda number: self.checker.pnf("p", id=number).id, range(100))
        self.assertEqual(list(ids), list(range(100)))

    def test_paths_follow_the_working_directory(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(RUNNING.parent)
        self.assertTrue(self.checker.check(RUNNING.name))

    def test_a_notebook_gets_the_picture_and_text_stays_text(self):
        report = self.checker.sat('"<script>"(x) & O !"<script>"(x)')
        page = report._repr_html_()
        tags = {node.tag.rpartition("}")[2]
                for node in ElementTree.fromstring(page.replace("<br>", "<br/>")).iter()}
        self.assertEqual(({"svg", "strong"} - tags, "script" in tags), (set(), False))
        self.assertIn("\\begin{tikzpicture}", report.picture("tikz"))
        bounded = self.checker.valid("B(x) | !B(x)", prove=False, length=2)._repr_html_()
        self.assertIn("bounds: length 2, N 3", bounded)
        with mock.patch.object(qltl.Report, "picture", side_effect=qltl.QltlError("no <dot>")):
            self.assertIn("There is no picture: no &lt;dot&gt;", report._repr_html_())

    def test_an_exploration_has_a_picture(self):
        for model in (RUNNING, json.loads(RUNNING.read_text())):
            report = self.checker.explore(model, from_="w0")
            self.assertIn("<svg", report.picture())
        self.assertIn("\\begin{tikzpicture}", report.picture("tikz"))

    def test_an_error_is_raised_and_not_printed(self):
        script = ("import qltl, sys\nwith qltl.Checker() as checker:\n"
                  "    try: checker.sat('p &')\n    except qltl.QltlError: print('raised')\n"
                  "    checker.check(sys.argv[1], 'n0 = n0')")
        done = subprocess.run([sys.executable, "-B", "-c", script, RUNNING], cwd=ROOT / "python",
                              capture_output=True, text=True, check=True)
        self.assertEqual(done.stdout, "raised\n")
        self.assertRegex(done.stderr, r"\Aqltl: warning: n0 is read as a variable.*\n\Z")

    def test_a_missing_command_says_how_to_get_it(self):
        empty = str(scratch_folder(self))
        for environment, cause in (({}, "not on the PATH"), ({"QLTL": "/absent"}, "is /absent")):
            with mock.patch.dict(os.environ, {"PATH": empty, **environment}, clear=True):
                self.assertRaisesRegex(qltl.QltlError, f"{cause}.*scripts/qltl", qltl.Checker)
                self.assertRaises(FileNotFoundError, qltl.sweep, [{}])
        with mock.patch.dict(os.environ, {"PATH": os.path.dirname(QLTL)}, clear=True):
            self.assertEqual(qltl.find_command(), QLTL)

    def test_the_version_is_that_of_the_command(self):
        project = (ROOT / "python/pyproject.toml").read_text()
        version = re.search(r'^version = (".*")', project, re.M)
        self.assertIn(json.loads(version[1]), run(QLTL, "--version").split())

    def test_the_manual_prints_what_it_shows(self):
        page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
        script = scratch_folder(self) / "page.txt"
        blocks = re.findall(r"```pycon\n(.*?)```", page, re.S)
        self.assertTrue(blocks)
        script.write_text("\n".join(blocks), encoding="utf-8")
        run(sys.executable, "-B", "-m", "doctest", script, cwd=ROOT,
            env={**os.environ, "PYTHONPATH": str(ROOT / "python")})
