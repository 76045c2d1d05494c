"""The queries of tests/cases/ with their expected answers, for the tests and the benchmark."""
from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qltl_client import Json, Report

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests" / "cases"
PROOFS = ("proved", "unsatisfiable")


@dataclass(frozen=True)
class Case:
    """`expect` has `holds` for a check. For a search it has `witness`, which says whether one
    exists within the bounds, and may have the `length` and `elements` of the smallest."""

    query: Json
    expect: Json

    @property
    def name(self) -> str:
        return str(self.query["id"])

    def asked_with(self, **options: Any) -> Case:
        return Case({**self.query, **options}, self.expect)

    def right_verdicts(self) -> list[str]:
        if "holds" in self.expect:
            return ["holds" if self.expect["holds"] else "fails"]
        found, bounded, proof = (
            ("satisfiable", "unsatisfiable-within-bounds", "unsatisfiable")
            if self.query["command"] == "sat" else ("refuted", "holds-within-bounds", "proved"))
        if self.expect["witness"]:
            return [found]
        return [bounded, proof] if self.query.get("prove", True) else [bounded]

    def fault(self, report: Report) -> str | None:
        """What is wrong with the report, if anything."""
        if report.verdict not in self.right_verdicts():
            cause = f" ({report.data['error']['message']})" if "error" in report.data else ""
            return f"{self.name}: {report.verdict}{cause}, expected {self.right_verdicts()[0]}"
        witness = report.witness
        if witness and "length" in self.expect and self.query.get("minimize", True):
            found = (witness.length, witness.elements, witness.minimal)
            smallest = (self.expect["length"], self.expect["elements"], True)
            if found != smallest:
                return f"{self.name}: length, elements, minimal are {found}, expected {smallest}"
        return None


def load(name: str) -> list[Case]:
    """The cases of tests/cases/NAME.jsonl, ready to be asked from any folder."""
    lines = (CASES / f"{name}.jsonl").read_text(encoding="utf-8").splitlines()
    cases = [Case(**json.loads(line)) for line in lines]
    return [case.asked_with(model=str(CASES / case.query["model"]))
            if "model" in case.query else case for case in cases]
