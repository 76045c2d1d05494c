"""A saved proof, and what a report says of proofs."""
from schemas.words import (COUNT, FLAG, NULL, POSITIVE, TEXT, Definitions, Schema, about, either,
                           list_of, one_word, record, ref)

REFERENCE: Schema = {"type": "integer", "not": {"const": 0}}


def items(kinds: str, argument: Schema) -> Schema:
    """Each is the name of its kind, and then its arguments."""
    return list_of({"type": "array", "minItems": 1, "prefixItems": [one_word(kinds)],
                    "items": argument})


CERTIFICATE_PARTS = {
    "refutation": record(
        "steps atoms formulas traps",
        steps=items("root absent apply occasion claim exists forall some all lift unfold split "
                    "link include persist equality lemma route", either(COUNT, NULL)),
        atoms=items("present now fact equal holds some all same within ended world-bit",
                    either(COUNT, NULL)),
        formulas=items("atom and next until", {"type": "integer"}),
        traps=list_of(record("states", eventuality=REFERENCE,
                             states=list_of(list_of(REFERENCE))))),
    "certificate": about("A proof that `--certificate` saved; see docs/proofs.md.", record(
        "format query nodes refutations", format={"const": "qltl-certificate/1"},
        query=ref("query"), functions=list_of(TEXT), predicates=list_of(TEXT),
        nodes=items("until release weak-until strong-release next", COUNT),
        refutations=list_of(ref("refutation")), invariants=list_of(TEXT),
        rules=about("The rules of the query, as a .qltl file.", TEXT))),
}


def extend(definitions: Definitions) -> None:
    definitions.add_file("certificate", CERTIFICATE_PARTS)
    definitions.add_words("report", "verdict", "confirmed rejected")
    definitions.add_keys("report", certificate=about("What `recheck` found.", record(
        "", fault=TEXT, rules=TEXT, steps=COUNT, finite_worlds=FLAG)))
    definitions.parts["report"]["properties"]["proof"]["properties"].update(
        checked=about("The proof checker has confirmed it.", FLAG), unlisted_lemmas=POSITIVE,
        finite_worlds=about("The proof may rest on every world being finite.", FLAG))
