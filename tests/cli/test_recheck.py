"""--certificate and recheck, and the checker on proofs that are wrong."""
import json

from cases import CASES, ROOT
from command import EXPANSION, CommandTest
from jsonschema import Draft202012Validator

NESTED = "[] (B(x) U (B(x) U R(x))) -> [] (B(x) U R(x))"

# Each was found by a prover with one unsound change, which the name describes.
WRONG_PROOFS = {
    "lemma-drops-a-root": "refutation 0, the traps of the LTL argument do not rule out",
    "object-is-always-alone": "trap 1 of the LTL argument does not follow",
    "strands-never-die": "trap 0 of the LTL argument does not follow",
    "always-has-one-cause": "(split): the negation can hold of a set and of none of its members",
    "sort-gains-no-element": "(split): a whole sort can gain elements",
    "equations-always-persist": "(persist): the formula is not `[]* f`",
    "strand-is-its-whole-sort": "trap 0 of the LTL argument does not follow",
    "weak-until-is-strong": "the traps of the LTL argument do not rule out",
    "last-argument-is-ignored": "(equality): the laws of equality do not make the claims clash",
    "one-witness-for-every-step": "trap 0 of the LTL argument does not follow",
    "empty-sort-stays-empty": "trap 1 of the LTL argument does not follow",
}


def validator(name):
    return Draft202012Validator(json.loads((ROOT / f"schemas/{name}.schema.json").read_text()))


def steps_of(certificate, rule):
    return [step for refutation in certificate["refutations"] for step in refutation["steps"]
            if step[0] == rule]


class Recheck(CommandTest):
    def certificate(self, *words):
        report = self.report(*words, "--certificate", "proof.json", status=int(words[0] == "sat"))
        self.assertIs(report["proof"]["checked"], True)
        saved = json.loads(self.read("proof.json"))
        self.assertEqual((saved["format"], saved["query"]), ("qltl-certificate/1", report["query"]))
        return saved

    def fault(self, certificate):
        report = self.report("recheck", "-", stdin=json.dumps(certificate), status=1)
        self.assertEqual(report["verdict"], "rejected")
        return report["certificate"]["fault"]

    def test_a_saved_proof_is_confirmed(self):
        for words in (["equiv", *EXPANSION, "--morphisms", "functional"], ["valid", NESTED],
                      ["sat", "--ltl", "G F p", "--assume", "F G !p"], ["valid", "p | !p"],
                      ["valid", "loop(e) -> A loop(e)", "--prelude", "--morphisms", "functional"]):
            with self.subTest(words):
                saved = self.certificate(*words)
                validator("certificate").validate(saved)
                self.assertIn("confirmed: ", self.qltl("recheck", "proof.json").stdout)
                report = self.report("recheck", "-", stdin=self.read("proof.json"))
                validator("report").validate(report)
                self.assertEqual(report["verdict"], "confirmed")
                self.assertEqual(report["query"], saved["query"])

    def test_functions_that_the_law_may_rest_on_are_shown(self):
        signature = self.write("s.qltl", "qltl 1\nsort N\nfunction c: -> N\n")
        self.certificate("valid", "exists x. true", "--signature", signature)
        self.assertIn("with the functions c: -> N", self.qltl("recheck", "proof.json").stdout)

    def test_the_order_of_keys_does_not_matter(self):
        saved = self.certificate("valid", "[] (R(t(e)) & q) & [] B(s(e)) -> O R(t(e)) & O q | p")
        self.qltl("recheck", "-", stdin=json.dumps(saved, sort_keys=True, indent=2))

    def test_a_claim_saves_its_proof(self):
        self.write("laws.qltl", 'qltl 1\nclaim twice: equiv "<> <> ?p" "<> ?p"\n')
        self.qltl("run", "laws.qltl", "--claim", "twice", "--certificate", "proof.json")
        self.assertIn("confirmed: ", self.qltl("recheck", "proof.json").stdout)

    def test_without_a_proof_nothing_is_saved(self):
        for words, status in ((["equiv", *EXPANSION], 1), (["valid", "p | !p", "--no-prove"], 0)):
            done = self.qltl(*words, "--certificate", "proof.json", status=status)
            self.assertIn("there is no proof, so proof.json was not written", done.stderr)
            self.assertFalse((self.folder / "proof.json").exists())

    def test_a_query_that_was_changed_to_a_false_one_is_rejected(self):
        saved = self.certificate("equiv", *EXPANSION, "--morphisms", "functional")
        for change in ({"morphisms": []}, {"morphisms": ["total", "injective", "surjective"]},
                       {"formulas": ["?p W ?q", EXPANSION[1]]}, {"formulas": ["?p", "?q"]},
                       {"command": "sat", "formulas": EXPANSION[:1]}):
            with self.subTest(change):
                self.assertIn("refutation 0", self.fault({**saved,
                                                          "query": {**saved["query"], **change}}))
        for words, change in ((["valid", "<> [] !p", "--finite"], {"finite": False}),
                              (["valid", "q", "--assume", "q & p"], {"assume": ["p"]}),
                              (["valid", "p | !p"], {"formulas": ["p"]}),
                              (["valid", "B(x) -> O true", "--carry", "free"],
                               {"carry": "context"})):
            with self.subTest(change):
                saved = self.certificate(*words)
                self.assertIn("refutation", self.fault({**saved,
                                                        "query": {**saved["query"], **change}}))

    def test_the_proofs_of_unsound_provers_are_rejected(self):
        paths = sorted((CASES / "wrong-proofs").glob("*.json"))
        self.assertEqual({path.stem for path in paths}, set(WRONG_PROOFS))
        certificates = [json.loads(path.read_text()) for path in paths]
        for path, certificate in zip(paths, certificates):
            self.assertIn(WRONG_PROOFS[path.stem], self.fault(certificate), path.stem)
        queries = [{**certificate["query"], "length": 4, "size": 2} for certificate in certificates]
        self.assertTrue(all("witness" in report for report in self.batch(queries)))

    def test_a_step_that_breaks_its_rule_is_named(self):
        def edited(rule, place, value):
            certificate = json.loads(self.read("proof.json"))
            steps_of(certificate, rule)[-1][place:place + 1] = value
            return self.fault(certificate)

        saved = self.certificate("valid", NESTED)
        last, main = len(saved["refutations"]) - 1, saved["refutations"][-1]
        self.assertIn("(lemma): it is not an earlier refutation", edited("lemma", 1, [last]))
        self.assertIn("(lemma): the lemma has another number of roots", edited("lemma", 2, []))
        self.assertIn("(lemma): a root of the lemma has no object", edited("lemma", 2, [1]))
        self.assertIn("(some): argument 1 names nothing", edited("some", 2, [99]))
        self.assertIn("(some): argument 1 names nothing", edited("some", 2, [None]))
        self.assertIn("(some): argument 0 names nothing", edited("some", 1, [4000000000]))
        self.assertIn("(some): it has too few arguments", edited("some", 3, []))
        self.assertIn("(root): it has too many arguments", edited("root", 1, [0, 0]))
        self.assertIn("(exists): the formula is not an `exists`", edited("some", 0, ["exists"]))
        self.assertIn("do not state the query", edited("claim", 1, [1]))
        self.assertIn("do not state the query", edited("root", 0, ["absent"]))
        self.assertIn("(route): this refutation is not about the paths of a model",
                      self.fault({**saved, "refutations": [{**main, "steps": [["route"]]}]}))

    def test_a_lemma_cannot_speak_of_a_root_that_it_dropped(self):
        certificate = self.certificate("valid", NESTED)
        certificate["refutations"][0]["steps"][0][0] = "absent"
        self.assertIn("refutation 0", self.fault(certificate))

    def test_a_damaged_file_is_refused_with_its_place(self):
        saved = self.certificate("valid", NESTED)
        text = self.read("proof.json")
        circular = {**saved["refutations"][0], "formulas": [["next", 2]]}
        for damaged, fragment in (
                (text[:len(text) // 2], "invalid JSON"), ("", "JSON"), ("[]", "qltl-certificate/1"),
                (text.replace("certificate/1", "certificate/2"), "qltl-certificate/1"),
                (text.replace('"root"', '"axiom"'), "the name of a rule"),
                (text.replace('["root",0]', '["root",-1]'), "a whole number"),
                (text.replace('"steps"', '"stops"'), '"steps" is missing'),
                (text.replace('"valid"', '"pnf"'), "pnf"),
                (json.dumps({**saved, "query": None}), '"query"'),
                (json.dumps({**saved, "refutations": [7]}), "expected a refutation"),
                (json.dumps({**saved, "refutations": [circular]}), "an earlier formula")):
            with self.subTest(fragment):
                self.refused(["recheck", self.write("bad.json", damaged)], "bad.json:1:", fragment)

    def test_a_conclusion_names_its_assumptions(self):
        self.qltl("valid", "G p", "--ltl", "--assume", "q & !q", "--certificate", "proof.json")
        self.assertIn("is valid under the assumptions, ", self.qltl("recheck", "proof.json").stdout)

    def test_a_huge_file_is_refused(self):
        self.refused(["recheck", self.write("big.json", " " * (33 << 20))], "limit of 32 MB")
