"""The sections on past operators, on LTLf, and on fresh samples of BLACK's benchmarks."""
from __future__ import annotations

import os
import random
from collections import defaultdict

from measure import Bench
from sweeps import Entry, against_black, read_suite
from tables import Table


def part_of_suite(bench: Bench, folder: str, flag: str) -> Table | str:
    if not bench.ltl_suite or not (bench.ltl_suite / folder).is_dir():
        return f"Not run: it needs `--ltl-suite`, with a folder `{folder}`."
    return against_black(bench, f"LTL suite, {folder}", read_suite(bench.ltl_suite / folder), flag)


def past(bench: Bench) -> Table | str:
    """The LTL suite's formulas with past operators, solved in 1 s each"""
    return part_of_suite(bench, "past", "--ltl")


def ltlf(bench: Bench) -> Table | str:
    """The LTL suite's formulas on finite traces, solved in 1 s each"""
    return part_of_suite(bench, "finite", "--ltlf")


def sample(bench: Bench, results: str, each: int, flag: str, share: float = 0) -> Table | str:
    """Draws as many formulas from each family, with the seed in QLTL_SEED. A verdict counts as
    published if all the solvers that answered in BLACK's own experiment agree on it."""
    if "black-benchmarks" not in bench.peers:
        return "Not run: it needs `--black-benchmarks`."
    root = bench.peers["black-benchmarks"]
    families: dict[str, list[Entry]] = defaultdict(list)
    for line in sorted((root / "results/jar" / results).read_text().splitlines()[1:]):
        name, _, family, *outcomes = line.split()
        verdicts = {outcome == "SAT" for outcome in outcomes if outcome in ("SAT", "UNSAT")}
        if (root / "formulas" / name).exists():
            families[family].append((family, root / "formulas" / name,
                                     verdicts.pop() if len(verdicts) == 1 else None))
    seed = os.environ.get("QLTL_SEED", "2026")
    draw = random.Random(seed)
    entries = [entry for members in families.values()
               for entry in draw.sample(members, min(bench.scaled(each), len(members)))]
    return against_black(bench, f"sample of {results.partition('-')[0]} formulas, seed {seed}",
                         entries, flag, round(share * len(entries)))


def future_sample(bench: Bench) -> Table | str:
    """A sample of BLACK's LTL benchmarks, 25 of each family, solved in 1 s each"""
    return sample(bench, "future-220916.dat", 25, "--ltl", share=0.975)


def past_sample(bench: Bench) -> Table | str:
    """A sample of BLACK's benchmarks with past operators, 25 of each family, solved in 1 s each"""
    return sample(bench, "past-221008.dat", 25, "--ltl")


def ltlf_sample(bench: Bench) -> Table | str:
    """A sample of BLACK's LTLf benchmarks, 6 of each family, solved in 1 s each"""
    return sample(bench, "finite-220918.dat", 6, "--ltlf")
