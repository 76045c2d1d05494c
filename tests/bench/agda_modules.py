"""The section on Agda's check of saved witnesses."""
from __future__ import annotations

import re
import shutil
from pathlib import Path

import cases
from command_line import arguments
from measure import Bench, Run, median_run
from tables import Table, Target, peak_of, time_of

FILES = ("paper-laws", "ltl-laws", "first-order")
CAP = 120


def check_module(bench: Bench, folder: Path, case: cases.Case) -> Run:
    module = folder / (re.sub("[^A-Za-z0-9]", "-", case.name) + ".agda")
    words = arguments(case.query, bench.scratch / "given")[1:]
    if not bench.command(case, CAP, *words, "--agda", module).answered:
        return Run(CAP, 0, False)
    run = bench.measure(["agda", "--safe", f"--include-path={folder}", module], CAP)
    is_accepted = module.with_suffix(".agdai").exists()
    if run.answered and not is_accepted:
        bench.fault(f"{case.name}: Agda rejects the witness")
    return Run(run.seconds, run.megabytes, is_accepted)


def row(label: str, runs: list[Run]) -> list[object]:
    slowest = max(runs, key=lambda run: (not run.answered, run.seconds))
    return [label, f"{sum(run.answered for run in runs)} of {len(runs)}",
            time_of(median_run(runs)), time_of(slowest), peak_of(runs)]


def agda(bench: Bench) -> Table | str:
    """`agda --safe` on each witness, saved in one folder"""
    if not shutil.which("agda"):
        return "Not run: install the package `agda-bin`."
    folder = bench.scratch / "agda"
    found = {name: [case for case in cases.load(name) if case.expect["witness"]] for name in FILES}
    first = check_module(bench, folder, found[FILES[0]][0].asked_with(id="First"))
    runs = {name: [check_module(bench, folder, case) for case in some[:bench.scaled(len(some))]]
            for name, some in found.items()}
    every = [run for some in runs.values() for run in some]
    median = median_run(every)
    accepted = sum(run.answered for run in every)
    return Table(["witnesses", "accepted", "median", "slowest", "peak memory"],
                 [row("the first in a folder, with the library", [first]),
                  *(row(name, some) for name, some in runs.items())],
                 [Target("Agda accepts every witness, in a median of under 3 s",
                         f"{accepted} of {len(every)}; median {time_of(median)}",
                         accepted == len(every) and median.seconds < 3)])
