"""Names and figures, as a page spells them."""

import re
from collections.abc import Callable
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any

from app.fields import rounded_down
from app.reports.wording import counted, day, in_order, label

UNKNOWN = "–"

_ACRONYMS = "aucap capmod cir dc ac elcc gads icap mfo mw pjm ucap"
_SPELLINGS = {word: word.upper() for word in _ACRONYMS.split()} | {
    "capmods": "CAPMODs",
    "cirs": "CIRs",
    "eford": "EFORd",
    "mwh": "MWh",
}
_UNITS = {"mw": "MW", "mwh": "MWh", "f": "°F", "h": "hours"}


def words(name: str) -> str:
    """The name of a fact or a status: `cir_mw` is "CIR, MW"."""
    *parts, last = name.split("_")
    unit = _UNITS.get(last) if parts else None
    text = " ".join(_SPELLINGS.get(part, part) for part in (parts if unit else [*parts, last]))
    return sentence(f"{text}, {unit}" if unit else text)


def sentence(text: str) -> str:
    """With a capital, unless it opens with a name that must be typed as it stands."""
    return text if re.match(r"\S*[_.:\[]", text) else text[:1].upper() + text[1:]


def figure(value: Decimal | float | None, places: int = 1) -> str:
    return UNKNOWN if value is None else rounded_down(Decimal(str(value)), places)


def in_full(value: Decimal | None) -> str:
    """Every digit, as a decision's own sentence has them."""
    return UNKNOWN if value is None else f"{value.normalize():,f}"


def shortened(value: object) -> str:
    """A step of a rule keeps up to 100 digits."""
    return re.sub(r"^(-?\d+\.\d{9})\d+$", r"\1…", str(value))


def estimate(found: dict[str, float | None] | None, places: int, scale: int = 1) -> str:
    """A mean and its standard error."""
    if found is None or (mean := found["mean"]) is None:
        return UNKNOWN
    text, stderr = f"{mean * scale:,.{places}f}", found["stderr"]
    if stderr is None:
        return text
    # Rounding must not make an error look like none.
    is_tiny = 1e-9 < stderr * scale < 10**-places / 2
    return f"{text} ± <{10**-places}" if is_tiny else f"{text} ± {stderr * scale:,.{places}f}"


def moment(value: datetime) -> str:
    value = value.astimezone(UTC)
    return f"{day(value)}, {value:%H:%M} UTC"


FILTERS: dict[str, Callable[..., Any]] = {
    "words": words,
    "class_name": label,
    "in_order": in_order,
    "sentence": sentence,
    "figure": figure,
    "in_full": in_full,
    "shortened": shortened,
    "estimate": estimate,
    "counted": counted,
    "day": lambda when: day(when) if when else UNKNOWN,
    "moment": moment,
}
