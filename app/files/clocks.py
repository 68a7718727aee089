"""Turns the times on a clock into instants, across both clock changes."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from app.files.dates import HOUR_S, Stamps
from app.files.faults import quoted
from app.files.grids import Field
from app.files.reading import Floats, Mask, Reading, Rows

EASTERN = "America/New_York"
# From 1900 to 2200. A time outside is a slip, or a program's stand-in for none.
EARLIEST_S, LATEST_S = -2_208_988_800, 7_258_118_400


@dataclass(frozen=True)
class Candidates:
    """The instants that each time may mean. They differ only in the hour that occurs twice."""

    wall_s: Floats
    first_s: Floats
    second_s: Floats

    @classmethod
    def of(cls, wall_s: Floats, offset_s: Floats, zone: str) -> Self:
        wall_s = np.where((wall_s >= EARLIEST_S) & (wall_s < LATEST_S), wall_s, np.nan)
        first_s, second_s = wall_s - offset_s, wall_s - offset_s
        local = np.isnan(offset_s) & ~np.isnan(wall_s)
        if local.any():
            both = [_localised(wall_s[local], zone, daylight) for daylight in (True, False)]
            first_s[local], second_s[local] = np.minimum(*both), np.maximum(*both)
        return cls(wall_s, first_s, second_s)

    @property
    def skipped(self) -> Mask:
        return np.isnan(self.first_s) & ~np.isnan(self.wall_s)

    @property
    def twofold(self) -> Mask:
        return self.first_s < self.second_s


def instants(field: Field, stamps: Stamps, zone: str, reading: Reading) -> Floats:
    """Seconds from 1970 in UTC. NaN, with a fault, where a time has no single meaning."""
    found = Candidates.of(stamps.wall_s, stamps.offset_s, zone)
    _report_impossible(field, stamps, found, zone, reading, "")
    return _settled(field, found, np.full(len(field.rows), np.nan), zone, reading)


def hour_beginnings(
    field: Field, stamps: Stamps, zone: str, ending: bool, groups: Rows, reading: Reading
) -> Floats:
    """As `instants`, for a series, whose row order tells the two repeated hours apart."""
    found = Candidates.of(stamps.wall_s - ending * HOUR_S, stamps.offset_s, zone)
    shift_s = 0
    if ending:
        # The hour before the spring change ends at 02:00 for some publishers, 03:00 for others.
        as_shown = Candidates.of(stamps.wall_s, stamps.offset_s, zone)
        if _misfits(as_shown, groups) < _misfits(found, groups):
            found, shift_s = as_shown, HOUR_S
    advice = "" if ending else ", or the option hour to ending if the times mark the hours' ends"
    _report_impossible(field, stamps, found, zone, reading, advice)
    return _settled(field, found, _by_row_order(found, groups), zone, reading) - shift_s


def as_times(seconds: Floats) -> pd.DatetimeIndex:
    known = ~np.isnan(seconds)
    times = np.full(len(seconds), "NaT", dtype="datetime64[s]")
    times[known] = seconds[known].astype(np.int64)
    return pd.DatetimeIndex(times, tz="UTC")


def _localised(wall_s: Floats, zone: str, daylight: bool) -> Floats:
    naive = pd.DatetimeIndex(wall_s.astype(np.int64).astype("datetime64[s]"))
    times = naive.tz_localize(zone, ambiguous=np.full(len(naive), daylight), nonexistent="NaT")
    seconds = times.tz_convert(None).to_numpy().astype("datetime64[s]").astype(np.int64)
    return np.where(times.isna(), np.nan, seconds)


def _misfits(found: Candidates, groups: Rows) -> int:
    repeats = pd.DataFrame({"group": groups, "time": found.first_s}).duplicated().to_numpy()
    return int((found.skipped | (repeats & (found.first_s == found.second_s))).sum())


def _by_row_order(found: Candidates, groups: Rows) -> Floats:
    """The instant of each repeated hour whose neighbours show which way the rows run."""
    chosen = np.full(len(groups), np.nan)
    for group in np.unique(groups[found.twofold]):
        members = np.flatnonzero(groups == group)
        wall_s = found.wall_s[members]
        for repeated_s in np.unique(wall_s[found.twofold[members]]):
            places = np.flatnonzero(wall_s == repeated_s)
            rows = members[places]
            both = [found.first_s[rows[0]], found.second_s[rows[0]]]
            if len(places) == 1:
                # Either way one hour is missing, unless the series begins or ends here.
                chosen[rows] = both[int(repeated_s == np.nanmin(wall_s))]
            elif len(places) == 2 and (way := _direction(wall_s, places[0], places[1])):
                chosen[rows] = both[::way]
    return chosen


def _direction(wall_s: Floats, first: int, second: int) -> int:
    """1 if time runs forward through two neighbouring rows, -1 if backward, else 0."""
    steps = np.diff(wall_s[max(first - 1, 0) : second + 2])
    if second != first + 1:
        return 0
    forward, backward = (steps == HOUR_S).sum(), (steps == -HOUR_S).sum()
    return int(np.sign(forward - backward))


def _settled(
    field: Field, found: Candidates, chosen: Floats, zone: str, reading: Reading
) -> Floats:
    seconds = np.where(found.twofold, chosen, found.first_s)
    unsettled = found.twofold & np.isnan(chosen)
    if reading.options.repeated_hour:
        stated = found.first_s if reading.options.repeated_hour == "first" else found.second_s
        return np.where(unsettled, stated, seconds)
    reading.fault_where(
        field.rows,
        unsettled,
        lambda i: (
            f"{quoted(field.text()[i])} occurs twice in {zone}, as the clocks go back; add its "
            "offset, put a series in time order, or set the option repeated_hour for a single time"
        ),
    )
    return seconds


def _report_impossible(
    field: Field, stamps: Stamps, found: Candidates, zone: str, reading: Reading, advice: str
) -> None:
    cells = field.text()
    reading.fault_where(
        field.rows,
        np.isnan(found.wall_s) & ~np.isnan(stamps.wall_s),
        lambda i: f"{quoted(cells[i])} is not between the years 1900 and 2200",
    )
    reading.fault_where(
        field.rows,
        found.skipped,
        lambda i: (
            f"{quoted(cells[i])} does not exist in {zone}, as the clocks go forward; set the "
            f"option timezone (Etc/GMT+5 is Eastern Standard Time all year){advice}"
        ),
    )
