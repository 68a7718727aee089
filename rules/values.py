"""The values that rules work with, and how they are written out."""

from collections.abc import Iterable, Mapping
from datetime import date, time
from decimal import ROUND_FLOOR, Context, Decimal
from typing import Any

from rules.delivery_year import DeliveryYear

ARITHMETIC = Context(prec=100, Emax=50, Emin=-100)
# A quotient such as 1/3 is cut off at the 100th digit. Settling that digit first lets three thirds
# come out as 1 and not as 0.999999.
NOISE, OUTPUT_STEP = Decimal("1e-45"), Decimal("1e-6")
LONG_LIST, SHOWN_ITEMS = 24, 5
ALREADY_JSON = frozenset([str, int, bool, type(None)])


class Unknown(Exception):  # noqa: N818
    """The third truth value: what cannot be worked out without these facts.

    It is raised by whatever needs the value, and kept as an item by lists and records.
    """

    def __init__(self, *facts: str) -> None:
        self.facts = facts

    @classmethod
    def of(cls, unknowns: Iterable["Unknown"]) -> "Unknown":
        return cls(*dict.fromkeys(fact for unknown in unknowns for fact in unknown.facts))


def settled(value: Any) -> Any:
    """The value, provided that no part of it is unknown."""
    if unknowns := unknowns_in([value]):
        raise Unknown.of(unknowns)
    return value


def unknowns_in(items: Iterable[Any]) -> list[Unknown]:
    found = []
    for item in items:
        if type(item) in ALREADY_JSON:
            continue
        if isinstance(item, Unknown):
            found.append(item)
        elif isinstance(item, list):
            found += unknowns_in(item)
        elif isinstance(item, dict):
            found += unknowns_in(item.values())
    return found


def rounded_down(number: Decimal | int) -> Decimal:
    """Down at the sixth place, so that rounding never lifts a value past a cap."""
    exact = Decimal(number)
    if exact != exact.quantize(OUTPUT_STEP, ROUND_FLOOR, ARITHMETIC):
        exact = exact.quantize(NOISE, context=ARITHMETIC)
        exact = exact.quantize(OUTPUT_STEP, ROUND_FLOOR, ARITHMETIC)
    return Decimal(plain(exact))


def plain(number: Decimal) -> str:
    """With no exponent, no trailing zeros and no sign on zero."""
    if not number:
        return "0"
    text = format(number, "f")
    return text.rstrip("0").rstrip(".") if "." in text else text


def to_json(value: Any) -> Any:
    """Decimals, dates, times and delivery years become text, which the rules read back."""
    if type(value) in ALREADY_JSON:
        return value
    if isinstance(value, Decimal):
        return plain(value)
    if isinstance(value, (list, tuple)):
        return [to_json(item) for item in value]
    if isinstance(value, (dict, Mapping)):
        return {key: to_json(item) for key, item in value.items()}
    if isinstance(value, time):
        return value.isoformat("seconds" if value.second else "minutes")
    if isinstance(value, date):
        return value.isoformat()
    return str(value) if isinstance(value, DeliveryYear) else value


def abridged(value: Any) -> Any:
    """The JSON form for a trace, which shows only the start of a long list."""
    if type(value) in ALREADY_JSON:
        return value
    if isinstance(value, Decimal):
        text = plain(value)
        return text if len(text) < 25 else f"{plain(rounded_down(value))}…"
    if isinstance(value, list):
        if len(value) > LONG_LIST:
            return [*map(abridged, value[:SHOWN_ITEMS]), f"… {len(value):,} in all"]
        return [abridged(item) for item in value]
    if isinstance(value, dict):
        return {key: abridged(item) for key, item in value.items()}
    if isinstance(value, Unknown):
        return f"unknown without {spelled(list(value.facts))}"
    return to_json(value)


def spelled(value: Any) -> str:
    """As it reads in a sentence."""
    if isinstance(value, str):
        return value
    if isinstance(value, Decimal):
        return plain(rounded_down(value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        more = f" and {len(value) - LONG_LIST:,} more" if len(value) > LONG_LIST else ""
        return (", ".join(map(spelled, value[:LONG_LIST])) or "none") + more
    if isinstance(value, dict):
        return f"({', '.join(f'{key} {spelled(item)}' for key, item in value.items())})"
    if isinstance(value, Unknown):
        raise value
    return "none" if value is None else str(to_json(value))
