"""`explore`, and the counterexamples of `verify`, on files with rules."""
import json

from cases import CASES, ROOT
from command import CommandTest

TOKEN = CASES / "rules/token-4.qltl"
QUEUE = CASES / "rules/queue-3.qltl"
ENDLESS = """world empty { N: head; Last(head) }
start empty
rule append { match Last(a); delete Last(a); create e: a -> b, Last(b) }
"""
COUNTDOWN = """world two { N: a, b; B(a), B(b) }
world other { N: x, y; B(y) }
world none { N: c, d }
start two
rule clear { match B(p); delete B(p) }
rule unused { match e: p -> q }
"""


def shared_cases():
    cases = [json.loads(line) for line in (CASES / "rules.jsonl").read_text().splitlines()]
    return [({**case["query"], "model": str(CASES / case["query"]["model"])}, case["expect"])
            for case in cases]


class Exploring(CommandTest):
    def test_every_case(self):
        cases = shared_cases()
        for (query, expect), report in zip(cases, self.batch(query for query, _ in cases)):
            with self.subTest(query["id"]):
                if query["command"] == "explore":
                    self.assertEqual((report["verdict"], report["space"]), ("explored", expect))
                else:
                    self.assertEqual(report["verdict"], "holds" if expect["holds"] else "fails")

    def test_a_saved_model_has_the_same_size_and_verdicts(self):
        saved, queries, verdicts = {}, [], []
        for query, expect in shared_cases()[:70]:
            if query["command"] == "explore":
                name = query["id"] + (".json", ".qltl")[len(saved) % 2]
                self.qltl("explore", query["model"], "--output", name)
                self.assertEqual(self.report("explore", name)["space"], expect)
                saved[query["model"]] = name
            elif "fair" not in query:
                queries.append({**query, "model": saved[query["model"]]})
                verdicts.append("holds" if expect["holds"] else "fails")
        self.assertGreater(len(queries), 30)
        self.assertEqual([report["verdict"] for report in self.batch(queries)], verdicts)

    def test_a_rule_that_never_applies_is_named(self):
        report = self.report("explore", self.write("r.qltl", COUNTDOWN))
        self.assertEqual(report["rules"], {"clear": 3, "unused": 0})
        self.assertEqual(report["notes"], ["the rule unused never applies"])

    def test_isomorphic_starts_are_one_world(self):
        self.write("r.qltl", COUNTDOWN + "world same { N: u, v; B(u) }\n")
        report = self.report("explore", "r.qltl", "--from", "other", "--from", "same")
        self.assertEqual(report["space"], {"worlds": 2, "transitions": 1, "deadlocks": 1})

    def test_a_proper_end_is_no_deadlock(self):
        for line, deadlocks in [("end none", 0), ("end when !exists p. B(p)", 0),
                                ("end other", 1), ("end when exists p. B(p)", 1)]:
            with self.subTest(line):
                self.write("r.qltl", COUNTDOWN + line)
                report = self.report("explore", "r.qltl", "--output", "saved.json")
                self.assertEqual((report["space"]["deadlocks"], report["ends"]),
                                 (deadlocks, 1 - deadlocks))
                self.qltl("verify", "r.qltl", status=deadlocks)
                self.qltl("verify", "saved.json", status=deadlocks)

    def test_endless_rules_end_unknown_with_a_hint(self):
        self.write("r.qltl", ENDLESS)
        for limit in (["--max-worlds", "50"], ["--timeout", "0.2"]):
            report = self.report("explore", "r.qltl", *limit, "--output", "saved.json", status=3)
            self.assertRegex(report["notes"][0], r"N keeps growing, from 1 to \d+ .*by append")
        self.assertFalse((self.folder / "saved.json").exists())
        self.qltl("verify", "r.qltl", "[] forall e, f. t(e) != s(f)", status=1)

    def test_the_limit_on_worlds_is_exact(self):
        self.qltl("explore", TOKEN, "--max-worlds", "24")
        report = self.report("explore", TOKEN, "--max-worlds", "23", status=3)
        self.assertIn("no sort has grown", report["notes"][0])

    def test_an_unfinished_exploration_adds_up_and_saves_nothing(self):
        report = self.report("explore", TOKEN, "--max-worlds", "2", "--output", "part.qltl",
                             "--draw", "part.svg", status=3)
        self.assertEqual(report["space"]["transitions"], sum(report["rules"].values()))
        self.assertEqual([entry["message"] for entry in report["diagnostics"]],
                         [f"the exploration did not finish, so part.{kind} was not written"
                          for kind in ("qltl", "svg")])
        self.assertFalse(list(self.folder.glob("part.*")))

    def test_a_small_state_space_is_drawn(self):
        self.qltl("explore", QUEUE, "--draw", "queue.svg")
        self.assertIn("put(r", self.read("queue.svg"))

    def test_rules_are_not_lost_in_converting(self):
        self.refused(["convert", TOKEN, "--format", "json"], "explore --output")


class Counterexamples(CommandTest):
    def confirm(self, formula, report):
        self.write("report.json", json.dumps(report))
        self.assertEqual(self.report("check", "report.json", formula, status=1)["verdict"], "fails")

    def test_steps_have_the_names_of_the_start(self):
        formula = "forall p. [] <> Crit(p)"
        report = self.report("verify", TOKEN, formula, status=1)
        self.assertEqual(report["witness"]["steps"], [
            {"rule": "pass", "match": {"p": f"p{i}", "q": f"p{(i + 1) % 4}"}} for i in range(4)])
        self.assertNotIn("renaming", report["witness"])
        self.confirm(formula, report)

    def test_a_loop_that_closes_up_to_a_renaming_says_so(self):
        formula = "<> [] exists m. Msg(m)"
        report = self.report("verify", QUEUE, formula, status=1)
        self.assertIn("r.1", report["witness"]["renaming"]["N"])
        self.confirm(formula, report)
        self.assertIn("up to a renaming", self.qltl("verify", QUEUE, formula, status=1).stdout)

    def test_changes_are_told(self):
        text = self.qltl("run", ROOT / "examples/rules/ring.qltl", "--claim",
                         "one-leader-despite-restart").stdout
        for change in (r"-\w\w, \{\w, \w\} => \w", r"\w => \{\w, twin.1\}, -Slow\(\w\)",
                       r"\+self.1: twin.1 -> twin.1", r"\+Leader\(twin.1\)"):
            self.assertRegex(text, change)
