"""Checks the links of Markdown pages, in the checkout or where they are installed."""
from __future__ import annotations

import re
from pathlib import Path
from typing import Iterable


def prose(page: Path) -> str:
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def anchors(page: Path) -> set[str]:
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose(page), re.M)}


def is_alive(page: Path, link: str) -> bool:
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


def dead_links(pages: Iterable[Path]) -> list[str]:
    """Links to other sites are not followed."""
    return [f"{page.name}: {link}" for page in pages
            for link in re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page)))
            if "://" not in link and not is_alive(page, link)]
