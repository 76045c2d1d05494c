"""--resume after the files that the lines read have changed."""
import json
import os
import signal

from command import ENDLESS, MODEL, CommandTest, jsonl, parse_lines, sat, wait_until

WORDS = ["batch", "q", "--output", "r", "--resume"]
DRAFT = ".r.qltl-draft"


def check(model):
    return {"command": "check", "model": model, "formulas": ["goal"]}


class Files(CommandTest):
    def define(self, name, goal, start=MODEL):
        return self.write(name, f"{start}define goal = {goal}\n")

    def verdicts(self, *words, status=0):
        self.told = self.qltl(*WORDS, *words, status=status).stderr
        return [report["verdict"] for report in parse_lines(self.read("r"))]

    def test_only_the_lines_of_a_changed_model_are_asked_again(self):
        names = [self.define(name, "true") for name in ("a.qltl", "b é%41.qltl")]
        queries = [sat(0), check(names[0]), check(names[1]), check(names[0]), sat(4)]
        self.write("q", jsonl(queries))
        self.verdicts()
        before = self.read("r").splitlines()
        self.define(names[0], "true")
        self.verdicts()
        self.assertEqual((self.read("r").splitlines(), self.told), (before, ""))
        self.define(names[0], "false")
        self.write("q", jsonl([*queries, sat(5)]))
        self.assertEqual(self.verdicts("--jobs", "2")[1:],
                         ["fails", "holds", "fails", "satisfiable", "satisfiable"])
        self.assertEqual(self.read("r").splitlines()[:5:2], before[::2])
        self.assertIn("asking 2 lines again", self.told)
        self.assertFalse((self.folder / DRAFT).exists())

    def test_includes_and_a_default_signature_count(self):
        self.write("main.qltl", MODEL + 'include "part.qltl"\n')
        self.write("q", jsonl([check("main.qltl"), {"command": "sat", "formulas": ["goal"]}]))
        for goal, verdicts in (("true", ["holds", "satisfiable"]),
                               ("false", ["fails", "unsatisfiable"])):
            self.define("part.qltl", goal, "qltl 1\n")
            self.assertEqual(self.verdicts("--signature", "part.qltl"), verdicts)

    def test_the_files_of_a_folder_count(self):
        self.write("g.gps/system.properties", "")
        self.write("q", jsonl([{"command": "check", "model": "g.gps"}]))
        self.verdicts(status=2)
        for name, content, is_asked in (("system.properties", "", False),
                                        ("system.properties", "# new\n", True),
                                        ("start.gst", "", True)):
            self.write(f"g.gps/{name}", content)
            self.verdicts(status=2)
            self.assertEqual("asking 1 line again" in self.told, is_asked, name)

    def test_a_file_that_comes_or_goes(self):
        self.write("q", jsonl([check("a.qltl")]))
        self.assertEqual(self.verdicts(status=2), ["error"])
        self.define("a.qltl", "true")
        self.assertEqual(self.verdicts(), ["holds"])
        os.unlink(self.folder / "a.qltl")
        self.assertEqual(self.verdicts(status=2), ["error"])

    def test_a_path_that_now_leads_elsewhere(self):
        self.define("a.qltl", "true")
        self.write("sub/q", jsonl([check("a.qltl")]))
        for verdict in ("holds", "fails"):
            self.qltl("batch", "sub/q", *WORDS[2:])
            self.assertEqual(json.loads(self.read("r"))["verdict"], verdict)
            self.define("sub/a.qltl", "false")

    def test_reports_without_a_record_are_kept_with_a_warning(self):
        self.write("q", jsonl([check(self.define("a.qltl", "true"))]))
        self.verdicts()
        report = json.loads(self.read("r"))
        del report["stats"]["files"]
        self.write("r", jsonl([report]))
        self.write("q", jsonl([check("a.qltl"), sat(1)]))
        self.assertEqual(self.verdicts(), ["holds", "satisfiable"])
        self.assertTrue(self.read("r").startswith(jsonl([report])))
        self.assertIn("warning: an older qltl wrote 1 of the reports", self.told)

    def test_a_link_and_the_permissions_stay(self):
        self.write("q", jsonl([check(self.define("a.qltl", "true"))]))
        (self.folder / "r").symlink_to(self.write("sub/real", ""))
        (self.folder / "r").chmod(0o640)
        self.verdicts()
        self.define("a.qltl", "false")
        self.assertEqual(self.verdicts(), ["fails"])
        self.assertTrue((self.folder / "r").is_symlink())
        self.assertEqual((self.folder / "r").stat().st_mode & 0o777, 0o640)

    def test_a_stop_while_asking_again_loses_nothing(self):
        self.write("q", jsonl([check("a.qltl"),
                               {**ENDLESS, "formulas": ["goal"], "signature": "b.qltl"}, sat(2)]))
        for how in (signal.SIGINT, signal.SIGKILL):
            self.define("a.qltl", "true")
            self.define("b.qltl", "true", "qltl 1\n")
            self.verdicts()
            self.define("a.qltl", "false")
            self.define("b.qltl", ENDLESS["formulas"][0], "qltl 1\n")
            process = self.start(*WORDS)
            wait_until(lambda: (self.folder / DRAFT).exists() and "\n" in self.read(DRAFT))
            asked_again = self.read(DRAFT)
            self.refused(WORDS, "another batch")
            process.send_signal(how)
            process.communicate(timeout=30)
            self.assertEqual(len(parse_lines(self.read("r"))), 3)
            self.define("b.qltl", "false", "qltl 1\n")
            self.assertEqual(self.verdicts(),
                             ["fails", "unsatisfiable-within-bounds", "satisfiable"])
            self.assertTrue(self.read("r").startswith(asked_again))

    def test_a_draft_of_other_queries_is_dropped(self):
        self.write("q", jsonl([sat(0)]))
        self.verdicts()
        before = self.read("r")
        self.write(DRAFT, jsonl(self.batch([sat(1)])))
        self.verdicts()
        self.assertEqual((self.read("r"), (self.folder / DRAFT).exists()), (before, False))
