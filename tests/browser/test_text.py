"""The text report and --explain, as a reader sees them."""
import json

from samples import (CONTROL, COPRIME, EXPANSION, MARKUP, RING, RUNNING, ReportTest, markup_model,
                     plain_model, qltl)

UNTIL = RUNNING.with_name("until-forall.qltl")


def squeezed(text):
    return [" ".join(line.split()) for line in text.splitlines()]


class TextTest(ReportTest):
    def test_the_first_line_has_the_verdict_and_its_bounds(self):
        for words, line in [
            (EXPANSION, "refuted: there is a counterexample within length 4, size 3"),
            (["valid", "p | !p"], "proved: for all models, of every size and length"),
            (["valid", "B(x) | !B(x)", "--no-prove", "--size", "N=2,E=1"],
             "holds-within-bounds: no counterexample up to length 4, size N=2,E=1; "
             "this is not a proof"),
            (["check", RUNNING], "well-formed: 3 worlds, 4 transitions, 2 traces"),
            (["check", RUNNING, "true"], "holds: on the 2 traces checked"),
            (["check", RUNNING, "true", "--from", "w0"],
             "holds-within-bounds: on every trace from w0 up to length 4"),
        ]:
            self.assertEqual(qltl(*words).splitlines()[0], line)

    def test_a_printed_witness_can_be_pasted_into_a_file(self):
        text = qltl("valid", "B(x) -> O B(x)")
        model = self.save("pasted.qltl", text[text.index("  qltl 1"):text.index("At step")])
        self.assertTrue(qltl("check", model, "B(x) -> O B(x)").startswith("fails"))

    def test_the_table_follows_the_counterparts(self):
        lines = squeezed(qltl("check", UNTIL, "B(x) F R(x)", "--assign", "x=a0"))
        self.assertEqual(lines[-7:], [
            "step world counterpart formula what holds", "0 w0 x = a0 false B(x)",
            "1 w1 x = a1 true B(x)", "x = b1 true R(x)", "2 w2 x = a2 true R(x)",
            "x = b2 false -", "3 w3 none from here on"])

    def test_a_check_lists_the_satisfying_assignments(self):
        self.assertIn("trace sigma fails true for 1 of 3 assignments: e = e0",
                      squeezed(qltl("check", RUNNING, "<> s(e) = t(e)")))

    def test_transitions_show_their_properties(self):
        lines = squeezed(qltl("check", RUNNING))
        self.assertIn("C0 w0 -> w1 functional, surjective", lines)
        self.assertIn("C3 w2 -> w2 functional, total, injective, surjective", lines)

    def test_a_failing_path_names_its_transitions_and_the_culprits(self):
        text = qltl("check", RING, "[] oneLeader", "--from", "abcd", "--length", "8")
        self.assertRegex(text, r"shortest failing trace: abcd.*restart.*loop\(both-rule\)")
        self.assertIn("false at step 5 for p = d, q = twin", text)

    def test_plain_ltl_is_named_and_each_witness_is_shown(self):
        text = qltl("sat", "p U q", "--count", "2")
        self.assertIn("plain LTL", text)
        self.assertIn("Witness 2 of 2", text)

    def test_large_models_and_deep_formulas_stay_short(self):
        large = self.save("large.json", plain_model(50, 200))
        self.assertLess(len(qltl("check", large, "forall x:N. <> x != x", "--explain")), 4000)
        deep = self.save("deep.txt", "(R(x) U " * 3000 + "O R(x)" + ")" * 3000)
        self.assertLess(len(qltl("check", COPRIME, "--file", deep, "--explain")), 100000)

    def test_control_characters_are_spelled_out(self):
        model = self.save("markup.json", markup_model())
        text = qltl("check", model, "O x != x", "--explain") + qltl("check", model)
        self.assertIn(MARKUP[0], text)
        self.assertIn(json.dumps(CONTROL)[1:-1], text)
        self.assertNotRegex(text, "[\x1b\u202e]")


class ExplainTest(ReportTest):
    def test_a_long_period_is_summarised(self):
        lines = squeezed(qltl("check", COPRIME, "<>* R(x)", "--assign", "x=a", "--explain"))
        self.assertIn("because at step 210, every counterpart satisfies R(x)", lines)
        self.assertIn("(203 more steps)", lines)

    def test_an_atom_gives_the_values_of_its_terms(self):
        self.assertIn("because s(e) is n0, t(e) is n1",
                      squeezed(qltl("check", RUNNING, "forall e. s(e) = t(e)", "--explain")))

    def test_json_has_the_sets_and_the_deciding_element(self):
        report = json.loads(qltl("check", UNTIL, "B(x) F R(x)", "--assign", "x=a0", "--explain",
                                 "--json"))
        tree, = report["witness"]["explanation"]["formulas"]
        self.assertEqual((tree["value"], tree["over"]), (False, "all"))
        self.assertEqual(tree["steps"][-1], {
            "step": 1, "world": "w1",
            "counterparts": [{"variable": "x", "count": 2, "elements": ["a1", "b1"]}],
            "left": {"holds": False, "decided_by": {"x": "b1"}},
            "right": {"holds": False, "decided_by": {"x": "a1"}}})

    def test_the_sides_part_below_their_common_shape(self):
        words = ["equiv", "forall x. [] (B(x) -> O R(x))", "forall x. [] (B(x) -> A R(x))",
                 "--explain"]
        parting = json.loads(qltl(*words, "--json"))["witness"]["explanation"]["parting"]
        self.assertEqual(parting["formulas"], ["O R(x)", "A R(x)"])
        self.assertRegex(qltl(*words), r"The sides part at step \d for x = n\d: O R\(x\) is")

    def test_the_expansion_law_rests_on_one_formula_at_two_steps(self):
        self.assertIn("Both sides rest on ?p U ?q: the first at step 0",
                      qltl(*EXPANSION, "--explain"))
