"""A rulebook: the text of its files and its parents', and the rules that they add up to."""

import json
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property, partial
from hashlib import sha256
from typing import Any

from rules import types
from rules.decision import Decision, decide, decide_without_reasons
from rules.declarations import Types, describe_type, read_constant, read_reading, read_year
from rules.delivery_year import DeliveryYear
from rules.documents import Node, read_document
from rules.errors import UnknownRulebookError, UnknownRuleError, suggestion
from rules.expressions import source_of
from rules.facts import only_declared
from rules.rule import Book, Rule, compile_rule
from rules.run import Branch

HEADER = "rulebook.yaml"
SECTIONS = "types constants readings rules"


class Header:
    """What `rulebook.yaml` says of its book."""

    def __init__(self, book_id: str, sources: Mapping[str, str]) -> None:
        file = f"{book_id}/{HEADER}"
        if file not in sources:
            raise UnknownRulebookError(f"There is no rulebook {book_id!r:.60}")
        self.node = read_document(file, sources[file])
        entries = self.node.keys("title", "extends from until")
        self.title = entries["title"].text
        self.extends = entries["extends"].text if "extends" in entries else None
        self.first_year = read_year(entries["from"]) if "from" in entries else None
        self.last_year = read_year(entries["until"]) if "until" in entries else None

    def applies_in(self, year: DeliveryYear) -> bool:
        return self.first_year is not None and self.first_year <= year <= (self.last_year or year)


class Rulebook:
    """Compiles each rule at its first use. `from_sources` checks them all at once."""

    def __init__(self, book_id: str, sources: Mapping[str, str]) -> None:
        self.id = book_id
        self.header = Header(book_id, sources)
        self.title = self.header.title
        self.sources: dict[str, str] = {}
        sections: dict[str, dict[str, Node]] = {section: {} for section in SECTIONS.split()}
        for folder in _lineage(book_id, sources):
            files = {f: sources[f] for f in sorted(sources) if f.startswith(f"{folder}/")}
            self.sources |= files
            for (section, name), node in _definitions(files).items():
                sections[section][name] = _override(section, sections[section].get(name), node)
        self.digest = sha256(json.dumps([book_id, self.sources]).encode()).hexdigest()
        self.constants = {k: read_constant(k, node) for k, node in sections["constants"].items()}
        self.readings = {k: read_reading(node) for k, node in sections["readings"].items()}
        self._types = Types(sections["types"])
        self._definitions = sections["rules"]
        self._compiled: dict[str, Rule] = {}

    @classmethod
    def from_sources(cls, book_id: str, sources: Mapping[str, str]) -> "Rulebook":
        """`sources` maps paths such as `manual-21b/classes.yaml` to their text."""
        book = cls(book_id, sources)
        for name in book._definitions:
            book.rule(name)
        return book

    @cached_property
    def rules(self) -> dict[str, Rule]:
        return {name: self.rule(name) for name in sorted(self._definitions)}

    def rule(self, name: str) -> Rule:
        if name not in self._definitions:
            hint = suggestion(name, self._definitions)
            raise UnknownRuleError(f"The rulebook {self.id} has no rule {name!r:.60}{hint}")
        try:
            return self._compile(name, callers=())
        except RecursionError:
            raise self._definitions[name].error("the steps are chained too deeply") from None

    def _compile(self, name: str, callers: tuple[str, ...]) -> Rule:
        if name not in self._compiled:
            node, chain = self._definitions[name], (*callers, name)
            if name in callers:
                raise node.error(f"the rules call each other in a circle: {', '.join(chain)}")
            names, callee = list(self._definitions), partial(self._compile, callers=chain)
            book = Book(self.id, self._types, self.constants, self.readings, names, callee)
            self._compiled[name] = compile_rule(name, node, book)
        return self._compiled[name]

    def accepted(self, rule: str, facts: Mapping[str, Any]) -> dict[str, Any]:
        """Those of the facts that the rule declares, at every depth."""
        return dict(only_declared(facts, self.rule(rule).inputs))

    def evaluate(
        self,
        rule: str,
        facts: Mapping[str, Any],
        delivery_year: DeliveryYear,
        other_readings: Collection[str] = (),
        *,
        reached: set[Branch] | None = None,
    ) -> Decision:
        """`reached`, if given, gathers the branches that the evaluation takes."""
        reached = set() if reached is None else reached
        return decide(self.rule(rule), facts, delivery_year, other_readings, reached)

    def evaluate_without_reasons(
        self,
        rule: str,
        facts: Mapping[str, Any],
        delivery_year: DeliveryYear,
        other_readings: Collection[str] = (),
    ) -> Decision:
        """The same outputs sooner, with no trace, citations, contested passages or explanation."""
        return decide_without_reasons(self.rule(rule), facts, delivery_year, other_readings)

    def describe(self, name: str) -> dict[str, Any]:
        """The rule as this book has it, overrides applied, as JSON for display."""
        rule = self.rule(name)
        entries = rule.definition.entries
        return {
            "name": name,
            "rulebook": self.id,
            "title": rule.title,
            "citation": rule.citation,
            "outside": rule.outside,
            "assume": entries["assume"].text if "assume" in entries else None,
            "inputs": describe_type(rule.inputs)["fields"],
            "checks": _shown("checks", entries["checks"]) if "checks" in entries else [],
            "steps": [{"name": step, **_shown_step(node)} for step, node in rule.steps.items()],
            "outputs": describe_type(types.record_of(rule.outputs))["fields"],
            "constants": {used: self.constants[used].describe() for used in rule.constants},
            "readings": {used: vars(self.readings[used]).copy() for used in rule.readings},
            "calls": rule.calls,
        }


def _shown_step(node: Node) -> dict[str, Any]:
    if not isinstance(node.value, dict):
        return {"value": source_of(node)}
    return {key: _shown(key, item) for key, item in node.value.items()}


def _shown(key: str, node: Node) -> Any:
    if key in ("value", "then", "when"):
        return source_of(node)
    if isinstance(node.value, list):
        return [{k: _shown(k, item) for k, item in row.entries.items()} for row in node.value]
    return node.plain()


def _lineage(book_id: str, sources: Mapping[str, str]) -> list[str]:
    """The book's folder and those that it extends, the eldest first."""
    folders = [book_id]
    while f"{folders[0]}/{HEADER}" in sources:
        header = Header(folders[0], sources)
        if header.extends is None:
            break
        if header.extends in folders:
            raise header.node.error("the rulebooks extend each other in a circle")
        if not any(file.startswith(f"{header.extends}/") for file in sources):
            raise header.node.error(f"there is no {header.extends} to extend")
        folders.insert(0, header.extends)
    return folders


def _definitions(files: Mapping[str, str]) -> dict[tuple[str, str], Node]:
    found: dict[tuple[str, str], Node] = {}
    for file, text in files.items():
        if file.endswith(f"/{HEADER}"):
            continue
        for section, body in read_document(file, text).keys(optional=SECTIONS).items():
            for name, node in body.entries.items():
                if earlier := found.get((section, name)):
                    raise node.error(f"{name} is already defined in {earlier.file}")
                found[section, name] = node
    return found


def _override(section: str, old: Node | None, new: Node) -> Node:
    """A child book states only what changed: of a record its fields, of a rule its parts."""
    if old is None or section in ("constants", "readings"):
        return new
    if section == "types":
        return _merged(old, new)
    if "outside" in old.entries or {"outside", "replaces"} & new.entries.keys():
        return new
    parts = {
        key: _merged(old.entries[key], new.entries[key])
        for key in ("inputs", "steps")
        if key in old.entries and key in new.entries
    }
    return replace(new, value=old.entries | new.entries | parts)


def _merged(old: Node, new: Node) -> Node:
    if isinstance(old.value, dict) and isinstance(new.value, dict):
        return replace(new, value=old.value | new.value)
    return new
