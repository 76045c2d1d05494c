"""Runs every cell of the table of commands and constructs in docs/commands.md."""
import re
import subprocess

from cases import ROOT
from command import CommandTest
from shell import QLTL

LISTED = """predicate p, q
predicate B: N
predicate L: N, N
world w0 { N: a, b; B(a), L(a, b), p }
transition stay: w0 -> w0 { a, b }
trace sigma: loop(stay)
"""
RULES = LISTED.split("transition")[0] + "start w0\nrule mark {\n  match L(x, y)\n  create B(y)\n}\n"


def cells(row):
    return [cell.strip().replace(r"\|", "|") for cell in re.split(r"(?<!\\)\|", row)[1:-1]]


def code(cell):
    return re.findall(r"`([^`]*)`", cell)


class Constructs(CommandTest):
    def ask(self, column, construct, formula):
        """A construct's flags are the code in its name; `rule` there stands for the model."""
        command, *flags = column.split()
        flags = [*flags, "w0"] if flags else []
        flags += [word for text in code(construct) if text != "rule" for word in text.split()]
        model = "rules.qltl" if "`rule`" in construct or "--fair" in construct else "listed.qltl"
        takes_model = command in ("check", "verify", "draw")
        if "`rule`" in construct and not takes_model:
            flags += ["--rules", model]
        words = [command, *[model] * takes_model, *[formula] * (1 + (command == "equiv")), *flags]
        if command in ("sat", "valid", "equiv", "classify"):
            words += ["--length", "2", "--size", "2"]
        return subprocess.run([QLTL, *words], cwd=self.folder, capture_output=True,
                              encoding="utf-8", timeout=120)

    def test_each_cell_works_or_says_what_to_use(self):
        self.write("listed.qltl", LISTED)
        self.write("rules.qltl", RULES)
        page = (ROOT / "docs/commands.md").read_text(encoding="utf-8")
        heading, _, *rows = re.search(r"^\| construct \|.*\n(\|.*\n)+", page, re.M)[0].splitlines()
        self.assertGreater(len(rows), 5)
        for construct, example, *answers in map(cells, rows):
            columns = [code(cell) for cell in cells(heading)[2:]]
            takers = {name.split()[0] for names, answer in zip(columns, answers)
                      for name in names if answer == "yes"}
            for names, answer in zip(columns, answers):
                for column in names:
                    with self.subTest(construct=construct, command=column):
                        done = self.ask(column, construct, code(example)[0])
                        if answer == "yes":
                            self.assertIn(done.returncode, (0, 1), done.stderr)
                            continue
                        self.assertEqual(done.returncode, 2, done.stdout)
                        advice = done.stderr.split("error: ")[1].split("\n")[0].partition(";")[2]
                        self.assertTrue(takers & set(re.findall(r"\w+", advice)), done.stderr)
