"""Witnesses on finite traces."""
from schemas.words import Definitions, about


def extend(definitions: Definitions) -> None:
    definitions.add_keys("witness", finite=about(
        "With `ltlf`: the trace ends at its last position, and the step from there is no part of "
        "it.", {"const": True}))
