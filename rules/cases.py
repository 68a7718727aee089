"""Worked cases: facts and the answer that they should get, written in YAML."""

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from rules.decision import Decision, decide
from rules.declarations import Types, read_year
from rules.delivery_year import DeliveryYear
from rules.documents import Node, decode, read_document
from rules.errors import (
    InvalidFactsError,
    MissingFactsError,
    OutsideRulebookError,
    RulebookError,
    RuleError,
)
from rules.facts import NUMERAL
from rules.library import rulebook_for
from rules.rule import Book, Rule, compile_rule
from rules.rulebook import Rulebook
from rules.run import Branch
from rules.values import spelled, to_json

SHARED_KEYS = "rule rulebook delivery_year facts computed other_readings"
REFUSALS = {
    "missing": MissingFactsError,
    "refused": InvalidFactsError,
    "outside": OutsideRulebookError,
}


@dataclass(frozen=True)
class Case:
    name: str
    file: str
    line: int
    rule: str
    rulebook: str | None
    delivery_year: DeliveryYear
    facts: dict[str, Any]
    other_readings: list[str]
    expect: dict[str, Any]
    contested: list[str] | None
    """None where the case does not say."""
    explains: str
    refusal: str | None
    """Which of missing, refused and outside is expected."""
    refusal_names: list[str]


def read_text(path: Path) -> str:
    try:
        return decode(path.read_bytes())
    except OSError as error:
        raise RulebookError(f"{path}: {error.strerror}") from None
    except UnicodeError:
        raise RulebookError(f"{path}: not Unicode text; save it as UTF-8") from None


def read_cases(path: Path) -> list[Case]:
    """The cases of a file, or of every YAML file under a folder."""
    if path.is_dir():
        files = sorted(file for file in path.rglob("*") if file.suffix in (".yaml", ".yml"))
        return [case for file in files for case in read_cases(file)]
    shared = read_document(str(path), read_text(path)).keys("cases", SHARED_KEYS)
    return [_case(node, shared) for node in shared["cases"].items]


def _case(node: Node, shared: Mapping[str, Node]) -> Case:
    own = node.keys("name", f"{SHARED_KEYS} expect contested explains {' '.join(REFUSALS)}")
    entries = {**shared, **own}
    if "rule" not in entries or "delivery_year" not in entries:
        raise node.error("a case needs a rule and a delivery_year, its own or its file's")
    outcomes = [key for key in ("expect", *REFUSALS) if key in own]
    if len(outcomes) != 1 or not own[outcomes[0]].value:
        raise node.error("a case needs exactly one of expect, missing, refused and outside")
    refusal = outcomes[0] if outcomes[0] in REFUSALS else None
    year = read_year(entries["delivery_year"])
    return Case(
        name=own["name"].text,
        file=node.file,
        line=node.line,
        rule=entries["rule"].text,
        rulebook=entries["rulebook"].text if "rulebook" in entries else None,
        delivery_year=year,
        facts=_facts(shared, year) | _facts(own, year),
        other_readings=_texts(entries["other_readings"]) if "other_readings" in entries else [],
        expect={} if refusal else _record(own["expect"]),
        contested=_texts(own["contested"]) if "contested" in own else None,
        explains=own["explains"].text if "explains" in own else "",
        refusal=refusal,
        refusal_names=_texts(own[refusal]) if refusal else [],
    )


def _texts(node: Node) -> list[str]:
    return [node.text] if isinstance(node.value, str) else [item.text for item in node.items]


def _record(node: Node) -> dict[str, Any]:
    return {name: item.plain() for name, item in node.entries.items()}


def _facts(entries: Mapping[str, Node], year: DeliveryYear) -> dict[str, Any]:
    facts = _record(entries["facts"]) if "facts" in entries else {}
    return facts | (_computed(entries["computed"], year) if "computed" in entries else {})


def _computed(steps: Node, year: DeliveryYear) -> dict[str, Any]:
    """Facts too long to type out are the steps of a rule that takes no inputs."""

    def part(value: Any) -> Node:
        return Node(steps.file, steps.line, value)

    outputs = part([part(name) for name in steps.entries])
    rule = part({"title": part(""), "cite": part(""), "steps": steps, "outputs": outputs})
    no_rules: dict[str, Rule] = {}
    empty = Book("", Types({}), {}, {}, [], no_rules.__getitem__)
    return decide(compile_rule("computed", rule, empty), {}, year, (), set()).outputs


def run_case(case: Case, reached: set[Branch] | None = None) -> list[str]:
    """How the rule's answer differs from the case. Nothing, when it passes."""
    try:
        book = rulebook_for(case.delivery_year, case.rulebook)
        decision = book.evaluate(
            case.rule, case.facts, case.delivery_year, case.other_readings, reached=reached
        )
    except RuleError as error:
        return _refusal_faults(case, error)
    if case.refusal:
        return [f"expected {case.refusal}, but it answered: {decision.explanation}"]
    unknown = [reading for reading in case.other_readings if reading not in book.readings]
    return [f"{book.id} has no reading {name}" for name in unknown] + _answer_faults(case, decision)


def _refusal_faults(case: Case, error: RuleError) -> list[str]:
    if case.refusal is None or not isinstance(error, REFUSALS[case.refusal]):
        return [f"expected {case.refusal or 'an answer'}, but: {error}"]
    if isinstance(error, MissingFactsError):
        absent = [name for name in case.refusal_names if not _is_among(name, error.facts)]
    else:
        absent = [name for name in case.refusal_names if name not in str(error)]
    return [f"expected the refusal to name {name}, but: {error}" for name in absent]


def _is_among(name: str, facts: list[str]) -> bool:
    """`fuel` names `components[0].fuel`, but not `dual_fuel`."""
    return any(re.search(rf"(?<!\w){re.escape(name)}(?!\w)", fact) for fact in facts)


def _answer_faults(case: Case, decision: Decision) -> list[str]:
    faults = [
        f"{name}: expected {_shown(expected)}, got {_shown(decision.outputs[name])}"
        if name in decision.outputs
        else f"{name} is not an output of {case.rule}"
        for name, expected in case.expect.items()
        if not _agrees({name: expected}, decision.outputs)
    ]
    if case.contested is not None and sorted(case.contested) != decision.contested:
        wanted, found = spelled(case.contested), spelled(decision.contested)
        faults.append(f"contested: expected {wanted}, got {found}")
    if case.explains not in decision.explanation:
        faults.append(f"expected the explanation to say {case.explains!r}: {decision.explanation}")
    return faults


def _shown(value: Any) -> str:
    return json.dumps(to_json(value), ensure_ascii=False).strip('"')


def _agrees(expected: Any, actual: Any) -> bool:
    """A record is compared only in the fields that the case lists."""
    if isinstance(expected, dict):
        return isinstance(actual, dict) and all(
            name in actual and _agrees(item, actual[name]) for name, item in expected.items()
        )
    if isinstance(expected, list):
        same_length = isinstance(actual, list) and len(expected) == len(actual)
        return same_length and all(map(_agrees, expected, actual))
    if not isinstance(expected, str):
        return expected is actual
    if type(actual) in (int, Decimal):
        return bool(NUMERAL.fullmatch(expected)) and bool(Decimal(expected) == actual)
    return bool(expected == to_json(actual))


def unreached(books: Iterable[Rulebook], reached: set[Branch]) -> list[Branch]:
    """The rules, rows, arms and amendments of these books that no case has reached."""
    branches = {branch for b in books for rule in b.rules.values() for branch in rule.branches}
    return sorted(branches - reached)
