"""Runs the `$ ` lines in the ```console blocks of the manual, and compares the output shown.

A page's commands share one scratch folder, with `qltl` on the PATH and a copy of examples/.
A line `...` stands for any lines. `$ cat FILE` creates FILE from the text shown if it is missing.
"""
import os
import re
import shutil
import subprocess
import unittest

from cases import ROOT
from shell import QLTL, scratch_folder

BLOCK = re.compile(r"^```console\n(.*?)^```$", re.MULTILINE | re.DOTALL)
HERE_DOCUMENT = re.compile(r"""\$ (.*<<\s*['"]?(\w+)['"]?.*\n(?:.*\n)*?\2)\n""")
COMMAND = re.compile(r"\$ ((?:.*\\\n)*.*)\n")
OUTPUT = re.compile(r"(?:(?!\$ ).*\n)*")


def steps(page):
    """Pairs of a command and the output shown below it."""
    for block in BLOCK.findall(page):
        at = OUTPUT.match(block).end()
        while at < len(block):
            command = HERE_DOCUMENT.match(block, at) or COMMAND.match(block, at)
            output = OUTPUT.match(block, command.end())
            yield command[1], output[0]
            at = output.end()


def trimmed(text):
    return "".join(line.rstrip() + "\n" for line in text.rstrip().splitlines())


def matches(shown, printed):
    pattern = "".join(r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line + "\n")
                      for line in trimmed(shown).splitlines())
    return re.fullmatch(pattern, trimmed(printed)) is not None


class Transcripts(unittest.TestCase):
    maxDiff = None

    def replay(self, page):
        folder = scratch_folder(self)
        shutil.copytree(ROOT / "examples", folder / "examples")
        (folder / "scripts").mkdir()
        (folder / "scripts/qltl").symlink_to(QLTL)
        environment = {**os.environ, "PATH": f"{folder / 'scripts'}:{os.environ['PATH']}"}
        count = 0
        for count, (command, shown) in enumerate(steps(page.read_text(encoding="utf-8")), 1):
            listing = re.fullmatch(r"cat ([\w./-]+)", command)
            if listing and not (folder / listing[1]).exists():
                (folder / listing[1]).write_text(shown, encoding="utf-8")
            printed = subprocess.run(["bash", "-c", command], cwd=folder, env=environment,
                                     stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                     stderr=subprocess.STDOUT, encoding="utf-8").stdout
            with self.subTest(page=page.name, command=command):
                if not matches(shown, printed):
                    self.assertMultiLineEqual(shown, printed)
        self.assertGreater(count, 0, f"{page.name} has no commands")

    def test_every_page_with_a_console_block(self):
        pages = [page for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
                 if BLOCK.search(page.read_text(encoding="utf-8"))]
        self.assertGreater(len(pages), 2)
        for page in pages:
            self.replay(page)

    def test_only_an_ellipsis_skips_lines(self):
        self.assertTrue(matches("a\n...\nd\n", "a\nb\nc\nd\n"))
        self.assertFalse(matches("a\nd\n", "a\nb\nc\nd\n"))
        self.assertFalse(matches("a\n...\nc\n", "a\nb\nc\nd\n"))
