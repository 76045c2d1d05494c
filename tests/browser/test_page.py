"""The page of --html, driven in headless Chromium."""
import html
import json
import os
import re
from pathlib import Path

from samples import MARKUP, RUNNING, ReportTest, markup_model, plain_model, require
from shell import run

CHROMIUM = require("chromium", "chromium-browser")
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         *(["--no-sandbox"] if os.geteuid() == 0 else [])]
VISIT = Path(__file__).with_name("visit.js").read_text("utf-8")


class PageTest(ReportTest):
    def page(self, *words):
        return self.made("--html", "page.html", *words).read_text("utf-8")

    def visit(self, page, actions):
        """What the page shows at first, and after each action."""
        path = self.save("visited.html", f'{page}<pre id="visit">{html.escape(json.dumps(actions))}'
                                         f"</pre><script>{VISIT}</script>")
        dom = run(CHROMIUM, *FLAGS, f"--user-data-dir={self.folder / 'profile'}", "--dump-dom",
                  path.as_uri(), timeout=120)
        return json.loads(html.unescape(re.search('<pre id="visit">(.*?)</pre>', dom, re.S)[1]))

    def test_stepping_and_choosing_subformulas(self):
        page = self.page("check", RUNNING.with_name("until-forall.qltl"),
                         "B(x) F R(x) & O exists y:N. y != x", "--assign", "x=a0", "--carry",
                         "free")
        start, second, third, back, red, cleared, jumped, clicked = self.visit(page, [
            "#next", "ArrowRight", "#previous", '#subformulas [data-formula="3"]',
            '#subformulas [data-formula="3"]', '#explanation [data-at="1"]',
            '.world[data-step="3"]'])
        self.assertEqual((start["current"], start["glows"], start["foreign"]), (["0:a0"], 1, 0))
        self.assertEqual((second["current"], second["glows"]), (["1:a1", "1:b1"], 2))
        self.assertEqual(third["status"], "Step 2, world w2: x in {a2, b2}")
        self.assertEqual(back, second)
        self.assertEqual(red["holds"], ["1:b1", "2:a2"])
        self.assertEqual(red["where"], "At step 1 it holds for x = b1.")
        self.assertEqual(cleared, second)
        self.assertEqual(jumped["holds"], ["0:a0", "1:a1"])
        self.assertEqual((clicked["status"], clicked["current"]), ("Step 3, world w3: x in {}", []))

    def test_markup_stays_text_and_closed_formulas_mark_worlds(self):
        model = self.save("markup.json", markup_model())
        page = self.page("check", model, "forall x:N. O false")
        start, chosen = self.visit(page, ['[data-formula="0"]'])
        self.assertEqual(start["foreign"], 0)
        self.assertEqual(start["status"], f"Step 0, world {MARKUP[0]}: x in {{{MARKUP[0]}}}")
        self.assertEqual((chosen["where"], chosen["holds"]), ("At step 0 it is false.", []))

    def test_a_page_without_a_picture_still_has_the_rest(self):
        self.assertIn("<h1>proved</h1>", self.page("valid", "p | !p"))
        page = self.page("check", self.save("wide.json", plain_model(1, 101)), "exists x:N. O true")
        self.assertIn("No picture: the trace is too large", page)
        self.assertIn("x = n0 is an example", page)
