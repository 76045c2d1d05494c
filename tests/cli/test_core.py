"""sat --core."""
import os
import random

from command import CommandTest, pigeonhole

SPECIFICATION = "G (req -> F ack)\n& G F tick\n& F req\n& G (ack -> X idle)\n"


def formulas(members):
    return [member["formula"] for member in members]


def random_conjunct(draw):
    def literal():
        return draw.choice(["", "!"]) + draw.choice("abc")
    shapes = ["{}", "X {}", "F {}", "G F {}", "F G {}", "G ({} -> X {})", "G ({} -> F {})",
              "({} U {})", "G ({} | {})"]
    return draw.choice(shapes).format(literal(), literal())


class Core(CommandTest):
    def core(self, *words):
        return self.report("sat", "--core", *words, status=1)["core"]

    def test_conjuncts_and_assumptions_are_named_with_their_lines(self):
        words = ["--ltl", "--file", self.write("spec.ltl", SPECIFICATION),
                 "--assume", "F idle", "--assume", "G !ack"]
        self.assertEqual(self.core(*words), {
            "conjuncts": [{"index": 0, "line": 1, "formula": "G (req -> F ack)", "needed": True},
                          {"index": 2, "line": 3, "formula": "F req", "needed": True}],
            "assumptions": [{"index": 1, "line": 1, "formula": "G !ack", "needed": True}],
            "minimal": True, "within_bounds": False})
        text = self.qltl("sat", "--core", *words, status=1).stdout
        self.assertRegex(text, r"conjunct 3, line 3 +F req\n")
        self.assertIn("It is minimal", text)

    def test_past_operators_are_judged_as_such_in_parts_of_the_query(self):
        formula = "Z false & G(a -> Z b) & a & !b & X a"
        core = self.report("sat", "--ltl", "--core", formula, status=1)["core"]
        self.assertEqual([member["index"] for member in core["conjuncts"]], [1, 3, 4])

    def test_a_satisfiable_query_has_none(self):
        self.assertNotIn("core", self.report("sat", "--core", "p & O !p"))

    def test_a_bounded_answer_gets_a_bounded_core(self):
        core = self.core("--ltl", "--length", "1", "q & p & X !p")
        self.assertEqual((formulas(core["conjuncts"]), core["within_bounds"], core["minimal"]),
                         (["p", "X !p"], True, True))

    def test_a_proved_core_drops_nothing_that_only_the_bounds_make_needless(self):
        core = self.core("--ltl", "--length", "1", "p & X !p & X X q & G (X p | X X !q)")
        self.assertEqual((formulas(core["conjuncts"]), core["within_bounds"], core["minimal"]),
                         (["X !p", "X X q", "G (X p | X X !q)"], False, True))

    def test_the_context_is_kept(self):
        text = self.qltl("sat", "--core", "B(x) & O p & A !p", status=1).stdout
        self.assertIn("--context x:N", text)
        self.assertNotIn("conjunct 1", text)

    def test_a_core_that_was_not_shown_minimal_says_so(self):
        # Only an infinite world has such an order, so neither a model nor a proof can be found.
        endless = ("(exists x. forall a. exists b. L(a, b) & !L(a, a) & "
                   "forall c. L(b, c) -> L(a, c))")
        core = self.core(f"{endless} & (forall a. false)", "--size", "2", "--length", "1")
        self.assertEqual(([member["needed"] for member in core["conjuncts"]], core["minimal"]),
                         ([True, False], False))

    def test_the_verdict_outlives_a_time_out(self):
        report = self.report("sat", "--core", "--timeout", "1", f"!!({pigeonhole(14)}) & false",
                             status=1)
        core = report["core"]
        self.assertEqual((report["verdict"], core["minimal"], core["reason"]),
                         ("unsatisfiable", False, "timeout"))

    def test_random_cores_are_unsatisfiable_and_minimal(self):
        draw = random.Random(os.environ.get("QLTL_SEED", "1"))

        def ask(conjunctions, **options):
            return self.batch([{"command": "sat", "ltl": True, "minimize": False, **options,
                                "formulas": [" & ".join(f"({part})" for part in parts) or "true"]}
                               for parts in conjunctions])
        reports = ask([[random_conjunct(draw) for _ in range(9)]
                       for _ in range(int(os.environ.get("QLTL_ROUNDS", "30")))], core=True)
        cores = [formulas(report["core"]["conjuncts"]) for report in reports if "core" in report]
        self.assertGreater(len(cores), len(reports) / 4)
        self.assertEqual({report["verdict"] for report in ask(cores)}, {"unsatisfiable"})
        smaller = [core[:i] + core[i + 1:] for core in cores for i in range(len(core))]
        self.assertEqual({report["verdict"] for report in ask(smaller)}, {"satisfiable"})
