"""Sets and closures in explanations."""
from schemas.words import NAMES, Definitions, about


def extend(definitions: Definitions) -> None:
    definitions.add_keys(
        "subformula",
        set=about("The members of the set that settles a set quantifier.", NAMES),
        path=about("The elements of a shortest path that makes a closure true.", NAMES))
