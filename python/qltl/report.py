"""The answer to a query."""
from __future__ import annotations

import html
import json
import os
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from . import client
from .client import Json, QltlError, find_command
from .witness import Witness

# The verdicts on which the command exits with status 0.
_YES = frozenset({"satisfiable", "proved", "holds", "holds-within-bounds", "well-formed",
                  "explored", "confirmed", "classified", "discovered", "ok"})


@dataclass(frozen=True)
class Diagnostic:
    """An error or a warning. Its place is None where it has none."""

    severity: str
    message: str
    file: str | None
    line: int | None
    column: int | None


@dataclass(frozen=True)
class Proof:
    method: str
    lemmas: list[str]
    checked: bool


@dataclass(frozen=True)
class Space:
    """How much of a state space `verify` or `explore` met."""

    worlds: int
    transitions: int
    deadlocks: int


@dataclass(frozen=True, repr=False)
class Report(client.Report):
    """An answer, which is true for a yes. `report[key]` reads any key of its JSON, `data`."""

    program: str | None = field(default=None, compare=False)
    _folder: str = field(default_factory=os.getcwd, compare=False, init=False)

    def __bool__(self) -> bool:
        return self.verdict in _YES and "error" not in self.data

    def __getitem__(self, key: str) -> Any:
        return self.data[key]

    def __contains__(self, key: str) -> bool:
        return key in self.data

    def __repr__(self) -> str:
        return f"<qltl.Report {self.verdict}>"

    def raise_for_error(self) -> Report:
        super().raise_for_error()
        return self

    @property
    def id(self) -> Any:
        return self.data.get("id")

    @property
    def reason(self) -> str | None:
        """The limit that was hit, if any: "timeout", "memory" and so on."""
        return self.data.get("reason")

    @property
    def notes(self) -> list[str]:
        return list(self.data.get("notes", []))

    @property
    def diagnostics(self) -> list[Diagnostic]:
        return [Diagnostic(item["severity"], item["message"], item["file"], item["line"],
                           item["column"]) for item in self.data.get("diagnostics", [])]

    def _witness(self, found: Json) -> Witness:
        return Witness.from_json(found, bool(self.data.get("query", {}).get("ltlf")))

    @property
    def witness(self) -> Witness | None:
        return self._witness(self.data["witness"]) if "witness" in self.data else None

    @property
    def witnesses(self) -> list[Witness]:
        """All that were found; `count` asks for more than one."""
        first = [self.data["witness"]] if "witness" in self.data else []
        return [self._witness(found) for found in self.data.get("witnesses", first)]

    @property
    def proof(self) -> Proof | None:
        found = self.data.get("proof")
        if found is None:
            return None
        return Proof(found["method"], found.get("lemmas", []), found.get("checked", False))

    @property
    def space(self) -> Space | None:
        found = self.data.get("space")
        if found is None:
            return None
        return Space(found["worlds"], found["transitions"], found["deadlocks"])

    def _run(self, words: list[str], given: Any, folder: str | None = None) -> str:
        done = subprocess.run([find_command(self.program), *words], input=json.dumps(given),
                              capture_output=True, encoding="utf-8", cwd=folder)
        if done.returncode:
            raise QltlError(done.stderr.strip() or f"qltl exited with status {done.returncode}")
        return done.stdout

    def _draw_space(self, format: str) -> str:
        """The report only counts the worlds, so they are explored again."""
        if format not in ("svg", "dot", "tikz"):
            raise QltlError(f"a picture is svg, dot or tikz, and not {format}")
        query = self.data["query"]
        model = query["model"]
        words = ["explore", os.path.join(".", model) if isinstance(model, str) else "-", "--json"]
        for key in ("from", "max-worlds", "timeout", "memory"):
            values = query.get(key, [])
            words += [f"--{key}={value}"
                      for value in (values if isinstance(values, list) else [values])]
        with tempfile.TemporaryDirectory() as scratch:
            picture = Path(scratch, f"worlds.{format}")
            again = json.loads(self._run([*words, f"--draw={picture}"], model, self._folder))
            if again["space"] != self.data["space"]:
                raise QltlError("the model has changed since it was explored")
            return picture.read_text(encoding="utf-8")

    def picture(self, format: str = "svg") -> str:
        """The witness, or the worlds that `explore` reached, as "svg", "dot" or "tikz"."""
        if self.verdict == "explored":
            return self._draw_space(format)
        if "witness" not in self.data:
            raise QltlError(f"there is no witness to draw: the verdict is {self.verdict}")
        return self._run(["draw", "-", "--format", format], self.data)

    def _remarks(self) -> list[str]:
        """What a reader needs in order not to take the verdict for more than it is."""
        query = self.data.get("query", {})
        remarks = [f"assuming {formula}" for formula in query.get("assume", [])]
        if query.get("morphisms"):
            remarks.append("steps: " + ", ".join(query["morphisms"]))
        if self.verdict.endswith("-within-bounds"):
            bounds = {"length": query.get("length"), **query.get("size", {})}
            remarks.append("bounds: " + ", ".join(f"{name} {most}" for name, most in bounds.items()
                                                  if most is not None))
        if self.reason:
            remarks.append(f"cut short: {self.reason}")
        if space := self.space:
            remarks.append(f"worlds {space.worlds}, transitions {space.transitions}, "
                           f"deadlocks {space.deadlocks}")
        return remarks + self.notes + [f"{item.severity}: {item.message}"
                                       for item in self.diagnostics]

    def _repr_html_(self) -> str:
        """For notebooks: the verdict, with the picture of the witness."""
        formulas = " ; ".join(f"<code>{html.escape(formula)}</code>"
                              for formula in self.data.get("query", {}).get("formulas", []))
        remarks = self._remarks()
        try:
            picture = self.picture() if "witness" in self.data else ""
        except (QltlError, OSError) as error:
            picture = ""
            remarks.append(f"There is no picture: {error}")
        lines = [f"<strong>{html.escape(self.verdict)}</strong> {formulas}",
                 *(html.escape(remark) for remark in remarks)]
        # These classes keep a notebook from reading a dollar sign in a name as mathematics.
        return ('<div class="tex2jax_ignore mathjax_ignore">'
                f'<p>{"<br>".join(lines)}</p>{picture}</div>')
