"""What --agda writes, and what it refuses. None of this needs Agda."""
import re
import subprocess
import unittest

import samples
from cases import ROOT
from shell import QLTL, scratch_folder

LIBRARY = ROOT / "agda"
LAW = ["valid", "O B(x) -> A B(x)"]


class Saving(unittest.TestCase):
    def setUp(self):
        self.folder = scratch_folder(self)

    def qltl(self, *arguments, status):
        done = subprocess.run([QLTL, *arguments], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def test_the_library_is_saved_whole_in_new_folders(self):
        self.qltl(*LAW, "--agda", "new/proofs/Law.agda", status=1)
        saved = self.folder / "new/proofs"
        self.assertIn("\nmodule Law where\n", (saved / "Law.agda").read_text())
        self.assertEqual(
            {path.relative_to(saved): path.read_text().partition("\n")[2]
             for path in saved.glob("QLTL/**/*.agda")},
            {path.relative_to(LIBRARY): path.read_text() for path in LIBRARY.glob("**/*.agda")})

    def test_the_library_is_safe_and_stands_alone(self):
        for path in LIBRARY.glob("**/*.agda"):
            text = path.read_text()
            self.assertEqual(re.findall(r"{-#.*", text), ["{-# OPTIONS --safe #-}"], path)
            for name in re.findall(r"\bimport (\S+)", text):
                self.assertRegex(name, r"^(Agda\.Builtin|QLTL)\.", path)

    def test_every_sample_has_a_theorem_and_no_name_escapes(self):
        for name in samples.save_all(self.folder):
            lines = (self.folder / f"{name}.agda").read_text().splitlines()
            self.assertIn("theorem :", lines, name)
            code = re.sub(r'"(\\.|[^"\\])*"', "", "\n".join(
                line for line in lines if not line.startswith(("-- ", "{-# OPTIONS --safe #-}"))))
            self.assertNotRegex(code, r"postulate|{-|-}|\\", name)

    def test_the_theorem_states_the_whole_question(self):
        queries = samples.chosen(self.folder)
        for name, parts in {
            "Split": ["WellFormed", "IsAssignment", "¬ (unfold lasso , 0 , μ ⊨ φ)"],
            "Finite": ["Finite (", "× (unfold lasso , 0 , μ ⊨ assumption)"],
            "Shadowed": [f"EveryStep {word}"
                         for word in ("Functional", "Total", "Injective", "Surjective")],
            "Plain": ["⊨ φ1)", "⊨ φ2)", "¬"],
            "Traces": [f"⊨ assumption → unfold lasso{n} , 0 , a1 ∷ a0 ∷ [] ⊨ φ" for n in "12"],
        }.items():
            report = samples.save(self.folder, name, queries[name])
            self.assertNotIn("Agda", str(report.get("notes")))
            text = (self.folder / f"{name}.agda").read_text()
            for part in parts:
                self.assertIn(part, text[text.index("theorem :"):text.index("theorem =")])

    def test_the_module_and_the_report_say_what_the_theorem_leaves_out(self):
        for name, (query, gaps) in samples.partial(self.folder).items():
            notes = [note for note in samples.save(self.folder, name, query).get("notes", [])
                     if "Agda" in note]
            head = (self.folder / f"{name}.agda").read_text().replace("\n-- ", " ")
            self.assertEqual(len(notes), len(gaps), (name, notes))
            for note, gap in zip(notes, gaps):
                self.assertIn(gap, note)
                self.assertIn(note, head)

    def test_nothing_is_written_without_a_witness(self):
        done = self.qltl("valid", "p | !p", "--agda", "new/Law.agda", status=0)
        self.assertIn("there is no witness, so new/Law.agda was not written", done.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_name_that_agda_cannot_take_is_refused_before_the_search(self):
        (self.folder / "file").touch()
        for path, cause in [("Law.txt", "must end in .agda"), ("-", "must end in .agda"),
                            ("file/Law.agda", "Not a directory"),
                            *((f"{name}.agda", "as the name of a module")
                              for name in ("", "law_1", "a b", "a.b", "where", "a_in", "1"))]:
            done = self.qltl(*LAW, f"--agda={path}", status=2)
            self.assertIn(cause, done.stderr)
            self.assertEqual(done.stdout, "")

    def test_only_our_own_copies_are_replaced(self):
        self.qltl(*LAW, "--agda", "Law.agda", status=1)
        syntax, basics = (self.folder / f"QLTL/{name}.agda" for name in ("Syntax", "Basics"))
        current, untouched = syntax.read_text(), basics.stat()
        syntax.write_text(current + "-- older\n")
        self.qltl(*LAW, "--agda", "Law.agda", status=1)
        self.assertEqual(syntax.read_text(), current)
        self.assertEqual(basics.stat().st_ino, untouched.st_ino)

        syntax.write_text("module QLTL.Syntax where\n")
        done = self.qltl(*LAW, "--agda", "Law.agda", status=2)
        self.assertIn("QLTL/Syntax.agda is in the way", done.stderr)
        self.assertEqual(syntax.read_text(), "module QLTL.Syntax where\n")
