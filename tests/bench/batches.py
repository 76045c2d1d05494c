"""The section on how `batch`, `--resume` and `summary` grow with the number of lines."""
from __future__ import annotations

import json

from measure import Bench, Run
from tables import Table, Target, memory_of, time_of, times

MODEL = "qltl 1\nworld w { e: a -> a }\ntransition t: w -> w { a, e }\ntrace s: loop(t)\n"
STAGES = ["`batch`", "`--resume`, nothing changed", "`--resume`, the model changed", "`summary`"]


def stages_of(bench: Bench, count: int) -> list[Run]:
    model, queries, reports = (bench.scratch / name for name in ("m.qltl", "q.jsonl", "r.jsonl"))
    query = {"command": "check", "model": model.name, "formulas": ["goal"]}
    queries.write_text("".join(json.dumps({"id": i, **query}) + "\n" for i in range(count)))
    reports.unlink(missing_ok=True)
    runs = []
    for goal, verdict in (("true", "holds"), ("true", "holds"), ("false", "fails")):
        model.write_text(f"{MODEL}define goal = {goal}\n")
        runs.append(bench.measure([bench.qltl, "batch", queries, "-o", reports, "--resume"], 120))
        with reports.open() as lines:
            if [json.loads(line)["verdict"] for line in lines] != [verdict] * count:
                bench.fault(f"a resumed batch of {count} lines: not all are `{verdict}`")
    return [*runs, bench.measure([bench.qltl, "summary", reports], 120)]


def resume(bench: Bench) -> Table:
    """Ten times the lines of a batch, each a `check` of one small model"""
    counts = [bench.scaled(2000), 10 * bench.scaled(2000)]
    pairs = list(zip(*(stages_of(bench, count) for count in counts)))
    growth = max(max(large.seconds / small.seconds, large.megabytes / small.megabytes)
                 for small, large in pairs)
    return Table(["", *(f"{count:,} lines" for count in counts)],
                 [[stage, *(f"{time_of(run)}, {memory_of(run)}" for run in pair)]
                  for stage, pair in zip(STAGES, pairs)],
                 [Target("a batch with ten times the lines: at most 15× the time and memory",
                         times(growth), growth <= 15)])
