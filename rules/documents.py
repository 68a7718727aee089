"""YAML read as text, with the file and line of every part.

A YAML loader would turn `14:00` into 840 and `1.10` into 1.1, and keep the last of two equal keys.
"""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import yaml

from rules.errors import RulebookError, suggestion

MAX_DEPTH = 30
LINE_BREAK = re.compile("\r\n|[\r\n\x85\u2028\u2029]")  # as YAML counts lines
WORDS = {"true": True, "false": False, "null": None}
Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass(slots=True)
class Node:
    file: str
    line: int
    value: "str | list[Node] | dict[str, Node]"
    style: str = ""
    """The quote or block mark of a scalar."""
    source: str = ""
    """The text of a collection that is written in brackets."""

    def error(self, cause: str) -> RulebookError:
        return RulebookError(f"{self.file}, line {self.line}: {cause}")

    @property
    def text(self) -> str:
        if not isinstance(self.value, str):
            raise self.error("expected text here")
        return self.value.strip()

    @property
    def items(self) -> "list[Node]":
        if not isinstance(self.value, list):
            raise self.error("expected a list here")
        return self.value

    @property
    def entries(self) -> "dict[str, Node]":
        if not isinstance(self.value, dict):
            raise self.error("expected `name: value` lines here")
        return self.value

    def keys(self, required: str = "", optional: str = "") -> "dict[str, Node]":
        """The entries, which must have the required keys and may have the optional ones."""
        allowed = f"{required} {optional}".split()
        for key, node in self.entries.items():
            if key not in allowed:
                raise node.error(f"unknown key {key}{suggestion(key, allowed)}")
        for key in required.split():
            if key not in self.entries:
                raise self.error(f"{key} is required here")
        return self.entries

    def plain(self) -> Any:
        """Lists, dicts and text, with only true, false and null read as such."""
        if isinstance(self.value, list):
            return [item.plain() for item in self.value]
        if isinstance(self.value, dict):
            return {key: item.plain() for key, item in self.value.items()}
        return self.text if self.style else WORDS.get(self.value, self.value)


def decode(content: bytes) -> str:
    """The two encodings that YAML allows. Raises `UnicodeError` on any other."""
    is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return content.decode("utf-16" if is_wide else "utf-8-sig")


def read_document(file: str, text: str) -> Node:
    events = yaml.parse(text, Loader)
    try:
        roots = [
            _node(file, LINE_BREAK.split(text), next(events), events, 0)
            for event in events
            if isinstance(event, yaml.DocumentStartEvent)
        ]
    except (yaml.YAMLError, UnicodeError) as error:
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or getattr(error, "reason", error)
        raise Node(file, mark.line + 1 if mark else 1, "").error(f"not YAML: {cause}") from None
    if len(roots) != 1:
        raise Node(file, 1, "").error(f"expected one YAML document, found {len(roots)}")
    return roots[0]


def _node(file: str, lines: list[str], start: Any, events: Iterator[Any], depth: int) -> Node:
    node = Node(file, start.start_mark.line + 1, "")
    if start.anchor or start.tag:
        raise node.error("YAML anchors, aliases and tags are not allowed")
    if depth > MAX_DEPTH:
        raise node.error("nested too deeply")
    if isinstance(start, yaml.ScalarEvent):
        node.value, node.style = start.value, start.style or ""
        return node
    children = []
    while not isinstance(event := next(events), yaml.CollectionEndEvent):
        children.append(_node(file, lines, event, events, depth + 1))
    node.value = children if isinstance(start, yaml.SequenceStartEvent) else _paired(children)
    if start.flow_style:
        node.source = _between(lines, start.start_mark, event.end_mark)
    return node


def _paired(children: list[Node]) -> dict[str, Node]:
    entries: dict[str, Node] = {}
    for key, value in zip(children[::2], children[1::2], strict=True):
        if key.text in entries:
            raise key.error(f"{key.text} is given twice")
        entries[key.text] = value
    return entries


def _between(lines: list[str], start: Any, end: Any) -> str:
    whole = lines[start.line : end.line]
    last = [line[: end.column] for line in lines[end.line : end.line + 1]]
    return "\n".join(whole + last)[start.column :]
