"""scripts/qltl in a copy of the layout, where mocks stand for apt, sudo and CMake."""
import os
import shutil
import subprocess
import unittest

from cases import ROOT
from shell import QLTL, scratch_folder

# Each mock chatters on standard output and drains standard input, as the real tools may.
NOISE = 'echo "${0##*/} $*" | tee -a "$HOME/calls"; cat >/dev/null'
MOCKS = {
    "dpkg-query": '[[ ${*: -1} == libz3-dev && ! -e $HOME/installed ]] || echo installed',
    "sudo": 'exec "$@"',
    "apt-get": NOISE + '; touch "$HOME/installed"',
    "cmake": NOISE + '; [[ ! -e $HOME/broken ]] && ln -sf "$QLTL" "$HOME/build/qltl"',
}


class Launcher(unittest.TestCase):
    def setUp(self):
        self.home = scratch_folder(self)
        shutil.copytree(ROOT / "scripts", self.home / "scripts")
        for folder in ("cmake", "include", "src", "encodings", "agda", "mocks"):
            (self.home / folder).mkdir()
        for file in ("CMakeLists.txt", "src/old.c"):
            (self.home / file).touch()
        for name, body in MOCKS.items():
            (self.home / "mocks" / name).write_text(f"#!/bin/bash\n{body}\n")
            (self.home / "mocks" / name).chmod(0o755)
        (self.home / "mocks/link").symlink_to(self.home / "scripts/qltl")

    def launch(self, *arguments, text=""):
        """Through a link and from another folder. Returns the process and the mocks' calls."""
        (self.home / "calls").write_text("")
        environment = {"HOME": self.home, "QLTL": QLTL,
                       "PATH": f"{self.home / 'mocks'}:{os.environ['PATH']}"}
        done = subprocess.run([self.home / "mocks/link", *arguments], input=text, cwd="/",
                              env=environment, capture_output=True, encoding="utf-8")
        return done, (self.home / "calls").read_text()

    def test_the_first_run_installs_builds_and_leaves_the_streams_alone(self):
        done, calls = self.launch("valid", "--file", "-", "--json", text="p -> O p")
        self.assertEqual(done.returncode, 1, done.stderr)
        self.assertRegex(done.stdout, r'(?s)\A\{.*"refuted".*\}\n\Z')
        self.assertRegex(done.stderr, r"\Aqltl: installing the missing .*: libz3-dev\n")
        self.assertIn("install --yes --no-install-recommends libz3-dev\n", calls)
        self.assertIn("--target qltl", calls)

    def test_it_builds_again_only_after_a_change(self):
        self.launch("--version")
        done, calls = self.launch("valid", "p | !p")
        self.assertEqual((done.returncode, done.stderr, calls), (0, "", ""))
        (self.home / "src/old.c").unlink()
        _, calls = self.launch("--version")
        self.assertIn("--target qltl", calls)
        self.assertNotIn("apt-get", calls)

    def test_a_failed_build_is_an_error_and_never_runs_the_old_program(self):
        self.launch("--version")
        (self.home / "broken").touch()
        (self.home / "src/new.c").touch()
        for _ in range(2):
            done, _ = self.launch("--version")
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn("the build failed", done.stderr)
