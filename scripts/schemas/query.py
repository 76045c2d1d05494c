"""A line of a batch."""
from schemas.words import (COUNT, FLAG, NAMES, NULL, POSITIVE, SECONDS, TEXT, Definitions, about,
                           either, list_of, map_of, one_word, operands, optional, record, ref, when)

QUERY_PARTS = {
    "morphisms": about("Properties of a step.",
                       list_of(one_word("functional total injective surjective"))),
    "assignment": about("The element of each variable.", map_of(TEXT)),
    "query": about("A line of `qltl batch`; docs/commands.md describes the options.", {
        **record(
            "command", id=about("Any value; it is echoed.", {}),
            command=one_word("sat valid equiv check verify explore pnf classify discover"),
            **optional(
                formulas=NAMES, assume=NAMES, ltl=FLAG, prelude=FLAG,
                model=either(about("A path.", TEXT), ref("model")),
                signature=either(about("A path.", TEXT), ref("signature"), ref("model")),
                context=about("The sort of each variable.", map_of(either(TEXT, NULL))),
                morphisms=ref("morphisms"), carry=one_word("context free"), finite=FLAG,
                length=POSITIVE, size=either(COUNT, about("By sort.", map_of(COUNT))),
                minimize=FLAG, prove=FLAG, count=POSITIVE, encoding=one_word("tuned plain"),
                trace=TEXT, at=COUNT, assign=ref("assignment"),
                nodes=POSITIVE, atoms=TEXT, operators=TEXT,
                ltlf=FLAG, syntax=one_word("spot"), rules=about("A path.", TEXT), lemma=NAMES,
                core=FLAG, deadlock=one_word("stutter ignore fail"), fair=either(TEXT, NAMES),
                **{"from": either(TEXT, NAMES), "each-world": FLAG, "max-worlds": POSITIVE,
                   "fail-vacuous": FLAG},
                timeout=SECONDS, memory=about("Megabytes.", COUNT), explain=FLAG)),
        "allOf": [operands("sat valid pnf", 1), operands("equiv", 2), operands("classify", 1, 2),
                  when("command", "check verify explore", "model", formulas={"maxItems": 1})]}),
}


def extend(definitions: Definitions) -> None:
    definitions.add_file("query", QUERY_PARTS)
