#!/usr/bin/env python3
"""The benchmark. Prints Markdown, and exits with 1 if any verdict was wrong.

docs/benchmarks.md describes the method.
"""
from __future__ import annotations

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Callable

ROOT = Path(__file__).resolve().parents[2]
sys.path += [str(ROOT / "tests/support"), str(ROOT / "examples/python")]

import agda_modules  # noqa: E402
import all_traces  # noqa: E402
import batches  # noqa: E402
import closures  # noqa: E402
import groove  # noqa: E402
import growth  # noqa: E402
import invariants  # noqa: E402
import large_model  # noqa: E402
import ltl  # noqa: E402
import proofs  # noqa: E402
import rule_systems  # noqa: E402
import search  # noqa: E402
import sweeps  # noqa: E402
from measure import Bench  # noqa: E402
from tables import Table  # noqa: E402

# A section's docstring is its heading. It returns a table, or the reason why it did not run.
SECTIONS: dict[str, Callable[[Bench], Table | str]] = {section.__name__: section for section in (
    search.expansion, search.plain, search.alloy, search.bounded, search.queries, search.reach,
    sweeps.sweeps, proofs.checked, proofs.small_laws, invariants.invariants,
    sweeps.ltl, ltl.past, ltl.ltlf, ltl.future_sample, ltl.past_sample, ltl.ltlf_sample,
    large_model.check, closures.closures, all_traces.verify, all_traces.fairness, groove.groove,
    rule_systems.philosophers, growth.growth, sweeps.jobs, sweeps.memory, batches.resume,
    agda_modules.agda)}


PEERS = {
    "release": "an earlier qltl, to compare with",
    "groove": "a command that runs GROOVE's Generator on a grammar and a start graph",
    "grammars": "GROOVE grammars, with a counts.tsv of `grammar`, `start`, `states`, `isomorphism`",
    "promela": "the dining philosophers for Spin",
    "black-benchmarks": "the folder benchmarks/ of BLACK",
}


def existing(text: str) -> Path:
    if not Path(text).exists():
        raise argparse.ArgumentTypeError(f"{text} does not exist")
    return Path(text).absolute()


def parse_arguments() -> argparse.Namespace:
    listing = "".join(f"\n  {name:14} {section.__doc__}" for name, section in SECTIONS.items())
    parser = argparse.ArgumentParser(description=__doc__, epilog="sections:" + listing,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help="default: all")
    parser.add_argument("--qltl", type=existing, default=str(ROOT / "build/qltl"), metavar="FILE",
                        help="the command (default: build/qltl)")
    parser.add_argument("--alloy", type=existing, metavar="JAR", help="Alloy 6.2 or later")
    parser.add_argument("--alloy-models", type=existing, metavar="SCRIPT",
                        help="a Python script: `SCRIPT L2 4 4` prints that law's Alloy model")
    parser.add_argument("--black", type=existing, metavar="FILE", help="the BLACK command")
    parser.add_argument("--ltl-suite", type=existing, metavar="FOLDER",
                        help="LTL formulas, with an index.tsv of `path` and `verdict`")
    for name, meaning in PEERS.items():
        parser.add_argument(f"--{name}", dest=name, type=existing, metavar="PATH", help=meaning)
    parser.add_argument("--scale", type=float, default=1.0,
                        help="below 1, shrinks the time caps and workloads for a trial run")
    arguments = parser.parse_args()
    for name in set(arguments.sections) - set(SECTIONS):
        parser.error(f"no section {name}; choose from {', '.join(SECTIONS)}")
    if not 0 < arguments.scale <= 1:
        parser.error("--scale must be above 0 and at most 1")
    if bool(arguments.alloy) != bool(arguments.alloy_models):
        parser.error("--alloy and --alloy-models go together")
    if not shutil.which("time"):
        parser.error("GNU time is missing: install the package `time`")
    return arguments


def describe_run(bench: Bench) -> str:
    version = subprocess.check_output([bench.qltl, "--version"], text=True).splitlines()[0]
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    gibibytes = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    text = (f"Measured with {version} on {processor[1] if processor else os.uname().machine}, "
            f"{len(os.sched_getaffinity(0))} cores, {gibibytes:.0f} GiB.")
    if bench.scale < 1:
        text += f" **A trial at {bench.scale:g} of each cap and workload: not for the targets.**"
    return text


def main() -> int:
    arguments = parse_arguments()
    summary = Table(["target", "measured", "result"])
    with tempfile.TemporaryDirectory(prefix="qltl-bench-") as scratch:
        bench = Bench(arguments.qltl, Path(scratch), arguments.scale, arguments.alloy,
                      arguments.alloy_models, arguments.black, arguments.ltl_suite,
                      {name: path for name in PEERS if (path := vars(arguments)[name])})
        print(describe_run(bench), flush=True)
        for name in arguments.sections or SECTIONS:
            print(f"running {name}", file=sys.stderr)
            result = SECTIONS[name](bench)
            print(f"\n### {SECTIONS[name].__doc__}\n\n{result}", flush=True)
            if isinstance(result, Table):
                summary.rows += [target.cells() for target in result.targets]
    summary.rows.append(["no wrong verdict", f"{len(bench.faults)} wrong",
                         "**missed**" if bench.faults else "met"])
    print(f"\n### Targets\n\n{summary}")
    return 1 if bench.faults else 0


if __name__ == "__main__":
    sys.exit(main())
