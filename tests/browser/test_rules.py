"""Pictures and pages of rules and of their runs."""
from samples import ReportTest, qltl
from shell import run
from test_pictures import dashed, groups, texts

CELLS = """predicate Stem, "<&>": N
predicate near: N, N
world w0 { N: c, f, g; Stem(c), "<&>"(f) }
start w0
rule divide {
  match Stem(c), "<&>"(f)
  when !near(c, c)
  clone c as d
  delete f, Stem(d)
  create near(c, d)
}
rule fuse {
  match near(a, b)
  merge a, b
  create N: n
}
"""
LOOP = """sort N
world w0 { N: a }
start w0
rule renew {
  match N: x
  delete x
  create N: y
}
"""


class RulePictureTest(ReportTest):
    def test_a_rule_shows_what_it_matches_deletes_creates_and_merges(self):
        svg = qltl("draw", self.save("cells.qltl", CELLS))
        self.assertLessEqual({"start", "divide", "when !near(c, c)", "clone c as d", "<&>",
                              "delete f, Stem(d)", "merge a with b", "a = b"}, set(texts(svg)))
        self.assertEqual([texts(svg).count(tag) for tag in "\u2212+"], [1, 1])
        cloned, merged, legend = 2, 2, 1
        self.assertEqual(dashed(svg), cloned + merged + legend)

    def test_rules_need_no_world_and_may_leave_functions_open(self):
        rules = "sort D\nfunction next: D -> D\nrule join {\n  match next(a) = b\n  merge a, b\n}\n"
        svg = qltl("draw", self.save("r.qltl", rules))
        self.assertLessEqual({"next", "a = b"}, set(texts(svg)))
        edges = self.save("e.qltl", "rule cut {\n  match E: e\n  delete e\n}\n")
        self.assertLessEqual({"e", "s(e)", "t(e)"}, set(texts(qltl("draw", edges))))

    def test_dot_renders_the_picture_of_rules(self):
        picture = self.made("--output", "cells.dot", "draw", self.save("cells.qltl", CELLS))
        self.assertIn("divide", texts(run("dot", "-Tsvg", picture)))

    def test_an_open_run_ends_at_its_last_step_and_names_its_rules(self):
        question = ["verify", self.save("cells.qltl", CELLS), "[] !exists x. near(x, x)"]
        svg = self.made("--draw", "run.svg", *question).read_text()
        self.assertEqual(len(groups(svg, "world")), 3)
        self.assertIn("divide(c, f)", texts(svg))
        self.assertNotIn("loop", texts(svg))
        self.assertIn("a = c, b = d", self.made("--html", "run.html", *question).read_text())

    def test_a_loop_says_that_it_closes_up_to_a_renaming(self):
        question = ["verify", self.save("loop.qltl", LOOP), "<> forall x. false"]
        self.assertIn("up to a renaming", self.made("--draw", "run.svg", *question).read_text())
