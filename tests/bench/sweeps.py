"""Sections on many queries: the law sweeps, `batch` at scale, and the LTL suite."""
from __future__ import annotations

import csv
import re
from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from statistics import median
from typing import Callable, Sequence

from cases import PROOFS, Case, load
from measure import Bench, Run, median_run
from tables import Table, Target, duration, memory_of, peak_of, time_of, times

BATCH_HEADER = ["work", "queries", "time", "a second", "peak memory"]


def batch_row(work: str, count: int, run: Run) -> list[object]:
    rate = f"{count / run.seconds:,.0f}" if run.answered else ""
    return [work, f"{count:,}", time_of(run), rate, memory_of(run)]


def sweeps(bench: Bench) -> Table:
    """The law sweeps through `batch`, on one core, minimising"""
    table = Table([*BATCH_HEADER, "proved, of those without a witness"])
    proofs: list[float] = []
    bounded: list[Run] = []
    for name in ("paper-laws", "ltl-laws", "first-order", "laps"):
        cases = load(name)[::round(1 / bench.scale)]
        bounded.append(bench.batch([case.asked_with(prove=False) for case in cases], 60,
                                   one_core=True))
        table.rows.append([*batch_row(f"{name}, `--no-prove`", len(cases), bounded[-1]), ""])
        run = bench.batch(cases, 60, one_core=True)
        seconds = [report.seconds for report in bench.reports() if report.verdict in PROOFS]
        proofs += seconds
        open_cases = sum(not case.expect["witness"] for case in cases)
        table.rows.append([*batch_row(name, len(cases), run), f"{len(seconds)} of {open_cases}"])
        if name == "ltl-laws":
            rate = len(cases) / run.seconds
            table.targets.append(Target("ltl-laws on one core: at least 200 queries a second",
                                        f"{rate:,.0f}", run.answered and rate >= 200))
    slowest = max(bounded, key=lambda run: run.seconds)
    table.targets.append(Target("each sweep, `--no-prove`: under 30 s", f"worst {time_of(slowest)}",
                                slowest.seconds < 30 and all(run.answered for run in bounded)))
    table.targets.append(Target("median proof in the sweeps: under 50 ms",
                                f"{duration(median(proofs))} over {len(proofs)} proofs"
                                if proofs else "no proof", bool(proofs) and median(proofs) < 0.05))
    return table


def repeated(cases: Sequence[Case], count: int) -> list[Case]:
    return [cases[index % len(cases)] for index in range(count)]


def jobs(bench: Bench) -> Table:
    """`batch --jobs` on the LTL laws, repeated"""
    cases = repeated(load("ltl-laws"), bench.scaled(2900))
    one, two = (median_run(bench.batch(cases, 120, "--jobs", count)
                           for _ in range(bench.scaled(3))) for count in (1, 2))
    gain = one.seconds / two.seconds
    return Table(BATCH_HEADER,
                 [batch_row("`--jobs 1`", len(cases), one),
                  batch_row("`--jobs 2`", len(cases), two)],
                 [Target("`--jobs 2`: at least 1.7× `--jobs 1`", times(gain),
                         one.answered and two.answered and gain >= 1.7)])


def distinct_queries(count: int) -> list[Case]:
    """Refutations, proofs and bounded answers. The names differ, so that a cache would grow."""
    kinds = [(["O {0}(x)", "A {0}(x)"], True, True), (["! O {0}(x)", "A ! {0}(x)"], True, False),
             (["<> <> {0}(x)", "<> {0}(x)"], False, False)]
    cases = []
    for index in range(count):
        formulas, prove, witness = kinds[index % len(kinds)]
        cases.append(Case({"id": index, "command": "equiv", "length": 2, "size": 2, "prove": prove,
                           "formulas": [formula.format(f"P{index}") for formula in formulas]},
                          {"witness": witness}))
    return cases


def memory(bench: Bench) -> Table:
    """Memory over a long `batch --jobs 2` of small queries, no two alike"""
    counts = [bench.scaled(10_000), bench.scaled(100_000)]
    short, long = (bench.batch(distinct_queries(count), 600, "--jobs", 2) for count in counts)
    growth = long.megabytes / short.megabytes
    return Table(BATCH_HEADER,
                 [batch_row("short", counts[0], short), batch_row("long", counts[1], long)],
                 [Target("`batch` with ten times the queries: at most 1.1× the memory",
                         times(growth), short.answered and long.answered and growth <= 1.1)])


# A formula's family, its file, and whether it is satisfiable, where that is published.
Entry = tuple[str, Path, bool | None]


def run_qltl(bench: Bench, path: Path, satisfiable: bool | None, flag: str = "--ltl") -> Run:
    run = bench.measure([bench.qltl, "sat", flag, "--no-minimize", "--file", path], bench.scale)
    verdict = re.search(r"\b(un)?satisfiable(?!-)", bench.output.read_text()[:100])
    return judged(bench, f"{path}: qltl", run, not verdict[1] if verdict else None, satisfiable)


def run_black(bench: Bench, path: Path, satisfiable: bool | None, flag: str) -> Run:
    """A formula that BLACK cannot read counts as unsolved."""
    flags = ["--finite"] if flag == "--ltlf" else []
    run = bench.measure([bench.black, "solve", *flags, path], bench.scale)
    answer = {"SAT": True, "UNSAT": False}.get(bench.output.read_text().strip())
    return judged(bench, f"{path}: BLACK", run, answer, satisfiable)


def judged(bench: Bench, who: str, run: Run, answer: bool | None, expected: bool | None) -> Run:
    is_wrong = None not in (answer, expected) and answer != expected
    if is_wrong:
        bench.fault(f"{who} says {'' if answer else 'un'}satisfiable")
    return replace(run, answered=run.answered and answer is not None and not is_wrong)


def read_suite(folder: Path) -> list[Entry]:
    with (folder / "index.tsv").open() as index:
        return [(Path(row["path"]).parts[0], folder / row["path"], row["verdict"] == "sat")
                for row in csv.DictReader(index, delimiter="\t")]


def against_black(bench: Bench, work: str, entries: Sequence[Entry], flag: str,
                  least: int = 0) -> Table:
    solvers: dict[str, Callable[[Bench, Path, bool | None, str], Run]] = {
        "qltl": run_qltl, **({"BLACK": run_black} if bench.black else {})}
    groups: dict[str, list[dict[str, Run]]] = defaultdict(list)
    for family, path, satisfiable in entries:
        groups[family].append({name: solver(bench, path, satisfiable, flag)
                               for name, solver in solvers.items()})
    groups["all"] = [result for group in groups.values() for result in group]

    table = Table(["family", "formulas", *(f"{name}: {column}" for name in solvers
                                           for column in ("solved", "time", "peak memory"))])
    solved = {}
    for family, results in groups.items():
        row: list[object] = [family, len(results)]
        for name in solvers:
            runs = [result[name] for result in results]
            solved[name] = sum(run.answered for run in runs)
            row += [solved[name], duration(sum(run.seconds for run in runs)), peak_of(runs)]
        table.rows.append(row)
    if bench.black:
        table.targets.append(Target(f"{work}: more solved than BLACK",
                                    f"{solved['qltl']} against {solved['BLACK']}",
                                    solved["qltl"] > solved["BLACK"]))
    if least:
        table.targets.append(Target(f"{work}: at least {least} of {len(entries)} solved",
                                    str(solved["qltl"]), solved["qltl"] >= least))
    return table


def ltl(bench: Bench) -> Table | str:
    """The LTL suite: formulas solved in 1 s each, `--no-minimize`"""
    if not bench.ltl_suite:
        return "Not run: it needs `--ltl-suite`."
    return against_black(bench, "LTL suite", read_suite(bench.ltl_suite), "--ltl")
