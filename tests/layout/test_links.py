"""The links of the docs lead somewhere."""
import unittest
from pathlib import Path

from links import dead_links

ROOT = Path(__file__).resolve().parents[2]


class Links(unittest.TestCase):
    def test_every_link_has_its_target(self):
        self.assertEqual(dead_links([ROOT / "README.md", *(ROOT / "docs").glob("*.md")]), [])

    def test_the_readme_leads_to_every_page(self):
        readme = (ROOT / "README.md").read_text()
        self.assertEqual([page.name for page in (ROOT / "docs").glob("*.md")
                          if f"(docs/{page.name})" not in readme], [])
