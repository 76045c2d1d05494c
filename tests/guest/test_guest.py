"""The command on other people's systems: capped, without Linux's features, or without a plugin."""
import json
import os
import re
import resource
import shutil
import subprocess
import unittest
from pathlib import Path

from cases import ROOT
from shell import QLTL, run, scratch_folder

BUILD = Path(os.environ["QLTL_BUILD_DIR"])
MODEL = ROOT / "examples/paper/running-model.qltl"
DEEPEST = 49000


def ask(command, *words, **options):
    done = subprocess.run([command, *words, "--json"], capture_output=True, encoding="utf-8",
                          timeout=120, **options)
    if not done.stdout and done.returncode == 2:
        return {"verdict": "error", "error": {"message": done.stderr}}
    return json.loads(done.stdout)


def capped(kind, kilobytes):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (kilobytes << 10,) * 2)}


class Caps(unittest.TestCase):
    def test_a_small_query_is_answered(self):
        for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA):
            cap = capped(kind, 200000)
            self.assertEqual(ask(QLTL, "equiv", "O ?p", "A ?p", **cap)["verdict"], "refuted")
            line = json.dumps({"command": "valid", "formulas": ["s(e) = n -> []* s(e) = n"],
                               "morphisms": ["functional"]})
            self.assertEqual(ask(QLTL, "batch", input=line, **cap)["verdict"], "proved")

    def test_deep_input_is_answered_or_refused(self):
        formulas = ["(" * DEEPEST + "p" + ")" * DEEPEST, "O " * DEEPEST + "p", "(" * 10**6,
                    " & ".join(["B(x)"] * DEEPEST)]
        for kilobytes in (200000, 70000):
            for formula in formulas:
                report = ask(QLTL, "pnf", "--file", "-", input=formula,
                             **capped(resource.RLIMIT_AS, kilobytes))
                self.assertIn(report["verdict"], ("ok", "error", "unknown"))
                if report["verdict"] == "error":
                    self.assertRegex(report["error"]["message"], "nest|memory")


class Platform(unittest.TestCase):
    PORTABLE = BUILD / "qltl_portable"

    def test_the_fallbacks_use_nothing_of_linux_or_glibc(self):
        symbols = run("nm", "--undefined-only", self.PORTABLE)
        self.assertIn("getrusage", symbols)
        self.assertNotRegex(symbols, r" (mallopt|malloc_trim|madvise|pthread_condattr_setclock)\b")
        for source in (ROOT / "src").rglob("*.c"):
            if source.name != "platform.c":
                self.assertNotRegex(source.read_text(), "/proc/|SOCK_CLOEXEC|strerror_r", source)

    def test_the_fallbacks_answer_and_draw(self):
        self.assertEqual(ask(self.PORTABLE, "equiv", "O ?p", "A ?p")["verdict"], "refuted")
        self.assertIn("<svg", run(self.PORTABLE, "draw", MODEL))
        line = json.dumps({"command": "sat", "formulas": ["p"]})
        self.assertEqual(ask(self.PORTABLE, "batch", input=line)["verdict"], "satisfiable")

    def test_the_fallbacks_keep_the_limits(self):
        reader, writer = os.pipe()
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, writer)
        silent = ask(self.PORTABLE, "sat", "--file", "-", "--timeout", "0.05", stdin=reader)
        self.assertEqual(silent["reason"], "timeout")
        wide = " & ".join(f"(p{i} | O q{i})" for i in range(40000))
        large = ask(self.PORTABLE, "sat", "--file", "-", "--memory", "8", input=wide)
        self.assertEqual(large["reason"], "memory")

    def test_a_cause_survives_either_strerror(self):
        for command in (self.PORTABLE, BUILD / "qltl_gnu"):
            for words in (["check", "/absent/model"], ["sat", "p", "--output", "/absent/m.json"]):
                self.assertRegex(ask(command, *words)["error"]["message"],
                                 ": No such file or directory$")

    def test_jansson_s_text_is_freed_in_one_place(self):
        users = [source.name for source in (ROOT / "src").rglob("*.c")
                 if re.search(r"\bjson_dumps\(", source.read_text())]
        self.assertEqual(users, ["json.c"])


class Graphviz(unittest.TestCase):
    def failure(self, **environment):
        done = subprocess.run([QLTL, "draw", MODEL], capture_output=True, encoding="utf-8",
                              env={**os.environ, **environment}, timeout=120)
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        return done.stderr

    def failure_of_mock(self, script, mode=0o755):
        dot = scratch_folder(self) / "dot"
        dot.write_text(f"#!/bin/sh\n{script}\n")
        dot.chmod(mode)
        return self.failure(PATH=str(dot.parent))

    def test_without_the_neato_plugin(self):
        """The real program, with a folder of plugins that lacks one."""
        configs = list(Path("/usr/lib").glob("*/graphviz/config6*"))
        if not configs:
            self.skipTest("needs Debian's Graphviz")
        folder = scratch_folder(self)
        for plugin in configs[0].parent.glob("libgvplugin_*"):
            if re.search("core|dot_layout", plugin.name):
                (folder / plugin.name).symlink_to(plugin)
        run(shutil.which("dot"), "-c", env={"GVBINDIR": str(folder)})
        message = self.failure(GVBINDIR=str(folder))
        self.assertRegex(message, '"neato" not recognized.*install .*neato plugin')
        self.assertEqual(message.count("not recognized"), 1)

    def test_any_other_failure_is_quoted(self):
        self.assertRegex(self.failure_of_mock(r"printf 'out of\n\033ink\377' >&2; exit 7"),
                         r"\(exit status 7\): out of +ink.; check")
        self.assertIn("killed by signal 9", self.failure_of_mock("kill -9 $$"))
        self.assertIn("Permission denied", self.failure_of_mock("", mode=0o644))

    def test_a_flood_of_complaints_neither_blocks_nor_shows(self):
        message = self.failure_of_mock("printf '%0900000d' 1 >&2")
        self.assertLess(len(message), 600)
