"""The forms that a step may take: a formula, a refusal, or a table of rows."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from rules import types
from rules.declarations import PROVENANCE, provenance, read_year
from rules.documents import Node
from rules.errors import InvalidFactsError, OutsideRulebookError
from rules.expressions import Scope, compile_expression, compile_template, source_of
from rules.logic import Row, connective, first_match, take
from rules.run import Code, Expression, Frame, attempt
from rules.types import ANYTHING, BOOLEAN, ExpressionError
from rules.values import Unknown, spelled

REFUSALS = {"refuse": InvalidFactsError, "outside": OutsideRulebookError}
LITERAL = re.compile(r'"[^"{]*"|[0-9.]+|true|false|null')  # the trace shows it as the value
TABLES = "first", "table", "every", "reasons"


def compile_step(node: Node, scope: Scope) -> Expression:
    if not isinstance(node.value, dict):
        return _formula(node, scope)
    return _outcome(node, scope, "value")


def compile_check(node: Node, scope: Scope) -> Code:
    """A row that refuses. Facts that were not given are not impossible, so it passes over them."""
    row, _ = _row(node, scope)
    if row.when is None or not REFUSALS.keys() & node.entries.keys():
        raise node.error("a check has a `when`, and a `refuse` or an `outside`")
    when, lenient = row.when, "refuse" in node.entries

    def code(frame: Frame) -> None:
        if (attempt(when, frame) if lenient else when(frame)) is True:
            take(row, frame)

    return code


def _formula(node: Node, scope: Scope) -> Expression:
    inner, kind = compile_expression(node, scope)
    formula = source_of(node)
    if LITERAL.fullmatch(formula):
        return Expression(inner, kind)

    def code(frame: Frame) -> Any:
        frame.entry["formula"] = formula
        return inner(frame)

    return Expression(code, kind)


def _outcome(node: Node, scope: Scope, formula_key: str, other_keys: str = "") -> Expression:
    forms = formula_key, *REFUSALS, *TABLES
    entries = node.keys(optional=f"{' '.join(forms)} {PROVENANCE} {other_keys}")
    chosen = [form for form in forms if form in entries]
    if len(chosen) != 1:
        raise node.error(f"expected exactly one of {', '.join(forms)}")
    form, body = chosen[0], entries[chosen[0]]
    if form in REFUSALS:
        return _refusal(REFUSALS[form], body, scope, provenance(entries).get("cite"))
    inner, kind = _table(form, body, scope) if form in TABLES else _formula(body, scope)
    source = provenance(entries)

    def code(frame: Frame) -> Any:
        frame.attribute_to(frame.entry, source)
        return inner(frame)

    return Expression(code if source else inner, kind)


def _refusal(
    error: Callable[[str], Exception], node: Node, scope: Scope, cite: str | None
) -> Expression:
    message = compile_template(node, scope).code

    def code(frame: Frame) -> None:
        raise error(f"{message(frame)} ({cite})" if cite else message(frame))

    return Expression(code, ANYTHING)


def _row(node: Node, scope: Scope) -> tuple[Row, types.Type]:
    inner, kind = _outcome(node, scope, "then", "when from")
    tests: list[Code] = []
    labels = []
    if "from" in node.entries:
        starts = read_year(node.entries["from"])
        tests.append(lambda frame: frame.run.delivery_year >= starts)
        labels.append(f"from {starts}")
    if "when" in node.entries:
        tests.append(compile_expression(node.entries["when"], scope, BOOLEAN).code)
        labels.append(source_of(node.entries["when"]))
    label = ", ".join(labels) or "otherwise"

    def then(frame: Frame) -> Any:
        entry = frame.entry
        entry.pop("bound_by", None)  # left by a condition
        entry["when"] = f"{entry['when']}; {label}" if "when" in entry else label
        return inner(frame)

    when = connective(False, tests) if len(tests) > 1 else next(iter(tests), None)
    return Row(when, then, scope.branch(node, label)), kind


def _table(form: str, node: Node, scope: Scope) -> Expression:
    compiled = [_row(item, scope) for item in node.items]
    rows = [row for row, _ in compiled]
    try:
        kind = types.common(*(kind for _, kind in compiled))
    except ExpressionError as error:
        raise node.error(f"the rows disagree: {error}") from None
    if form in ("every", "reasons"):
        return Expression(_all_matches(rows, form == "reasons"), types.list_of(kind))
    if not rows or any(row.when is None for row in rows[:-1]):
        raise node.error("a table needs rows, and only its last may go without a `when`")

    def no_match(_: Frame) -> None:
        raise node.error("no row of this table matches")

    if form == "first":
        return Expression(first_match(rows, no_match), kind)
    return Expression(_only_match(rows, node, no_match), kind)


def _matches(rows: list[Row], frame: Frame) -> tuple[list[Row], list[Unknown]]:
    answers = [attempt(row.when, frame) if row.when else True for row in rows]
    matched = [row for row, answer in zip(rows, answers, strict=True) if answer is True]
    return matched, [answer for answer in answers if isinstance(answer, Unknown)]


def _only_match(rows: list[Row], node: Node, no_match: Code) -> Code:
    conditional = [row for row in rows if row.when]
    undecided = first_match(rows, no_match)

    def code(frame: Frame) -> Any:
        matched, _ = _matches(conditional, frame)
        if len(matched) > 1:
            lines = " and ".join(str(row.branch.line) for row in matched)
            raise node.error(f"the rows at lines {lines} match at once")
        return take(matched[0], frame) if matched else undecided(frame)

    return code


def _all_matches(rows: list[Row], one_is_enough: bool) -> Code:
    def code(frame: Frame) -> list[Any]:
        matched, unknowns = _matches(rows, frame)
        if unknowns and not (one_is_enough and matched):
            raise Unknown.of(unknowns)
        results = [attempt(partial(take, row), frame) for row in matched]
        frame.entry.pop("formula", None)
        if unknowns:
            lacking = spelled(list(Unknown.of(unknowns).facts))
            frame.entry["note"] = f"more may apply; not checked without {lacking}"
        return results

    return code
