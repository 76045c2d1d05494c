"""Proofs with --rules: invariants, lemmas, certificates and counterexamples to induction."""
import json
import os
import random
from pathlib import Path

from cases import CASES
from command import CommandTest

PROTOCOLS = Path(__file__).resolve().parents[2] / "examples" / "protocols"

# A token moves, and only its holder works. Anyone else may leave, and a node may divide.
TOKEN = """predicate Token, Busy, Done: N
define unique = forall a, b:N. Token(a) & Token(b) -> a = b
define initial = unique & forall a:N. !Busy(a)
define safe = forall a, b:N. Busy(a) & Busy(b) -> a = b
rule pass { match Token(a); N: b
  when !Busy(a)
  delete Token(a)
  create Token(b) }
rule begin { match Token(a)
  create Busy(a) }
rule finish { match Busy(a)
  delete Busy(a)
  create Done(a) }
rule leave { match N: a
  when !Token(a) & !Done(a)
  delete a }
rule divide { match N: a
  clone a as b
  delete Token(b), Busy(b) }
"""

# The numbers of Left and Right stay equal, which no first-order formula can say.
COUNT = """predicate Left, Right, Idle: N
rule add { match N: a
  create Left(l), Right(r) }
rule remove { match Left(l), Right(r)
  delete l, r }
"""
BALANCED = ["--rules", "count.qltl", "[] ((exists a. Left(a)) -> exists a. Right(a))",
            "--assume", "forall a. !Left(a) & !Right(a) & !Idle(a)"]


def random_clause(draw):
    atoms = ["B(u)", "R(u)", "B(v)", "R(v)", "L(u, v)", "L(u, u)", "u = v",
             "(exists e:E. s(e) = u & t(e) = v)"]
    literals = [draw.choice(["", "!", "!"]) + atom
                for atom in draw.sample(atoms, draw.randint(1, 3))]
    return f"(forall u, v:N. {' | '.join(literals)})"


class Induction(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("token.qltl", TOKEN)
        self.write("count.qltl", COUNT)

    def verdicts(self, queries):
        """The bounds are too small for the search to refute anything but the first world."""
        return [report["verdict"] for report in self.batch(
            {"command": "valid", "rules": "token.qltl", "length": 1, "size": 1, **query}
            for query in queries)]

    def test_every_case_is_settled_and_its_invariant_reads_back(self):
        cases = [json.loads(line) for line in (CASES / "any-start.jsonl").read_text().splitlines()]
        queries = [{**case["query"], "rules": str(CASES / case["query"]["rules"])}
                   for case in cases]
        reports = self.batch(queries)
        self.assertEqual([report["verdict"] for report in reports],
                         ["refuted" if case["expect"]["witness"] else "proved" for case in cases])
        again = []
        for query, report in zip(queries, reports):
            if "proof" in report:
                self.assertTrue(report["proof"]["checked"])
                invariant = " & ".join(f"({part})" for part in report["proof"]["invariants"])
                again.append({**query, "formulas": [f"[] ({invariant})"], "assume": [invariant],
                              "length": 2, "size": 3, "prove": False})
        self.assertEqual(self.verdicts(again), ["holds-within-bounds"] * len(again))

    def test_the_ways_to_state_an_invariant(self):
        queries = [
            {"formulas": ["initial -> []* safe"]},
            {"formulas": ["initial -> [] safe & !<> exists a. Busy(a) & !Token(a)"]},
            {"formulas": ["[]* (Busy(x) & Busy(y) -> x = y)"], "assume": ["initial"]},
            {"formulas": ["forall a. []* (Busy(a) -> Token(a))"], "assume": ["initial"]},
            {"formulas": ["Done(x) -> [] Done(x)"]},
            {"formulas": ["[] forall a. Done(a) -> [] Done(a)"]},
            {"formulas": ["[] forall a. Busy(a) -> O (Busy(a) | Done(a))"], "assume": ["initial"]},
            {"formulas": ["[] safe"], "assume": ["forall a. !Busy(a)", "[] unique"]},
            {"formulas": ["[] safe"], "assume": ["initial", "Done(x)"], "carry": "free"},
            {"formulas": ["[] safe", "true"], "assume": ["initial"], "command": "equiv"},
            {"formulas": ["<> [] safe"], "assume": ["initial"]},
            {"formulas": ["initial & <> !safe"], "command": "sat"}]
        self.assertEqual(self.verdicts(queries), ["proved"] * 11 + ["unsatisfiable"])

    def test_what_needs_a_counterpart_is_not_proved_of_one_that_may_leave(self):
        queries = [{"formulas": ["[] (Busy(x) -> Token(x))"], "assume": ["initial"]},
                   {"formulas": ["Token(x) -> []* Token(x)"]},
                   {"formulas": ["[] safe"], "assume": ["forall a. !Busy(a)", "[]* unique"],
                    "context": {"x": "N"}}]
        self.assertNotIn("proved", self.verdicts(queries))

    def test_a_lemma_is_proved_before_it_is_used(self):
        words = ["valid", "--rules", "token.qltl", "[] safe", "--length", "1"]
        report = self.report(*words, "--assume", "initial", "--lemma", "Busy(a) -> Token(a)",
                             "--lemma", "[] forall a. !Busy(a)")
        self.assertIn("forall a:N. Busy(a) -> Token(a)", report["proof"]["invariants"])
        self.assertEqual(report["unproved_lemmas"], ["forall a:N. !Busy(a)"])
        report = self.report(*words, "--assume", "forall a. !Busy(a)", "--lemma", "false")
        self.assertEqual((report["verdict"], report["unproved_lemmas"]),
                         ("holds-within-bounds", ["false"]))
        self.refused([*words, "--lemma", "<> safe"], "a lemma is an invariant")
        self.refused([*words, "--lemma", "forall a. Bussy(a)"], "Bussy")

    def test_without_a_proof_a_counterexample_to_induction_is_shown(self):
        report = self.report("valid", *BALANCED, "--draw", "step.svg")
        self.assertEqual(report["verdict"], "holds-within-bounds")
        self.assertNotIn("witness", report)
        self.assertIn("forall a:N. !Idle(a)", report["invariants"])
        step = report["counterexample_to_induction"]
        self.assertEqual(step["steps"][0]["rule"], "remove")
        self.assertEqual(len(step["model"]["worlds"]["w0"]["elements"]["N"]), 3)
        self.assertIn("need not be reachable", step["note"])
        self.assertIn("need not be reachable", self.read("step.svg"))

    def test_an_invariant_that_rests_on_the_negated_claim_is_marked(self):
        words = ["valid", "--rules", "token.qltl", "--assume", "exists a. Token(a)"]
        report = self.report(*words, "O exists a. Token(a)", "--lemma", "exists a. Token(a)")
        self.assertEqual((report["verdict"], report.get("invariants_of_witness")), ("proved", None))
        report = self.report("valid", "--rules", "token.qltl", "[] unique | !unique")
        self.assertEqual((report["verdict"], report["invariants_of_witness"]), ("proved", True))

    def test_assumptions_that_no_run_meets_make_a_proof_vacuous(self):
        words = ["valid", "--rules", "token.qltl", "[] safe", "--assume", "initial", "--assume"]
        self.assertTrue(self.report(*words, "<> !unique")["vacuous"])
        self.assertNotIn("vacuous", self.report(*words, "<> exists a. Done(a)"))
        report = self.report(*words, "exists a, b. a != b", "--size", "1")
        self.assertIn("may be vacuous", report["notes"][0])

    def certificate(self, *words):
        self.qltl("valid", *words, "--certificate", "proof.json")
        self.assertEqual(self.report("recheck", "proof.json")["verdict"], "confirmed")
        return json.loads(self.read("proof.json"))

    def fault(self, certificate):
        self.write("forged.json", json.dumps(certificate))
        return self.report("recheck", "forged.json", status=1)["certificate"]["fault"]

    def test_a_damaged_certificate_is_rejected(self):
        proof = self.certificate("--rules", "token.qltl", "[] safe", "--assume", "initial")
        plain = {key: value for key, value in proof["query"].items() if key != "rules"}
        for change, fault in [({"invariants": ["forall a:N. !Busy(a)"]}, "the rule begin"),
                              ({"invariants": ["true"]}, "settle the query"),
                              ({"invariants": ["false"]}, "first world"),
                              ({"invariants": ["[] true"]}, "temporal operator"),
                              ({"invariants": ["Busy(x)"]}, "outside the context"),
                              ({"query": plain}, "the query has none")]:
            self.assertIn(fault, self.fault({**proof, **change}))
        minting = proof["rules"] + "rule mint { create Token(a) }\n"
        self.assertIn("the rule mint", self.fault({**proof, "rules": minting}))

    def test_a_certificate_holds_its_rules(self):
        self.write("whole.qltl", 'include "token.qltl"\n')
        self.certificate("--rules", "whole.qltl", "[] safe", "--assume", "initial")
        for name in ("whole.qltl", "token.qltl"):
            (self.folder / name).unlink()
        self.assertIn("clone a as b", self.qltl("recheck", "proof.json").stdout)

    def test_an_invariant_means_the_same_where_it_is_assumed(self):
        self.write("own.qltl", TOKEN + "define reaches(a, b) = exists e. s(e) = a & t(e) = b\n")
        law = "forall a:N. exists e:E. s(e) = a & t(e) = a"
        proof = self.certificate("--signature", "own.qltl", law, "--assume", f"[]* {law}")
        del proof["query"]["signature"]
        proof["query"].update(assume=[], rules="own.qltl")
        proof.update(rules=self.read("own.qltl"), invariants=["forall a:N. reaches(a, a)"])
        self.assertIn("first world", self.fault(proof))

    def test_each_sample_world_is_one_that_the_proof_covers(self):
        for broken in sorted(PROTOCOLS.glob("*-broken.qltl")):
            sound = broken.with_name(broken.name.replace("-broken", ""))
            self.qltl("verify", sound, "initial")
            self.assertEqual(self.report("verify", broken, "[] safe", status=1)["verdict"], "fails")

    def test_nothing_that_verify_refutes_is_proved(self):
        draw = random.Random(os.environ.get("QLTL_SEED", "13"))
        rounds = int(os.environ.get("QLTL_ROUNDS", "24"))
        claims = []
        for _ in range(40 * rounds):
            clause = random_clause(draw)
            claims.append((str(CASES / "rules" / f"random-{draw.randrange(20)}.qltl"),
                           f"{clause} & {random_clause(draw)} -> [] {clause}"))
        reports = self.batch({"command": "verify", "model": path, "formulas": [formula]}
                             for path, formula in claims)
        refuted = [claim for claim, report in zip(claims, reports) if report["verdict"] == "fails"]
        self.assertGreaterEqual(len(refuted), rounds)
        verdicts = self.verdicts({"rules": path, "formulas": [formula]}
                                 for path, formula in refuted[:rounds])
        for claim, verdict in zip(refuted, verdicts):
            self.assertIn(verdict, ("refuted", "holds-within-bounds"), claim)
