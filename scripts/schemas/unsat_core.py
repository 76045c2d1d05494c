"""The core of an unsatisfiable query."""
from schemas.report import REASON
from schemas.words import COUNT, FLAG, TEXT, Definitions, about, list_of, record

MEMBERS = list_of(record(
    "index line formula needed", index=about("Counted from 0.", COUNT), line=COUNT, formula=TEXT,
    needed=about("The other members were shown to have a model.", FLAG)))


def extend(definitions: Definitions) -> None:
    definitions.add_keys("report", core=about("What `--core` found to clash.", record(
        "conjuncts assumptions minimal within_bounds", conjuncts=MEMBERS, assumptions=MEMBERS,
        minimal=FLAG, within_bounds=FLAG, reason=REASON)))
