"""Runs the cases of this folder through `qltl batch`."""
import json
import random
import unittest

from cases import PROOFS, load
from qltl_client import sweep
from shell import QLTL, run, scratch_folder

SEARCHES = ["paper-laws", "ltl-laws", "first-order", "laps"]
PROVABLE_BENCHMARKS = ("L2", "L3", "L4", "L5", "G1", "G2", "G3", "G6")


def load_all(names):
    return [case for name in names for case in load(name)]


def answer(cases, jobs=1, **options):
    """Pairs of a case and its report."""
    asked = [case.asked_with(**options) for case in cases]
    return list(zip(asked, sweep([case.query for case in asked], jobs)))


def faults(answers):
    return [fault for case, report in answers if (fault := case.fault(report))]


def names_where(answers, condition):
    return [case.name for case, report in answers if condition(case, report)]


class Answers(unittest.TestCase):
    maxDiff = None

    def test_claims_of_the_paper(self):
        self.assertEqual(faults(answer(load("paper-claims"))), [])

    def test_bounded_search_finds_the_smallest_witnesses(self):
        for name in SEARCHES:
            with self.subTest(name):
                answers = answer(load(name), prove=False)
                self.assertEqual(faults(answers), [])
                self.assert_check_confirms([report for _, report in answers if report.witness])

    def assert_check_confirms(self, reports):
        checks, verdicts = [], []
        for report in reports:
            query, witness = report.data["query"], report.witness
            wanted = {"sat": [True], "valid": [False], "equiv": [False, True]}[query["command"]]
            self.assertEqual(sorted(witness.values), wanted, report.data["id"])
            kept = {key: query[key] for key in ("carry", "context", "morphisms") if key in query}
            for formula, value in zip(query["formulas"], witness.values):
                checks.append({"command": "check", "model": witness.model, "formulas": [formula],
                               "assign": witness.assignment, **kept})
                verdicts.append("holds" if value else "fails")
        self.assertTrue(checks)
        for check, verdict, report in zip(checks, verdicts, sweep(checks)):
            self.assertEqual(report.raise_for_error().verdict, verdict, json.dumps(check))


class Proofs(unittest.TestCase):
    maxDiff = None

    def unproved(self, cases):
        answers = answer(cases)
        self.assertEqual(faults(answers), [])
        return names_where(answers, lambda _, report: report.verdict not in PROOFS
                           and not report.witness)

    def test_every_true_law_of_the_paper_is_proved(self):
        self.assertEqual(self.unproved(load("paper-laws")), [])

    def test_nearly_every_true_ltl_law_is_proved(self):
        cases = load("ltl-laws")
        true_laws = sum(not case.expect["witness"] for case in cases)
        unproved = self.unproved(cases)
        self.assertLessEqual(len(unproved), 0.05 * true_laws, unproved)

    def test_benchmark_laws_are_proved(self):
        cases = [case for case in load("bench") if case.name.startswith(PROVABLE_BENCHMARKS)]
        self.assertEqual(self.unproved(cases), [])

    def test_the_prover_changes_no_other_answer(self):
        self.assertEqual(faults(answer(load_all(["first-order", "laps"]))), [])

    def test_no_false_law_is_proved(self):
        """At these bounds the search seldom finds the witness, so it cannot mask the prover.
        The time-out only shortens the prover's last, fruitless attempts."""
        cases = [case for case in load_all([*SEARCHES, "bench"]) if case.expect["witness"]]
        answers = answer(cases, length=1, size=1, timeout=2)
        wrong = (*PROOFS, "error")
        self.assertEqual(names_where(answers, lambda _, report: report.verdict in wrong), [])


class Scripts(unittest.TestCase):
    def test_z3_answers_emitted_scripts_alike(self):
        folder = scratch_folder(self)
        for name in SEARCHES:
            for exists in (True, False):
                cases = [case for case in load(name) if case.expect["witness"] == exists]
                for case in random.Random(1).sample(cases, 5):
                    with self.subTest(case.name):
                        self.assertEqual(self.ask_z3(case.query, folder),
                                         "sat" if exists else "unsat")

    def ask_z3(self, query, folder):
        signature, script = folder / "signature.json", folder / "query.smt2"
        signature.write_text(json.dumps(query["signature"]))
        options = {"length": query["length"], "size": query["size"], "carry": query.get("carry"),
                   "morphisms": ",".join(query["morphisms"]), "signature": signature,
                   "context": ",".join(map(":".join, query["context"].items()))}
        flags = [word for key, value in options.items() if value for word in (f"--{key}", value)]
        run(QLTL, query["command"], *query["formulas"], *flags, "--emit-smt2", script,
            "--no-prove", "--no-minimize", statuses=(0, 1))
        return run("z3", script).split()[0]


class Determinism(unittest.TestCase):
    maxDiff = None

    def reports(self, cases, jobs):
        return {case.name: {key: value for key, value in report.data.items() if key != "stats"}
                for case, report in answer(cases, jobs)}

    def test_reports_depend_on_neither_order_nor_jobs(self):
        cases = load_all(["paper-claims", "paper-laws", "ltl-laws"]) + load("first-order")[::3]
        in_order = self.reports(cases, jobs=1)
        self.assertEqual(len(in_order), len(cases))
        random.Random(1).shuffle(cases)
        for name, report in self.reports(cases, jobs=2).items():
            self.assertEqual(report, in_order[name])

    def test_the_query_of_a_report_gives_that_report_again(self):
        cases = load_all([*SEARCHES, "paper-claims"])[::7]
        reports = [report for _, report in answer(cases)]
        for first, again in zip(reports, sweep(report.data["query"] for report in reports)):
            for key in ("verdict", "query", "witness"):
                self.assertEqual(again.data.get(key), first.data.get(key), first.data["id"])
