"""qltl run."""
from command import ENDLESS, MODEL, CommandTest, stable

MET = """
claim closes: check "<> closed(e)" --assign e=e0 expect holds
claim branches: check "[] closed(e)" --from w1 expect fails
claim law: valid "O ?p -> A ?p" --morphisms functional expect holds
claim "not a law": valid "O closed(e) -> A closed(e)" expect no
claim open: sat "false"
"""


class Run(CommandTest):
    def claims(self, text):
        return self.write("claims.qltl", text)

    def test_a_line_a_claim(self):
        lines = self.qltl("run", self.claims(MODEL + MET)).stdout
        self.assertEqual(lines.splitlines(), [
            "ok  closes     holds",
            "ok  branches   fails",
            "ok  law        proved",
            "ok  not a law  refuted",
            "-   open       unsatisfiable",
            "5 claims: 4 ok, 1 with no expectation"])

    def test_a_bounded_answer_misses_a_proof(self):
        name = self.claims('claim a: valid "p | !p" expect proved\n')
        self.qltl("run", name)
        self.assertIn("MISSED", self.qltl("run", name, "--no-prove", status=1).stdout)

    def test_a_known_counterexample_misses_holds(self):
        name = self.claims('claim a: valid "p -> O p" --length 1 expect holds\n'
                           'claim b: valid "p -> O p" --length 1 expect holds-within-bounds\n')
        lines = self.qltl("run", name, status=1).stdout.splitlines()
        self.assertRegex(lines[0], "^MISSED .* a counterexample exists beyond")
        self.assertRegex(lines[1], "^ok .* a counterexample exists beyond")

    def test_a_vacuous_claim_says_so_on_its_line(self):
        name = self.claims(MODEL + 'claim a: check "false" --from w0 --length 1 expect holds\n')
        self.assertIn("vacuous", self.qltl("run", name).stdout.splitlines()[0])

    def test_a_parameter_cannot_stand_for_a_formula(self):
        name = self.claims('define until(f, g) = f U g\n'
                           'claim a: equiv "until(p, q)" "until(q, p)"\n')
        self.assertIn("parameter f stands for an element", self.qltl("run", name, status=2).stderr)

    def test_a_bad_claim_has_its_place_and_the_rest_go_on(self):
        name = self.claims('claim a: sat "p &"\nclaim b: sat "p" --output x\n'
                           'claim c: sat "p" expect no\n')
        report = self.report("run", name, status=2)
        self.assertEqual([(d["line"], d["column"]) for d in report["diagnostics"]],
                         [(1, 18), (2, 18)])
        self.assertEqual([(c["id"], c["verdict"], c.get("met")) for c in report["claims"]],
                         [("a", "error", None), ("b", "error", None), ("c", "satisfiable", False)])

    def test_a_time_out_costs_one_claim(self):
        name = self.claims(f'claim a: sat "{ENDLESS["formulas"][0]}" --timeout 0.1 expect no\n'
                           'claim b: sat "p" expect yes\n')
        report = self.report("run", name, status=3)
        self.assertEqual([c["verdict"] for c in report["claims"]], ["unknown", "satisfiable"])

    def test_the_query_of_a_claim_runs_again(self):
        for claim in self.report("run", self.claims(MODEL + MET))["claims"]:
            again = self.batch([{**claim["query"], "id": claim["id"]}])[0]
            self.assertEqual(stable(again), {key: value for key, value in stable(claim).items()
                                             if key not in ("expected", "met")})

    def test_one_claim_in_full(self):
        name = self.claims(MODEL + MET)
        report = self.report("run", name, "--claim", "branches", "--draw", "b.svg", "--explain")
        self.assertIn("explanation", report["witness"])
        self.assertIn("<svg", self.read("b.svg"))
        self.refused(["run", name, "--claim", "branch"], "did you mean branches?")
