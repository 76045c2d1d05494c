"""The main job outside the checkout: from the Debian package, and through FetchContent."""
import json
import os
import re
import shlex
import shutil
import tempfile
import unittest
from pathlib import Path

from cases import ROOT
from links import dead_links
from shell import run, scratch_folder

LAW = ("?p U ?q", "?q | (?p & O (?p U ?q))")


def assert_refutes(test, program, **options):
    lines = run(program, *LAW, **options).splitlines()
    test.assertEqual((lines[0], lines[-1]), ("relations: refuted", "partial functions: proved"))


def build_example(test, example, build, *options):
    run("cmake", "-S", example, "-B", build, *options)
    run("cmake", "--build", build, "--parallel", os.cpu_count())
    assert_refutes(test, build / "refute")
    assert_refutes(test, build / "refute_static")
    test.assertRegex(run("readelf", "--dynamic", build / "refute"), r"\[libqltl\.so\.\d+\]")
    test.assertNotIn("libqltl", run("readelf", "--dynamic", build / "refute_static"))


class Deb(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(prefix="qltl-deb-")
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        run("cpack", "-B", cls.folder, cwd=os.environ["QLTL_BUILD_DIR"])
        [cls.deb] = cls.folder.glob("qltl_*.deb")
        run("dpkg-deb", "--extract", cls.deb, cls.folder)
        cls.usr = cls.folder / "usr"
        [cls.lib] = (path.parent for path in cls.usr.rglob("libqltl.a"))
        cls.example = cls.usr / "share/doc/qltl/examples/c"

    def qltl(self, *arguments, **options):
        return run(self.usr / "bin/qltl", *arguments, cwd=self.folder, env={}, **options)

    def test_the_command_refutes_draws_and_checks(self):
        report = json.loads(self.qltl("equiv", *LAW, "--json", "--output", "m.json", statuses=(1,)))
        self.assertEqual(report["verdict"], "refuted")
        self.assertIn("<svg", self.qltl("draw", "m.json", "--format", "svg"))
        self.assertEqual(json.loads(self.qltl("check", "m.json", "--json"))["verdict"],
                         "well-formed")

    def test_dependencies(self):
        depends = run("dpkg-deb", "--field", self.deb, "Depends")
        for library in ("libc6", "libz3", "libjansson", "libutf8proc", "graphviz"):
            self.assertIn(library, depends)
        self.assertNotIn("-dev", depends)

    def test_contents(self):
        schemas = [f"qltl/schemas/{name}.schema.json" for name in ("query", "model", "report")]
        for path in ("man/man1/qltl.1", "bash-completion/completions/qltl", "doc/qltl/LICENSE",
                     "zsh/vendor-completions/_qltl", "qltl/prelude.qltl", *schemas):
            self.assertGreater((self.usr / "share" / path).stat().st_size, 0, path)

    def test_the_installed_docs_have_no_dead_link(self):
        pages = list((self.usr / "share/doc/qltl").rglob("*.md"))
        self.assertGreater(len(pages), 10)
        self.assertEqual(dead_links(pages), [])

    def test_the_libraries_export_the_headers_functions_and_nothing_else(self):
        headers = "".join(path.read_text() for path in (self.usr / "include/qltl").iterdir())
        declared = set(re.findall(r"^QLTL_API [^(]*\b(qltl_\w+)\(", headers, re.MULTILINE))
        for table, library in (("--dynamic", "libqltl.so"), ("--extern-only", "libqltl.a")):
            symbols = run("nm", table, "--defined-only", "--just-symbols", self.lib / library)
            self.assertEqual(set(symbols.split()), declared, library)

    def test_find_package(self):
        build_example(self, self.example, self.folder / "build", f"-DCMAKE_PREFIX_PATH={self.usr}")

    def test_pkg_config(self):
        environment = {**os.environ, "PKG_CONFIG_PATH": str(self.lib / "pkgconfig"),
                       "LD_LIBRARY_PATH": str(self.lib)}
        program = self.folder / "refute"
        for mode, library in (([], "-lqltl"), (["--static"], "-l:libqltl.a")):
            flags = run("pkg-config", *mode, "--cflags", "--libs", "qltl", env=environment)
            run("cc", self.example / "refute.c", "-o", program,
                *shlex.split(flags.replace("-lqltl", library)))
            assert_refutes(self, program, env=environment)


class Fetch(unittest.TestCase):
    def test_fetch_content_from_a_git_url(self):
        """The repository is made from the working files, so that it has uncommitted changes too."""
        folder = scratch_folder(self)
        repository = folder / "repository"
        for part in ("agda", "cmake", "encodings", "include", "src"):
            shutil.copytree(ROOT / part, repository / part)
        shutil.copy(ROOT / "CMakeLists.txt", repository)
        environment = {"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1"}
        for arguments in (["init", "--initial-branch=main"], ["add", "."], ["commit", "-m", "All"]):
            run("git", "-c", "user.name=test", "-c", "user.email=", *arguments, cwd=repository,
                env=environment)
        example = shutil.copytree(ROOT / "examples/c", folder / "example")
        build_example(self, example, folder / "build", f"-DQLTL_GIT_URL={repository.as_uri()}")
