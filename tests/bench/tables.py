"""Markdown for the results."""
from __future__ import annotations

from dataclasses import dataclass, field
from typing import Sequence

from measure import Run


@dataclass(frozen=True)
class Target:
    text: str
    measured: str
    met: bool

    def cells(self) -> list[str]:
        return [self.text, self.measured, "met" if self.met else "**missed**"]


@dataclass
class Table:
    header: Sequence[str]
    rows: list[Sequence[object]] = field(default_factory=list)
    targets: list[Target] = field(default_factory=list)

    def __str__(self) -> str:
        lines = [self.header, ["---"] * len(self.header), *self.rows]
        return "\n".join("| " + " | ".join(str(cell).replace("|", r"\|") for cell in line) + " |"
                         for line in lines)


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def time_of(run: Run) -> str:
    return duration(run.seconds) if run.answered else f"no answer in {duration(run.seconds)}"


def memory_of(run: Run) -> str:
    """A `batch` that is killed takes its workers' figures with it."""
    return f"{run.megabytes:.0f} MB" if run.answered else "n/a"


def peak_of(runs: Sequence[Run]) -> str:
    return memory_of(max(runs, key=lambda run: (run.answered, run.megabytes)))


def times(ratio: float) -> str:
    return f"{ratio:,.0f}×" if ratio >= 20 else f"{ratio:.2f}×"


def each_within(work: str, runs: Sequence[Run], seconds: float, megabytes: int) -> Target:
    slowest = max(runs, key=lambda run: (not run.answered, run.seconds))
    good = sum(run.answered and run.seconds < seconds and run.megabytes < megabytes
               for run in runs)
    return Target(f"{work}: under {duration(seconds)} and {megabytes:,} MB",
                  f"{good} of {len(runs)}; worst {time_of(slowest)}, {peak_of(runs)}",
                  good == len(runs))
