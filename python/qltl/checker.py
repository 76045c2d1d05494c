"""Asking queries: one at a time, or many at once."""
from __future__ import annotations

import os
import subprocess
import sys
import threading
from typing import Any, Iterable, Union

from . import client
from .client import Json, find_command
from .report import Report
from .witness import Witness

Program = Union[str, "os.PathLike[str]", None]
Model = Union[str, "os.PathLike[str]", Json, Witness]


def _as_json(value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value.model if isinstance(value, client.Witness) else value


def _keys(options: dict[str, Any]) -> Json:
    """`max_worlds` is the key "max-worlds", and `from_` is "from". The command judges them."""
    return {name.rstrip("_").replace("_", "-"): value for name, value in options.items()}


def _line(defaults: Json, query: Json) -> Json:
    return {key: _as_json(value) for key, value in {**defaults, **query}.items()}


def _find(program: Program) -> str:
    return find_command(os.fspath(program) if program else None)


def sweep(queries: Iterable[Json], jobs: int = 1, program: Program = None,
          **options: Any) -> list[Report]:
    """Answers the queries, `jobs` at a time, in order. A bad one gets an `error` report.

    A query is a batch line. `options` are keys for each query that does not have them.
    """
    command, defaults = _find(program), _keys(options)
    lines = (_line(defaults, query) for query in queries)
    return [Report(report.data, command) for report in client.sweep(lines, jobs, command)]


class _QuietClient(client.Checker):
    """An error is raised, so the command need not print it too."""

    _stderr = subprocess.DEVNULL


class Checker:
    """One running process that answers a query at a time. A bad query raises QltlError.

    The program is `program`, or else $QLTL, or else `qltl` on the PATH. The options of each method
    are the keys of a batch line, with `_` for `-`, and `from_` for "from".
    """

    def __init__(self, program: Program = None) -> None:
        self._program = _find(program)
        self._lock = threading.Lock()
        self._folder = os.getcwd()
        self._client = _QuietClient(self._program)

    def __enter__(self) -> Checker:
        return self

    def __exit__(self, raised: type[BaseException] | None, *_: object) -> None:
        self._client.__exit__(raised)

    def close(self) -> None:
        self._client.close()

    def ask(self, query: Json) -> Report:
        """Answers any batch line, also one whose command has no method here."""
        with self._lock:
            if self._folder != os.getcwd():  # the process would read paths from the old one
                self._client.close()
                self._folder, self._client = os.getcwd(), _QuietClient(self._program)
            report = Report(self._client.ask(_line({}, query)).data, self._program)
        for item in report.diagnostics:
            print(f"qltl: {item.severity}: {item.message}", file=sys.stderr)
        return report

    def _ask(self, command: str, formulas: Iterable[str | None], options: Json) -> Report:
        given = [formula for formula in formulas if formula is not None]
        return self.ask({"command": command, "formulas": given, **_keys(options)})

    def sat(self, formula: str, **options: Any) -> Report:
        """Is there a trace on which the formula holds?"""
        return self._ask("sat", [formula], options)

    def valid(self, formula: str, **options: Any) -> Report:
        """Does the formula hold on every trace of every model?"""
        return self._ask("valid", [formula], options)

    def equiv(self, left: str, right: str, **options: Any) -> Report:
        """Do the formulas agree on every trace of every model?"""
        return self._ask("equiv", [left, right], options)

    def check(self, model: Model, formula: str | None = None, **options: Any) -> Report:
        """Does the formula hold on the model's named traces? Without one: is it well formed?"""
        return self._ask("check", [formula], {"model": model, **options})

    def verify(self, model: Model, formula: str | None = None, **options: Any) -> Report:
        """Does the formula hold on every trace of the model? Without one: is no world stuck?"""
        return self._ask("verify", [formula], {"model": model, **options})

    def explore(self, model: Model, **options: Any) -> Report:
        """Builds the worlds that the model's rules reach; `space` counts them."""
        return self._ask("explore", [], {"model": model, **options})

    def pnf(self, formula: str, **options: Any) -> Report:
        """The positive normal form, in `report["pnf"]`."""
        return self._ask("pnf", [formula], options)

    def classify(self, *formulas: str, **options: Any) -> Report:
        """Under which properties of steps does a formula hold, or do two agree?"""
        return self._ask("classify", formulas, options)

    def discover(self, **options: Any) -> Report:
        """Looks for laws among small formulas."""
        return self._ask("discover", [], options)
