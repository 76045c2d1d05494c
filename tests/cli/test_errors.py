"""Bad input exits 2, and says where and why."""
import os

from command import CommandTest


class Errors(CommandTest):
    def test_bad_command_lines(self):
        for words, *fragments in [
            ([], "no command"),
            (["vaild", "p"], "did you mean valid?"),
            (["sat"], "needs one formula"),
            (["equiv", "p"], "needs two formulas, but got 1"),
            (["sat", "p", "U", "q"], "single quotes"),
            (["check"], "needs a file"),
            (["convert", "model.qltl", "out.json"], "too many operands"),
            (["sat", "p", "--lenght", "3"], "did you mean --length?"),
            (["sat", "p", "--length"], "needs a value"),
            (["sat", "p", "--length", "0"], "at least 1"),
            (["sat", "p", "--length", "2.5"], "whole number"),
            (["sat", "p", "--length", "99999999999999999999"], "past the limit"),
            (["sat", "p", "--timeout", "nan"], "number of seconds"),
            (["sat", "p", "--timeout", "-1"], "at least 0"),
            (["sat", "p", "--finite=yes"], "takes no value"),
            (["sat", "p", "--size", "N=1,N=2"], "gives N twice"),
            (["sat", "p", "--size", "n=1"], "no sort named n"),
            (["sat", "p", "--morphisms", "totl"], "did you mean total?"),
            (["sat", "p", "--context", "x N"], "expected a name"),
            (["sat", "p", "--trace", "t"], "it is for check and draw"),
            (["sat", "--file", "absent.txt"], "absent.txt", "No such file"),
            (["check", "model.qltl", "true", "--trace", "sigm"], "did you mean sigma?"),
            (["check", "model.qltl", "true", "--assign", "x"], "as in x=n0"),
            (["check", "model.qltl", "true", "--assign", "x=n9"], "n9"),
            (["check", "model.qltl", "true", "--from", "w0", "--trace", "sigma"], "cannot go with"),
            (["check", "model.qltl", "--from", "w0"], "needs a formula"),
            (["check", "model.qltl", "--morphisms", "total"], "model.qltl:4:", "total"),
            (["check", "model.qltl", "Q(x)"], "Q"),
            (["pnf", "!(p F B(x))"], "functional"),
            (["batch", "--shard", "3/2"], "no shard 3 of 2"),
            (["batch", "--resume"], "needs --output"),
            (["batch", "absent.jsonl"], "No such file"),
            (["batch", "."], "Is a directory"),
            (["run", "model.qltl"], "has no claim"),
            (["summary", "model.qltl"], "model.qltl:1:"),
        ]:
            with self.subTest(words):
                self.refused(words, *fragments)

    def test_the_caret_stands_under_the_place(self):
        self.refused(["sat", "p", "--size", "N=1,E=x"], "  --size N=1,E=x\n               ^\n")
        self.refused(["sat", "世界\t∧ ∧ q"], "formula 1:1:6: error", "  世界 ∧ ∧ q\n         ^\n")

    def test_every_bad_option_is_reported_in_json_too(self):
        report = self.report("sat", "p", "--length", "x", "--carry", "y", status=2)
        self.assertEqual(report["verdict"], "error")
        self.assertEqual((report["error"]["line"], report["error"]["column"]), (1, 10))
        self.assertEqual(len(report["diagnostics"]), 2)

    def test_an_option_of_the_search_is_no_error_where_it_has_no_effect(self):
        done = self.qltl("check", "model.qltl", "true", "--no-prove", "--size", "2")
        self.assertIn("no-prove has no effect on check", done.stderr)
        self.refused(["check", "model.qltl", "true", "--size", "x"], "whole number")

    def test_the_faults_of_a_model_come_in_the_order_of_their_places(self):
        self.write("m.qltl", "trace t: loop(C9)\ntransition C0: w0 -> w9 {}\n"
                             "world w0 { N: é, é, b, b }\n")
        places = [(fault["line"], fault["column"])
                  for fault in self.report("check", "m.qltl", status=2)["diagnostics"]]
        self.assertEqual(places, [(1, 15), (2, 22), (3, 18), (3, 24)])

    def test_a_faulty_fact_hides_no_other_fault_and_none_comes_twice(self):
        self.write("m.qltl", "world w { e: a -> b\n B(a b)\n B(zz) }\n"
                             "transition c: w -> w { qq }\n")
        self.write("m.json", '{"worlds": {"w": {"elements": {"E": ["e"], "N": ["a"]},\n'
                             '"functions": {"s": [["e", "a"]]},\n"predicates": {"B": ["a"]}}},\n'
                             '"transitions": {"c": {"from": "w", "to": "w"}}}')
        for name, lines in (("m.qltl", [2, 3, 4]), ("m.json", [1, 3])):
            faults = self.report("check", name, status=2)["diagnostics"]
            self.assertEqual([fault["line"] for fault in faults], lines)

    def test_an_included_model_is_warned_of_once_and_only_if_it_stays_a_dead_end(self):
        self.write("part.json", '{"format": "qltl-model/1", "worlds": {"w0": {}, "w1": {}}}')
        self.write("m.qltl", 'include "part.json"\ntransition C0: w0 -> w1 {}\n')
        warnings = self.report("check", "m.qltl")["diagnostics"]
        self.assertEqual([warning["message"][:17] for warning in warnings], ["w1 has no way out"])

    def test_control_characters_do_not_reach_the_terminal(self):
        for words in (["check", "\x1b[2J"], ["batch", "\x1b[2J"], ["sat", "p \x1b[2J"]):
            self.assertNotIn("\x1b", self.qltl(*words, status=2).stderr)

    def test_a_variable_around_braces_is_not_read_as_a_constant(self):
        self.write("s.qltl", "sort N\nfunction c: -> N\npredicate L: N, N\n"
                   "define named(c) = {x, y. L(x, c)}+(c, c)\n"
                   "define fixed(z) = {x, y. L(x, c)}+(z, z)\n")
        pnf, closure = ["pnf", "--signature", "s.qltl"], "{x, y. L(x, c)}+(c, c)"
        for words in (["exists c. " + closure], [closure, "--context", "c:N"], ["named(z)"],
                      ["{c, d. {x, y. L(x, c)}+(c, d)}+(z, z)"]):
            self.refused(pnf + words, "write c()")
        for formula in (closure, "exists c. {x, y. L(x, c())}+(c, c)", "exists c. fixed(c)"):
            self.qltl(*pnf, formula)

    def test_a_file_in_the_place_of_a_formula_gets_a_hint(self):
        self.refused(["verify", "[] true", "model.qltl"], "cannot read", "the model comes first")
        self.refused(["valid", "model.qltl"], "model.qltl is a file", "--file")
        self.qltl("sat", self.write("p", ""))

    def test_a_long_value_stays_whole_characters(self):
        value = "f" + "é" * 50
        report = self.report("sat", "p", "--carry", value, status=2)
        self.assertIn(value, report["error"]["message"])

    def test_a_path_need_not_be_utf8(self):
        name = os.fsdecode(b"mod\xe8le.qltl")
        self.assertIn("modèle", self.report("check", name, status=2)["error"]["message"])
        self.write(name, self.read("model.qltl"))
        self.assertEqual(self.report("check", name)["verdict"], "well-formed")

    def test_bounds_past_the_size_of_an_encoding_are_refused_with_advice(self):
        self.refused(["valid", "forall x, y, z. <> B(x, y, z)", "--size", "900", "--length", "900"],
                     "lower")
