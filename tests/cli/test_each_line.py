"""--each-line, and batches whose input is not a query a line."""
import json

from command import CommandTest, jsonl, parse_lines, sat

LIST = "# laws\nG u -> u\n\nu U\n  # no law:\nF u -> u  # as u may come late\n"


class EachLine(CommandTest):
    def reports(self, *words, **options):
        return parse_lines(self.qltl(*words, "--each-line", "--json", **options).stdout)

    def test_each_formula_gets_a_report_and_errors_name_their_line(self):
        for encoding, ending in (("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"),
                                 ("utf-32-be", "\r")):
            self.write("list", LIST.replace("\n", ending).encode(encoding))
            reports = self.reports("valid", "--ltl", "--file", "list", "--jobs", "2", status=2)
            self.assertEqual([(report["stats"]["line"], report["verdict"]) for report in reports],
                             [(2, "proved"), (4, "error"), (6, "refuted")])
            self.assertEqual([reports[1]["error"][key] for key in ("file", "line")], ["list", 4])

    def test_text_is_numbered_by_line(self):
        done = self.qltl("valid", "--ltl", "--each-line", "--file", "-", stdin=LIST, status=2)
        self.assertRegex(done.stdout, r"(?s)\Aline 2: proved.*\n\nline 4: error\n\nline 6: refuted")
        self.assertIn("standard input:4:4: error", done.stderr)

    def test_other_operands_keep_their_place_and_a_no_is_no_failure(self):
        reports = self.reports("equiv", "--file", "-", "p", stdin="!!p\nq\n")
        self.assertEqual([(report["verdict"], report["query"]["formulas"]) for report in reports],
                         [("proved", ["!!p", "p"]), ("refuted", ["q", "p"])])
        reports = self.reports("check", "model.qltl", "--file", "-", stdin="true\nclosed(e)")
        self.assertEqual([report["verdict"] for report in reports], ["holds", "fails"])

    def test_what_cannot_go_with_it(self):
        self.write("list", "p\n")
        self.refused(["sat", "--each-line", "p"], "needs one --file")
        self.refused(["equiv", "--each-line", "--file", "list", "--file", "list"], "needs one")
        self.refused(["sat", "--each-line", "--file", "list", "-o", "w.json"], "saves one answer")
        self.refused(["sat", "--each-line", "--file", "absent"], "cannot read absent")
        self.refused(["sat", "p", "--jobs", "2"], "needs --each-line")

    def test_an_input_with_nothing_to_ask_is_warned_of(self):
        self.assertRegex(self.qltl("batch", self.write("none", "\n")).stderr,
                         "warning: none .*no queries")
        self.assertRegex(self.qltl("sat", "--each-line", "--file", "-", stdin="# p\n").stderr,
                         "warning: .*no formulas")
        self.assertEqual(self.qltl("batch", "--shard", "2/2", stdin=jsonl([sat(0)])).stderr, "")

    def test_a_json_array_is_named(self):
        self.write("r", "old reports")
        for encoding in ("utf-8", "utf-16"):
            self.write("all.json", json.dumps([sat(0), sat(1)], indent=2).encode(encoding))
            self.refused(["batch", "all.json", "--output", "r"], "JSON array", "a query a line")
        self.assertEqual(self.read("r"), "old reports")
        for indent in (None, 2):
            done = self.qltl("batch", stdin=json.dumps([sat(0)], indent=indent), status=2)
            self.assertEqual(done.stderr.count("a query a line"), 1)

    def test_a_stray_bracket_costs_only_its_line(self):
        done = self.qltl("batch", self.write("q", jsonl(["[", sat(0), sat(1)])), status=2)
        self.assertEqual((len(parse_lines(done.stdout)), "array" in done.stderr), (3, False))
