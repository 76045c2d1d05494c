"""Sections on single queries: refuting, searching in vain, and how far the search reaches."""
from __future__ import annotations

import json
import subprocess
import sys
from statistics import geometric_mean
from typing import Sequence

from cases import Case, load
from measure import Bench, Run, median_run
from tables import Table, Target, each_within, memory_of, time_of, times

REPEATS = 5
LADDER = [2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 20, 24, 32, 48, 64]


def bench_cases(prefix: str = "", suffix: str = "", **options: object) -> list[Case]:
    return [case.asked_with(minimize=False, **options) for case in load("bench")
            if case.name.startswith(prefix) and case.name.endswith(suffix)]


def law_of(case: Case) -> str:
    return case.name.partition("/")[0]


def solve(bench: Bench, case: Case, seconds: float) -> Run:
    """A run of under a second is repeated, since noise weighs most on it."""
    cap = seconds * bench.scale
    first = bench.batch([case], cap)
    repeats = bench.scaled(REPEATS) - 1 if first.answered and first.seconds < 1 else 0
    return median_run([first, *(bench.batch([case], cap) for _ in range(repeats))])


def expansion(bench: Bench) -> Table:
    """Refuting the four expansion laws, with default options"""
    table = Table(["law", "time", "peak memory"])
    runs = []
    for until, step in zip("UWFT", "OOAA"):
        left = f"?p {until} ?q"
        right = f"?q | (?p & {step} ({left}))"
        case = Case({"id": left, "command": "equiv"}, {"witness": True})
        runs.append(median_run(bench.command(case, 10, left, right)
                               for _ in range(bench.scaled(REPEATS))))
        table.rows.append([f"`{left}` ≡ `{right}`", time_of(runs[-1]), memory_of(runs[-1])])
    table.targets.append(each_within("refuting each expansion law", runs, 0.1, 100))
    return table


def comparison(peer: str, pairs: Sequence[tuple[Case, Run, Run]], mean: int,
               each: int | None = None) -> Table:
    """A peer that was cut short counts with its cap, which makes the ratio a lower bound."""
    table = Table(["query", "qltl", "peak memory", peer, "peak memory", "ratio"])
    ratios = [theirs.seconds / ours.seconds for _, ours, theirs in pairs]
    for (case, ours, theirs), ratio in zip(pairs, ratios):
        shown = ("" if theirs.answered else "≥ ") + times(ratio) if ours.answered else "none"
        table.rows.append([case.name, time_of(ours), memory_of(ours), time_of(theirs),
                           memory_of(theirs), shown])
    unanswered = sum(not ours.answered for _, ours, _ in pairs)
    caveat = f", with {unanswered} unanswered by qltl" if unanswered else ""
    for name, ratio, goal in (("geometric mean", geometric_mean(ratios), mean),
                              ("least ratio", min(ratios), each)):
        if goal:
            table.targets.append(Target(f"4×4 against {peer}: {name} at least {goal}×",
                                        times(ratio) + caveat, ratio >= goal and not unanswered))
    return table


def plain(bench: Bench) -> Table:
    """Against the plain encoding, `--no-prove --no-minimize`"""
    pairs = [(case, solve(bench, case, 20), solve(bench, case.asked_with(encoding="plain"), 20))
             for case in bench_cases(suffix="/4x4", prove=False)]
    return comparison("the plain encoding", pairs, mean=30)


def run_alloy(bench: Bench, case: Case) -> Run:
    """The model has a command for each start of the loop. Where a counterexample exists, the first
    command finds one, and Alloy is spared the others."""
    model, results = bench.scratch / "law.als", bench.scratch / "alloy"
    model.write_bytes(subprocess.check_output(
        [sys.executable, str(bench.alloy_models), case.name[:2], "4", "4"]))
    only_first = ["--command", 0] if case.expect["witness"] else []
    receipt = results / "receipt.json"
    receipt.unlink(missing_ok=True)
    run = bench.measure(["java", f"-Djava.io.tmpdir={bench.scratch}", "-jar", bench.alloy, "exec",
                         "--solver", "glucose", "--type", "none", "--force", "--output", results,
                         *only_first, model], 60 * bench.scale)
    if run.answered:
        commands = json.loads(receipt.read_bytes())["commands"] if receipt.exists() else {}
        found = any(command.get("solution") for command in commands.values())
        if len(commands) != (1 if only_first else 4) or found != case.expect["witness"]:
            bench.fault(f"{case.name}: Alloy failed or gave the wrong verdict")
    return run


def alloy(bench: Bench) -> Table | str:
    """Against Alloy with Glucose, `--no-prove --no-minimize`"""
    if not bench.alloy:
        return "Not run: it needs `--alloy` and `--alloy-models`."
    laws = bench_cases("L1", prove=False) + bench_cases("L", "/4x4", prove=False)
    cases = [law.asked_with(id=f"{law_of(law)}/4x4", length=4, size=4) for law in laws]
    pairs = [(case, solve(bench, case, 60), run_alloy(bench, case)) for case in cases]
    return comparison("Alloy", pairs, mean=100, each=20)


def one_by_one(bench: Bench, work: str, cases: Sequence[Case]) -> Table:
    runs = [solve(bench, case, 10) for case in cases]
    return Table(["query", "verdict", "time", "peak memory"],
                 [[case.name, run.verdict, time_of(run), memory_of(run)]
                  for case, run in zip(cases, runs)], [each_within(work, runs, 10, 1000)])


def bounded(bench: Bench) -> Table:
    """Bounded search at 6×5, `--no-prove --no-minimize`"""
    cases = [case for prefix in ("L", "G2") for case in bench_cases(prefix, "/6x5", prove=False)
             if not case.expect["witness"]]
    return one_by_one(bench, "each of L2 to L5 and G2 at 6×5, `--no-prove`", cases)


def queries(bench: Bench) -> Table:
    """Every query of bench.jsonl, with the prover, `--no-minimize`"""
    return one_by_one(bench, "each query of bench.jsonl", bench_cases())


def climb(bench: Bench, law: Case) -> list[str]:
    """Bounds that are refused as too large end the climb, as a time-out does."""
    reached = ["none", "", ""]
    for bound in LADDER:
        case = law.asked_with(length=bound, size=bound)
        run = bench.run_batch([case], 10 * bench.scale)
        reports = list(bench.reports())
        if any("limit" in report.data.get("error", {}).get("message", "") for report in reports):
            return [*reached, "refused"]
        run = bench.judge(run, [case], reports)
        if not run.answered:
            return [*reached, f"{bound}×{bound} unanswered"]
        reached = [f"{bound}×{bound}", time_of(run), memory_of(run)]
    return [*reached, "not tried"]


def reach(bench: Bench) -> Table:
    """The largest bounds covered in 10 s, `--no-prove`"""
    return Table(["law", "length × size", "time", "peak memory", "next step"],
                 [[law_of(law), *climb(bench, law)]
                  for law in bench_cases(suffix="/4x4", prove=False)])
