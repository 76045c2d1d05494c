"""What a report says of the invariants of rules."""
from schemas.words import FLAG, TEXT, Definitions, about, list_of, record


def extend(definitions: Definitions) -> None:
    formulas = list_of(TEXT)
    definitions.parts["report"]["properties"]["proof"]["properties"].update(
        invariants=about("They hold at every step of a run that the query allows.", formulas))
    step = {key: definitions.parts["witness"]["properties"][key]
            for key in "model assignment values minimal open steps".split()}
    definitions.add_keys(
        "report",
        invariants=about("They were proved, but do not settle the query.", formulas),
        invariants_of_witness=about(
            "The invariants were shown of a supposed witness, and not of every run.", FLAG),
        unproved_lemmas=about("Those of `--lemma` that were not proved, and not used.", formulas),
        counterexample_to_induction=about(
            "One step that breaks a claim. Its first world need not be reachable.",
            record("breaks note model assignment steps", breaks=TEXT, note=TEXT, **step)))
