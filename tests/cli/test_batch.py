"""qltl batch and qltl summary."""
import csv
import io
import json
import os
import shutil
import signal
import subprocess
import unittest
from pathlib import Path

from cases import load
from command import (ENDLESS, MODEL, QLTL, CommandTest, cpu_seconds, jsonl, parse_lines, sat,
                     stable, wait_until)

QUERIES = [sat(number) for number in range(12)]


def verdicts(reports):
    return [report["verdict"] for report in reports]


def busy_worker(process):
    children = Path(f"/proc/{process.pid}/task/{process.pid}/children")
    return wait_until(lambda: [int(pid) for pid in children.read_text().split()
                               if cpu_seconds(pid) > 0.15])[0]


class Lines(CommandTest):
    def test_a_bad_line_gets_an_error_and_the_rest_go_on(self):
        good = sat(0)
        cases = [("{", "invalid JSON"), ("[]", "object"), ({"id": 3}, "command"),
                 ('{"id": 4, "command": "sat", "command": "sat"}', "duplicate"),
                 ({**good, "lenght": 1}, "did you mean length?"),
                 ({**good, "length": "1"}, "must be a number"),
                 ({**good, "formulas": "p"}, "list of strings"),
                 ({**good, "formulas": ["p &"]}, ""), ({**good, "trace": "t"}, "does not take"),
                 ({**good, "output": "w.json"}, "command line only"),
                 ({"command": "batch"}, "cannot be used here"), ({"command": "check"}, "model")]
        *reports, last = self.batch([line for line, _ in cases] + [good], status=2)
        for report, (_, fragment) in zip(reports, cases):
            self.assertIn(fragment, report["error"]["message"])
        self.assertEqual((reports[3]["id"], reports[4]["error"]["line"]), (4, 5))
        self.assertEqual(last["verdict"], "satisfiable")

    def test_a_line_past_the_limit_costs_only_itself(self):
        long, last = self.batch(["x" * (33 << 20), "oops"], status=2)
        self.assertIn("limit of 32 MB", long["error"]["message"])
        self.assertEqual((long["error"]["line"], last["error"]["line"]), (1, 2))

    def test_any_id_comes_back(self):
        ids = [None, 0.1, 0.1 + 0.2, 2 ** 62, "é\n", {"a": [1, False]}]
        reports = self.batch([{**sat(0), "id": value} for value in ids])
        self.assertEqual([report["id"] for report in reports], ids)

    def test_harmless_keys_are_passed_over(self):
        line = {"command": "check", "model": "model.qltl", "prove": False, "size": 2, "at": None}
        self.assertEqual(verdicts(self.batch([line])), ["well-formed"])

    def test_options_are_defaults_that_a_line_overrides(self):
        reports = self.batch([sat(0), {**sat(1), "length": 2}], "--length", "1", "--no-prove")
        self.assertEqual(verdicts(reports), ["unsatisfiable-within-bounds", "satisfiable"])

    def test_a_model_is_looked_up_beside_the_file_first(self):
        self.write("sub/model.qltl", MODEL.replace("sigma", "near"))
        self.write("far.qltl", MODEL)
        self.write("sub/q.jsonl", jsonl({"command": "check", "model": name, "formulas": ["true"]}
                                        for name in ("model.qltl", "far.qltl")))
        self.assertEqual([r["traces"][0]["name"] for r in self.batch([], "sub/q.jsonl")],
                         ["near", "sigma"])

    def test_files_as_people_save_them(self):
        text = jsonl([{"id": "Ċ", "command": "sat", "formulas": ["é"]}, sat(1)])
        expected = [stable(report) for report in self.batch([], self.write("q", text))]
        spaced = "\r\n \r\n" + text.replace("\n", "\r\n\xa0\r\n")
        for content in [text.encode("utf-8-sig"), spaced.encode("utf-16"), text.encode("utf-16-be"),
                        text.encode("utf-32"), text.replace("\n", "\r"), text.rstrip(),
                        spaced.replace("Ċ", r"\u010a").encode("cp1252")]:
            with self.subTest(content):
                reports = self.batch([], self.write("q", content))
                self.assertEqual([stable(report) for report in reports], expected)

    def test_each_report_comes_before_the_next_line_is_sent(self):
        for jobs in ("1", "3"):
            process = self.start("batch", "--jobs", jobs)
            for query in QUERIES[:3]:
                print(json.dumps(query), file=process.stdin, flush=True)
                self.assertEqual(json.loads(process.stdout.readline())["id"], query["id"])


class Workers(CommandTest):
    def test_jobs_keep_order_and_content(self):
        queries = [{**ENDLESS, "timeout": 0.2}, *QUERIES]
        one, three = (self.batch(queries, "--jobs", jobs, status=3) for jobs in "13")
        self.assertEqual(verdicts(three), ["unknown"] + ["satisfiable"] * len(QUERIES))
        self.assertEqual(list(map(stable, one[1:])), list(map(stable, three[1:])))

    def test_a_report_does_not_depend_on_the_lines_before_it(self):
        queries = [case.query for case in load("first-order") if case.expect["witness"]][:60]
        self.assertEqual(list(map(stable, self.batch(queries))),
                         list(map(stable, self.batch(queries[::-1])))[::-1])

    def lose_worker(self, how, **options):
        self.write("q", jsonl([{**ENDLESS, "id": "lost", **options}, sat(1)]))
        process = self.start("batch", "q")
        os.kill(busy_worker(process), how)
        reports = parse_lines(process.communicate()[0])
        self.assertEqual([report["id"] for report in reports], ["lost", 1])
        return verdicts(reports)

    def test_a_crash_costs_one_line(self):
        self.assertEqual(self.lose_worker(signal.SIGKILL), ["error", "satisfiable"])

    def test_a_hang_costs_one_line(self):
        self.assertEqual(self.lose_worker(signal.SIGSTOP, timeout=1.5), ["unknown", "satisfiable"])

    def test_shards_share_out_the_queries(self):
        shards = [self.batch(["", *QUERIES], "--shard", f"{i}/5") for i in range(1, 6)]
        self.assertEqual([[report["id"] for report in shard] for shard in shards],
                         [list(range(12))[i::5] for i in range(5)])

    @unittest.skipUnless(shutil.which("parallel"), "needs GNU parallel")
    def test_the_recipe_for_gnu_parallel(self):
        self.write("queries.jsonl", jsonl(QUERIES))
        page = (Path(__file__).parents[2] / "docs" / "batch.md").read_text(encoding="utf-8")
        recipe = next(block for block in page.split("```sh\n") if block.startswith("parallel"))
        path = f"{Path(QLTL).parent}:{os.environ['PATH']}"
        subprocess.run(["sh", "-ec", recipe.partition("```")[0]], cwd=self.folder, check=True,
                       env={**os.environ, "PATH": path, "HOME": str(self.folder)})
        rows = csv.DictReader(io.StringIO(self.read("summary.csv")))
        self.assertEqual(sorted(int(row["id"]) for row in rows), list(range(12)))


class Resume(CommandTest):
    WORDS = ["batch", "q", "--output", "r", "--resume"]

    def test_any_cut_is_mended(self):
        self.write("q", jsonl(["oops", *QUERIES[:3]]))
        self.qltl(*self.WORDS, status=2)
        whole = self.read("r")
        first = whole.index("\n")
        for cut in (0, 1, first, first + 1, len(whole) // 2, len(whole) - 1, len(whole)):
            self.write("r", whole[:cut])
            self.qltl(*self.WORDS, "--jobs", "2", status=2)
            self.assertTrue(self.read("r").startswith(whole[:whole.rfind("\n", 0, cut) + 1]))
            self.assertEqual(list(map(stable, parse_lines(self.read("r")))),
                             list(map(stable, parse_lines(whole))))

    def test_a_changed_input_is_refused_and_nothing_is_lost(self):
        self.write("q", jsonl(QUERIES[:2]))
        self.qltl(*self.WORDS)
        whole = self.read("r")
        self.refused([*self.WORDS, "--length", "2"], "cannot resume: line 1")
        for queries in ([sat(0), {**sat(5), "id": 1}], [sat(0)]):
            self.write("q", jsonl(queries))
            self.refused(self.WORDS, "cannot resume: line 2")
        self.assertEqual(self.read("r"), whole)
        self.refused(["batch", "q", "--output", "q"], "holds the queries")

    def test_a_file_of_another_kind_is_not_overwritten(self):
        self.write("q", jsonl([{"command": "check", "model": "model.qltl"}]))
        self.refused(["batch", "q", "--output", "model.qltl"], "holds a model")
        self.write("r", '{"precious": 1}')
        self.refused(self.WORDS, "cannot resume: line 1")
        self.refused(["batch", "q", "--output", "r", "--signature", "absent"], "No such file")
        self.assertEqual((self.read("model.qltl"), self.read("r")), (MODEL, '{"precious": 1}'))

    def test_a_stopped_line_is_asked_again(self):
        for how, status in ((signal.SIGINT, 3), (signal.SIGKILL, -9)):
            self.write("q", jsonl([sat(0), ENDLESS, sat(2)]))
            process = self.start("batch", "q", "--output", "r", "--jobs", "2")
            busy_worker(process)
            self.refused(self.WORDS, "another batch")
            process.send_signal(how)
            process.communicate(timeout=30)  # it returns once the workers have gone too
            self.assertEqual(process.returncode, status)
            self.write("q", jsonl(QUERIES[:3]))
            self.qltl(*self.WORDS)
            self.assertEqual([report["id"] for report in parse_lines(self.read("r"))], [0, 1, 2])


class Summary(CommandTest):
    IDS = ['=1+1', 'a,"b"\nc', "[\\input{x}$%&\x1b[2J", -3]

    def summary(self, form):
        queries = [{"id": value, "command": "sat", "formulas": ["B(x) & O !B(x)"]}
                   for value in self.IDS]
        return self.qltl("batch", "--summary", form, stdin=jsonl(queries)).stdout

    def test_csv_keeps_text_as_text(self):
        rows = list(csv.DictReader(io.StringIO(self.summary("csv"))))
        self.assertEqual([row["id"] for row in rows], ["'=1+1", *self.IDS[1:3], "-3"])
        self.assertEqual([rows[0][key] for key in ("verdict", "length", "elements")],
                         ["satisfiable", "1", "2"])

    def test_a_row_tells_what_its_verdict_rests_on(self):
        queries = [{"command": "valid", "formulas": ["p -> O p"], "length": 1, "size": 2},
                   {"command": "classify", "formulas": ["O ?p -> A ?p"]}]
        text = self.qltl("batch", "--summary", "csv", stdin="\n" + jsonl(queries)).stdout
        bounded, classified = csv.DictReader(io.StringIO(text))
        self.assertEqual((bounded["line"], bounded["bounds"]), ("2", "length 1 N=2 E=2"))
        self.assertIn("a counterexample exists beyond", bounded["detail"])
        self.assertEqual(classified["detail"], "functional: proved")

    def test_a_row_tells_what_was_run(self):
        self.write("c.qltl", 'claim a: sat "p" expect yes\nclaim b: sat "p"\n')
        self.qltl("valid", "p | !p", "--certificate", "proof.json")
        reports = [self.report("explore", "model.qltl", "--from", "w1"),
                   self.report("run", "c.qltl"), self.report("recheck", "proof.json")]
        text = self.qltl("summary", "--format", "csv", stdin=jsonl(reports)).stdout
        rows = csv.DictReader(io.StringIO(text))
        self.assertEqual([(row["command"], row["detail"]) for row in rows], [
            ("explore", "1 world, 2 transitions; model model.qltl"),
            ("run", "2 claims, 1 as expected"),
            ("valid", "recheck of a proof, to which no bounds apply")])

    def test_a_report_on_many_lines_gets_advice(self):
        self.refused(["summary"], "one report a line", "jq -c",
                     stdin=self.qltl("sat", "p", "--json").stdout)

    def test_the_table_has_a_line_a_query_and_the_totals(self):
        table = self.summary("table")
        self.assertNotIn("\x1b", table)
        self.assertEqual(table.splitlines()[5:], ["", "4 queries: 4 satisfiable"])

    @unittest.skipUnless(shutil.which("pdflatex"), "needs pdflatex")
    def test_latex_compiles(self):
        self.write("t.tex", "\\documentclass{article}\\begin{document}\n" + self.summary("latex")
                   + "\\end{document}\n")
        done = subprocess.run(["pdflatex", "-halt-on-error", "t.tex"], cwd=self.folder,
                              capture_output=True, stdin=subprocess.DEVNULL)
        self.assertEqual(done.returncode, 0, done.stdout)
