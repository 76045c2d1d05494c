"""The sections on proofs: what checking them costs, and how many small laws have one."""
from __future__ import annotations

import csv
import json
from dataclasses import replace

from cases import PROOFS, Case, load
from measure import Bench, median_run
from sweeps import run_qltl
from tables import Table, Target, duration, time_of, times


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


def small_laws(bench: Bench) -> Table:
    """The laws that `discover` finds, each given to `equiv` with default options"""
    table = Table(["nodes", "`discover`", "laws", "proved", "slowest `equiv`"])
    for nodes, share in ((5, 1.0), (6, 0.99)) if bench.scale == 1 else ((3, 1.0),):
        run = bench.measure([bench.qltl, "discover", "--nodes", nodes, "--json"], 1800)
        if not run.answered:
            table.targets.append(Target(f"`discover --nodes {nodes}` ends", time_of(run), False))
            continue
        found = json.loads(bench.output.read_text())
        cases = [Case({"id": number, "command": "equiv", "formulas": law["formulas"],
                       "context": found["context"], "timeout": 1}, {"witness": False})
                 for number, law in enumerate(found["laws"])]
        bench.run_batch(cases, 1800, one_core=True)
        seconds = [report.seconds for report in bench.reports()
                   if report.verdict in (*PROOFS, "refuted")]
        proved = sum(report.verdict in PROOFS for report in bench.reports())
        table.rows.append([nodes, time_of(run), len(cases), proved, duration(max(seconds))])
        table.targets.append(Target(f"laws of {nodes} nodes: {share:.0%} settled, each in 1 s",
                                    f"{len(seconds)} of {len(cases)}",
                                    len(seconds) >= share * len(cases)))
    return table
