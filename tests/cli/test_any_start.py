"""sat, valid and equiv with --rules: the search over all start graphs."""
import json
import subprocess

from cases import CASES
from command import CommandTest

GROW = """predicate Seed, Old: N
rule grow {
  match Seed(a)
  delete Seed(a)
  create Old(a), Seed(b), e: a -> b
}
"""

SWAP = """predicate Token: N
rule pass {
  match Token(a); N: b
  delete Token(a)
  create Token(b)
}
"""

ONE_TOKEN = "exists a. Token(a) & forall b. Token(b) -> b = a"


class AnyStart(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("grow.qltl", GROW)
        self.write("swap.qltl", SWAP)

    def test_the_search_alone_answers_every_case(self):
        cases = [json.loads(line) for line in (CASES / "any-start.jsonl").read_text().splitlines()]
        queries = [{**case["query"], "rules": str(CASES / case["query"]["rules"]), "prove": False}
                   for case in cases]
        reports = self.batch(queries)
        self.assertEqual([report["verdict"] for report in reports],
                         ["refuted" if case["expect"]["witness"] else "holds-within-bounds"
                          for case in cases])

    def test_a_loop_closes_up_to_a_renaming(self):
        witness = self.report("sat", "--rules", "swap.qltl", "Token(x) & O !Token(x)")["witness"]
        self.assertEqual(witness["steps"], [{"rule": "pass", "match": {"a": "n0", "b": "n1"}}])
        self.assertEqual(witness["renaming"], {"N": {"n0": "n1", "n1": "n0"}})
        self.assertNotIn("open", witness)

    def test_a_run_that_cannot_be_closed_is_open(self):
        words = ["valid", "--rules", "grow.qltl", "[] !exists a, b. a != b & Old(a) & Old(b)",
                 "--assume", "forall a. !Old(a)"]
        witness = self.report(*words, status=1)["witness"]
        self.assertTrue(witness["open"] and witness["minimal"])
        self.assertEqual([step["rule"] for step in witness["steps"]], ["grow", "grow", None])
        self.assertEqual(witness["model"]["worlds"]["w0"]["elements"]["N"], ["n0"])
        self.qltl(*words, "--length", "2", "--no-prove")

    def test_a_run_that_outgrows_the_bounds_tests_no_liveness(self):
        report = self.report("valid", "--rules", "grow.qltl", "<> !exists a. Seed(a)",
                             "--assume", "exists a. Seed(a)")
        self.assertEqual(report["verdict"], "holds-within-bounds")
        self.assertTrue(report["vacuous"])
        self.assertIn("returns to an earlier world", report["notes"][0])

    def test_a_trace_stutters_only_where_no_rule_applies(self):
        words = ["sat", "--rules", "swap.qltl", "[] Token(x)", "--assume", ONE_TOKEN]
        self.assertEqual(self.report(*words)["witness"]["steps"], [{"rule": None, "match": {}}])
        self.qltl(*words, "--assume", "exists y. y != x", status=1)

    def test_a_model_that_ignores_the_rules_is_no_witness(self):
        report = self.report("sat", "--rules", "swap.qltl", "A false", "--context", "x:N", status=1)
        self.assertNotIn("witness", report)
        self.assertNotIn("beyond", " ".join(report.get("notes", [])))

    def test_a_schema_is_free_of_the_rules(self):
        report = self.report("valid", "--rules", "grow.qltl", "?p -> A ?p", status=1)
        self.assertEqual(report["verdict"], "refuted")

    def test_further_witnesses_differ(self):
        report = self.report("sat", "--rules", "swap.qltl", ONE_TOKEN, "--length", "1",
                             "--size", "2", "--count", "5")
        self.assertEqual(len(report["witnesses"]), 2)

    def test_the_script_agrees_with_the_search(self):
        for formula, answer in (("<> !Token(x)", "sat"), ("<> !exists a. Token(a)", "unsat")):
            self.qltl("sat", "--rules", "swap.qltl", formula, "--assume", ONE_TOKEN,
                      "--emit-smt2", "q.smt2", status=int(answer == "unsat"))
            self.assertEqual(subprocess.check_output(["z3", self.folder / "q.smt2"], text=True),
                             answer + "\n")

    def test_too_many_copies_are_refused(self):
        self.write("split.qltl", "rule split {\n match N: a\n clone a as b\n}\n")
        self.refused(["sat", "--rules", "split.qltl", "exists e:E. true", "--size", "200"], "limit")
