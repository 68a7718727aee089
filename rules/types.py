"""The types of the language, which are checked when a rule loads."""

from dataclasses import dataclass, field
from typing import Any


class ExpressionError(Exception):
    """A fault in an expression. Whoever knows its file and line adds them."""


@dataclass(frozen=True, eq=False)
class Type:
    kind: str
    low: int | None = None
    high: int | None = None
    choices: tuple[str, ...] = ()
    of: "Type | None" = None
    fields: "dict[str, Type]" = field(default_factory=dict)
    defaults: dict[str, Any] = field(default_factory=dict)
    notes: dict[str, str] = field(default_factory=dict)

    @property
    def item(self) -> "Type":
        return self.of or ANYTHING

    def __str__(self) -> str:
        return f"list of {self.item}" if self.kind == "list" else self.kind


ANYTHING = Type("anything")  # of null, of an empty list's items, and of a refusal
NUMBER = Type("number")
INTEGER = Type("integer")
BOOLEAN = Type("boolean")
TEXT = Type("text")
TIMEZONE = Type("timezone")
DATE = Type("date")
CLOCK = Type("clock")
INSTANT = Type("instant")
LOCAL_TIME = Type("local_time")
DELIVERY_YEAR = Type("delivery_year")

SCALARS = NUMBER, INTEGER, BOOLEAN, TEXT, TIMEZONE, DATE, CLOCK, INSTANT, LOCAL_TIME, DELIVERY_YEAR
BUILT_IN = {scalar.kind: scalar for scalar in SCALARS} | {
    "quantity": Type("number", low=0),
    "fraction": Type("number", low=0, high=1),
    "count": Type("integer", low=0),
}
ORDERED = {"anything", "number", "integer", "text", "date", "clock", "instant", "delivery_year"}
WIDER = {"integer": NUMBER, "timezone": TEXT, "instant": LOCAL_TIME}


def list_of(item: Type) -> Type:
    return Type("list", of=item)


def record_of(fields: dict[str, Type]) -> Type:
    return Type("record", fields=fields)


def fits(actual: Type, wanted: Type) -> bool:
    if ANYTHING in (actual, wanted):
        return True
    if actual.kind != wanted.kind:
        return WIDER.get(actual.kind, actual).kind == wanted.kind or (
            (actual.kind, wanted.kind) == ("text", "timezone")
        )
    shared = actual.fields.keys() & wanted.fields.keys()
    return fits(actual.item, wanted.item) and all(
        fits(actual.fields[name], wanted.fields[name]) for name in shared
    )


def common(*types: Type) -> Type:
    """The one type that holds all of these. A record lacking a field has null there."""
    result = ANYTHING
    for other in types:
        result = _either(result, other)
    return result


def _either(one: Type, other: Type) -> Type:
    if one is other or ANYTHING in (one, other):
        return other if one is ANYTHING else one
    if one.kind == other.kind == "list":
        return list_of(_either(one.item, other.item))
    if one.kind == other.kind == "record":
        return record_of(
            {
                name: _either(one.fields.get(name, ANYTHING), other.fields.get(name, ANYTHING))
                for name in one.fields | other.fields
            }
        )
    if one.kind == other.kind:
        return BUILT_IN[one.kind]
    wider = WIDER.get(one.kind, one)
    if wider.kind != WIDER.get(other.kind, other).kind:
        raise ExpressionError(f"{one} and {other} do not mix")
    return BUILT_IN[wider.kind]


def ordered(*types: Type) -> Type:
    result = common(*types)
    if result.kind not in ORDERED:
        raise ExpressionError(f"{result} has no order")
    return result
