"""The Python client and the research script of examples/python/."""
import sys
import unittest
from unittest import mock

from cases import CASES, ROOT
from qltl_client import Checker, QltlError, sweep
from shell import run

EXPANSION = ("B(x) U R(x)", "R(x) | (B(x) & O (B(x) U R(x)))")


class Client(unittest.TestCase):
    def test_a_counterexample_goes_back_into_check(self):
        with Checker() as checker:
            witness = checker.equiv(*EXPANSION).witness
            self.assertEqual((witness.length, witness.elements), (2, 4))
            verdicts = [checker.check(witness.model, side, assign=witness.assignment).verdict
                        for side in EXPANSION]
            self.assertEqual(verdicts, ["holds" if value else "fails" for value in witness.values])

    def test_options_and_paths_are_passed_on(self):
        with Checker() as checker:
            self.assertEqual(checker.equiv(*EXPANSION, morphisms=["functional"]).verdict, "proved")
            self.assertEqual(checker.check(CASES / "models/running.json", "true").verdict, "holds")

    def test_the_checker_outlives_a_bad_query(self):
        with Checker() as checker:
            self.assertRaises(QltlError, checker.sat, "p &")
            self.assertEqual(checker.valid("p | ¬p").verdict, "proved")

    def test_an_abandoned_query_does_not_answer_the_next(self):
        with Checker() as checker:
            checker._reports = mock.Mock(wraps=checker._reports)
            checker._reports.readline.side_effect = KeyboardInterrupt
            self.assertRaises(KeyboardInterrupt, checker.valid, "true")
            self.assertEqual(checker.valid("false").verdict, "refuted")

    def test_a_sweep_keeps_bad_queries_in_their_place(self):
        queries = [{"command": "sat", "formulas": [text]} for text in ("p", "p &", "p & !p")]
        self.assertEqual([report.verdict for report in sweep(queries, jobs=2)],
                         ["satisfiable", "error", "unsatisfiable"])

    def test_a_program_that_gives_no_report_is_an_error(self):
        query = {"command": "sat", "formulas": ["p"]}
        self.assertRaisesRegex(QltlError, "0 of 1", sweep, [query], program="false")
        with Checker("false") as checker:
            self.assertRaisesRegex(QltlError, "no report", checker.ask, query)

    def test_the_research_script_makes_its_table(self):
        rows = run(sys.executable, "-B", ROOT / "examples/python/sweep_laws.py").splitlines()
        self.assertEqual(rows[2], r"| `?p U ?q` ≡ `?q \| (?p & O (?p U ?q))` "
                                  "| refuted (length 2, elements 4) | proved | proved |")
