"""Finds the time in a series, and what its header says of its clock."""

import re
from collections.abc import Collection
from dataclasses import dataclass

import pyarrow as pa
import pyarrow.compute as pc

from app.files.clocks import EASTERN
from app.files.grids import TEXT, Field, Grid, matching
from app.files.reading import Reading

# A header such as "UTC Time at End of Hour" or "datetime_beginning_ept" is made of these alone.
WORDS = "date|time|stamp|hour|interval|period|beginning|begin|starting|start|ending|end|of|at|local"
ZONES = {"utc": "UTC", "gmt": "UTC", "ept": EASTERN, "eastern": EASTERN, "est": "Etc/GMT+5"}
OFFSET_HOURS = r"0?(\d|1[0-2])(?::?00)?"
TIME_HEADER = re.compile(
    r"(?=.*(date|time|hour|interval|period))"
    rf"({WORDS}|{'|'.join(ZONES)}|(utc|gmt){OFFSET_HOURS})+|he"
)
CLOCK_ONLY = r"^\d{1,2}(:\d\d){0,2} *([AaPp]\.?[Mm]\.?)?$"


@dataclass(frozen=True)
class TimeColumn:
    field: Field
    used: list[Field]
    """The columns that make it up, or that say the same by another clock."""

    @property
    def says_ending(self) -> bool | None:
        name = self.field.key
        if "end" in name or name.endswith("he"):
            return True
        return False if "begin" in name or "start" in name else None


def names_a_time(key: str) -> bool:
    return TIME_HEADER.fullmatch(key) is not None


def zone_of(field: Field, reading: Reading) -> str:
    """The zone of a column's times, for those that state no offset."""
    words = re.findall(r"[a-z]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", field.header).lower())
    stated = [ZONES[word] for word in words if word in ZONES]
    offset = re.search(rf"(?:utc|gmt) ?([+−–-]) ?{OFFSET_HOURS}(?![\d:])", field.header.lower())
    if offset:
        # The names of the fixed zones have their signs reversed.
        return f"Etc/GMT{'-' if offset[1] == '+' else '+'}{offset[2]}"
    return stated[0] if stated else reading.options.timezone or EASTERN


def find_time(grid: Grid, taken: Collection[str] = ()) -> TimeColumn | None:
    """One column, or a date and an hour, or a year, month, day and hour."""
    free = [field for field in grid.fields if field.key not in taken]
    named = [f for f in free if names_a_time(f.key) or not f.header]
    hours = [field for field in named if _mostly(field, CLOCK_ONLY)]
    days = [field for field in named if field not in hours]
    whole = [field for field in days if _has_clock(field)]
    if whole or (days and not hours):
        return TimeColumn(min(whole or days, key=_preference), named)
    parts = [field for name in ("year", "month", "day") if (field := grid.find(name))]
    if not hours or not (days or len(parts) == 3):
        return None
    if days:
        header, day, parts = days[0].header, days[0].text(), []
    else:
        header, day = "date", joined([part.text() for part in parts], "-")
    # A workbook's dates come with a midnight attached.
    day = pc.replace_substring_regex(day, r"[T ]00:00:00(\.0+)?$", "")
    cells = joined([day, hours[0].text()], " ")
    return TimeColumn(Field.of(f"{header} {hours[0].header}", cells, grid.rows), named + parts)


def joined(parts: list[pa.Array], between: str) -> pa.Array:
    return pc.binary_join_element_wise(*parts, pa.scalar(between, TEXT))


def _preference(field: Field) -> tuple[bool, ...]:
    return "utc" not in field.key, field.key != "time", "end" in field.key, "local" in field.key


def _mostly(field: Field, pattern: str) -> bool:
    sample = field.text()[:100].drop_null()
    return len(sample) > 0 and bool(matching(sample, pattern).mean() > 0.5)


def _has_clock(field: Field) -> bool:
    return bool(matching(field.text()[:100], r"\d[T ]+(0?[1-9]|[12]\d)(:|Z| *[AaPp]|$)").any())
