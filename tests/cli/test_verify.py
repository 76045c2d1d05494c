"""verify, and what check --from says of its own gaps."""
import json

from cases import CASES
from command import CommandTest

BELT = """predicate safe, ask, answer
start idle
end off
world idle { safe }
world busy { safe }
world jam { }
world off { safe }
world spare { safe }
transition load: idle -> busy { }
transition unload: busy -> idle { }
transition crash: busy -> jam { }
transition stop: idle -> off { }
transition swap: spare -> idle { }
"""

CELLS = """predicate Ripe: N
start one
world one { N: a }
world two { N: b, c; Ripe(c) }
transition divide: one -> two { a -> b, a -> c }
transition wait: one -> one { a }
transition shed: two -> one { b -> a }
"""

GROWING = """predicate Full
world w0 { N: a }
start w0
rule grow { create N: b }
rule fill { match N: a, b, c; when !Full; create Full }
"""


def chain(length, back_to):
    worlds = "".join(f"world w{i} {{ ok }}\n" for i in range(length))
    steps = "".join(f"transition t{i}: w{i} -> w{i + 1 if i + 1 < length else back_to} {{ }}\n"
                    for i in range(length))
    return f"{worlds}{steps}transition rest: w0 -> w0 {{ }}\n"


class VerifyTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("belt.qltl", BELT)
        self.write("cells.qltl", CELLS)
        self.write("growing.qltl", GROWING)

    def path(self, report):
        witness = report["witness"]
        return witness["trace"]["prefix"], witness["trace"]["loop"], witness.get("open", False)


class Verdicts(VerifyTest):
    def check_cases(self, name, ask):
        lines = (CASES / f"{name}.jsonl").read_text(encoding="utf-8").splitlines()
        cases = [case for case in map(json.loads, lines) if "holds" in case["expect"]]
        reports = self.batch([ask(case["query"]) for case in cases])
        self.assertGreater(len(cases), 50)
        self.assertEqual([report["verdict"] for report in reports],
                         ["holds" if case["expect"]["holds"] else "fails" for case in cases])

    def test_branching_models(self):
        self.check_cases("verify", lambda query: query)

    def test_rules(self):
        self.check_cases("rules", lambda query: {**query, "model": str(CASES / query["model"])})

    def test_sets_and_closures_on_lassos(self):
        self.check_cases("sets", lambda query: {
            **{key: value for key, value in query.items() if key != "trace"}, "command": "verify"})

    def test_a_pass_says_what_it_covered(self):
        report = self.report("verify", "belt.qltl", "G safe", "--deadlock", "ignore")
        self.assertEqual(report["space"], {"worlds": 4, "transitions": 4, "deadlocks": 1})
        self.assertEqual(report["coverage"], {"from": ["idle"], "complete": True, "ends": 1,
                                              "deadlocks": ["jam"], "unreachable": ["spare"]})
        self.assertNotIn("vacuous", report)

    def test_deadlocks(self):
        for words in [], ["F G true", "--deadlock", "fail"], ["x = x", "--deadlock", "fail"]:
            report = self.report("verify", "belt.qltl", *words, status=1)
            self.assertEqual(self.path(report), (["load", "crash"], ["stutter"], True))
            self.assertTrue(report["witness"]["deadlock"])
        self.qltl("verify", "belt.qltl", "--assume", "G safe")
        self.qltl("verify", "belt.qltl", "--from", "off")
        self.qltl("verify", "belt.qltl", "false", "--from", "off", "--deadlock", "ignore", status=1)

    def test_options_that_need_a_formula(self):
        for words in ["--deadlock", "ignore"], ["--assign", "x=a"]:
            self.assertIn(f" {words[0]} has no effect without a formula",
                          self.qltl("verify", "cells.qltl", *words).stderr)
        for words in ["--deadlock", "fail"], ["--assign", "x=a", "--assume", "!Ripe(x)"]:
            self.assertFalse(self.qltl("verify", "cells.qltl", *words).stderr)

    def test_the_text_says_what_was_asked(self):
        done = self.qltl("verify", "belt.qltl", "F safe", "--deadlock", "fail", status=1)
        self.assertRegex(done.stdout, r"formula +<> safe\n +\(not decided")
        words = ["verify", "cells.qltl", "Ripe(x)", "--from", "two"]
        self.assertRegex(self.qltl(*words, "--assign", "x=c").stdout, "only for +x = c\n")
        self.assertNotIn("only for", self.qltl(*words, status=1).stdout)

    def test_counts_say_what_they_leave_out(self):
        done = self.qltl("verify", "belt.qltl", "G safe", status=1)
        self.assertRegex(done.stdout, "0 deadlocks; no step was tried from 2 of these worlds")
        self.assertNotIn("no step was", self.qltl("verify", "belt.qltl", status=1).stdout)

    def test_starts_are_not_a_list(self):
        self.refused(["verify", "belt.qltl", "--from", "idle,off"], "repeat --from")

    def test_every_start_counts(self):
        self.qltl("verify", "belt.qltl", "safe", "--from", "jam", "--from", "idle", status=1)
        self.qltl("verify", "model.qltl", "forall e. <>* closed(e)")
        self.refused(["verify", self.write("bare.qltl", chain(2, 0))], "start WORLD", "--from")
        self.refused(["verify", "belt.qltl", "safe", "--fair", "load"], "--assume")

    def test_each_world(self):
        report = self.report("verify", "cells.qltl", "E[O O true]", "--context", "x",
                             "--each-world")
        self.assertEqual(report["each_world"], [
            {"world": "one", "holds": True, "assignments": 1, "satisfying": [{"x": "a"}]},
            {"world": "two", "holds": False, "assignments": 2, "satisfying": [{"x": "b"}]}])

    def test_advice_that_is_cut_off_leaves_no_trace(self):
        hard = " & ".join(f"(F (X a{i} & X b & X c) | X X !a{i})" for i in range(8))
        atoms = ", ".join(f"a{i}" for i in range(8))
        self.write("long.qltl", f"predicate ok, z, b, c, {atoms}\n"
                   + chain(20000, 19999).partition("transition rest")[0])
        self.qltl("verify", "long.qltl", f"z <-> E[{hard}]", "--from", "w0", status=1)

    def test_limits(self):
        report = self.report("verify", "growing.qltl", "G (Full -> G Full)", "--max-worlds", "9",
                             status=3)
        self.assertEqual((report["reason"], report["space"]["worlds"]), ("max-worlds", 9))
        self.qltl("verify", "belt.qltl", "G F true", "--max-worlds", "4")

    def test_a_bug_within_reach_of_an_endless_system(self):
        self.qltl("verify", "growing.qltl", "G !Full", status=1)
        self.qltl("verify", "growing.qltl", "forall x. G (x = x & !Full)", status=1)
        self.qltl("verify", "growing.qltl", "E[F Full]", "--max-worlds", "20")


class Witnesses(VerifyTest):
    def test_a_finite_path_is_preferred_to_a_shorter_lasso(self):
        self.write("chain.qltl", chain(60, 59).replace("w59 { ok }", "w59 { }"))
        report = self.report("verify", "chain.qltl", "G ok & G F !ok", "--from", "w0", status=1)
        self.assertEqual(self.path(report), ([f"t{i}" for i in range(59)], ["stutter"], True))

    def test_a_lasso_with_its_assignment(self):
        report = self.report("verify", "cells.qltl", "<> Ripe(x)", status=1)
        self.assertEqual(self.path(report), ([], ["wait"], False))
        self.assertEqual(report["witness"]["assignment"], {"x": "a"})

    def test_a_path_goes_on_until_it_meets_the_assumptions(self):
        report = self.report("verify", "belt.qltl", "!safe", "--assume", "F !safe", status=1)
        self.assertEqual(self.path(report)[0], ["load", "crash"])

    def test_a_path_quantifier_at_the_top_is_shown(self):
        for formula, status in ("E[F !safe]", 0), ("A[G safe]", 1), ("safe -> !E[F !safe]", 1):
            report = self.report("verify", "belt.qltl", formula, "--explain", status=status)
            self.assertEqual(self.path(report)[0], ["load", "crash"])

    def test_a_closing_step_is_not_taken_for_one_of_the_model(self):
        self.write("fading.qltl", "world w0 { ok }\nworld w1 { }\ntransition t: w0 -> w1 { }\n")
        self.qltl("verify", "fading.qltl", "G ok -> E[G ok]", "--from", "w0")

    def test_a_pass_says_that_it_has_no_trace_to_show(self):
        forms = ["--explain", "--draw", "pass.svg"]
        warnings = self.qltl("verify", "belt.qltl", "safe", *forms).stderr
        self.assertIn("--explain has nothing to show", warnings)
        self.assertIn("pass.svg is of the given model", warnings)
        self.assertFalse(self.qltl("verify", "belt.qltl", "E[F !safe]", *forms).stderr)

    def test_every_form_is_saved(self):
        forms = ["--output", "found.qltl", "--draw", "found.svg", "--html", "found.html"]
        for words in [], ["G E[F safe]", "--explain"], ["G safe"]:
            self.qltl("verify", "belt.qltl", *words, *forms, status=1)
            for name in forms[1::2]:
                self.assertIn("crash", self.read(name))
        self.qltl("check", "found.qltl", "G safe", status=1)


class Vacuity(VerifyTest):
    def test_each_kind(self):
        for kind, part, words in [
                ("trigger", "ask", ["G (ask -> F answer)"]),
                ("no-role", "answer", ["safe | answer"]),
                ("empty-sort", "forall x:N. x != x", ["G forall x. x != x"]),
                ("no-assignment", None, ["x != x"]),
                ("assumptions", None, ["false", "--assume", "F ask"]),
                ("no-trace", None, ["false", "--from", "jam", "--deadlock", "ignore"])]:
            with self.subTest(kind):
                report = self.report("verify", "belt.qltl", *words)
                causes = [(cause["kind"], cause.get("part")) for cause in report["vacuity"]]
                self.assertEqual(causes, [(kind, part)])
                self.assertEqual((report["verdict"], report["vacuous"]), ("holds", True))
                done = self.qltl("verify", "belt.qltl", *words, "--fail-vacuous", status=1)
                self.assertIn(report["vacuity"][0]["message"], done.stdout)

    def test_rules_of_which_none_applies(self):
        stuck = "world w { N: a; P(a) }\nstart w\nrule r { match Pp(x); delete P(x) }\n"
        words = ["verify", self.write("typo.qltl", stuck), "G exists x. P(x)"]
        report = self.report(*words)
        self.assertEqual((report["verdict"], [cause["kind"] for cause in report["vacuity"]]),
                         ("holds", ["no-rule"]))
        self.qltl(*words, "--fail-vacuous", status=1)
        self.write("typo.qltl", stuck + "rule stay { match P(x) }\n")
        self.qltl(*words, "--fail-vacuous")

    def test_a_named_condition_is_one_part_but_for_its_triggers(self):
        self.write("named.qltl", BELT + "define fine = safe | ask\ndefine fair = ask -> answer\n")
        self.qltl("verify", "named.qltl", "fine", "--fail-vacuous")
        self.qltl("verify", "named.qltl", "G fair", "--fail-vacuous", status=1)

    def test_each_start_and_each_world_is_judged_alone(self):
        report = self.report("verify", "belt.qltl", "G !ask", "--from", "idle", "--from", "jam",
                             "--assume", "safe", "--each-world")
        self.assertIn("every trace from jam", report["vacuity"][0]["message"])
        self.assertEqual([row["world"] for row in report["each_world"] if row.get("vacuous")],
                         ["jam"])

    def test_a_test_that_was_cut_short_is_told(self):
        words = ["verify", "growing.qltl", "!Full | G (Full -> G Full)", "--max-worlds", "3"]
        self.assertIn("may be vacuous", self.qltl(*words).stdout)
        self.assertIn("may be vacuous", self.qltl(*words, "--fail-vacuous", status=3).stdout)
        self.assertIn("--each-world is missing", self.qltl(*words, "--each-world").stdout)

    def test_the_lines_of_run(self):
        self.write("claims.qltl", BELT + 'claim a: verify "G (ask -> F answer)" expect holds\n')
        self.assertRegex(self.qltl("run", "claims.qltl").stdout, "ok +a +holds; vacuous: .*`ask`")
        self.assertIn("MISSED", self.qltl("run", "claims.qltl", "--fail-vacuous", status=1).stdout)


class CheckFrom(VerifyTest):
    def warnings(self, model, *words):
        report = self.report("check", self.write("checked.qltl", model), *words)
        return [entry["message"] for entry in report.get("diagnostics", [])
                if "qltl verify" in entry["message"]]

    def test_worlds_out_of_reach(self):
        for model, length, missed in [(chain(5, 4), 4, "w1, w2, w3, w4;"),
                                      (chain(3, 0), 2, "w1, w2;"),
                                      (chain(5, 4), 5, None), (chain(3, 0), 3, None)]:
            found = self.warnings(model, "G ok", "--from", "w0", "--length", str(length))
            self.assertEqual([missed in message for message in found], [True] if missed else [])

    def test_dead_ends_and_a_replaced_start(self):
        replaced, dropped = self.warnings(BELT, "G safe", "--from", "spare", "--from", "idle")
        self.assertIn("replaces --from spare", replaced)
        self.assertIn("off, jam", dropped)

    def test_a_vacuous_pass_can_fail(self):
        words = ["check", "belt.qltl", "false", "--from", "idle", "--length", "1"]
        self.assertTrue(self.report(*words, "--assume", "ask")["vacuous"])
        self.qltl(*words, "--assume", "ask", "--fail-vacuous", status=1)

    def test_rules_are_sent_to_verify(self):
        self.refused(["check", "growing.qltl", "Full"], "qltl verify")
