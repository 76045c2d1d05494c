"""GROOVE grammars as models."""
import json
import os
import random
import subprocess
import unittest

from grammars import explore, gxl, random_grammar, write_grammar
from qltl_client import sweep
from shell import QLTL, scratch_folder

RING = [("a", "next", "b"), ("b", "next", "c"), ("c", "next", "a"), ("a", "flag:token", "a"),
        *((node, "type:Site", node) for node in "abc")]
FILES = {
    "start.gst": gxl(RING),
    "broken.gst": gxl(RING[1:]),
    "pass-on.gpr": gxl([("x", "next", "y"), ("x", "del:flag:token", "x"),
                        ("y", "new:flag:token", "y")]),
    "stuck.gpr": gxl([("x", "flag:token", "x"), ("y", "not:", "y"), ("x", "next", "y")]),
    "unused.gpr": gxl([("x", "forall:", "x")], enabled="false"),
}


class Groove(unittest.TestCase):
    def setUp(self):
        self.folder = scratch_folder(self)

    def grammar(self, files=(), **properties):
        return write_grammar(self.folder / "ring.gps", {**FILES, **dict(files)}, **properties)

    def qltl(self, status, *words):
        done = subprocess.run([QLTL, *words], capture_output=True, encoding="utf-8", timeout=120)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def test_labels_and_conditions_are_formulas(self):
        ring = self.grammar()
        self.qltl(0, "verify", ring, 'forall x. "type:Site"(x) & Site(x) & [] <> token(x)')
        self.qltl(0, "verify", ring, "[] !stuck")
        self.qltl(1, "verify", ring, "[] !stuck", "--from", "broken")
        self.qltl(1, "verify", f"{ring}/", "--from", "broken")

    def test_its_translation_is_an_ordinary_file(self):
        saved = self.folder / "ring.qltl"
        self.qltl(0, "convert", self.grammar(startGraph="broken"), "--output", saved)
        report = json.loads(self.qltl(0, "explore", saved, "--json").stdout)
        self.assertEqual(report["space"]["deadlocks"], 1)

    def test_claims_can_include_a_grammar(self):
        self.grammar()
        claims = self.folder / "claims.qltl"
        claims.write_text('include "ring.gps"\nclaim a: verify "[] !stuck" expect holds\n'
                          'claim b: verify "[] !stuck" --from broken expect fails\n')
        self.assertIn("2 claims: 2 ok", self.qltl(0, "run", claims).stdout)

    def test_an_unknown_start_graph_lists_the_others(self):
        self.assertIn("broken, start",
                      self.qltl(2, "explore", self.grammar(), "--from", "first").stderr)

    def test_what_is_outside_the_core_is_refused_by_name_and_place(self):
        for label, cause in [("forall:", "prefix 'forall:'"), ("int:3", "prefix 'int:'"),
                             ("del:par:0", "prefix 'par:'"), ("use=q:a", "prefix 'use=q:'"),
                             ("a.b", "regular expression"), ("{a+}", "regular expression"),
                             ("-a", "regular expression"), ("not:?", "wildcard"),
                             ("new:type:T", "cannot change the type"), ("del:!a", "is a test")]:
            with self.subTest(label):
                grammar = self.grammar({"odd.gpr": gxl([("x", label, "x")])})
                self.assertRegex(self.qltl(2, "explore", grammar).stderr,
                                 f"odd.gpr:4:[0-9]+: error: .*{cause}")
        for key in ("typeGraph", "controlProgram", "ruleEnabling", "parallelEdges", "novelty"):
            with self.subTest(key):
                self.assertRegex(self.qltl(2, "explore", self.grammar(**{key: "x"})).stderr,
                                 f"system.properties:2:1: error: .*{key}")

    def test_a_control_program_counts_only_where_control_is_enabled(self):
        self.qltl(0, "explore", self.grammar(enableControl="true"))
        self.qltl(0, "explore", self.grammar({"control.gcp": "pass;"}, enableControl="false"))
        self.assertIn("control.gcp:1:1: error: control programs",
                      self.qltl(2, "explore", self.grammar(enableControl="true")).stderr)

    def test_xml_loads_and_expands_no_entity(self):
        secret = self.folder / "secret.txt"
        secret.write_text("hidden")
        body = gxl([("x", "LABEL", "x")]).replace("LABEL", "&e;").split("\n", 1)[1]
        for declaration in (f'[<!ENTITY e SYSTEM "{secret}">]', '[<!ENTITY e "ha">]',
                            f'SYSTEM "{secret}"'):
            with self.subTest(declaration):
                grammar = self.grammar({"start.gst": f"<!DOCTYPE gxl {declaration}>\n{body}"})
                errors = self.qltl(2, "convert", grammar).stderr
                self.assertIn("XML entities", errors)
                self.assertNotIn("hidden", errors)

    def test_damaged_xml_has_its_place(self):
        for text, cause in [(gxl(RING)[:-9], "bad XML"), ("<svg/>", "expected <gxl>"),
                            (gxl(RING).replace('<node id="c"/>', ""), "the node c")]:
            with self.subTest(cause):
                self.assertRegex(self.qltl(2, "explore", self.grammar({"start.gst": text})).stderr,
                                 f"start.gst:[0-9]+:[0-9]+: error: .*{cause}")

    def test_random_grammars_have_the_states_and_matches_of_a_naive_explorer(self):
        rng = random.Random(int(os.environ.get("QLTL_SEED", 1)))
        queries, expected = [], []
        while len(queries) < int(os.environ.get("QLTL_ROUNDS", 250)):
            rules, start, options = random_grammar(rng)
            counts = explore(rules, start, options)
            if not counts or counts[0] == 1 and rng.random() < 0.8:
                continue
            files = {f"r{i}.gpr": rule.text() for i, rule in enumerate(rules)}
            files["start.gst"] = gxl([(f"v{a}", text, f"v{b}") for a, text, b in sorted(start[1])],
                                     [f"v{node}" for node in start[0]])
            folder = write_grammar(self.folder / f"{len(queries)}.gps", files, **options)
            queries.append({"command": "explore", "model": str(folder)})
            expected.append((counts, options, [vars(rule) for rule in rules], start))
        for report, (counts, *grammar) in zip(sweep(queries), expected):
            self.assertIn("space", report.data, (report.data, grammar))
            space = report.data["space"]
            self.assertEqual((space["worlds"], space["transitions"]), counts, grammar)
