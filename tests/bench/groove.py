"""The section on GROOVE's sample grammars."""
from __future__ import annotations

import csv
import json
import re

from measure import Bench, Run
from tables import Table, Target, duration, memory_of, times

LARGE = 10_000


def explore(bench: Bench, row: dict[str, str]) -> Run:
    grammar = bench.peers["grammars"] / f"{row['grammar']}.gps"
    run = bench.measure([bench.qltl, "explore", grammar, "--from", row["start"], "--json"], 60)
    worlds = json.loads(bench.output.read_bytes()).get("space", {}).get("worlds")
    if worlds != int(row["states"]):
        bench.fault(f"{row['grammar']} {row['start']}: {worlds} worlds, not {row['states']}")
    return run


def generate(bench: Bench, row: dict[str, str]) -> Run:
    grammar = bench.peers["grammars"] / f"{row['grammar']}.gps"
    run = bench.measure([bench.peers["groove"], grammar, row["start"]], 300)
    if not re.search(rf"States:\s+{row['states']}\b", bench.output.read_text()):
        raise SystemExit(f"GROOVE did not find the states of {row['grammar']} {row['start']}")
    return run


def groove(bench: Bench) -> Table | str:
    """`explore` against GROOVE, in CPU time"""
    if not {"groove", "grammars"} <= set(bench.peers):
        return "Not run: it needs --groove and --grammars."
    with (bench.peers["grammars"] / "counts.tsv").open() as lines:
        rows = [row for row in csv.DictReader(lines, delimiter="\t") if row["isomorphism"] != "off"]
    table = Table(["grammar", "worlds", "qltl", "memory", "GROOVE", "memory"])
    for row in rows:
        ours = explore(bench, row)
        if int(row["states"]) <= LARGE:
            continue
        theirs, name = generate(bench, row), f"{row['grammar']} {row['start']}"
        table.rows.append([name, f"{int(row['states']):,}", duration(ours.cpu_seconds),
                           memory_of(ours), duration(theirs.cpu_seconds), memory_of(theirs)])
        speed = theirs.cpu_seconds / max(ours.cpu_seconds, 0.01)
        room = theirs.megabytes / ours.megabytes
        table.targets.append(Target(f"{name}: 20× as fast as GROOVE, in a tenth of its memory",
                                    f"{times(speed)} and {times(room)}",
                                    speed >= 20 and room >= 10))
    return table
