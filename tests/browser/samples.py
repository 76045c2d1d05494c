"""Models for the tests of reports, pictures and pages."""
import json
import shutil
import sys
import unittest
from pathlib import Path

from shell import QLTL, run, scratch_folder

ROOT = Path(__file__).resolve().parents[2]
RUNNING = ROOT / "examples/paper/running-model.qltl"
RING = ROOT / "examples/ring.qltl"
COPRIME = ROOT / "tests/cases/models/coprime-cycles.json"
EXPANSION = ["equiv", "?p U ?q", "?q | (?p & O (?p U ?q))"]

MARKUP = ['</script><img id="made">', "\\N\\end{document}$%#_^~", "&amp; ]]> --> \"'`", "né₁ ω 中"]
CONTROL = "a\x1b[31m\n\u202eb"

ALGEBRA = """sort D
function zero: D
function next: D -> D
function plus: D, D -> D
predicate Less: D, D
predicate B, R, Y: D
predicate ready
world w {
  D: a, b; zero = a; next(a) = b, next(b) = a; Less(a, b); B(a), R(a), Y(a), R(b), Y(b); ready
  plus(a, a) = a, plus(a, b) = b, plus(b, a) = b, plus(b, b) = a
}
transition stay: w -> w { a, b }
trace t: loop(stay)
"""


def skip_all(missing):
    print(f"skipped: {missing} is not installed")
    sys.exit(77)


def require(*programs):
    """The path of one of the programs."""
    for program in programs:
        if path := shutil.which(program):
            return path
    skip_all(programs[0])


def markup_model():
    """Markup in the name of each kind of thing, and an element named for each sample."""
    names = [*MARKUP, CONTROL]
    world, step, trace, predicate = MARKUP
    return {"format": "qltl-model/1",
            "signature": {"sorts": ["N"], "predicates": {predicate: ["N"], world: ["N"]}},
            "worlds": {world: {"elements": {"N": names},
                               "predicates": {predicate: [[names[0]]]}}},
            "transitions": {step: {"from": world, "to": world, "counterparts": {
                "N": [[names[0], name] for name in names]}}},
            "traces": {trace: {"loop": [step]}}}


def plain_model(worlds, size):
    names = [f"n{i}" for i in range(size)]
    return {"format": "qltl-model/1",
            "worlds": {f"w{i}": {"elements": {"N": names}} for i in range(worlds)},
            "transitions": {f"C{i}": {"from": f"w{i}", "to": f"w{(i + 1) % worlds}",
                                      "counterparts": {"N": [[name, name] for name in names]}}
                            for i in range(worlds)},
            "traces": {"t": {"loop": [f"C{i}" for i in range(worlds)]}}}


def qltl(*words, **options):
    return run(QLTL, *words, statuses=(0, 1), **options)


class ReportTest(unittest.TestCase):
    def setUp(self):
        self.folder = scratch_folder(self)

    def save(self, name, content):
        path = self.folder / name
        path.write_text(content if isinstance(content, str) else json.dumps(content), "utf-8")
        return path

    def made(self, option, name, *words):
        """The file that a command saves under the option."""
        qltl(*words, option, self.folder / name)
        return self.folder / name
