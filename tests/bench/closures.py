"""The section on closures and set quantifiers in a large model."""
from __future__ import annotations

import json
import random

from cases import Case
from large_model import WORLDS
from measure import Bench, median_run
from qltl_client import Json
from tables import Table, each_within, memory_of, time_of

QUESTIONS = {
    "`[] connected`": "[] connected",
    "`[] acyclic`": "[] acyclic",
    "one node reaches all others, in every world": "[] exists r:N. forall n. reaches(r, n)",
    "the first world has a colouring with two colours, by a set":
        "exists S:{N}. forall e. s(e) in S <-> !(t(e) in S)",
}


def changing_trees(size: int) -> Json:
    """A loop of random trees on the same nodes. A step keeps the nodes and replaces the edges."""
    rng = random.Random(1)
    nodes = [f"n{i}" for i in range(size)]
    edges = [f"e{i}" for i in range(1, size)]
    worlds, transitions = {}, {}
    for index in range(WORLDS):
        order = rng.sample(nodes, size)
        parents = [order[rng.randrange(max(0, i - 5), i)] for i in range(1, size)]
        worlds[f"w{index}"] = {
            "elements": {"N": nodes, "E": edges},
            "functions": {"s": list(zip(edges, parents)), "t": list(zip(edges, order[1:]))}}
        transitions[f"C{index}"] = {"from": f"w{index}", "to": f"w{(index + 1) % WORLDS}",
                                    "counterparts": {"N": list(zip(nodes, nodes))}}
    return {"format": "qltl-model/1", "worlds": worlds, "transitions": transitions,
            "traces": {"sigma": {"loop": list(transitions)}}}


def closures(bench: Bench) -> Table:
    """`check` on a loop of 100 trees of 1,000 nodes, reading the JSON included"""
    model = bench.scratch / "model.json"
    model.write_text(json.dumps(changing_trees(bench.scaled(1000))))
    runs = [median_run(bench.command(Case({"id": name, "command": "check"}, {"holds": True}), 60,
                                     model, formula) for _ in range(bench.scaled(3)))
            for name, formula in QUESTIONS.items()]
    return Table(["question", "time", "peak memory"],
                 [[name, time_of(run), memory_of(run)] for name, run in zip(QUESTIONS, runs)],
                 [each_within("`[] connected` on 100 worlds of 1,000 nodes", runs[:1], 5, 500)])
