"""The links of the docs lead somewhere."""
import re
import unittest
from pathlib import Path

from links import dead_links

ROOT = Path(__file__).resolve().parents[2]


class Links(unittest.TestCase):
    def test_every_link_has_its_target(self):
        self.assertEqual(dead_links([ROOT / "README.md", *(ROOT / "docs").glob("*.md")]), [])

    def test_the_pages_for_programmers_link_only_to_what_is_installed_with_them(self):
        for page in ("library.md", "python.md", "batch.md"):
            folders = re.findall(r"\]\(\.\./([^/)]*)", (ROOT / "docs" / page).read_text())
            self.assertEqual(set(folders) - {"docs", "examples", "python"}, set(), page)

    def test_the_readme_leads_to_every_page(self):
        readme = (ROOT / "README.md").read_text()
        self.assertEqual([page.name for page in (ROOT / "docs").glob("*.md")
                          if f"(docs/{page.name})" not in readme], [])
