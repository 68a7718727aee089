"""Names and numbers as the report prints them."""

import math
import re
from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

Json = Mapping[str, Any]

MONTHS = tuple(date(2000, month, 1).strftime("%B") for month in range(1, 13))
_SPELLINGS = {
    r"\bct\b": "combustion turbine",
    r"\bcc\b": "combined cycle",
    r"\b(fixed|non|open|closed|dual) (?=\w)": r"\1-",
    r"(?<=\w) (?=(dual-fuel|open-loop|closed-loop)$)": ", ",
    r"(?<=.) storage (\d+)h\b": r" with \1-hour storage",
    r"^(.+) (\d+)h\b": r"\2-hour \1",
}


def label(name: str) -> str:
    """`storage_4h` is `4-hour storage`."""
    text = name.replace("_", " ")
    for pattern, spelling in _SPELLINGS.items():
        text = re.sub(pattern, spelling, text)
    return text[:1].upper() + text[1:]


def in_order(names: Iterable[str]) -> list[str]:
    """Alphabetical, but with 10 hours after 8."""
    return sorted(set(names), key=lambda name: re.sub(r"\d+", lambda n: n[0].zfill(9), name))


def listed(words: Iterable[str]) -> str:
    *others, last = words
    return f"{', '.join(others)} and {last}" if others else last


def counted(count: int, noun: str = "") -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}" if noun else f"{count:,}"


def day(when: date | str) -> str:
    """A result's JSON holds its dates as text."""
    when = date.fromisoformat(when) if isinstance(when, str) else when
    return f"{when.day} {when:%b %Y}"


def points(fraction: float) -> str:
    return f"{100 * fraction:z.1f}".replace("-", "−")


def percent(fraction: float) -> str:
    return f"{points(fraction)}%"


def signed(fraction: float) -> str:
    return f"+{points(fraction)}" if round(100 * fraction, 1) > 0 else points(fraction)


def spread(stderr: float | None) -> str:
    """A standard error in points. Rounding never makes it look like none."""
    if stderr is None:
        return "± ?"
    if stderr > 1:
        return "± >100"
    return "± <0.1" if 1e-9 < stderr < 0.0005 else f"± {points(stderr)}"


def share(fraction: float) -> str:
    """A whole percentage. Only none is 0%, and only all is 100%."""
    if 0 < fraction < 0.005:
        return "<1%"
    return ">99%" if 0.995 <= fraction < 1 - 1e-9 else f"{fraction:.0%}"


def figures(value: float, largest: float) -> str:
    """To the places that give a column's `largest` value at least three figures."""
    places = min(max(2 - math.floor(math.log10(abs(largest))), 0), 6) if largest else 0
    return f"{value:z,.{places}f}".replace("-", "−")


def quantity(value: float) -> str:
    """Whole units, or up to three figures of a small number."""
    text = figures(value, value)
    return text.rstrip("0").rstrip(".") if "." in text else text
