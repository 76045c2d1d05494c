"""pip installs the package without the network, with the system's setuptools."""
import os
import shutil
import sys
import unittest

from cases import ROOT
from shell import run, scratch_folder

SCRIPT = """
import qltl, qltl_client
with qltl.Checker() as new, qltl_client.Checker() as plain:
    print(bool(new.valid("p")), bool(plain.valid("p")), plain.valid("p").witness.length)
"""


class Install(unittest.TestCase):
    def test_from_a_checkout_and_from_a_git_url(self):
        folder = scratch_folder(self)
        checkout = folder / "checkout"
        shutil.copytree(ROOT / "python", checkout / "python")
        environment = {"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1", "HOME": str(folder)}
        for words in (["init"], ["add", "."], ["commit", "-m", "All"]):
            run("git", "-c", "user.name=test", "-c", "user.email=", *words, cwd=checkout,
                env=environment)
        sources = {"folder": checkout / "python",
                   "git": f"git+{checkout.as_uri()}#subdirectory=python"}
        for name, source in sources.items():
            target = folder / name
            run(sys.executable, "-m", "pip", "install", "--no-build-isolation", "--no-index",
                "--no-compile", "--target", target, source, env=environment)
            self.assertTrue((target / "qltl/py.typed").exists())
            printed = run(sys.executable, "-c", SCRIPT, cwd=folder,
                          env={**os.environ, "PYTHONPATH": str(target)})
            self.assertEqual(printed, "False True 1\n")

    def test_a_copy_of_the_plain_client_stands_alone(self):
        folder = scratch_folder(self)
        shutil.copy(ROOT / "examples/python/qltl_client.py", folder)
        script = "import qltl_client; print(qltl_client.Checker().sat('p').verdict)"
        self.assertEqual(run(sys.executable, "-E", "-c", script, cwd=folder), "satisfiable\n")
