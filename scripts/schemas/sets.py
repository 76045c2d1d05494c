"""Sets and closures in witnesses and explanations."""
from schemas.words import COUNT, NAMES, TEXT, Definitions, about, map_of, record


def extend(definitions: Definitions) -> None:
    definitions.add_keys(
        "subformula",
        set=about("The members of the set that settles a set quantifier.", NAMES),
        path=about("The elements of a shortest path that makes a closure true.", NAMES))
    definitions.add_keys("witness", sets=about(
        "The sets that decide the outermost set quantifiers, and where they do.",
        record("step world members", step=COUNT, world=TEXT, members=map_of(NAMES))))
