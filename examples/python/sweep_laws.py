#!/usr/bin/env python3
"""Prints a Markdown table of which LTL laws survive under each kind of step."""
import argparse
import os
import sys

from qltl_client import QltlError, Report, sweep

LAWS = [
    ("?p U ?q", "?q | (?p & O (?p U ?q))"),
    ("?p F ?q", "?q | (?p & A (?p F ?q))"),
    ("?p U ?q", "(?p W ?q) & <> ?q"),
    ("<> <> ?p", "<> ?p"),
    ("[] [] ?p", "[] ?p"),
    ("O (?p & ?q)", "O ?p & O ?q"),
    ("! O ?p", "O ! ?p"),
]
STEPS = {
    "relations": [],
    "partial functions": ["functional"],
    "total functions": ["functional", "total"],
}


def describe(report: Report) -> str:
    witness = report.raise_for_error().witness
    if report.data.get("witness_beyond_bounds"):
        return "false, but only beyond the bounds"
    if witness is None:
        return report.verdict
    return f"refuted (length {witness.length}, elements {witness.elements})"


def print_row(cells: list[str]) -> None:
    print("|", " | ".join(cell.replace("|", r"\|") for cell in cells), "|")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--qltl", help="the command (default: $QLTL, or qltl on the PATH)")
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1)
    arguments = parser.parse_args()

    queries = [{"command": "equiv", "formulas": law, "morphisms": morphisms}
               for law in LAWS for morphisms in STEPS.values()]
    try:
        cells = iter([describe(report)
                      for report in sweep(queries, arguments.jobs, arguments.qltl)])
    except (OSError, QltlError) as error:
        sys.exit(f"sweep_laws: {error}")

    print_row(["law", *STEPS])
    print_row(["---"] * (1 + len(STEPS)))
    for left, right in LAWS:
        print_row([f"`{left}` ≡ `{right}`", *(next(cells) for _ in STEPS)])


if __name__ == "__main__":
    main()
