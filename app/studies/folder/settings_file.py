"""Reads `study.yaml`."""

import re
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from app.files.faults import Faults, quoted
from app.studies.settings import StudySettings
from app.studies.study import SETTINGS_FILE
from rules import RulebookError
from rules.documents import Node, decode, read_document
from rules.errors import suggestion

BLANKS = ("", "~", "null")


def read_settings(
    path: Path, faults: Faults, defaults: dict[str, Any], overrides: dict[str, Any]
) -> tuple[StudySettings, dict[str, int]]:
    """The settings, and the row of each. Raises if they are too faulty to read the tables by."""
    entries = _entries(path, faults)
    known = StudySettings.model_fields
    for name in entries.keys() - known.keys():
        cause = f"the setting {quoted(name)} is unknown{suggestion(name, known)}"
        faults.add(SETTINGS_FILE, entries[name].line, cause)
    given = {name: node for name, node in entries.items() if name in known and not _is_blank(node)}
    values = {name: _plain(node) for name, node in given.items()}
    try:
        settings = StudySettings.model_validate(defaults | values | overrides)
    except ValidationError as error:
        for problem in error.errors():
            place = problem["loc"]
            file = f"--{place[0]}" if place[0] in overrides else SETTINGS_FILE
            faults.add(file, None if place[0] in overrides else _row(given, place), _cause(problem))
        faults.raise_if_any()
        raise
    return settings, {name: node.line for name, node in given.items()}


def _entries(path: Path, faults: Faults) -> dict[str, Node]:
    try:
        return read_document(SETTINGS_FILE, decode(path.read_bytes())).entries
    except OSError as error:
        faults.stop(SETTINGS_FILE, None, f"it cannot be read: {error.strerror}")
    except UnicodeError:
        faults.stop(SETTINGS_FILE, None, "it is not text in UTF-8 or UTF-16")
    except RulebookError as error:
        row, cause = re.split(r", line |: ", str(error), maxsplit=2)[1:]
        faults.stop(SETTINGS_FILE, int(row), cause)


def _is_blank(node: Node) -> bool:
    return not node.style and node.value in BLANKS


def _plain(node: Node) -> Any:
    """Every scalar stays text, for the settings' own types to read."""
    if isinstance(node.value, list):
        return [_plain(item) for item in node.value]
    if isinstance(node.value, dict):
        return {key: _plain(item) for key, item in node.value.items()}
    return None if _is_blank(node) else node.text


def _row(entries: dict[str, Node], place: tuple[int | str, ...]) -> int | None:
    row = None
    for key in place:
        if (node := entries.get(str(key))) is None:
            break
        row, entries = node.line, node.value if isinstance(node.value, dict) else {}
    return row


def _cause(problem: Any) -> str:
    name = ".".join(str(part) for part in problem["loc"])
    if problem["type"] == "missing":
        return f"{name} is missing"
    if problem["type"] == "extra_forbidden":
        return f"the setting {quoted(name)} is unknown"
    reason = problem["msg"].removeprefix("Value error, ")
    return f"{name} is {quoted(problem['input'])}: {reason[:1].lower()}{reason[1:]}"
