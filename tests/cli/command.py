"""What the end-to-end tests share: a scratch folder, sample inputs and ways to call qltl."""
import json
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from shell import QLTL

EXPANSION = ["?p U ?q", "?q | (?p & O (?p U ?q))"]

MODEL = """qltl 1
world w0 { e0: n0 -> n1, e1: n1 -> n0 }
world w1 { e2: n2 -> n2 }
transition merge: w0 -> w1 { n0 -> n2, n1 -> n2, e0 -> e2 }
transition stay: w1 -> w1 { n2, e2 }
transition drop: w1 -> w1 { n2 }
trace sigma: merge, loop(stay)
define closed(e) = s(e) = t(e)
"""


def pigeonhole(holes):
    """Unsatisfiable, and far too hard for a solver to show."""
    pigeons = range(holes + 1)
    homes = ["(" + " | ".join(f"p{i}_{h}" for h in range(holes)) + ")" for i in pigeons]
    apart = [f"!(p{i}_{h} & p{j}_{h})" for h in range(holes) for i in pigeons for j in range(i)]
    return " & ".join(homes + apart)


ENDLESS = {"command": "sat", "formulas": [pigeonhole(14)], "prove": False}


def sat(number):
    return {"id": number, "command": "sat", "formulas": [f"p{number} & O !p{number}"]}


def jsonl(queries):
    return "".join((q if isinstance(q, str) else json.dumps(q, ensure_ascii=False)) + "\n"
                   for q in queries)


def parse_lines(text):
    return [json.loads(line) for line in text.split("\n")[:-1]]


def stable(report):
    return {key: value for key, value in report.items() if key != "stats"}


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError("the condition never came true")
        time.sleep(0.01)
    return result


def cpu_seconds(pid):
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / 100


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.write("model.qltl", MODEL)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def qltl(self, *words, status=0, stdin="", **options):
        options = {"stdout": subprocess.PIPE, **options}
        done = subprocess.run([QLTL, *words], input=stdin, stderr=subprocess.PIPE, cwd=self.folder,
                              encoding="utf-8", timeout=120, **options)
        self.assertEqual(done.returncode, status, f"{words}\n{done.stdout}{done.stderr}")
        return done

    def report(self, *words, **options):
        return json.loads(self.qltl(*words, "--json", **options).stdout)

    def batch(self, queries, *words, status=0):
        return parse_lines(self.qltl("batch", *words, stdin=jsonl(queries), status=status).stdout)

    def refused(self, words, *fragments, **options):
        done = self.qltl(*words, status=2, **options)
        self.assertFalse(done.stdout)
        for fragment in fragments:
            self.assertIn(fragment, done.stderr)

    def start(self, *words, **options):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        process = subprocess.Popen([QLTL, *words], cwd=self.folder, encoding="utf-8",
                                   **{**pipes, **options})
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process
