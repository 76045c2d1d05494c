"""SVG and DOT pictures, and how Graphviz is run."""
import itertools
import json
import os
import subprocess
from xml.etree import ElementTree

from samples import (ALGEBRA, CONTROL, COPRIME, EXPANSION, MARKUP, RING, RUNNING, ReportTest,
                     markup_model, plain_model, qltl)
from shell import QLTL, run


def find(svg, tag):
    return list(ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}" + tag))


def texts(svg):
    return [text.text for text in find(svg, "text")]


def dashed(svg):
    return sum("stroke-dasharray" in path.attrib for path in find(svg, "path"))


def groups(svg, name):
    return [group for group in find(svg, "g") if name in group.get("class").split()]


def box(group):
    x, y, width, height = (float(group.find("{*}rect").get(key))
                           for key in ("x", "y", "width", "height"))
    return x, y, x + width, y + height


class PictureTest(ReportTest):
    def test_a_model_shows_every_edge_solid_and_every_pair_dashed(self):
        svg = qltl("draw", RUNNING)
        pairs, edges, transitions, legend = 13, 6, 4, 1
        self.assertEqual(dashed(svg), pairs + legend)
        self.assertEqual(len(find(svg, "path")) - dashed(svg), edges + transitions)
        self.assertLessEqual({"w0", "C2", "n5", "e5", "trace sigma: C0, C1, loop(C3)"},
                             set(texts(svg)))

    def test_a_larger_model_lists_the_pairs_of_each_transition(self):
        self.assertLessEqual({"restart", "c, d, d→twin"}, set(texts(qltl("draw", RING))))

    def test_a_trace_marks_the_assignment_its_counterparts_and_the_loop(self):
        svg = qltl("draw", RUNNING, "--trace", "sigma", "--assign", "x=e0")
        followed = [(group.get("data-step"), group.find("{*}text").text)
                    for group in groups(svg, "followed")]
        self.assertEqual(followed, [("0", "e0"), ("1", "e4"), ("2", "e5"), ("3", "e5")])
        self.assertIn("loop", texts(svg))

    def test_elements_lie_apart_and_inside_their_worlds(self):
        svg = qltl("draw", RING, "--trace", "orderly")
        worlds = {group.get("data-step"): box(group) for group in groups(svg, "world")}
        elements = groups(svg, "element")
        self.assertGreater(len(elements), 20)
        for group in elements:
            inner, outer = box(group), worlds[group.get("data-step")]
            self.assertTrue(all(outer[i] < inner[i] < inner[i + 2] < outer[i + 2] for i in (0, 1)))
        for one, other in itertools.combinations(map(box, elements), 2):
            self.assertTrue(any(one[i + 2] < other[i] or other[i + 2] < one[i] for i in (0, 1)))

    def test_a_short_loop_is_unrolled_but_not_for_ever(self):
        svg = self.made("--draw", "law.svg", *EXPANSION).read_text("utf-8")
        self.assertIn("lap 2", texts(svg))
        svg = qltl("draw", COPRIME, "--assign", "x=a")
        self.assertIn("step 16", texts(svg))
        self.assertIn("For these counterparts, steps 1 to 210 repeat forever.", texts(svg))

    def test_other_signatures_show_all_their_symbols(self):
        shown = set(texts(qltl("draw", self.save("algebra.qltl", ALGEBRA))))
        self.assertLessEqual({"zero = a", "next", "plus(b, b) = a", "Less", "B", "ready"}, shown)

    def test_markup_stays_text_in_svg_and_through_dot(self):
        model = self.save("markup.json", markup_model())
        names = {*MARKUP, json.dumps(CONTROL)[1:-1]}
        self.assertLessEqual(names, set(texts(qltl("draw", model))))
        drawn = json.loads(run("dot", "-Tjson", input=qltl("draw", model, "--format", "dot")))
        self.assertLessEqual(names, {operation.get("text") for node in drawn["objects"]
                                     for operation in node.get("_ldraw_", [])})

    def test_graphviz_draws_the_dot_form_without_a_warning(self):
        for model in (RUNNING, RING, self.save("algebra.qltl", ALGEBRA)):
            done = subprocess.run(["dot", "-Tsvg"], input=qltl("draw", model, "--format", "dot"),
                                  capture_output=True, encoding="utf-8")
            self.assertEqual((done.returncode, done.stderr), (0, ""))
            self.assertEqual(dashed(done.stdout), dashed(qltl("draw", model)))


class RefusalTest(ReportTest):
    def failure(self, *words, **options):
        done = subprocess.run([QLTL, "draw", *words], capture_output=True, encoding="utf-8",
                              timeout=60, **options)
        self.assertGreater(done.returncode, 1)
        self.assertNotIn("<svg", done.stdout)
        return done.stderr

    def with_dot(self, script):
        self.save("dot", f"#!/bin/sh\n{script}\n").chmod(0o755)
        return {**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"}

    def test_too_much_is_refused_with_advice(self):
        self.assertIn("101 elements in one world, and the limit is 100; draw",
                      self.failure(self.save("wide.json", plain_model(1, 101))))
        self.assertIn("201 worlds", self.failure(self.save("long.json", plain_model(201, 0))))

    def test_a_missing_or_broken_graphviz_is_named(self):
        self.assertIn("install Graphviz", self.failure(RUNNING, env={"PATH": str(self.folder)}))
        for script in ("exit 1", "echo node 99 1 1; echo stop", "echo node 0 x"):
            self.assertIn("gave no layout", self.failure(RUNNING, env=self.with_dot(script)))

    def test_a_slow_graphviz_is_ended_with_the_time_limit(self):
        environment = self.with_dot(f"echo $$ > '{self.folder}/pid'; exec sleep 60")
        self.assertIn("time ran out", self.failure(RUNNING, "--timeout", "0.1", env=environment))
        with self.assertRaises(ProcessLookupError):
            os.kill(int((self.folder / "pid").read_text()), 0)
