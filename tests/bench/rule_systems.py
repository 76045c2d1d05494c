"""The section on dining philosophers."""
from __future__ import annotations

import json
import re
import shutil
import subprocess
from pathlib import Path

from cases import CASES
from measure import Bench, Run
from tables import Table, Target, duration, memory_of, times

SEAT = "N: p{0}, f{0}; Think(p{0}), left(p{0}, f{0}), right(p{0}, f{1})"
PHILOSOPHER_WORLDS = {4: 86, 7: 3_499, 10: 186_194, 12: 2_782_658}


def write_table(bench: Bench, size: int) -> Path:
    """The rules of the sample with four philosophers, for this many."""
    items = "\n".join(SEAT.format(index, (index + 1) % size) for index in range(size))
    path = bench.scratch / f"philosophers-{size}.qltl"
    path.write_text(re.sub(r"world w0 {.*?}", f"world w0 {{\n{items}\n}}",
                           (CASES / "rules/philosophers-4.qltl").read_text(), flags=re.DOTALL))
    return path


def explore(bench: Bench, model: Path, worlds: int) -> Run:
    run = bench.measure([bench.qltl, "explore", model, "--timeout", 300, "--json"], 310)
    found = json.loads(bench.output.read_bytes()).get("space", {}).get("worlds")
    if found != worlds:
        bench.fault(f"{model.name}: {found} worlds, not {worlds}")
    return run


def search_with_spin(bench: Bench, size: int) -> tuple[Run, int]:
    """Only the search is timed. It goes on past the deadlock, as `explore` does."""
    for command in (["spin", f"-DN={size}", "-a", str(bench.peers["promela"])],
                    ["gcc", "-O2", "-DSAFETY", "-w", "-o", "pan", "pan.c"]):
        subprocess.run(command, cwd=bench.scratch, check=True, stdout=subprocess.DEVNULL)
    run = bench.measure([bench.scratch / "pan", "-E", "-m2000000"], 300)
    text = bench.output.read_text()
    stored = re.search(r"(\d+) states, stored", text)
    if not stored or "too small" in text:
        raise SystemExit("Spin did not finish its search")
    return run, int(stored[1])


def row(work: str, count: int, run: Run) -> list[str]:
    return [work, f"{count:,}", duration(run.cpu_seconds), memory_of(run)]


def philosophers(bench: Bench) -> Table:
    """`explore` of dining philosophers, and Spin's search, in CPU time"""
    sizes = (10, 12) if bench.scale == 1 else (4, 7)
    ten, twelve = runs = [explore(bench, write_table(bench, size),
                                  PHILOSOPHER_WORLDS[size]) for size in sizes]
    table = Table(["work", "worlds or states", "time", "peak memory"],
                  [row(f"qltl, {size} philosophers", PHILOSOPHER_WORLDS[size], run)
                   for size, run in zip(sizes, runs)],
                  [Target("twelve philosophers: within 2 GB", memory_of(twelve),
                          twelve.answered and twelve.megabytes <= 2000)])
    if "promela" in bench.peers and shutil.which("spin"):
        spin, states = search_with_spin(bench, sizes[0])
        table.rows.append(row(f"Spin, {sizes[0]} philosophers", states, spin))
        ratio = spin.cpu_seconds / max(ten.cpu_seconds, 0.01)
        table.targets.append(Target("ten philosophers: faster than Spin", times(ratio), ratio > 1))
    return table
