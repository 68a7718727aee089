"""Reads dates and times as they are spelt, before any time zone is applied."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import get_args

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from app.files.faults import quoted
from app.files.grids import Field, Grid, matching
from app.files.numbers import floats
from app.files.options import DateOrder
from app.files.reading import Floats, Reading

HOUR_S, DAY_S = 3600, 86_400
EPOCH = date(1970, 1, 1)
SPREADSHEET_EPOCH_DAYS = (date(1899, 12, 30) - EPOCH).days
MONTHS = "january february march april may june july august september october november december"
OFFSETS_H = {"z": 0, "utc": 0, "gmt": 0, "edt": -4, "est": -5, "cdt": -5, "cst": -6}
OFFSETS_H |= {"mdt": -6, "mst": -7, "pdt": -7, "pst": -8}

DAY_AND_REST = (
    r"^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +)?"
    r"(?P<day>(?:\d{1,4}|[a-z]{3,9})[-/. ]+(?:\d{1,2}|[a-z]{3,9})[-/., ]+\d{1,4}"
    r"|\d{1,2}[a-z]{3}\d{4}|(?:19|20)\d{6})"
    r"(?:[t ,_:]+(?P<rest>.*))?$"
)
CLOCK = re.compile(
    r"(?P<hour>\d{1,2})(?::?(?P<minute>[0-5]\d)(?::?(?P<second>[0-5]\d)(?:[.,]\d+)?)?)?"
    r" *(?:(?P<half>[ap])\.? ?m\.?)?"
    r" *(?:(?P<zone>[a-z]{1,3})|(?:utc|gmt)?(?P<hours>[+-][01]?\d)(?::?(?P<minutes>[0-5]\d))?)?",
    re.ASCII,
)


@dataclass(frozen=True)
class Stamps:
    wall_s: Floats
    """Seconds from 1970 by the clock that the cell shows. NaN if it is blank or unreadable."""
    offset_s: Floats
    """That clock's lead over UTC. NaN if the cell does not state it."""
    has_hour_24: bool = False


def date_order(
    grid: Grid, fields: Sequence[Field], reading: Reading, *, hourly: bool = False
) -> DateOrder:
    """One order for all these columns: that in which the most dates exist."""
    if reading.options.date_order:
        return reading.options.date_order
    days: dict[str, int] = {}
    for field in fields:
        cells = field.text()
        open_to_doubt = matching(cells, r"^([A-Za-z.,]+ +)?\d{1,2}[-/. ]+\d")
        if open_to_doubt.any():
            spelt = _split(cells.filter(open_to_doubt))[0].to_pylist()
            days = dict(zip(spelt[::-1], field.rows[open_to_doubt][::-1], strict=True)) | days
    days.pop("", None)
    if not days:
        return "mdy"
    # Only with dashes is a two-digit year commonly written first.
    orders = [o for o in get_args(DateOrder) if o != "ymd" or "-" in next(iter(days))]
    readings = {order: np.array([_day(text, order) for text in days]) for order in orders}
    order = _likeliest_order(readings, grid.usual_date_order, hourly)
    if order is None:
        first, *others = readings.values()
        differs = np.any([other != first for other in others], axis=0)
        row, text = min((days[text], text) for text in np.array(list(days))[differs])
        reading.stop(
            row,
            f"the date {quoted(text)} can be read in more than one order; "
            f"set the option date_order to {' or '.join(orders)}",
        )
    reading.note(f"dates in the order {order}")
    return order


def _likeliest_order(
    readings: dict[DateOrder, Floats], usual: DateOrder | None, hourly: bool
) -> DateOrder | None:
    failures = {order: np.isnan(days).sum() for order, days in readings.items()}
    best = [order for order in readings if failures[order] == min(failures.values())]
    if all(np.array_equal(readings[best[0]], readings[order], equal_nan=True) for order in best):
        return best[0]
    if hourly and len(readings[best[0]]) > 1:
        # An hourly series runs from one day to the next, not from month to month.
        steps = {order: np.mean(np.diff(np.sort(readings[order])) == 1) for order in best}
        running = [order for order, share in steps.items() if share > 0.5]
        if len(running) == 1:
            return running[0]
    return usual if usual in best else None


def stamps(cells: pa.Array, order: DateOrder) -> Stamps:
    for zone, offset_s in (("UTC", 0.0), (None, np.nan)):
        # Arrow is slow to fail on a whole column, so a few cells go first.
        with suppress(pa.ArrowInvalid):
            cells[:20].cast(pa.timestamp("us", zone))
            if zone is None or pc.all(pc.ends_with(cells, "Z")).as_py():
                micros = cells.cast(pa.timestamp("us", zone)).cast(pa.int64())
                wall_s = micros.to_numpy(zero_copy_only=False) // 10**6
                return Stamps(wall_s.astype(float), np.full(len(cells), offset_s))
    return _spelt_stamps(cells, order)


def _spelt_stamps(cells: pa.Array, order: DateOrder) -> Stamps:
    """A long series has few distinct days and fewer times of day, so each is read once."""
    days, rests = (part.dictionary_encode() for part in _split(cells))
    day = np.array([_day(text, order) for text in days.dictionary.to_pylist()])
    clock = np.array([_clock(text) for text in rests.dictionary.to_pylist()]).reshape(-1, 2)
    clock_s, offset_s = clock[rests.indices.to_numpy()].T
    wall_s = day[days.indices.to_numpy()] * DAY_S + clock_s
    if np.isnan(wall_s).any():
        number = floats(pc.replace_substring(cells, ",", "."), "point")
        # A spreadsheet counts days (here 1954 to 2118), and Unix counts seconds in UTC.
        serial, unix = (number > 2e4) & (number < 8e4), (number > 6e8) & (number < 1.9e9)
        wall_s[serial] = np.round((number[serial] + SPREADSHEET_EPOCH_DAYS) * 1440) * 60
        wall_s[unix], offset_s[unix] = np.floor(number[unix]), 0
    return Stamps(wall_s, offset_s, has_hour_24=bool((clock_s == DAY_S).any()))


def _split(cells: pa.Array) -> tuple[pa.Array, pa.Array]:
    if pc.all(pc.string_is_ascii(cells)).as_py() is False:
        cells = pc.utf8_normalize(cells, "NFKC")
    parts = pc.extract_regex(pc.ascii_lower(cells), DAY_AND_REST)
    return pc.struct_field(parts, "day").fill_null(""), pc.struct_field(parts, "rest").fill_null("")


def _day(text: str, order: DateOrder) -> float:
    """Days from 1970, or NaN."""
    parts = [text[:4], text[4:6], text[6:]] if text.isdigit() else re.findall(r"\d+|[a-z]+", text)
    if len(parts) != 3:
        return np.nan
    if parts[0].isalpha():
        order = "mdy"
    elif len(parts[0]) == 4:
        order = "ymd"
    elif parts[1].isalpha():
        order = "dmy"
    year, month, day = (parts[order.index(letter)] for letter in "ymd")
    named = [number for number, name in enumerate(MONTHS.split(), 1) if name.startswith(month)]
    try:
        # As POSIX has it, 69 is 1969 and 68 is 2068.
        full_year = {2: 1969 + (int(year) - 69) % 100, 4: int(year)}[len(year)]
        return (date(full_year, named[0] if named else int(month), int(day)) - EPOCH).days
    except (KeyError, ValueError):
        return np.nan


def _clock(text: str) -> tuple[float, float]:
    """Seconds from midnight, and the stated lead over UTC."""
    found = CLOCK.fullmatch(text or "0")
    if found is None or (found["zone"] and found["zone"] not in OFFSETS_H):
        return np.nan, np.nan
    hour = int(found["hour"])
    if found["half"]:
        if hour > 12:
            return np.nan, np.nan
        hour = hour % 12 + (12 if found["half"] == "p" else 0)
    clock_s = hour * HOUR_S + int(found["minute"] or 0) * 60 + int(found["second"] or 0)
    offset_s = OFFSETS_H.get(found["zone"], np.nan) * HOUR_S
    if found["hours"]:
        size_s = abs(int(found["hours"])) * HOUR_S + int(found["minutes"] or 0) * 60
        offset_s = -size_s if found["hours"].startswith("-") else size_s
    return (clock_s if clock_s <= DAY_S else np.nan), offset_s
