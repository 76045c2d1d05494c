"""A model in JSON."""
from schemas.words import (DISTINCT_NAMES, NAMES, TEXT, Definitions, about, either, list_of, map_of,
                           record, ref)

MODEL_PARTS = {
    "signature": about("Without `sorts`, it adds to the signature of directed graphs.", record(
        "", sorts=DISTINCT_NAMES, functions=map_of(record("result", args=NAMES, result=TEXT)),
        predicates=about("The sorts of each predicate's arguments.", map_of(NAMES)))),
    "world": record(
        "", elements=about("By sort.", map_of(DISTINCT_NAMES)),
        functions=about("A row is the arguments, then the result.",
                        map_of(list_of(list_of(TEXT, minItems=1)))),
        predicates=about("The rows that are true.", map_of(list_of(NAMES)))),
    "transition": record(
        "from to", **{"from": TEXT}, to=TEXT,
        counterparts=about("By sort: pairs of an element of `from` and one of `to`.",
                           map_of(list_of(list_of(TEXT, minItems=2, maxItems=2))))),
    "trace": about("Transitions: the prefix once, then the loop forever.",
                   record("loop", prefix=NAMES, loop=list_of(TEXT, minItems=1))),
    "model": about("A counterpart model. `qltl check` also tests that it is well formed.", record(
        "", format={"const": "qltl-model/1"}, signature=ref("signature"),
        worlds=map_of(ref("world")), transitions=map_of(ref("transition")),
        traces=map_of(ref("trace")),
        start=about("The worlds where `qltl verify` starts.", either(TEXT, NAMES)),
        end=about("The worlds that are meant to have no way out.", either(TEXT, NAMES)))),
}


def extend(definitions: Definitions) -> None:
    definitions.add_file("model", MODEL_PARTS)
