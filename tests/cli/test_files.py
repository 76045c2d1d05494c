"""Files that the command writes, and what happens when it cannot."""
import json
import os
import resource
from xml.etree import ElementTree

from command import EXPANSION, CommandTest, jsonl, sat


class Outputs(CommandTest):
    def test_a_saved_witness_goes_back_into_check(self):
        for name, start in (("w.json", "{"), ("W.QLTL", "qltl")):
            witness = self.report("equiv", *EXPANSION, "--output", name, status=1)["witness"]
            self.assertTrue(self.read(name).startswith(start))
            for formula, value in zip(EXPANSION, witness["values"]):
                self.qltl("check", name, formula, "--assign", f"x={witness['assignment']['x']}",
                          status=0 if value else 1)

    def test_every_kind_of_file_at_once(self):
        self.qltl("equiv", *EXPANSION, "--draw", "w.TEX", "--html", "w.html", "--emit-smt2",
                  "w.smt2", status=1)
        self.assertIn("tikzpicture", self.read("w.TEX"))
        self.assertIn("<svg", self.read("w.html"))
        self.assertIn("(check-sat)", self.read("w.smt2"))

    def test_without_a_witness_an_old_file_is_left_and_that_is_said(self):
        self.write("w.json", "old")
        self.assertIn("not written", self.qltl("valid", "p | !p", "--output", "w.json").stderr)
        self.assertEqual(self.read("w.json"), "old")

    def test_a_link_and_the_permissions_are_kept(self):
        real = self.folder / self.write("real.json", "old")
        real.chmod(0o600)
        (self.folder / "link.json").symlink_to("real.json")
        self.qltl("sat", "p", "--output", "link.json")
        self.assertIn("worlds", self.read("real.json"))
        self.assertEqual(real.stat().st_mode & 0o777, 0o600)

    def test_bad_names_are_refused_before_the_work(self):
        self.refused(["sat", "p", "--output", "absent/w.json"], "No such file")
        self.refused(["sat", "p", "--draw", "w.png"], ".svg")
        self.refused(["sat", "p", "--output", "w", "--html", "w"], "already used")
        self.refused(["check", "model.qltl", "false", "--output", "./model.qltl"], "already used")
        self.refused(["sat", "--ltl", "p", "--emit-smt2", "w.smt2"], "--length")

    def test_convert_goes_both_ways(self):
        self.assertIn("named formulas", self.qltl("convert", "model.qltl", "-o", "m.json").stderr)
        text = self.qltl("convert", "m.json").stdout
        self.assertEqual(self.qltl("convert", "-", stdin=text).stdout, self.read("m.json"))

    def test_draw_takes_a_model_or_a_saved_report(self):
        self.assertIn("digraph", self.qltl("draw", "model.qltl", "--format", "dot").stdout)
        plain = self.qltl("draw", "model.qltl", "--trace", "sigma").stdout
        marked = self.qltl("draw", "model.qltl", "--assign", "chosen=e0").stdout
        self.assertEqual(["chosen" in plain, "chosen" in marked], [False, True])
        self.write("r.json", json.dumps(self.report("valid", "O B(chosen)", status=1)))
        self.assertFalse(self.qltl("draw", "r.json", "--output", "r.svg").stdout)
        self.assertIn("chosen", "".join(ElementTree.fromstring(self.read("r.svg")).itertext()))


def small_files():
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))


class FailedWrites(CommandTest):
    def test_a_failed_save_keeps_the_old_file_and_the_verdict(self):
        self.write("w.json", "old")
        report = self.report("sat", "p", "--output", "w.json", preexec_fn=small_files, status=2)
        self.assertEqual(report["verdict"], "satisfiable")
        self.assertIn("cannot write w.json", report["error"]["message"])
        self.assertEqual(self.read("w.json"), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), ["model.qltl", "w.json"])

    def test_a_failed_batch_leaves_whole_lines(self):
        self.refused(["batch", "-o", "r.jsonl"], "cannot write r.jsonl", stdin=jsonl([sat(1)]),
                     preexec_fn=small_files)
        self.assertEqual(self.read("r.jsonl"), "")

    def test_a_full_disk_or_a_closed_pipe_is_an_error(self):
        reader, closed = os.pipe()
        os.close(reader)
        for output in (closed, os.open("/dev/full", os.O_WRONLY)):
            self.addCleanup(os.close, output)
            for words in (["sat", "p"], ["--help"], ["batch"], ["batch", "--summary", "csv"]):
                self.refused(words, "cannot write", stdin=jsonl([sat(1)]), stdout=output)
