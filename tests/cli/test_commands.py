"""Verdicts, exit statuses and the keys of reports."""
import json
import os
import pty
import signal

from command import ENDLESS, EXPANSION, CommandTest, cpu_seconds, stable, wait_until


class Verdicts(CommandTest):
    def test_each_verdict_has_its_status(self):
        for words, verdict, status in [
            (["sat", "O B(x) & O !B(x)"], "satisfiable", 0),
            (["sat", "p & !p"], "unsatisfiable", 1),
            (["sat", "p & O !p", "--length", "1", "--no-prove"], "unsatisfiable-within-bounds", 1),
            (["valid", "O ?p -> A ?p"], "refuted", 1),
            (["valid", "O ?p -> A ?p", "--morphisms", "functional"], "proved", 0),
            (["equiv", *EXPANSION, "--morphisms=functional", "--no-prove", "--length=2"],
             "holds-within-bounds", 0),
            (["check", "model.qltl"], "well-formed", 0),
            (["check", "model.qltl", "exists e. <> closed(e)"], "holds", 0),
            (["check", "model.qltl", "forall e. <> closed(e)"], "fails", 1),
        ]:
            with self.subTest(words):
                self.assertEqual(self.report(*words, status=status)["verdict"], verdict)
                self.assertTrue(self.qltl(*words, status=status).stdout)

    def test_the_query_of_a_report_runs_again_to_the_same_report(self):
        self.write("names.qltl", "define twice(n) = O O B(n)\n")
        for words, status in [
            (["equiv", *EXPANSION, "--size", "2,E=0", "--timeout", "30.5"], 1),
            (["sat", "exists x. B(s(x)) & q", "--assume", "[] R(y)", "--context", "z:E"], 0),
            (["sat", "twice(n) & hasLoop(n)", "--signature", "names.qltl", "--prelude"], 0),
            (["sat", "--ltl", "G (a -> X !a) & F a", "--count", "2", "--explain"], 0),
            (["valid", "<> ∀y. x ≠ y", "--carry", "free", "--finite", "--no-minimize"], 1),
            (["check", "model.qltl", "closed(e) & hasLoop(n)", "--assign", "e=e2", "--at", "3"], 0),
            (["check", "model.qltl", "[] closed(e)", "--from", "w1"], 1),
            (["pnf", "!(?p U ?q)"], 0),
            (["classify", "O ?p", "A ?p", "--length", "2", "--size", "2"], 0),
            (["discover", "--nodes", "2", "--operators", "O,A"], 0),
        ]:
            with self.subTest(words):
                first = self.report(*words, status=status)
                self.assertEqual(stable(self.batch([first["query"]])[0]), stable(first))

    def test_defaults_and_inferred_parts_are_filled_in(self):
        query = self.report("sat", "exists y. B(s(y), x)")["query"]
        self.assertEqual(query["formulas"], ["exists y:E. B(s(y), x)"])
        self.assertEqual(query["signature"]["predicates"], {"B": ["N", "N"]})
        self.assertEqual([query[key] for key in ("context", "length", "size", "carry", "timeout")],
                         [{"x": "N"}, 4, {"N": 3, "E": 3}, "context", 60])

    def test_plain_ltl_is_stated_and_has_no_default_length(self):
        formula = "!a & X !a & X X !a & X X X !a & X X X X !a & F a"
        report = self.report("sat", "--ltl", formula)
        self.assertEqual((report["plain_ltl"], report["query"]["length"]), (True, None))
        self.assertEqual(len(report["witness"]["model"]["worlds"]), 6)
        self.assertNotIn("plain_ltl", self.report("sat", "B(x)"))

    def test_a_proof_names_its_method(self):
        self.assertTrue(self.report("valid", "?p -> <> ?p")["proof"]["method"])

    def test_an_answer_is_called_vacuous_when_the_assumptions_clash(self):
        for words, note in [
            (["--assume", "O true", "--assume", "A false"], ["no trace meets"]),
            (["--assume", "q & O !q & B(x)", "--length", "1", "--no-prove"], ["within the bounds"]),
            (["--assume", "B(x)"], []),
        ]:
            with self.subTest(words):
                notes = self.report("valid", "B(x)", *words).get("notes", [])
                self.assertEqual(len(notes), len(note))
                self.assertTrue(all(part in text for part, text in zip(note, notes)))

    def test_a_lemma_shows_what_it_carries(self):
        report = self.report("equiv", "[] [] (B(x) -> x = x)", "[] [] (B(x) -> O (x = x))",
                             "--carry", "free", "--length", "1", "--size", "1")
        lemmas = [lemma for lemma in report["proof"]["lemmas"] if "x1" in lemma]
        self.assertTrue(lemmas)
        for lemma in lemmas:
            self.qltl("valid", lemma, "--carry", "free", "--length", "2", "--size", "2")

    def test_operators_that_are_joined_to_an_atom_get_a_warning(self):
        self.assertIn("GFa is read as one atom", self.qltl("sat", "--ltl", "GFa & G !a").stderr)
        self.assertFalse(self.qltl("sat", "--ltl", 'FULL & "Xu"').stderr)

    def test_assumptions_that_are_not_shown_are_counted(self):
        assumptions = ["--assume", "true"] * 200 + ["--assume", "false"]
        self.assertIn("and 1 more", self.qltl("valid", "p", *assumptions).stdout)

    def test_further_witnesses_differ(self):
        report = self.report("sat", "O B(x)", "--count", "3")
        self.assertEqual(report["witnesses"][0], report["witness"])
        self.assertEqual(len({json.dumps(witness) for witness in report["witnesses"]}), 3)

    def test_formulas_come_from_files_in_order(self):
        self.write("left.txt", "p &\r\n q".encode("utf-16"))
        report = self.report("equiv", "--file", "left.txt", "--file", "-", stdin="q", status=1)
        self.assertEqual(report["query"]["formulas"], ["p & q", "q"])

    def test_a_discovered_law_is_refuted_by_equiv_in_the_reported_context(self):
        report = self.report("discover", "--nodes", "2", "--operators", "O,[]")
        again = self.batch([{"command": "equiv", "formulas": law["formulas"],
                             "context": report["context"]} for law in report["broken_ltl_laws"]])
        self.assertEqual({answer["verdict"] for answer in again}, {"refuted"})

    def test_pnf_prints_the_formula_alone(self):
        self.assertEqual(self.qltl("pnf", "!O B(x)").stdout, "A !B(x)\n")

    def test_a_shorthand_is_a_free_predicate_until_the_prelude_is_asked_for(self):
        formula = "loop(e) & s(e) != t(e)"
        self.assertIn("add --prelude", self.qltl("sat", formula).stderr)
        self.qltl("sat", formula, "--prelude", status=1)


class Check(CommandTest):
    def test_it_lists_the_values_that_satisfy(self):
        report = self.report("check", "model.qltl", "<> closed(e)", status=1)
        self.assertEqual(report["traces"], [{"name": "sigma", "holds": False, "assignments": 2,
                                             "satisfying": [{"e": "e0"}], "example": {"e": "e1"}}])
        self.assertEqual(report["witness"]["assignment"], {"e": "e1"})

    def test_an_element_gives_its_variable_a_sort(self):
        report = self.report("check", "model.qltl", "O true", "--assign", "x=e1", status=1)
        self.assertEqual(report["query"]["context"], {"x": "E"})

    def test_a_name_with_a_comma_is_quoted(self):
        self.write("odd.qltl", 'world w { "a,b=c": n -> n }\ntransition c: w -> w {}\n'
                   "trace t: loop(c)\n")
        report = self.report("check", "odd.qltl", "loop(e)", "--assign", 'e="a,b=c",m=n')
        self.assertEqual(report["query"]["assign"], {"e": "a,b=c", "m": "n"})

    def test_from_names_the_transitions_of_the_shortest_failing_trace(self):
        report = self.report("check", "model.qltl", "[] closed(e)", "--from", "w1", status=1)
        self.assertEqual(report["witness"]["trace"],
                         {"prefix": [], "loop": ["drop"], "position": 0})

    def test_from_lists_the_values_that_no_trace_refutes(self):
        report = self.report("check", "model.qltl", "O true", "--from", "w0", "--context", "e:E",
                             status=1)
        self.assertEqual((report["assignments"], report["satisfying"]), (2, [{"e": "e0"}]))

    def test_from_has_no_bound_in_ltl(self):
        chain = "".join(f"world w{i} {{ ok }}\ntransition c{i}: w{i} -> w{i + 1}\n"
                        for i in range(9))
        self.write("chain.qltl", chain + "world w9\ntransition rest: w9 -> w9\n")
        for formula, verdict, status in (("G ok", "fails", 1), ("ok U G !ok", "holds", 0)):
            report = self.report("check", "chain.qltl", formula, "--ltl", "--from", "w0",
                                 status=status)
            self.assertEqual(report["verdict"], verdict)

    def test_a_variable_that_is_named_like_an_element_gets_a_warning(self):
        self.assertIn("--assign n0=n0", self.qltl("check", "model.qltl", "O (n0 = n0)").stderr)
        self.assertFalse(self.qltl("check", "model.qltl", "O (n = n)").stderr)

    def test_a_well_formed_model_shows_the_predicates_that_were_inferred(self):
        self.write("m.qltl", "world w { N: a; Busy(a), Bsuy(a) }\ntransition c: w -> w\n")
        self.assertIn("Busy(N), Bsuy(N)", self.qltl("check", "m.qltl").stdout)
        self.assertEqual(self.report("check", "m.qltl")["signature"]["predicates"],
                         {"Busy": ["N"], "Bsuy": ["N"]})

    def test_a_witness_at_a_later_step_starts_there(self):
        self.qltl("check", "model.qltl", "!closed(e)", "--at", "1", "-o", "w.json", status=1)
        self.assertEqual(json.loads(self.read("w.json"))["traces"]["sigma"]["loop"], ["stay"])
        self.qltl("check", "w.json", "!loop(e)", "--assign", "e=e2", status=1)

    def test_a_well_formed_model_lists_the_properties_of_its_steps(self):
        self.assertEqual(self.report("check", "model.qltl")["properties"], {
            "merge": ["functional", "surjective"],
            "stay": ["functional", "total", "injective", "surjective"],
            "drop": ["functional", "injective"]})


class Limits(CommandTest):
    WORDS = ["sat", ENDLESS["formulas"][0], "--no-prove"]

    def test_a_time_out_gives_the_reason_and_what_was_covered(self):
        report = self.report(*self.WORDS, "--timeout", "0.2", status=3)
        self.assertEqual((report["verdict"], report["reason"], report["covered"]["length"]),
                         ("unknown", "timeout", 0))

    def test_an_inherited_proof_stays_vacuous(self):
        mixes = self.report("classify", "B(x)", "--assume", "q & !q")["law"]["mixes"]
        self.assertEqual(["vacuous" in str(mix.get("notes")) for mix in mixes], [True] * 16)

    def test_an_unfinished_classification_gives_its_reason(self):
        report = self.report("classify", f"!({self.WORDS[1]})", "--no-prove", "--timeout", "0.02",
                             status=3)
        self.assertEqual((report["verdict"], report["reason"]), ("unknown", "timeout"))

    def test_the_memory_limit_ends_a_search(self):
        self.assertEqual(self.report(*self.WORDS, "--memory", "1", status=3)["reason"], "memory")

    def test_the_time_limit_holds_while_input_is_awaited(self):
        process = self.start("sat", "--file", "-", "--timeout", "0.1")
        self.assertEqual(process.wait(60), 3)
        self.assertIn("time", process.stdout.read())

    def test_ctrl_c_gives_unknown(self):
        process = self.start(*self.WORDS, "--json")
        wait_until(lambda: cpu_seconds(process.pid) > 0.1)
        process.send_signal(signal.SIGINT)
        self.assertEqual(json.loads(process.communicate()[0])["reason"], "interrupted")
        self.assertEqual(process.returncode, 3)

    def test_progress_shows_on_a_terminal(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        self.start(*self.WORDS, "--timeout", "20", stderr=terminal,
                   env={**os.environ, "TERM": "xterm"})
        self.assertRegex(os.read(screen, 200), rb"\r +\d+\.\d s ")
