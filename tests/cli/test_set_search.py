"""Set quantifiers and closures in the bounded search."""
import json

from cases import CASES
from command import CommandTest

TWO_COLOURS = "exists S:{N}. forall e:E. s(e) in S <-> !(t(e) in S)"


class SetSearch(CommandTest):
    def test_the_laws_about_sets(self):
        cases = [json.loads(line) for line in (CASES / "sets.jsonl").read_text().splitlines()]
        laws = [case for case in cases if "witness" in case["expect"]]
        self.assertTrue(laws)
        reports = self.batch([{**law["query"], "prove": False} for law in laws])
        self.assertEqual([report["verdict"] for report in reports],
                         ["refuted" if law["expect"]["witness"] else "holds-within-bounds"
                          for law in laws])

    def test_a_set_that_only_has_to_exist_is_not_listed(self):
        report = self.report("sat", f"[] ({TWO_COLOURS}) & exists e:E. true", "--size", "40",
                             "--length", "1")
        self.assertEqual(report["verdict"], "satisfiable")

    def test_listing_too_many_subsets_is_refused(self):
        self.refused(["valid", TWO_COLOURS, "--size", "40"], "limit", "every subset")

    def test_the_smallest_graph_that_needs_three_colours_is_a_triangle(self):
        report = self.report("valid", TWO_COLOURS, "--assume", "forall e:E. s(e) != t(e)", status=1)
        elements = report["witness"]["model"]["worlds"]["w0"]["elements"]
        self.assertEqual((len(elements["N"]), len(elements["E"])), (3, 3))
