"""The section on invariants of rules, for start graphs of every size."""
from __future__ import annotations

import json
import re

from cases import CASES, ROOT, Case, load
from measure import Bench
from tables import Table, each_within, time_of

PROTOCOLS = ROOT / "examples" / "protocols"


def protocol_cases() -> list[Case]:
    claims = re.findall(r'^claim ([\w-]+): .*?(?:--length (\d+))?\n.* expect (\w+)$',
                        (PROTOCOLS / "claims.qltl").read_text(encoding="utf-8"), re.MULTILINE)
    return [Case({"id": name, "command": "valid", "formulas": ["[] safe"], "assume": ["initial"],
                  "rules": str(PROTOCOLS / f"{name}.qltl"), "length": int(length or 4)},
                 {"witness": verdict == "refuted"}) for name, length, verdict in claims]


def invariants(bench: Bench) -> Table:
    """Invariants of rules for every start graph, with no hint"""
    table = Table(["claim", "verdict", "formulas in the invariant", "time"])
    shared = [case.asked_with(rules=str(CASES / case.query["rules"])) for case in load("any-start")]
    for work, cases in (("any-start.jsonl", shared), ("examples/protocols", protocol_cases())):
        runs = []
        for case in cases[::round(1 / bench.scale)]:
            run = bench.batch([case], 30, one_core=True)
            proof = json.loads(bench.output.read_bytes()).get("proof") if run.answered else None
            if run.answered and not proof and not case.expect["witness"]:
                bench.fault(f"{case.name}: no proof")
            table.rows.append([case.name, run.verdict,
                               len(proof["invariants"]) if proof else "", time_of(run)])
            runs.append(run)
        table.targets.append(
            each_within(f"each claim of {work}, proved or refuted", runs, 10, 1000))
    return table
