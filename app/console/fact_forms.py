"""Reads the form that `facts.html` builds from a rule's declared inputs.

A field is named as the rules name a fact, such as `facts.components[0].fuel`. A blank field is
an unknown fact, so a list is empty only where its "none" box is ticked.
"""

import re
from collections.abc import Mapping
from typing import Any

Declared = Mapping[str, Any]

MOST_VALUES = 200
"""A decision with more inputs than this would make a form too long to use."""

_TRUTHS = {"true": True, "false": False}


def read(inputs: list[Declared], posted: Mapping[str, Any]) -> dict[str, Any]:
    """Values stay as they were typed, for the rules to judge."""
    return _read({"type": "record", "fields": inputs}, posted, "facts") or {}


def size(facts: Any) -> int:
    if isinstance(facts, dict | list):
        return sum(map(size, facts.values() if isinstance(facts, dict) else facts))
    return 1


def _read(declared: Declared, posted: Mapping[str, Any], path: str) -> Any:
    if declared["type"] == "record":
        fields = {f["name"]: _read(f, posted, f"{path}.{f['name']}") for f in declared["fields"]}
        return {name: value for name, value in fields.items() if value is not None} or None
    if declared["type"] == "list":
        return _items(declared["item"], posted, path) or ([] if f"{path}[]" in posted else None)
    return _scalar(declared, str(posted[path])) if path in posted else None


def _items(item: Declared, posted: Mapping[str, Any], path: str) -> list[Any]:
    if item["type"] not in ("record", "list"):
        lines = str(posted.get(path, "")).splitlines()
        return [_scalar(item, line) for line in lines if line.strip()]
    pattern = re.compile(rf"{re.escape(path)}\[([0-9]{{1,6}})\]")
    places = {int(match[1]) for name in posted if (match := pattern.match(name))}
    items = (_read(item, posted, f"{path}[{place}]") for place in sorted(places))
    return [one for one in items if one is not None]


def _scalar(declared: Declared, text: str) -> Any:
    text = text.strip()
    return _TRUTHS.get(text, text) if declared["type"] == "boolean" else text
