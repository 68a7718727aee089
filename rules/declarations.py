"""What a rulebook declares beside its rules: types, constants and contested readings."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from keyword import iskeyword
from typing import Any

from rules import types
from rules.delivery_year import DeliveryYear
from rules.documents import WORDS, Node
from rules.errors import InvalidFactsError, suggestion
from rules.facts import CLOCK_TIME, DAY, NUMERAL, read_facts
from rules.run import Branch
from rules.types import ExpressionError, Type
from rules.values import to_json

FIELD = re.compile(r"(?P<type>.*?)(?: = (?P<default>.*?))?(?: -- (?P<note>.*))?")
RANGE = re.compile(r"(number|integer) from (-?[0-9]{1,12})(?: to (-?[0-9]{1,12}))?")
LITERALS = (
    (re.compile(r"-?[0-9]+"), types.INTEGER),
    (NUMERAL, types.NUMBER),
    (DAY, types.DATE),
    (CLOCK_TIME, types.CLOCK),
    (re.compile(r"[0-9]{4}/[0-9]{2}"), types.DELIVERY_YEAR),
)
DEFAULTS: dict[str, Any] = {**WORDS, "[]": [], "{}": {}}
PROVENANCE = "cite assume secondary"


def check_name(name: str, node: Node) -> None:
    if not name.isidentifier() or iskeyword(name) or name in (*WORDS, "facts"):
        raise node.error(f"{name} cannot be used as a name")


def typed(value: Any, declared: Type, name: str, node: Node) -> Any:
    try:
        return read_facts(value, declared, name)
    except InvalidFactsError as error:
        raise node.error(str(error)) from None


class Types:
    """A rulebook's named types, and the reader of declarations that use them."""

    def __init__(self, named: Mapping[str, Node]) -> None:
        self._nodes = named
        self._known = dict(types.BUILT_IN)
        for name, node in named.items():
            if name in types.BUILT_IN:
                raise node.error(f"{name} is a built-in type")
            self._spelled(name, node, ())

    def read(self, node: Node, within: tuple[str, ...] = ()) -> Type:
        if isinstance(node.value, str):
            return self._spelled(node.text, node, within)
        if isinstance(node.value, dict):
            return self._record(node, within)
        if len(node.items) != 1:
            raise node.error("a list type shows one item")
        return types.list_of(self.read(node.items[0], within))

    def _spelled(self, text: str, node: Node, within: tuple[str, ...]) -> Type:
        if text.startswith("list of "):
            return types.list_of(self._spelled(text.removeprefix("list of "), node, within))
        if text.startswith("one of "):
            choices = text.removeprefix("one of ").split(",")
            return Type("text", choices=tuple(choice.strip() for choice in choices))
        if match := RANGE.fullmatch(text):
            return Type(match[1], low=int(match[2]), high=int(match[3]) if match[3] else None)
        if text in within:
            raise node.error(f"the type {text} contains itself")
        if text not in self._known:
            if text not in self._nodes:
                hint = suggestion(text, [*self._known, *self._nodes])
                raise node.error(f"unknown type {text}{hint}")
            self._known[text] = self.read(self._nodes[text], (*within, text))
        return self._known[text]

    def _record(self, node: Node, within: tuple[str, ...]) -> Type:
        record = Type("record")
        entries = dict(node.entries)
        if "includes" in entries:
            base = self.read(entries.pop("includes"), within)
            if base.kind != "record":
                raise node.error("only a record can be included")
            record.fields.update(base.fields)
            record.notes.update(base.notes)
            record.defaults.update({k: v for k, v in base.defaults.items() if k not in entries})
        for name, entry in entries.items():
            check_name(name, entry)
            if isinstance(entry.value, str):
                self._add_field(record, name, entry, within)
            else:
                record.fields[name] = self.read(entry, within)
        return record

    def _add_field(self, record: Type, name: str, node: Node, within: tuple[str, ...]) -> None:
        parts = FIELD.fullmatch(" ".join(node.text.split()))
        assert parts  # the pattern takes any one line
        declared = record.fields[name] = self._spelled(parts["type"], node, within)
        if parts["note"]:
            record.notes[name] = parts["note"]
        if text := parts["default"]:
            value = DEFAULTS.get(text, text)
            record.defaults[name] = None if value is None else typed(value, declared, name, node)


def describe_type(declared: Type) -> dict[str, Any]:
    """As JSON, with enough to build a form from."""
    described: dict[str, Any] = {"type": declared.kind}
    if declared.choices:
        described["choices"] = list(declared.choices)
    if declared.low is not None:
        described["minimum"] = declared.low
    if declared.high is not None:
        described["maximum"] = declared.high
    if declared.kind == "list":
        described["item"] = describe_type(declared.item)
    if declared.kind == "record":
        described["fields"] = [_describe_field(declared, name) for name in declared.fields]
    return described


def _describe_field(record: Type, name: str) -> dict[str, Any]:
    described = {"name": name, **describe_type(record.fields[name])}
    if name in record.defaults:
        described["default"] = to_json(record.defaults[name])
    if name in record.notes:
        described["note"] = record.notes[name]
    return described


def provenance(entries: Mapping[str, Node]) -> dict[str, Any]:
    """Where a value comes from, in the words of a trace entry."""
    notes: dict[str, Any] = {key: entries[key].text for key in ("cite", "assume") if key in entries}
    if "secondary" in entries:
        node = entries["secondary"]
        if typed(node.plain(), types.BOOLEAN, "secondary", node):
            notes["secondary"] = True
    return notes


@dataclass(frozen=True)
class Edition:
    """A constant's value from one delivery year on."""

    value: Any
    starts: DeliveryYear | None
    provenance: dict[str, Any]
    branch: Branch


@dataclass(frozen=True)
class Constant:
    type: Type
    editions: tuple[Edition, ...]

    def edition_in(self, year: DeliveryYear) -> Edition:
        return next(e for e in reversed(self.editions) if e.starts is None or e.starts <= year)

    def value_in(self, year: DeliveryYear) -> Any:
        return self.edition_in(year).value

    def describe(self) -> list[dict[str, Any]]:
        return [to_json({"value": e.value, "from": e.starts} | e.provenance) for e in self.editions]


def read_constant(name: str, node: Node) -> Constant:
    check_name(name, node)
    amended = node.keys("value", f"amended {PROVENANCE}").get("amended")
    editions: list[Edition] = []
    kind = types.ANYTHING
    for part in (node, *(amended.items if amended else ())):
        entries = part.entries if part is node else part.keys("from value", PROVENANCE)
        if "cite" not in entries and "assume" not in entries:
            raise part.error(f"{name} needs a cite, or an assume if it is our own choice")
        starts = None if part is node else read_year(entries["from"])
        if starts and any(e.starts and e.starts >= starts for e in editions):
            raise part.error("amendments go in order of date")
        try:
            value, found = _literal(entries["value"])
            kind = types.common(kind, found)
        except ExpressionError as error:
            raise part.error(str(error)) from None
        branch = Branch(part.file, part.line, f"{name} from {starts}" if starts else name)
        editions.append(Edition(value, starts, provenance(entries), branch))
    return Constant(kind, tuple(editions))


def read_year(node: Node) -> DeliveryYear:
    year: DeliveryYear = typed(node.text, types.DELIVERY_YEAR, "this", node)
    return year


def _literal(node: Node) -> tuple[Any, Type]:
    if isinstance(node.value, list):
        items = [_literal(item) for item in node.value]
        return [value for value, _ in items], types.list_of(types.common(*(t for _, t in items)))
    if isinstance(node.value, dict):
        fields = {name: _literal(item) for name, item in node.value.items()}
        record = types.record_of({name: kind for name, (_, kind) in fields.items()})
        return {name: value for name, (value, _) in fields.items()}, record
    value = node.plain()
    if not isinstance(value, str):
        return value, types.ANYTHING if value is None else types.BOOLEAN
    for pattern, kind in () if node.style else LITERALS:
        if pattern.fullmatch(value):
            return typed(value, kind, "this", node), kind
    return value, types.TEXT


@dataclass(frozen=True)
class Reading:
    """An unclear passage: what it says, how we read it, and how else it can be read."""

    text: str
    ours: str
    other: str
    cite: str


def read_reading(node: Node) -> Reading:
    return Reading(**{key: entry.text for key, entry in node.keys("text ours other cite").items()})
