"""Agda accepts saved witnesses, and rejects them once a change makes the claim false.

The random samples compare the library with the evaluator: QLTL_SEED and QLTL_ROUNDS choose them.
"""
import json
import shutil
import sys
import tempfile
import unittest
from pathlib import Path

import samples
from shell import run

if not shutil.which("agda"):
    print("skipped: agda is not installed")
    sys.exit(77)

# A module, a change to it, and the part of the proof that must then fail.
MUTANTS = [
    ("Merge", "‹w1› .facts ‹B› = (0 ∷ []) ∷ []", "‹w1› .facts ‹B› = []", "holds"),
    ("Merge", "φ = ◇", "φ = □", "holds"),
    ("Merge", "‹merge› ‹N› = (0 , 0) ∷ (1 , 0) ∷", "‹merge› ‹N› = (1 , 0) ∷", "well-formed"),
    ("Merge", "⟶back-to 1", "⟶back-to 2", "well-formed"),
    ("Merge", "μ = 0 ∷", "μ = 2 ∷", "assigns"),
    ("Split", "⇒ A", "⇒ O", "negation"),
    ("Traces", "φ = A ‹B›", "φ = ‹B›", "for-each"),
    ("Free", "carry = free", "carry = context", "holds"),
    ("Reach", "‹w0› .apply ‹t› = table ((0 ∷ [] , 1)", "‹w0› .apply ‹t› = table ((0 ∷ [] , 0)",
     "holds"),
    ("Ended", "‹end› .facts _ = []", "‹end› .facts _ = [] ∷ []", "finite"),
    ("Ended", "‹merge› ‹N› = (0 , 0) ∷", "‹merge› ‹N› = (0 , 0) ∷ (1 , 0) ∷", "every-step"),
    ("Past", "φ = ◇", "φ = □", "holds"),
    ("Past", "⟶back-to 2", "⟶back-to 0", "holds"),  # true, but one lap cannot show it
    ("Word", "∧ wX false", "∧ O false", "holds"),
]


class Checking(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(prefix="qltl test ")
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.names = samples.save_all(cls.folder)

    def test_every_sample_is_accepted(self):
        """One run for all, since starting Agda costs more than a witness does."""
        (self.folder / "Every.agda").write_text(
            "module Every where\n" + "".join(f"import {name}\n" for name in self.names))
        run("agda", "--safe", "--warning=error", "Every.agda", cwd=self.folder)
        for name in self.names:
            self.assertTrue((self.folder / f"{name}.agdai").exists(), name)

    def load_mutant(self, number, name, old, new):
        """The command by which an editor has Agda check a file."""
        text = (self.folder / f"{name}.agda").read_text()
        self.assertEqual(text.count(old), 1, old)
        path = self.folder / f"Mutant{number}.agda"
        path.write_text(text.replace(old, new).replace(f"module {name} ", f"module {path.stem} "))
        return f'IOTCM "{path}" None Direct (Cmd_load "{path}" ["--safe"])\n'

    def test_a_false_claim_is_rejected(self):
        commands = [self.load_mutant(number, *mutant[:3]) for number, mutant in enumerate(MUTANTS)]
        output = run("agda", "--interaction-json", cwd=self.folder, input="".join(commands))
        replies = [json.loads(line.removeprefix("JSON> ")) for line in output.splitlines()
                   if '"kind":"Error"' in line]
        self.assertEqual(len(replies), len(MUTANTS), output)
        for number, (reply, mutant) in enumerate(zip(replies, MUTANTS)):
            self.assertRegex(
                " ".join(reply["info"]["error"]["message"].split()),
                rf"Mutant{number}.agda.* (no|unknown) != yes .*answerOf \({mutant[3]} ")
