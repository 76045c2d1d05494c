"""A witness, position by position."""
from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

from . import client
from .client import Json


@dataclass(frozen=True)
class Position:
    """A world of the trace, and the step that leaves it. Every sort and symbol has an entry."""

    world: str
    transition: str
    elements: dict[str, list[str]]
    """By sort."""
    functions: dict[str, dict[tuple[str, ...], str]]
    """By function, the value for each row of arguments."""
    facts: dict[str, set[tuple[str, ...]]]
    """By predicate, the rows that are true. A true predicate without arguments has the row ()."""
    counterparts: dict[str, set[tuple[str, str]]]
    """By sort, the pairs of an element here and a counterpart of it at the next position."""


def _position(model: Json, transition: str) -> Position:
    signature, step = model["signature"], model["transitions"][transition]
    world = model["worlds"][step["from"]]

    def rows(owner: Json, table: str, name: str) -> list[list[str]]:
        return list(owner.get(table, {}).get(name, []))

    return Position(
        step["from"], transition,
        {sort: list(world.get("elements", {}).get(sort, [])) for sort in signature["sorts"]},
        {name: {tuple(row[:-1]): row[-1] for row in rows(world, "functions", name)}
         for name in signature.get("functions", {})},
        {name: {tuple(row) for row in rows(world, "predicates", name)}
         for name in signature.get("predicates", {})},
        {sort: {(old, new) for old, new in rows(step, "counterparts", sort)}
         for sort in signature["sorts"]})


@dataclass(frozen=True)
class Witness(client.Witness):
    """A trace, and the values of the variables at its start. `data` is all of its JSON."""

    data: Json = field(default_factory=dict, repr=False, compare=False)
    finite: bool = False
    """Whether the trace ends at its last position, as under `ltlf`, so the loop is no part."""

    @classmethod
    def from_json(cls, data: Json, finite: bool = False) -> Witness:
        return cls(data["model"], data["assignment"], data["values"], data["minimal"], data,
                   finite)

    @property
    def _trace(self) -> dict[str, list[str]]:
        return dict(next(iter(self.model["traces"].values())))

    @cached_property
    def positions(self) -> list[Position]:
        """The prefix, then the loop."""
        steps = self._trace.get("prefix", []) + self._trace.get("loop", [])
        return [_position(self.model, step) for step in steps]

    @property
    def loop_start(self) -> int:
        """The position that follows the last."""
        return len(self._trace.get("prefix", []))

    @property
    def open(self) -> bool:
        """Whether the formula fails whatever follows the last position, so the loop is no part."""
        return bool(self.data.get("open"))
