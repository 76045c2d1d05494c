#!/usr/bin/env python3
"""Writes schemas/*.schema.json, or the same files into the folder given.

Each file carries every definition that it uses, so that a validator needs no other.
"""
import json
import re
import sys
from pathlib import Path
from typing import Any

Schema = dict[str, Any]

TEXT: Schema = {"type": "string"}
FLAG: Schema = {"type": "boolean"}
NULL: Schema = {"type": "null"}
COUNT: Schema = {"type": "integer", "minimum": 0}
POSITIVE: Schema = {"type": "integer", "minimum": 1}
SECONDS: Schema = {"type": "number", "minimum": 0}


def ref(name: str) -> Schema:
    return {"$ref": f"#/$defs/{name}"}


def list_of(item: Schema, **limits: int) -> Schema:
    return {"type": "array", "items": item, **limits}


def map_of(value: Schema) -> Schema:
    return {"type": "object", "additionalProperties": value}


def one_word(words: str) -> Schema:
    return {"enum": words.split()}


def either(*choices: Schema) -> Schema:
    return {"anyOf": list(choices)}


def about(description: str, schema: Schema) -> Schema:
    return {"description": description, **schema}


def record(required: str, /, **properties: Schema) -> Schema:
    demand = {"required": required.split()} if required else {}
    return {"type": "object", **demand, "properties": properties, "additionalProperties": False}


def optional(**properties: Schema) -> dict[str, Schema]:
    """In a query, null counts as left out."""
    return {key: either(schema, NULL) for key, schema in properties.items()}


def when(key: str, words: str, required: str, **properties: Schema) -> Schema:
    then: Schema = {"required": required.split()}
    if properties:
        then["properties"] = properties
    return {"if": {"required": [key], "properties": {key: one_word(words)}}, "then": then}


def operands(commands: str, count: int, most: int | None = None) -> Schema:
    return when("command", commands, "formulas",
                formulas={"type": "array", "minItems": count, "maxItems": most or count})


NAMES = list_of(TEXT)
DISTINCT_NAMES = {**NAMES, "uniqueItems": True}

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
        traces=map_of(ref("trace")))),
}

QUERY_PARTS = {
    "morphisms": about("Properties of a step.",
                       list_of(one_word("functional total injective surjective"))),
    "assignment": about("The element of each variable.", map_of(TEXT)),
    "query": about("A line of `qltl batch`; docs/commands.md describes the options.", {
        **record(
            "command", id=about("Any value; it is echoed.", {}),
            command=one_word("sat valid equiv check pnf classify discover"),
            **optional(
                formulas=NAMES, assume=NAMES, ltl=FLAG, prelude=FLAG,
                model=either(about("A path.", TEXT), ref("model")),
                signature=either(about("A path.", TEXT), ref("signature"), ref("model")),
                context=about("The sort of each variable.", map_of(either(TEXT, NULL))),
                morphisms=ref("morphisms"), carry=one_word("context free"), finite=FLAG,
                length=POSITIVE, size=either(COUNT, about("By sort.", map_of(COUNT))),
                minimize=FLAG, prove=FLAG, count=POSITIVE, encoding=one_word("tuned plain"),
                trace=TEXT, at=COUNT, **{"from": TEXT}, assign=ref("assignment"),
                nodes=POSITIVE, atoms=TEXT, operators=TEXT,
                timeout=SECONDS, memory=about("Megabytes.", COUNT), explain=FLAG)),
        "allOf": [operands("sat valid pnf", 1), operands("equiv", 2), operands("classify", 1, 2),
                  when("command", "check", "model", formulas={"maxItems": 1})]}),
}

PLACE = {"message": TEXT, "file": either(TEXT, NULL), "line": either(POSITIVE, NULL),
         "column": either(POSITIVE, NULL)}
MOMENT = {"step": COUNT, "world": TEXT, "assignment": ref("assignment")}
FINDINGS = list_of(ref("finding"))
REASON = about("The limit that was hit.", one_word("timeout memory interrupted"))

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
                "passed missed unknown error"),
            query=ref("query"), witness=ref("witness"), witnesses=list_of(ref("witness")),
            witness_beyond_bounds=FLAG, proof=record("method lemmas", method=TEXT, lemmas=NAMES),
            traces=list_of(ref("trace_check")), properties=map_of(ref("morphisms")), pnf=TEXT,
            assignments=COUNT, satisfying=list_of(ref("assignment")), signature=ref("signature"),
            plain_ltl=FLAG, notes=NAMES, reason=REASON,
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
                "seconds", seconds=SECONDS, gates=COUNT, line=POSITIVE, fingerprint=TEXT))),
        "allOf": [when("verdict", "satisfiable refuted fails", "query witness"),
                  when("verdict", "proved unsatisfiable", "query proof"),
                  when("verdict", "error", "error")]}),
}

DEFINITIONS = {**MODEL_PARTS, **QUERY_PARTS, **REPORT_PARTS}


def document(name: str) -> Schema:
    used = [name]
    for user in used:
        targets = re.findall(r'"#/\$defs/(\w+)"', json.dumps(DEFINITIONS[user]))
        used += [target for target in dict.fromkeys(targets) if target not in used]
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": f"qltl {name}",
            "$comment": "Generated by scripts/write_schemas.py.", **ref(name),
            "$defs": {part: DEFINITIONS[part] for part in used}}


def layout(value: Any, indent: str = "") -> str:
    """JSON in which whatever is short stays on one line."""
    flat, inner = json.dumps(value), indent + "  "
    if len(flat) <= 80 or not isinstance(value, (dict, list)):
        return flat
    items = ([f"{json.dumps(key)}: {layout(item, inner)}" for key, item in value.items()]
             if isinstance(value, dict) else [layout(item, inner) for item in value])
    return f"{flat[0]}\n{inner}" + f",\n{inner}".join(items) + f"\n{indent}{flat[-1]}"


def main() -> None:
    folder = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).resolve().parents[1] / "schemas"
    for name in ("model", "query", "report"):
        (folder / f"{name}.schema.json").write_text(layout(document(name)) + "\n")


if __name__ == "__main__":
    main()
