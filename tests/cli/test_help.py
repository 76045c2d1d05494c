"""Help, the manual page, completion and the docs agree with the table of options."""
import re
import shlex
import subprocess
from pathlib import Path

from command import CommandTest

DOCS = Path(__file__).parents[2] / "docs"


class Help(CommandTest):
    def test_every_option_is_in_the_manual_and_the_docs(self):
        listing = self.qltl("--help").stdout.partition("Commands:\n")[2].partition("\n\n")[0]
        commands = re.findall(r"^  (\w+)", listing, re.MULTILINE)
        self.assertIn("classify", commands)
        manual = self.qltl("manual").stdout.replace("\\-", "-")
        docs = "".join(page.read_text("utf-8") for page in DOCS.glob("*.md"))
        for command in commands:
            self.assertIn(f"`{command}", docs)
            for flag in re.findall(r"--[a-z0-9-]+", self.qltl(command, "--help").stdout):
                self.assertIn(flag, manual)
                self.assertIn(flag, docs)

    def test_version(self):
        self.assertRegex(self.qltl("--version").stdout, r"^qltl \d+\.\d+\.\d+\n$")

    def test_bash_completes_commands_flags_and_choices(self):
        script = self.qltl("completion", "bash").stdout
        for typed, expected in [("cl", "classify"), ("check --fr", "--from"), ("sat --fr", ""),
                                ("sat --morphisms total,in", "total,injective"),
                                ("draw --format t", "tikz"), ("help eq", "equiv")]:
            words = typed.split()
            call = (f"COMP_WORDS=(qltl {shlex.join(words)}); COMP_CWORD={len(words)}; _qltl; "
                    'echo "${COMPREPLY[@]}"')
            self.assertEqual(subprocess.check_output(["bash", "-c", script + call], text=True),
                             expected + "\n")
