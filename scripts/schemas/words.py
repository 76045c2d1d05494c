"""Short ways to write JSON Schema."""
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


class Definitions:
    """The named parts of all schemas, and the names of those that get a file."""

    def __init__(self) -> None:
        self.parts: dict[str, Schema] = {}
        self.files: list[str] = []

    def add_file(self, name: str, parts: dict[str, Schema]) -> None:
        self.files.append(name)
        self.parts.update(parts)

    def add_keys(self, part: str, /, **keys: Schema) -> None:
        self.parts[part]["properties"].update(keys)

    def add_words(self, part: str, key: str, words: str) -> None:
        self.parts[part]["properties"][key]["enum"] += words.split()
