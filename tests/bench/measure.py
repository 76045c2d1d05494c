"""Running a whole process under a time cap, and judging its answers."""
from __future__ import annotations

import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterable, Iterator, Sequence

from cases import Case
from qltl_client import Report

KILLED = 128 + 9


@dataclass(frozen=True)
class Run:
    """`answered` is false when the cap or a limit cut it short, or the answer was wrong."""

    seconds: float
    megabytes: float
    answered: bool
    verdict: str = ""
    cpu_seconds: float = 0


@dataclass
class Bench:
    """What the sections share: where the programs are, and the wrong answers seen so far."""

    qltl: Path
    scratch: Path
    scale: float
    alloy: Path | None
    alloy_models: Path | None
    black: Path | None
    ltl_suite: Path | None
    peers: dict[str, Path] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)

    @property
    def output(self) -> Path:
        """The standard output of the last process."""
        return self.scratch / "stdout"

    def scaled(self, count: int) -> int:
        return max(1, round(count * self.scale))

    def fault(self, message: str) -> None:
        print(f"WRONG: {message}", file=sys.stderr)
        self.faults.append(message)

    def measure(self, command: Sequence[object], cap: float, one_core: bool = False) -> Run:
        """GNU time reads the peak, since a child of Python starts with Python's own peak."""
        peak = self.scratch / "peak"
        pin = ["taskset", "--cpu-list", min(os.sched_getaffinity(0))] if one_core else []
        words = [*pin, "time", "--quiet", "--format=%M %U %S", f"--output={peak}",
                 "timeout", "--foreground", "--signal=KILL", cap, *command]
        with self.output.open("wb") as output, (self.scratch / "stderr").open("wb") as errors:
            start = time.perf_counter()
            status = subprocess.call([str(word) for word in words], stdin=subprocess.DEVNULL,
                                     stdout=output, stderr=errors)
            seconds = time.perf_counter() - start
        kibibytes, user, system = map(float, peak.read_text().split())
        return Run(min(seconds, cap), kibibytes * 1024 / 1e6, status != KILLED, "", user + system)

    def reports(self) -> Iterator[Report]:
        """Those of the last `batch`."""
        with self.output.open("rb") as lines:
            yield from (Report(json.loads(line)) for line in lines if line.endswith(b"\n"))

    def accepts(self, case: Case, report: Report) -> bool:
        if report.verdict == "unknown":
            return False
        fault = case.fault(report)
        if fault:
            self.fault(fault)
        return not fault

    def run_batch(self, cases: Iterable[Case], cap: float, *flags: object,
                  one_core: bool = False) -> Run:
        """Only measures: the caller judges `reports`."""
        queries = self.scratch / "queries.jsonl"
        with queries.open("w") as lines:
            lines.writelines(json.dumps(case.query) + "\n" for case in cases)
        return self.measure([self.qltl, "batch", queries, *flags], cap, one_core)

    def batch(self, cases: Sequence[Case], cap: float, *flags: object,
              one_core: bool = False) -> Run:
        """One `qltl batch` process for all the cases; the verdict is that of the last."""
        run = self.run_batch(cases, cap, *flags, one_core=one_core)
        return self.judge(run, cases, self.reports())

    def command(self, case: Case, cap: float, *arguments: object) -> Run:
        """One process with the case's command and the given arguments."""
        run = self.measure([self.qltl, case.query["command"], *arguments, "--json"], cap)
        text = self.output.read_bytes() if run.answered else b""
        return self.judge(run, [case], [Report(json.loads(text))] if text else [])

    def judge(self, run: Run, cases: Sequence[Case], reports: Iterable[Report]) -> Run:
        verdicts = [(self.accepts(case, report), report.verdict)
                    for case, report in zip(cases, reports)]
        complete = len(verdicts) == len(cases)
        if run.answered and not complete:
            self.fault(f"{cases[len(verdicts)].name}: no report")
        return Run(run.seconds, run.megabytes, complete and all(right for right, _ in verdicts),
                   verdicts[-1][1] if complete else "unknown", run.cpu_seconds)


def median_run(runs: Iterable[Run]) -> Run:
    ordered = sorted(runs, key=lambda run: run.seconds)
    return ordered[len(ordered) // 2]
