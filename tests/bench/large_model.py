"""The section on `check` of a large model."""
from __future__ import annotations

import json
import random

from cases import Case
from measure import Bench, Run, median_run
from qltl_client import Json
from tables import Table, Target, each_within, memory_of, time_of, times

FORMULA = "forall e:E. [] (exists n:N. s(e) = n)"
WORLDS = 100


def shuffled_copies(size: int) -> Json:
    """A loop of copies of one random graph. Each step is an isomorphism that renames at random."""
    rng = random.Random(1)
    ends = {function: rng.choices(range(size), k=size) for function in "st"}
    names = [{sort: [f"{sort.lower()}{i}" for i in rng.sample(range(size), size)] for sort in "NE"}
             for _ in range(WORLDS)]
    worlds, transitions = {}, {}
    for index, here in enumerate(names):
        following = (index + 1) % WORLDS
        worlds[f"w{index}"] = {
            "elements": {sort: sorted(here[sort]) for sort in here},
            "functions": {function: [[edge, here["N"][node]] for edge, node in zip(here["E"], end)]
                          for function, end in ends.items()}}
        transitions[f"C{index}"] = {
            "from": f"w{index}", "to": f"w{following}",
            "counterparts": {sort: list(zip(here[sort], names[following][sort])) for sort in here}}
    return {"format": "qltl-model/1", "worlds": worlds, "transitions": transitions,
            "traces": {"sigma": {"loop": list(transitions)}}}


def check_of_size(bench: Bench, size: int) -> Run:
    model = bench.scratch / "model.json"
    model.write_text(json.dumps(shuffled_copies(size)))
    case = Case({"id": f"check of size {size}", "command": "check"}, {"holds": True})
    return median_run(bench.command(case, 30, model, FORMULA) for _ in range(bench.scaled(5)))


def check(bench: Bench) -> Table:
    """`check` on a loop of 100 graphs with functional steps, reading the JSON included"""
    sizes = [bench.scaled(100), bench.scaled(1000)]
    small, large = runs = [check_of_size(bench, size) for size in sizes]
    time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    return Table(["nodes, and edges, in a world", "time", "peak memory"],
                 [[f"{size:,}", time_of(run), memory_of(run)] for size, run in zip(sizes, runs)],
                 [each_within("`check` of the large model", [large], 2, 500),
                  Target("`check` with ten times the elements: at most 12× the time and memory",
                         f"{times(time)} and {times(memory)}",
                         small.answered and large.answered and max(time, memory) <= 12)])
