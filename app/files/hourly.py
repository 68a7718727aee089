"""Reads an hourly series."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from app.files.cells import CellReader
from app.files.columns import Column, Others
from app.files.faults import Faults
from app.files.grids import Field, Grid
from app.files.matching import Pairs, paired
from app.files.opening import open_grid
from app.files.options import ReadOptions
from app.files.reading import Floats, Mask, Reading, Rows, listed
from app.files.screening import Gap, Outlier, Screen, refuse_unrepaired, warn_of
from app.files.sources import Source
from app.files.time_columns import find_time
from app.files.timelines import timeline

BYTES_PER_VALUE = 8


@dataclass(frozen=True)
class Hourly:
    file: str
    frame: pd.DataFrame
    """Every hour from the first to the last, indexed by its beginning in UTC (`time`).

    With a group column, that holds for each group, and the groups follow in order of name.
    The float columns share one block, so `to_numpy()` copies nothing if there are no others.
    """
    rows: Rows
    """The row of the file behind each row of the frame; 0 for an hour that the file lacks."""
    gaps: list[Gap]
    outliers: list[Outlier]
    site: dict[str, float]
    """`latitude`, `longitude` and `elevation_m`, where a weather download gives them."""


def read_hourly(
    source: Source,
    columns: Sequence[Column],
    faults: Faults,
    options: ReadOptions | None = None,
    *,
    others: Others = "refuse",
    group: str | None = None,
    allow_gaps: bool = False,
) -> Hourly:
    """Read `columns` beside a time column. `group` names a text column that may split the series.

    A missing hour, or a blank in a required column, is a fault unless `allow_gaps`: then it is
    NaN, with a warning. A series with a fault is of no use, so this raises before it returns one.
    """
    before = faults.count
    grid, reading = open_grid(source, columns, faults, options)
    series = hourly_of(grid, columns, others, reading, group)
    refuse_unrepaired(series.file, [] if allow_gaps else series.gaps, series.outliers, faults)
    if faults.count > before:
        faults.raise_if_any()
    warn_of(series.file, series.gaps, series.outliers, faults)
    return series


def hourly_of(
    grid: Grid, columns: Sequence[Column], others: Others, reading: Reading, group: str | None
) -> Hourly:
    """Gaps and outliers are listed in the result, for the caller to judge."""
    time = find_time(grid, taken=[key for column in columns for key in column.keys])
    if time is None:
        headers = listed(field.header for field in grid.fields)
        reading.stop(grid.header_row, f"there is no column time among {headers}")
    if len(time.used) > 1:
        reading.note(f"the time from {time.field.header}")
    fields = [replace(f, spare=True) if f in time.used else f for f in grid.fields]
    grouping = [Column(group, required=False)] if group else []
    pairs = paired(replace(grid, fields=fields), [*grouping, *columns], others, reading)
    if not len(grid.rows):
        reading.stop(grid.header_row, "there are no rows below the header")
    reader = CellReader.of(grid, pairs, reading)
    groups, names = np.zeros(len(grid.rows), dtype=np.int64), None
    if pairs and pairs[0][0] in grouping:
        groups, names = _groups(*pairs.pop(0), reader)
    screen = Screen(timeline(grid, time, groups, reading), reading)
    frame = _frame(pairs, reader, screen)
    if names is not None:
        frame.insert(0, group, names.take(screen.timeline.groups))
    return Hourly(
        reading.file, frame, screen.timeline.rows, screen.gaps, screen.outliers, grid.site
    )


def _groups(column: Column, field: Field, reader: CellReader) -> tuple[Rows, Any]:
    cells = reader.read(column, field)
    if cells.blank.all():
        return np.zeros(len(field.rows), dtype=np.int64), None
    reader.reading.fault_where(field.rows, cells.blank, lambda _: f"{column.name} is blank")
    codes, names = pd.factorize(cells.values, sort=True)
    return codes.astype(np.int64), names


def _frame(pairs: Pairs, reader: CellReader, screen: Screen) -> pd.DataFrame:
    """Each float column goes straight into its place in one block."""
    hours = screen.timeline
    names = [column.name for column, _ in pairs if column.kind == "float"]
    reader.reading.check_size(len(names) * len(hours.rows) * BYTES_PER_VALUE)
    block = np.empty((len(names), len(hours.rows)))
    places, others = iter(block), []
    missing = hours.positions < 0
    unfilled = missing & (not any(column.required for column, _ in pairs))
    for position, (column, field) in enumerate(pairs):
        cells = reader.read(column, field)
        blank = cells.blank[hours.positions] & ~missing
        if column.kind == "float":
            values = next(places)
            values[:] = np.where(missing, np.nan, cells.values[hours.positions])
            blank, still_blank = _screened(column, values, blank, screen)
        else:
            placed = pd.api.extensions.take(cells.values, hours.positions, allow_fill=True)
            others.append((position, column.name, placed))
            still_blank = blank | missing
        if column.required:
            screen.list_gaps(column.name, blank, still_blank)
            unfilled |= still_blank & missing
    if hours.every_row_placed:
        # Otherwise the hours of the unreadable rows would be reported a second time.
        screen.list_gaps(None, missing, unfilled)
    frame = pd.DataFrame(block.T, index=hours.times, columns=names, copy=False)
    for position, name, placed in others:
        frame.insert(position, name, pd.Series(placed, index=hours.times))
    return frame


def _screened(column: Column, values: Floats, blank: Mask, screen: Screen) -> tuple[Mask, Mask]:
    """Which values were blank or dropped, and which are NaN even after any filling."""
    if column.wild:
        blank = blank | screen.drop_outliers(column.name, values)
    if column.required:
        screen.fill(values)
    return blank, np.isnan(values)
