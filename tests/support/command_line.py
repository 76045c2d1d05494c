"""A batch query as a command line, for the options that save files and so have no batch key."""
from __future__ import annotations

import json
from pathlib import Path

from qltl_client import Json


def flag_value(key: str, value: object) -> str:
    if isinstance(value, dict):
        mark = ":" if key == "context" else "="
        return ",".join(f"{name}{mark}{entry}" for name, entry in value.items())
    return ",".join(value) if isinstance(value, list) else str(value)


def arguments(query: Json, stem: Path) -> list[str]:
    """A model or a signature that the query holds is saved in a file named after `stem`."""
    options = {key: value for key, value in query.items()
               if key != "id" and value not in ([], {})}
    for key in ("model", "signature"):
        if isinstance(options.get(key), dict):
            path = stem.with_name(f"{stem.name}-{key}.json")
            path.write_text(json.dumps(options[key]))
            options[key] = str(path)
    words = [options.pop("command"), *([options.pop("model")] if "model" in options else []),
             *options.pop("formulas", [])]
    words += [f"--assume={formula}" for formula in options.pop("assume", [])]
    return words + [f"--{key}" if value is True else f"--{key}={flag_value(key, value)}"
                    for key, value in options.items()]
