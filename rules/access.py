"""Reaching into lists and records, any part of which may be unknown."""

from collections.abc import Callable
from typing import Any, NamedTuple

from rules import types
from rules.errors import suggestion
from rules.facts import Facts
from rules.functions import ATTRIBUTES
from rules.run import Code, Expression, Frame, attempt, each
from rules.types import ANYTHING, ExpressionError, Type
from rules.values import Unknown, settled, spelled, unknowns_in

ITEMS_PER_STEP = 20  # a function passes over about so many items while a loop takes one


def attribute(whole: Expression, name: str) -> Expression:
    code, kind = whole
    if kind is ANYTHING or name in kind.fields:
        field = kind.fields.get(name, ANYTHING)
        return Expression(lambda frame: frame.field(code(frame), name), field)
    parts = ATTRIBUTES.get(kind.kind, {})
    if name not in parts:
        raise ExpressionError(f"this {kind} has no {name}{suggestion(name, kind.fields | parts)}")
    return Expression(lambda frame: getattr(code(frame), name), parts[name])


def item(whole: Expression, key: Expression) -> Expression:
    codes = [whole.code, key.code]

    def of_list(frame: Frame) -> Any:
        items, index = each(codes, frame)
        if not -len(items) <= index < len(items):
            raise IndexError(f"a list of {len(items)} has no item {index}")
        if isinstance(items[index], Unknown):
            raise items[index]
        return items[index]

    def of_record(frame: Frame) -> Any:
        record, name = each(codes, frame)
        if spelled(name) not in (whole.type.fields if isinstance(record, Facts) else record):
            raise LookupError(f"the table has no entry for {spelled(name):.40}")
        return frame.field(record, spelled(name))

    if whole.type.kind == "record":
        return Expression(of_record, types.common(*whole.type.fields.values()))
    if not types.fits(whole.type, types.list_of(ANYTHING)) or key.type.kind != "integer":
        raise ExpressionError(f"cannot index {whole.type} by {key.type}")
    return Expression(of_list, whole.type.item)


def holds(whole: Type, part: Type) -> Callable[[Any, Any], bool]:
    """The test for `part in whole`: an item of a list, or a key of a table."""
    if whole.kind == "record":
        return lambda key, table: spelled(key) in table
    if not types.fits(whole, types.list_of(ANYTHING)):
        raise ExpressionError(f"`in` needs a list or a table, not {whole}")
    if types.common(whole.item, part).kind in ("list", "record"):
        return lambda value, items: settled(value) in settled(items)
    return _is_among


def _is_among(value: Any, items: list[Any]) -> bool:
    found = value in items
    if not found and Unknown in map(type, items):
        raise Unknown.of(unknowns_in(items))
    return found


def metered(argument: Expression) -> Expression:
    """A function goes through a whole list, which counts towards the limit on work."""
    inner, kind = argument

    def code(frame: Frame) -> Any:
        items = inner(frame)
        frame.run.spend(len(items) // ITEMS_PER_STEP)
        return items

    return Expression(code, kind) if kind.kind == "list" else argument


def variable(slot: object) -> Code:
    def code(frame: Frame) -> Any:
        value = frame.values[slot]
        if isinstance(value, Unknown):
            raise value
        return value

    return code


class Loop(NamedTuple):
    slot: object
    items: Code
    keep: Code | None


def comprehension(loops: list[Loop], element: Code) -> Code:
    """An unknown element stays in the list. An unknown filter leaves the whole list unknown."""
    (slot, source, keep), inner = loops[0], loops[1:]
    nested = comprehension(inner, element) if inner else None

    def code(frame: Frame) -> list[Any]:
        items = source(frame)
        frame.run.spend(len(items))
        results: list[Any] = []
        unknowns = []
        for value in items:
            frame.values[slot] = value
            try:
                if keep and not keep(frame):
                    continue
                results += nested(frame) if nested else [attempt(element, frame)]
            except Unknown as unknown:
                unknowns.append(unknown)
        if unknowns:
            raise Unknown.of(unknowns)
        return results

    return code
