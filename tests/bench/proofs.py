"""The sections on what proofs cost, side by side with an earlier release."""
from __future__ import annotations

import csv
from dataclasses import replace

from cases import PROOFS, load
from measure import Bench, median_run
from sweeps import run_qltl
from tables import Table, Target, duration, times


def checked(bench: Bench) -> Table | str:
    """Checked proofs against the release, which checks none"""
    if "release" not in bench.peers:
        return "Not run: it needs `--release`."
    sides = [replace(bench, qltl=bench.peers["release"]), bench]
    table = Table(["work", "release: time", "release: settled", "now: time", "now: settled"])
    ratios, lost = [], 0
    for name in ("paper-laws", "ltl-laws", "first-order", "laps"):
        cases = load(name)[::round(1 / bench.scale)]
        row: list[object] = [f"{name}, proved"]
        seconds, proved = [], []
        for side in sides:
            seconds.append(median_run(side.batch(cases, 60, one_core=True)
                                      for _ in range(bench.scaled(5))).seconds)
            proved.append({case.name for case, report in zip(cases, side.reports())
                           if report.verdict in PROOFS
                           and (side is not bench or report.data["proof"]["checked"])})
            row += [duration(seconds[-1]), len(proved[-1])]
        table.rows.append(row)
        ratios.append(seconds[1] / seconds[0])
        lost += len(proved[0] - proved[1])
    table.targets += [
        Target("each law sweep: at most 1.5× the release's time", f"worst {times(max(ratios))}",
               max(ratios) <= 1.5),
        Target("each law that the release proves: proved and checked", f"{lost} lost", not lost)]
    if bench.ltl_suite:
        with (bench.ltl_suite / "index.tsv").open() as index:
            runs = [[run_qltl(side, bench.ltl_suite / entry["path"], entry["verdict"] == "sat")
                     for side in sides] for entry in csv.DictReader(index, delimiter="\t")]
        row = ["the LTL suite, solved in 1 s each"]
        for column in zip(*runs):
            row += [duration(sum(run.seconds for run in column)),
                    sum(run.answered for run in column)]
        table.rows.append(row)
        lost = sum(old.answered and not new.answered for old, new in runs)
        table.targets.append(Target("LTL suite: at most two formulas lost against the release",
                                    f"{lost} lost", lost <= 2))
    return table
