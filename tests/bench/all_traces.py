"""The sections on `verify`."""
from __future__ import annotations

import random
from pathlib import Path
from typing import Callable

from cases import CASES, Case
from measure import Bench, Run, median_run
from tables import Table, Target, each_within, memory_of, time_of, times

RESPONSE = "[] forall x. (Asks(x) -> <> Served(x))"
EXCLUSION = "[] forall a, b. Crit(a) & Crit(b) -> a = b"
TURNS = "forall p:N. [] <> Crit(p)"
ELEMENTS = 10


def write_service(path: Path, worlds: int) -> None:
    """Clients take turns, and each world names them anew. A world leads to the next and to a
    random one with the same turn, so every client is served within ten steps."""
    rng = random.Random(1)
    names = [[f"c{i}" for i in rng.sample(range(ELEMENTS), ELEMENTS)] for _ in range(worlds)]
    with path.open("w") as out:
        out.write("qltl 1\nsort Client\npredicate Asks, Served: Client\nstart w0\n")
        for index, here in enumerate(names):
            served = here[index % ELEMENTS]
            asking = "".join(f", Asks({name})" for name in here
                             if name != served and rng.random() < 0.3)
            out.write(f"world w{index} {{ Client: {', '.join(sorted(here))}; "
                      f"Served({served}){asking} }}\n")
        for index, here in enumerate(names):
            for kind, rounds in ("next", 0), ("jump", rng.randrange(worlds)):
                target = (index + 1 + rounds * ELEMENTS) % worlds
                pairs = ", ".join(f"{old} -> {new}" for old, new in zip(here, names[target]))
                out.write(f"transition {kind}{index}: w{index} -> w{target} {{ {pairs} }}\n")


def verify_service(bench: Bench, worlds: int) -> Run:
    model = bench.scratch / "service.qltl"
    write_service(model, worlds)
    case = Case({"id": f"verify of {worlds} worlds", "command": "verify"}, {"holds": True})
    return median_run(bench.command(case, 60, model, RESPONSE) for _ in range(bench.scaled(5)))


def verify(bench: Bench) -> Table:
    """`verify` of a response property, with 10 elements and 2 steps a world, reading included"""
    counts = [ELEMENTS * bench.scaled(1000), ELEMENTS * bench.scaled(10000)]
    small, large = runs = [verify_service(bench, count) for count in counts]
    time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    return Table(["worlds", "time", "peak memory"],
                 [[f"{count:,}", time_of(run), memory_of(run)] for count, run in zip(counts, runs)],
                 [each_within("`verify` of 100,000 worlds", [large], 5, 1000),
                  Target("`verify` with ten times the worlds: at most 15× the time and memory",
                         f"{times(time)} and {times(memory)}",
                         small.answered and large.answered and max(time, memory) <= 15)])


def write_token_ring(path: Path, size: int) -> None:
    """The rules of the ring of four, on a larger ring."""
    rules = (CASES / "rules" / "token-4.qltl").read_text().partition("start w0")[2]
    names = [f"p{i}" for i in range(size)]
    facts = "".join(f", Idle({name}), next({name}, {after})"
                    for name, after in zip(names, names[1:] + names[:1]))
    path.write_text("qltl 1\npredicate Idle, Wait, Crit, Token: N\npredicate next: N, N\n"
                    f"world w0 {{ N: {', '.join(names)}; Token(p0){facts} }}\nstart w0{rules}")


def fairness(bench: Bench) -> Table:
    """`verify` on a token ring of 14 beside exploring it, in CPU time"""
    model = bench.scratch / "token.qltl"
    write_token_ring(model, 14 if bench.scale == 1 else 6)
    case = Case({"id": "token ring", "command": "verify"}, {"holds": True})

    def median(run: Callable[[], Run]) -> Run:
        runs = sorted((run() for _ in range(bench.scaled(9))), key=lambda one: one.cpu_seconds)
        return runs[len(runs) // 2]

    explored = median(lambda: bench.measure([bench.qltl, "explore", model], 60))
    safe = median(lambda: bench.command(case, 60, model, EXCLUSION))
    fair = median(lambda: bench.command(case, 60, model, TURNS, "--fair", "ask"))
    rows = [("`explore`", explored), (f"`{EXCLUSION}`", safe), (f"`{TURNS}`, `--fair ask`", fair)]
    ratio = fair.cpu_seconds / explored.cpu_seconds
    return Table(["work", "CPU time", "beside `explore`", "peak memory"],
                 [[name, f"{run.cpu_seconds:.3f} s", times(run.cpu_seconds / explored.cpu_seconds),
                   memory_of(run)] for name, run in rows],
                 [Target("fairness on the token ring: at most 20× the time of exploring it",
                         times(ratio), explored.answered and fair.answered and ratio <= 20)])
