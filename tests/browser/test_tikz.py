"""TikZ pictures compile with pdflatex, alone and inside a paper."""
from samples import ALGEBRA, EXPANSION, RUNNING, ReportTest, markup_model, qltl, require, skip_all
from shell import run

PDFLATEX = require("pdflatex")
if not run(require("kpsewhich"), "tikz.sty", statuses=(0, 1)):
    skip_all("TikZ")


class TikzTest(ReportTest):
    def compile(self, path):
        run(PDFLATEX, "-interaction=nonstopmode", "-halt-on-error", path.name, cwd=self.folder,
            errors="replace")
        log = path.with_suffix(".log").read_text("latin-1")
        self.assertNotIn("Missing character", log)
        return log

    def test_a_witness_is_one_page(self):
        self.assertIn("(1 page", self.compile(self.made("--draw", "law.tex", *EXPANSION)))

    def test_a_paper_can_input_pictures_whatever_their_names_hold(self):
        model = markup_model()
        elements = next(iter(model["worlds"].values()))["elements"]["N"]
        codes = [*range(0x20, 0x180), *range(0x391, 0x3CA), *range(0x2070, 0x209D),
                 *map(ord, "ệṣǘ→↔∀∃∅≠◇○□…“”‘’😀")]
        elements += ["".join(map(chr, codes[i:i + 20])) for i in range(0, len(codes), 20)]
        models = [self.save("markup.json", model), self.save("algebra.qltl", ALGEBRA), RUNNING]
        for number, path in enumerate(models):
            self.save(f"figure{number}.tex", qltl("draw", path, "--format", "tikz"))
        paper = self.save("paper.tex", r"""\documentclass{article}\usepackage{tikz}
            \begin{document}\input{figure0}\par\input{figure1}\par\input{figure2}
            \typeout{reached the end}\end{document}""")
        self.assertIn("reached the end", self.compile(paper))
