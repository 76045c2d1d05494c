#!/usr/bin/env python3
"""Prints docs/atlas.md. The only argument is the qltl program; by default, build/qltl."""
import json
import subprocess
import sys
from typing import Any

Json = dict[str, Any]

STEPS = {"relations": [], "partial functions": ["functional"],
         "total functions": ["functional", "total"]}
NODES = 4
OPERATORS = "!,O,<>,[],U,W"

LONGER_LAWS = [
    ("<> ?p", "?p | O <> ?p"),
    ("[] ?p", "?p & O [] ?p"),
    ("?p U ?q", "?q | (?p & O (?p U ?q))"),
    ("?p W ?q", "?q | (?p & O (?p W ?q))"),
    ("!(?p U ?q)", "!?q W (!?p & !?q)"),
    ("!(?p W ?q)", "!?q U (!?p & !?q)"),
    ("?p U ?q", "(?p W ?q) & <> ?q"),
    ("?p W ?q", "(?p U ?q) | [] ?p"),
    ("?p U (?p U ?q)", "?p U ?q"),
    ("(?p U ?q) U ?q", "?p U ?q"),
    ("O (?p | ?q)", "O ?p | O ?q"),
    ("O (?p & ?q)", "O ?p & O ?q"),
    ("O (?p U ?q)", "O ?p U O ?q"),
    ("<> (?p | ?q)", "<> ?p | <> ?q"),
    ("[] (?p & ?q)", "[] ?p & [] ?q"),
    ("?p U (?q | ?r)", "(?p U ?q) | (?p U ?r)"),
    ("(?p & ?q) U ?r", "(?p U ?r) & (?q U ?r)"),
]

PAGE = """\
# Atlas of LTL laws

Which equivalences of LTL survive when an element can vanish or be cloned. *Partial functions* are
`--morphisms functional`, and *total functions* `--morphisms functional,total`. A cell says:

- **proved**: the law holds in all models.
- **bounded**: there is no proof, and no counterexample within the default bounds.
- **fails K/n**: the smallest counterexample has K positions and n elements in all. `qltl equiv`
  shows it.

This page is generated: `scripts/write_atlas.py > docs/atlas.md`.

## Short laws

What `qltl discover --nodes {nodes} --operators '{operators}'` finds, without the propositional
laws and those about `true` and `false`.

{short}

## Longer laws

From `qltl classify`. The last column gives the weakest properties of steps that the law needs.

{longer}
"""


def ask(program: str, query: Json) -> Json:
    """Fails unless the query is answered in full."""
    done = subprocess.run([program, "batch"], input=json.dumps({**query, "timeout": 0}),
                          encoding="utf-8", stdout=subprocess.PIPE, check=True)
    return dict(json.loads(done.stdout))


def code(formula: str) -> str:
    return "`" + formula.replace("|", "\\|") + "`"


def cell(finding: Json) -> str:
    if finding["verdict"] == "refuted":
        worlds = finding["witness"]["model"]["worlds"].values()
        count = sum(len(names) for world in worlds for names in world.get("elements", {}).values())
        return f"fails {len(worlds)}/{count}"
    if finding.get("fails_beyond_bounds") or finding.get("witness_beyond_bounds"):
        return "fails beyond the bounds"
    return {"proved": "proved", "holds-within-bounds": "bounded"}[finding["verdict"]]


def table(headings: list[str], rows: list[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [headings, ["---"] * len(headings), *rows])


def is_of_interest(left: str, right: str) -> bool:
    is_temporal = any(operator in left for operator in ("O", "<>", "[]", "U", "W"))
    return is_temporal and "true" not in left and "false" not in left


def short_laws(program: str) -> str:
    cells: dict[tuple[str, ...], list[str]] = {}
    for morphisms in STEPS.values():
        report = ask(program, {"command": "discover", "nodes": NODES, "operators": OPERATORS,
                               "morphisms": morphisms})
        for law in report["kept_ltl_laws"] + report["broken_ltl_laws"]:
            cells.setdefault(tuple(law["formulas"]), []).append(cell(law))
    return table(["left", "right", *STEPS],
                 [[*map(code, law), *row] for law, row in cells.items() if is_of_interest(*law)])


def longer_row(program: str, law: tuple[str, str]) -> list[str]:
    cells = [cell(ask(program, {"command": "equiv", "formulas": law, "morphisms": morphisms}))
             for morphisms in STEPS.values()]
    weakest = ask(program, {"command": "classify", "formulas": law})["law"]["weakest_holding"]
    needs = [(" and ".join(mix["morphisms"]) or "nothing")
             + ("" if mix["verdict"] == "proved" else " (bounded)") for mix in weakest]
    return [*map(code, law), *cells, "; or ".join(needs)]


def main() -> None:
    program = sys.argv[1] if len(sys.argv) > 1 else "build/qltl"
    longer = table(["left", "right", *STEPS, "needs"],
                   [longer_row(program, law) for law in LONGER_LAWS])
    print(PAGE.format(nodes=NODES, operators=OPERATORS, short=short_laws(program), longer=longer),
          end="")


if __name__ == "__main__":
    main()
