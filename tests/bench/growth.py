"""The section on growth: ten times the input may cost at most 15 times the time and the memory."""
from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Sequence

from measure import Bench, Run, median_run
from tables import Table, Target, each_within, memory_of, time_of, times

FACTOR = 10
MOST_GROWTH = 15
CLAIMS = 300

# Writes an input of the given size into a folder, and returns the command's arguments.
Maker = Callable[[Path, int], Sequence[object]]


@dataclass(frozen=True)
class Work:
    name: str
    size: int
    verdict: str
    make: Maker


def saved(path: Path, text: str) -> Path:
    path.write_text(text)
    return path


def joined(piece: str, size: int, operator: str = " & ") -> str:
    return operator.join(piece.format(i=i, j=i + 1) for i in range(size))


def on_formulas(command: str, size: int, verdict: str, *pieces: str, flags: str = "",
                around: str = "{}", operator: str = " & ") -> Work:
    def make(folder: Path, count: int) -> list[object]:
        files = [saved(folder / f"formula{index}", around.format(joined(piece, count, operator)))
                 for index, piece in enumerate(pieces)]
        return [command, *(word for file in files for word in ("--file", file)), *flags.split()]

    shown = " and ".join("`" + around.format(joined(piece, 1) + operator + "…") + "`"
                         for piece in pieces)
    return Work(f"`{command} {flags}".strip() + f"` of {shown}", size, verdict, make)


def loop(worlds: int, predicates: int = 1) -> str:
    """Worlds of one node, which has all the predicates P0, P1, … but in the last world."""
    names = [f"P{i}" for i in range(predicates)]
    facts = "".join(f"; {name}(a)" for name in names)
    return "\n".join([
        f"predicate {', '.join(names)}: N",
        *(f"world w{i} {{ N: a{facts if i + 1 < worlds else ''} }}" for i in range(worlds)),
        *(f"transition C{i}: w{i} -> w{(i + 1) % worlds} {{ a }}" for i in range(worlds)),
        f"trace sigma: loop({joined('C{i}', worlds, ', ')})", ""])


def failing_claims(folder: Path, worlds: int) -> list[object]:
    claims = joined('claim c{i}: check "[] P0(x)" expect holds\n', CLAIMS, "")
    return ["run", saved(folder / "claims.qltl", loop(worlds) + claims)]


def long_formula_on_paths(folder: Path, conjuncts: int) -> list[object]:
    return ["check", saved(folder / "model.qltl", loop(3, conjuncts)), "--from", "w0",
            "--file", saved(folder / "formula", joined("[] <> P{i}(x)", conjuncts))]


def paths_of_large_model(folder: Path, worlds: int) -> list[object]:
    short_cut = "transition back: w0 -> w0 { a }\n"
    return ["check", saved(folder / "model.qltl", loop(worlds + 1) + short_cut), "--from", "w0",
            "<> !P0(x)"]


RUN = Work(f"`run` of {CLAIMS} failing claims on a loop of so many worlds", 100,
           f"{CLAIMS} claims: {CLAIMS} missed", failing_claims)
WORKS = [
    RUN,
    on_formulas("sat", 300, "satisfiable", "<> p{i}"),
    on_formulas("valid", 100, "proved", "([] p{i} -> O p{i})"),
    on_formulas("sat", 300, "satisfiable", "[] <> p{i} & [] <> !p{i}"),
    on_formulas("sat", 300, "satisfiable", "<> P{i}(x)", around="[] exists x. {}"),
    on_formulas("sat", 300, "satisfiable", "[] (p{i} -> <> p{j})", around="p0 & {}"),
    on_formulas("valid", 300, "refuted", "[] !p{i}", operator=" | "),
    on_formulas("valid", 300, "holds-within-bounds", "([] P{i}(x) -> O P{i}(x))",
                flags="--no-prove"),
    on_formulas("equiv", 300, "refuted", "<> p{i}", "<> p{j}"),
    on_formulas("pnf", 1000, "ok", "(p{i} U q{i})", around="!({})"),
    Work("`check --from` of `[] <> P0(x) & …`", 300, "holds-within-bounds", long_formula_on_paths),
    Work("`check --from` on a model of so many worlds", 1000, "fails", paths_of_large_model),
]


def run_once(bench: Bench, work: Work, arguments: Sequence[object]) -> Run:
    """The JSON of `run` holds the model once for each claim, so there the last line is read."""
    run = bench.measure([bench.qltl, *arguments, *([] if work is RUN else ["--json"])], 60)
    output = bench.output.read_text()
    verdict = ("unknown" if not run.answered
               else output.splitlines()[-1] if work is RUN else json.loads(output)["verdict"])
    if verdict not in (work.verdict, "unknown"):
        bench.fault(f"{work.name}: {verdict}, expected {work.verdict}")
    return Run(run.seconds, run.megabytes, verdict == work.verdict, verdict)


def run_at(bench: Bench, work: Work, size: int) -> Run:
    arguments = work.make(bench.scratch, size)
    return median_run(run_once(bench, work, arguments) for _ in range(bench.scaled(5)))


def growth(bench: Bench) -> Table:
    """Ten times the input, with `--json` but for `run`"""
    table = Table(["work", "sizes", "time", "peak memory", "growth in time", "growth in memory"])
    for work in WORKS:
        size = bench.scaled(work.size)
        small, large = run_at(bench, work, size), run_at(bench, work, FACTOR * size)
        time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
        table.rows.append([work.name, f"{size:,} and {FACTOR * size:,}",
                           f"{time_of(small)} and {time_of(large)}",
                           f"{memory_of(small)} and {memory_of(large)}",
                           times(time), times(memory)])
        table.targets.append(Target(
            f"{work.name}: at most {MOST_GROWTH}× the time and memory",
            f"{times(time)} and {times(memory)}",
            small.answered and large.answered and max(time, memory) <= MOST_GROWTH))
        if work is RUN:
            table.targets.append(each_within("`run` on the larger loop", [large], 60, 300))
    return table
