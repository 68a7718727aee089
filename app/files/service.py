"""Reads a file of which nothing was declared, and works out what it holds."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from app.files import dates, numbers
from app.files.columns import Column, Kind
from app.files.faults import Faults
from app.files.grids import NO_VALUE, Field, matching
from app.files.hourly import Hourly, hourly_of
from app.files.opening import open_grid
from app.files.options import ReadOptions
from app.files.reading import Floats
from app.files.screening import refuse_unrepaired
from app.files.sources import Source
from app.files.tables import table_of
from app.files.time_columns import find_time

GROUP = "scenario"
LOADS = ("loadmw", "demandmw", "load", "demand")
# A column is taken for numbers if this share of it is, and the rest are then faults.
CONVINCING_SHARE = 0.8
SAMPLE_CELLS = 2000
NAMES_A_THING = re.compile(r"(?i)(\b|_)(id|code|name|resource|station|model)(\b|_)")


@dataclass(frozen=True)
class Survey:
    layout: str | None
    notes: list[str]
    columns: list[Column]
    frame: pd.DataFrame
    """As it would be written. A series has its time as the first column."""
    series: Hourly | None


def survey(source: Source, faults: Faults, options: ReadOptions) -> Survey:
    """Faults that leave the file readable are added and not raised."""
    grid, reading = open_grid(source, [], faults, options)
    time = find_time(grid)
    if time is None or not _is_hourly(time.field):
        columns = [_guessed(field, hourly=False) for field in grid.fields if not field.spare]
        frame = table_of(grid, columns, "refuse", reading).frame
        return Survey(grid.layout, reading.notes, columns, frame, None)
    fields = [f for f in grid.fields if not (f.spare or f in time.used or f.key == GROUP)]
    columns = [_guessed(field, hourly=True) for field in fields]
    series = hourly_of(grid, columns, "refuse", reading, GROUP)
    refuse_unrepaired(series.file, [], series.outliers, faults)
    return Survey(grid.layout, reading.notes, columns, series.frame.reset_index(), series)


def _wall_s(cells: pa.Array) -> Floats:
    """Enough to tell times from other text, before the order of dates is known."""
    month_first, day_first = (dates.stamps(cells, order).wall_s for order in ("mdy", "dmy"))
    return np.where(np.isnan(month_first), day_first, month_first)


def _is_hourly(field: Field) -> bool:
    wall_s = _wall_s(field.text())
    steps_s = np.diff(np.unique(wall_s[~np.isnan(wall_s)]))
    return len(steps_s) > 0 and bool(np.median(steps_s) <= dates.HOUR_S)


def _guessed(field: Field, *, hourly: bool) -> Column:
    kind = _kind(field)
    if hourly and kind == "decimal":
        return Column(field.header, "float", wild=field.key in LOADS)
    return Column(field.header, kind, required=False)


def _kind(field: Field) -> Kind:
    cells = field.text().drop_null()
    cells = cells[:: max(len(cells) // SAMPLE_CELLS, 1)]
    cells = cells.filter(~matching(cells, NO_VALUE))
    if not field.is_text or not len(cells):
        return "decimal"
    if NAMES_A_THING.search(field.header) or matching(cells, r"^0\d+$").any():
        return "text"
    numeric = np.any([matching(cells, pattern) for pattern in numbers.PATTERNS.values()], axis=0)
    if numeric.mean() >= CONVINCING_SHARE:
        return "decimal"
    wall_s = _wall_s(cells)
    if np.isnan(wall_s).any():
        return "text"
    return "instant" if (wall_s % dates.DAY_S).any() else "date"
