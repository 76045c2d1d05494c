"""What `verify` adds to a report."""
from schemas.words import (COUNT, FLAG, NAMES, TEXT, Definitions, about, list_of, one_word, record,
                           ref)


def extend(definitions: Definitions) -> None:
    definitions.add_keys("witness", deadlock=about(
        "It shows a path to a deadlock, and says nothing of the formula.", FLAG))
    definitions.add_keys(
        "report",
        space=about("What was met of the model. Stuttering steps are not counted.", record(
            "worlds transitions deadlocks", worlds=COUNT, transitions=COUNT, deadlocks=COUNT)),
        coverage=record(
            "from complete deadlocks ends", **{"from": NAMES},
            complete=about("Every reachable world was met.", FLAG),
            deadlocks=about("The names of the first that were met.", NAMES), ends=COUNT,
            unreachable=NAMES),
        vacuity=about("Why the pass is vacuous.", list_of(record(
            "kind message", message=TEXT, part=TEXT,
            kind=one_word("no-assignment no-trace assumptions empty-sort trigger no-role "
                          "no-rule")))),
        each_world=list_of(record(
            "world holds assignments satisfying", world=TEXT, holds=FLAG, assignments=COUNT,
            vacuous=FLAG, satisfying=list_of(ref("assignment")))))
