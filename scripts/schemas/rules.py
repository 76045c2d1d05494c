"""What rewrite rules and `explore` add to a report."""
from schemas.words import COUNT, NULL, TEXT, Definitions, about, either, list_of, map_of, record


def extend(definitions: Definitions) -> None:
    definitions.add_keys(
        "witness",
        steps=about("By position of the trace. A step whose rule is null stutters.", list_of(record(
            "rule match", rule=either(TEXT, NULL),
            match=about("The element of each matched name.", map_of(TEXT))))),
        renaming=about("The loop closes only up to this: by sort, the element of the loop's first "
                       "world whose place each element of the last rule's result takes.",
                       map_of(map_of(TEXT))))
    definitions.add_keys(
        "report", rules=about("From `explore`: the transitions of each rule.", map_of(COUNT)),
        ends=about("From `explore`: the worlds with no way out that are marked as ends.", COUNT))
