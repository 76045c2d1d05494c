"""The plain client for `qltl batch`, on which the package builds.

It is also the module `qltl_client`, which scripts copy, so it imports only the standard library.

    with Checker() as checker:
        report = checker.equiv("?p U ?q", "?q | (?p & O (?p U ?q))", morphisms=["functional"])
        print(report.verdict)

Options are the keys of a batch line; schemas/query.schema.json lists them.
"""
from __future__ import annotations

import contextlib
import errno
import json
import os
import shutil
import subprocess
from dataclasses import dataclass
from typing import Any, Iterable

Json = dict[str, Any]


class QltlError(Exception):
    """A query was refused, or the command gave no report."""


class CommandNotFound(QltlError, FileNotFoundError):
    """The qltl command is not installed where it was looked for."""


@dataclass(frozen=True)
class Witness:
    """A model with a trace, and the values of the variables at its start."""

    model: Json
    assignment: dict[str, str]
    values: list[bool]
    minimal: bool

    @property
    def length(self) -> int:
        """The number of positions, prefix and loop together."""
        trace = next(iter(self.model["traces"].values()))
        return len(trace.get("prefix", [])) + len(trace.get("loop", []))

    @property
    def elements(self) -> int:
        """The number of elements, summed over worlds and sorts."""
        return sum(len(names) for world in self.model["worlds"].values()
                   for names in world.get("elements", {}).values())


@dataclass(frozen=True)
class Report:
    """An answer. `data` is all of it, as schemas/report.schema.json describes."""

    data: Json

    @property
    def verdict(self) -> str:
        return str(self.data["verdict"])

    @property
    def seconds(self) -> float:
        return float(self.data["stats"]["seconds"])

    @property
    def witness(self) -> Witness | None:
        found = self.data.get("witness")
        if found is None:
            return None
        return Witness(found["model"], found["assignment"], found["values"], found["minimal"])

    def raise_for_error(self) -> Report:
        if self.verdict == "error":
            raise QltlError(self.data["error"]["message"])
        return self


def find_command(program: str | None = None) -> str:
    """The full path of `program`, or else of $QLTL, or else of `qltl` on the PATH."""
    name = os.fspath(program or os.environ.get("QLTL") or "qltl")
    path = shutil.which(name)
    if path:
        return os.path.abspath(path)
    cause = (f"{name} is not a program" if program
             else f"$QLTL is {name}, which is not a program" if os.environ.get("QLTL")
             else "the qltl command is not on the PATH, and $QLTL is not set")
    raise CommandNotFound(
        errno.ENOENT,
        f"{cause}. This module only talks to the command. To get it, install qltl's Debian "
        "package, or run `scripts/qltl --version` in a checkout of qltl, which builds it. Then "
        "put `qltl` on the PATH, or set QLTL to its path, such as CHECKOUT/scripts/qltl.")


def _batch_command(program: str | None) -> list[str]:
    return [find_command(program), "batch"]


def sweep(queries: Iterable[Json], jobs: int = 1, program: str | None = None) -> list[Report]:
    """Answers the queries, `jobs` at a time, in order. A bad one gets an `error` report."""
    lines = [json.dumps(query) + "\n" for query in queries]
    if not lines:
        return []
    done = subprocess.run([*_batch_command(program), "--jobs", str(jobs)],
                          input="".join(lines).encode(), stdout=subprocess.PIPE)
    answers = done.stdout.splitlines()
    if len(answers) != len(lines):
        raise QltlError(f"qltl exited with status {done.returncode} "
                        f"after {len(answers)} of {len(lines)} reports")
    return [Report(json.loads(answer)) for answer in answers]


class Checker:
    """One running process that answers a query at a time. A bad query raises QltlError.

    The program is `program`, or else $QLTL, or else `qltl` on the PATH.
    """

    _stderr: int | None = None

    def __init__(self, program: str | None = None) -> None:
        self._command = _batch_command(program)
        self._start()

    def _start(self) -> None:
        self._process = subprocess.Popen(self._command, stdin=subprocess.PIPE,
                                         stdout=subprocess.PIPE, stderr=self._stderr)
        assert self._process.stdin and self._process.stdout
        self._queries, self._reports = self._process.stdin, self._process.stdout

    def __enter__(self) -> Checker:
        return self

    def __exit__(self, raised: type[BaseException] | None, *_: object) -> None:
        if raised:  # perhaps in the middle of a long query
            self._process.kill()
        self.close()

    def close(self) -> None:
        with contextlib.suppress(BrokenPipeError):
            self._queries.close()
        self._reports.close()
        self._process.wait()

    def ask(self, query: Json) -> Report:
        line = json.dumps(query).encode() + b"\n"
        try:
            with contextlib.suppress(BrokenPipeError):  # the missing answer reports it
                self._queries.write(line)
                self._queries.flush()
            answer = self._reports.readline()
        except BaseException:  # Ctrl-C, say: the answer must not be taken for the next query's
            self._process.kill()
            self.close()
            self._start()
            raise
        if not answer:
            raise QltlError(f"qltl exited with status {self._process.wait()} and no report")
        return Report(json.loads(answer)).raise_for_error()

    def sat(self, formula: str, **options: Any) -> Report:
        return self.ask({"command": "sat", "formulas": [formula], **options})

    def valid(self, formula: str, **options: Any) -> Report:
        return self.ask({"command": "valid", "formulas": [formula], **options})

    def equiv(self, left: str, right: str, **options: Any) -> Report:
        return self.ask({"command": "equiv", "formulas": [left, right], **options})

    def check(self, model: Json | str | os.PathLike[str], formula: str, **options: Any) -> Report:
        """`model` is a path, or the model itself."""
        given = model if isinstance(model, dict) else os.fspath(model)
        return self.ask({"command": "check", "model": given, "formulas": [formula], **options})
