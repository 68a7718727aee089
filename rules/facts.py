"""Facts, read against their declared types from Python values or from JSON."""

import re
from collections.abc import Callable, Mapping
from datetime import UTC, date, datetime, time
from decimal import Decimal
from functools import cache
from numbers import Integral
from typing import Any
from zoneinfo import ZoneInfo, available_timezones

from rules.delivery_year import DeliveryYear
from rules.errors import InvalidFactsError, suggestion
from rules.types import Type

MAX_ITEMS = 250_000
MAX_FAULTS = 20
NUMERAL = re.compile(r"[-+]?([0-9]{1,40}(\.[0-9]{0,100})?|\.[0-9]{1,100})([eE][-+]?[0-9]{1,3})?")
LARGEST = 10**12
PRINTABLE = re.compile(r"[^\x00-\x08\x0e-\x1f\ud800-\udfff]{0,10000}")
DAY = re.compile(r"[12][0-9]{3}-[0-9]{2}-[0-9]{2}")
CLOCK_TIME = re.compile(r"[0-9]{2}:[0-9]{2}(:[0-9]{2})?")
DAY_AND_TIME = re.compile(rf"{DAY.pattern}[T ]{CLOCK_TIME.pattern}.{{0,16}}")


class Facts(dict[str, Any]):
    """A record of given facts. It knows where it came from, to name what it lacks."""

    __slots__ = ("defaults", "path")

    def __init__(self, path: str, defaults: dict[str, Any]) -> None:
        self.path = path
        self.defaults = defaults


def read_facts(value: Any, declared: Type, path: str = "") -> Any:
    """Typed values, or a refusal that lists the faults."""
    faults: list[str] = []
    result = _read(value, declared, path, faults)
    if faults:
        more = "; and more" if len(faults) > MAX_FAULTS else ""
        raise InvalidFactsError("; ".join(faults[:MAX_FAULTS]) + more)
    return result


def _read(value: Any, declared: Type, path: str, faults: list[str]) -> Any:
    try:
        if declared.kind == "record":
            return _record(value, declared, path, faults)
        if declared.kind == "list":
            return _list(value, declared, path, faults)
        return _within(READERS[declared.kind][0](value), declared)
    except (ValueError, TypeError):
        faults.append(f"{path or 'the facts'} must be {wanted(declared)}, not {_shown(value)}")
        return None


def _record(value: Any, declared: Type, path: str, faults: list[str]) -> Facts:
    if not isinstance(value, (dict, Mapping)):
        raise TypeError
    facts = Facts(f"{path}." if path else "", declared.defaults)
    for name, item in value.items():
        if len(faults) > MAX_FAULTS:
            break
        if name not in declared.fields:
            close = suggestion(str(name), declared.fields).removeprefix("; ")
            hint = f" ({close})" if close else ""
            faults.append(f"{facts.path}{_shown(name)} is not a fact of this rule{hint}")
        elif item is not None:
            facts[name] = _read(item, declared.fields[name], facts.path + name, faults)
    return facts


def _list(value: Any, declared: Type, path: str, faults: list[str]) -> list[Any]:
    if not isinstance(value, list | tuple) or len(value) > MAX_ITEMS:
        raise TypeError
    return [
        _read(item, declared.item, f"{path}[{index}]", faults)
        for index, item in enumerate(value)
        if len(faults) <= MAX_FAULTS
    ]


def _within(value: Any, declared: Type) -> Any:
    if (
        (declared.choices and value not in declared.choices)
        or (declared.low is not None and value < declared.low)
        or (declared.high is not None and value > declared.high)
    ):
        raise ValueError
    return value


def _shown(value: Any) -> str:
    if isinstance(value, list | tuple | dict):
        return "a record" if isinstance(value, dict) else f"a list of {len(value):,}"
    if isinstance(value, int) and abs(value) > 10**40:
        return "a number so large"
    text = "null" if value is None else str(value)[:40]
    return text if text.isprintable() and text else ascii(text)


def wanted(declared: Type) -> str:
    if declared.choices:
        return f"one of {', '.join(declared.choices)}"
    if declared.kind in ("record", "list"):
        return "a record" if declared.kind == "record" else f"a list of at most {MAX_ITEMS:,}"
    noun = READERS[declared.kind][1]
    if declared.kind not in ("number", "integer"):
        return noun
    low = "-10^12" if declared.low is None else declared.low
    return f"{noun} from {low} to {'10^12' if declared.high is None else declared.high}"


def _matching(pattern: re.Pattern[str], text: Any) -> str:
    if not pattern.fullmatch(text):
        raise ValueError
    return str(text)


def read_number(value: Any) -> Decimal:
    """Through its text, so that the float 0.1 is one tenth and NaN is no number."""
    if not isinstance(value, (str, Decimal, float, int, Integral)):
        raise TypeError
    number = Decimal(_matching(NUMERAL, str(value)))
    if number.copy_abs() > LARGEST or number.adjusted() < -100:
        raise ValueError
    return number


def _integer(value: Any) -> int:
    number = read_number(value)
    if number != int(number):
        raise ValueError
    return int(number)


def _boolean(value: Any) -> bool:
    if not isinstance(value, bool):
        raise TypeError
    return value


def _local_time(value: Any) -> datetime:
    text = value.isoformat() if isinstance(value, datetime) else value
    return datetime.fromisoformat(_matching(DAY_AND_TIME, text))


def _instant(value: Any) -> datetime:
    moment = _local_time(value)
    if moment.tzinfo is None:
        raise ValueError
    return moment.astimezone(UTC)


_zone_names = cache(available_timezones)


def read_zone(name: Any) -> ZoneInfo:
    if name not in _zone_names():
        raise ValueError(f"{name} is not a time zone")
    return ZoneInfo(name)


READERS: dict[str, tuple[Callable[[Any], Any], str]] = {
    "number": (read_number, "a number"),
    "integer": (_integer, "a whole number"),
    "boolean": (_boolean, "true or false"),
    "text": (lambda value: _matching(PRINTABLE, value), "text of at most 10,000 characters"),
    "timezone": (lambda value: read_zone(str(value)).key, "a time zone such as America/New_York"),
    "date": (
        lambda value: date.fromisoformat(_matching(DAY, str(value))),
        "a date such as 2026-06-01",
    ),
    "clock": (
        lambda value: time.fromisoformat(_matching(CLOCK_TIME, str(value))),
        "a clock time such as 14:00",
    ),
    "instant": (_instant, "a time with its offset, such as 2026-06-01T14:00-04:00"),
    "local_time": (_local_time, "a time such as 2026-06-01T14:00"),
    "delivery_year": (
        lambda value: DeliveryYear.parse(str(value)),
        "a delivery year such as 2026/27",
    ),
}


def only_declared(value: Any, declared: Type) -> Any:
    if declared.kind == "record" and isinstance(value, Mapping):
        return {
            name: only_declared(item, declared.fields[name])
            for name, item in value.items()
            if name in declared.fields
        }
    if declared.item.kind == "record" and isinstance(value, list | tuple):
        return [only_declared(item, declared.item) for item in value]
    return value


def as_facts(value: Any, declared: Type, path: str) -> Any:
    """One rule's value as another's fact: what it lacks is missing there, or takes a default."""
    if isinstance(value, list) and declared.item.kind in ("record", "list"):
        return [as_facts(item, declared.item, f"{path}[{at}]") for at, item in enumerate(value)]
    if not isinstance(value, dict):
        return value
    facts = Facts(f"{path}." if path else "", declared.defaults)
    if isinstance(value, Facts):
        if value.defaults is declared.defaults:
            return value
        assumed = {name: item for name, item in value.defaults.items() if item is not None}
        facts = Facts(value.path, declared.defaults | assumed)
    for name, item in value.items():
        if item is not None and name in declared.fields:
            facts[name] = as_facts(item, declared.fields[name], facts.path + name)
    return facts
