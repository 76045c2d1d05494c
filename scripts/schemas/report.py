"""A report."""
from schemas.words import (COUNT, FLAG, NAMES, NULL, POSITIVE, SECONDS, TEXT, Definitions, about,
                           either, list_of, map_of, one_word, record, ref, when)

PLACE = {"message": TEXT, "file": either(TEXT, NULL), "line": either(POSITIVE, NULL),
         "column": either(POSITIVE, NULL)}
MOMENT = {"step": COUNT, "world": TEXT, "assignment": ref("assignment")}
FINDINGS = list_of(ref("finding"))
REASON = about("The limit that was hit.", one_word("timeout memory max-worlds interrupted"))

REPORT_PARTS = {
    "operand": record("holds", holds=FLAG, decided_by=ref("assignment")),
    "step": record(
        "step world counterparts", step=COUNT, world=TEXT,
        counterparts=list_of(record("variable count elements", variable=TEXT, count=COUNT,
                                    elements=NAMES)),
        left=ref("operand"), right=ref("operand")),
    "subformula": record(
        "formula value step world assignment", formula=TEXT, value=FLAG, **MOMENT, because=TEXT,
        element=TEXT, over=one_word("some all"), steps=list_of(ref("step")),
        repeats=record("from period", **{"from": COUNT}, period=COUNT),
        parts=list_of(ref("subformula")), truncated=FLAG),
    "explanation": about("Why each formula has its value; see docs/pictures.md.", record(
        "formulas", formulas=list_of(ref("subformula")),
        parting=record("step world assignment formulas values", **MOMENT, formulas=NAMES,
                       values=list_of(FLAG)))),
    "witness": record(
        "model assignment values minimal", model=ref("model"), assignment=ref("assignment"),
        values=about("The truth of each formula.", list_of(FLAG)), minimal=FLAG,
        open=about("The prefix decides, whatever follows.", FLAG),
        trace=about("For `check`: the path through the given model.", record(
            "prefix loop position", name=TEXT, prefix=NAMES, loop=NAMES, position=COUNT)),
        explanation=ref("explanation")),
    "trace_check": record(
        "name holds assignments satisfying", name=TEXT, holds=FLAG, assignments=COUNT,
        satisfying=list_of(ref("assignment")), example=ref("assignment"),
        explanation=ref("explanation")),
    "finding": about("One answer of `classify` or `discover`.", record(
        "verdict", verdict=one_word("refuted proved holds-within-bounds unknown"),
        morphisms=ref("morphisms"), formulas=NAMES, fails_beyond_bounds=FLAG, method=TEXT,
        length=POSITIVE, reason=REASON, notes=NAMES, witness=ref("witness"))),
    "classification": record(
        "weakest_holding strongest_failing mixes", weakest_holding=FINDINGS,
        strongest_failing=FINDINGS, mixes=list_of(ref("finding"), minItems=16, maxItems=16)),
    "report": about("An answer; docs/reports.md describes the keys.", {
        **record(
            "format verdict stats", format={"const": "qltl-report/1"}, id={},
            verdict=one_word(
                "satisfiable unsatisfiable unsatisfiable-within-bounds refuted proved "
                "holds-within-bounds well-formed holds fails ok classified discovered "
                "explored passed missed vacuous unknown error"),
            query=ref("query"), witness=ref("witness"), witnesses=list_of(ref("witness")),
            witness_beyond_bounds=FLAG, proof=record("method lemmas", method=TEXT, lemmas=NAMES),
            traces=list_of(ref("trace_check")), properties=map_of(ref("morphisms")), pnf=TEXT,
            assignments=COUNT, satisfying=list_of(ref("assignment")), signature=ref("signature"),
            plain_ltl=FLAG, vacuous=FLAG, notes=NAMES, reason=REASON,
            covered=about("The bounds that were searched in full.",
                          record("length", length=either(COUNT, NULL), size=map_of(COUNT))),
            error=record("message line column", **PLACE),
            diagnostics=list_of(record("severity message line column",
                                       severity=one_word("error warning"), **PLACE)),
            claims=list_of(ref("report")), expected=TEXT, met=FLAG,
            law=ref("classification"), left_to_right=ref("classification"),
            right_to_left=ref("classification"), searches=COUNT,
            laws=FINDINGS, failing_beyond_bounds=FINDINGS, broken_ltl_laws=FINDINGS,
            kept_ltl_laws=FINDINGS, unsettled=FINDINGS,
            context=map_of(TEXT), nodes_covered=COUNT, formula_count=COUNT, class_count=COUNT,
            stats=about("Whatever varies from run to run.", record(
                "seconds", seconds=SECONDS, gates=COUNT, line=POSITIVE, fingerprint=TEXT,
                files=map_of(TEXT)))),
        "allOf": [when("verdict", "satisfiable refuted fails", "query witness"),
                  when("verdict", "proved unsatisfiable", "query proof"),
                  when("verdict", "error", "error")]}),
}


def extend(definitions: Definitions) -> None:
    definitions.add_file("report", REPORT_PARTS)
