"""Puts each row of a series in its hour."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from app.files import clocks, dates
from app.files.dates import HOUR_S
from app.files.faults import quoted
from app.files.grids import Grid
from app.files.reading import Floats, Reading, Rows
from app.files.time_columns import TimeColumn, zone_of

# A slip in one year must not make us lay out centuries of empty hours.
MOST_HOURS_PER_ROW = 10
SPARE_HOURS = 2 * 8784


@dataclass(frozen=True)
class Timeline:
    """A slot for every hour from the first to the last of each group, group after group."""

    times: pd.DatetimeIndex
    groups: Rows
    positions: Rows
    """The position in the grid of the row in each slot; -1 for an hour that the file lacks."""
    rows: Rows
    """Its number in the file; 0 for an hour that the file lacks."""
    every_row_placed: bool


def timeline(grid: Grid, time: TimeColumn, groups: Rows, reading: Reading) -> Timeline:
    """`groups` numbers each row's group from 0, or is -1 where that could not be read."""
    seconds = _beginnings(grid, time, groups, reading)
    placed = np.flatnonzero(~np.isnan(seconds) & (groups >= 0))
    if not len(placed):
        reading.faults.raise_if_any()
    placed = placed[np.lexsort((seconds[placed], groups[placed]))]
    hour, group = (seconds[placed] // HOUR_S).astype(np.int64), groups[placed]
    steps = np.where(np.diff(group) == 0, np.diff(hour), 1)
    rows, cells = grid.rows[placed], time.field.text()
    reading.fault_where(
        rows[1:],
        steps == 0,
        lambda i: f"the hour {quoted(cells[int(placed[i + 1])])} is also in row {rows[i]}",
    )
    slots = np.concatenate([[0], np.cumsum(steps)])
    if slots[-1] > MOST_HOURS_PER_ROW * len(placed) + SPARE_HOURS:
        leap = int(steps.argmax())
        reading.stop(
            rows[leap + 1],
            f"the time is {steps[leap]:,} hours after that of row {rows[leap]}, "
            "the nearest before it; this is not an hourly series",
        )
    positions = np.full(slots[-1] + 1, -1, dtype=np.int64)
    positions[slots] = placed
    every = np.arange(len(positions))
    latest = np.searchsorted(slots, every, side="right") - 1
    hours = hour[latest] + every - slots[latest]
    return Timeline(
        times=clocks.as_times(hours * float(HOUR_S)).rename("time"),
        groups=group[latest],
        positions=positions,
        rows=np.where(positions < 0, 0, grid.rows[positions]),
        every_row_placed=len(placed) == len(seconds),
    )


def _beginnings(grid: Grid, time: TimeColumn, groups: Rows, reading: Reading) -> Floats:
    field, cells = time.field, time.field.text()
    stamps = dates.stamps(cells, dates.date_order(grid, [field], reading, hourly=True))
    reading.fault_where(
        field.rows,
        np.isnan(stamps.wall_s),
        lambda i: (
            f"time {quoted(cells[i])} is not a date and time"
            if cells[i].is_valid
            else "time is blank"
        ),
    )
    ending = _marks_the_end(time, stamps, reading)
    zone = zone_of(field, reading)
    clock = f"in {zone}" if np.isnan(stamps.offset_s).all() else "with stated offsets"
    reading.note(f"times {clock}, hour {'ending' if ending else 'beginning'}")
    seconds = clocks.hour_beginnings(field, stamps, zone, ending, groups, reading)
    between = np.nan_to_num(seconds) % HOUR_S != 0
    reading.fault_where(
        field.rows, between, lambda i: f"time {quoted(cells[i])} is not on the hour"
    )
    return np.where(between, np.nan, seconds)


def _marks_the_end(time: TimeColumn, stamps: dates.Stamps, reading: Reading) -> bool:
    stated = reading.options.hour
    if time.says_ending is None:
        return stated == "ending" if stated else stamps.has_hour_24
    if stated and (stated == "ending") != time.says_ending:
        reading.warn(None, "the option hour is not used, as the file says the opposite")
    return time.says_ending
