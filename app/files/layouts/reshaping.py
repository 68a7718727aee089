"""The steps that layouts share."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa

from app.files.cells import CellReader
from app.files.columns import Column, key
from app.files.faults import quoted
from app.files.grids import TEXT, Field, Grid
from app.files.reading import Floats, Mask, Reading, Rows, listed


def with_tidy(grid: Grid, tidy: Sequence[Field]) -> Grid:
    """Put these columns first. The file's own stay, for a caller who asks for them by name."""
    keys = {field.key for field in tidy}
    spare = [replace(field, spare=True) for field in grid.fields if field.key not in keys]
    return replace(grid, fields=[*tidy, *spare])


def words(field: Field) -> pd.Series:
    return pd.Series(pd.array(field.text().fill_null(""), dtype="str"))


def among(field: Field, names: Collection[str]) -> Mask:
    spelt, keys = words(field), {key(name) for name in names}
    return spelt.isin([word for word in spelt.unique() if key(word) in keys]).to_numpy()


def one_area(grid: Grid, area: Field | None, totals: Collection[str], reading: Reading) -> Grid:
    """The rows of the area that was asked for, or else of the total, or of the only one."""
    if area is None:
        if reading.options.area:
            reading.warn(None, "the option area is not used, as the file names no areas")
        return grid
    wanted, names = reading.options.area, sorted(words(area).unique())
    keep = among(area, [wanted] if wanted else totals)
    if wanted and not keep.any():
        reading.stop(None, f"it has no rows for {quoted(wanted)}, only for {listed(names)}")
    if not keep.any() and len(names) > 1:
        reading.stop(None, f"it holds {listed(names)}; set the option area to one")
    keep = keep if keep.any() else ~keep
    chosen = words(area)[keep].iloc[0]
    reading.note(f"the rows of {chosen}" + (f", of {listed(names)}" if len(names) > 1 else ""))
    return grid.where(keep)


def spread(grid: Grid, time: Field, names: pd.Series, values: Field) -> Grid:
    """Turn a row for each hour and name into a row for each hour and a column for each name."""
    long = pd.DataFrame({"time": words(time), "name": names})
    # A local hour that occurs twice stays two hours.
    long["occurrence"] = long.groupby(["time", "name"]).cumcount()
    hour = long.groupby(["time", "occurrence"], sort=False).ngroup().to_numpy()
    firsts = np.unique(hour, return_index=True)[1]
    fields = [time.take(firsts)]
    for name, positions in sorted(long.groupby("name").indices.items()):
        sources = np.full(len(firsts), -1)
        sources[hour[positions]] = positions
        cells = values.load().take(pa.array(sources, mask=sources < 0))
        rows = np.where(sources < 0, grid.rows[firsts], grid.rows[sources])
        fields.append(Field.of(str(name), cells, rows))
    return replace(grid, fields=fields, rows=grid.rows[firsts])


def numbers(grid: Grid, fields: Sequence[Field], reading: Reading) -> list[Floats]:
    pairs = [(Column(field.header, "float"), field) for field in fields]
    reader = CellReader.of(grid, pairs, reading)
    return [reader.read(column, field).values for column, field in pairs]


def computed(header: str, values: Floats, rows: Rows) -> Field:
    """Rounded, so that a change of unit leaves no trail of binary noise."""
    return Field.of(header, pa.array(values.round(6), from_pandas=True), rows)


def utc_times(seconds: Floats, rows: Rows) -> Field:
    spelt = np.datetime_as_string(seconds.astype(np.int64).astype("datetime64[s]"), timezone="UTC")
    return Field.of("time beginning", pa.array(spelt.tolist(), TEXT), rows)


def fahrenheit(celsius: Floats) -> Floats:
    return celsius * 1.8 + 32


def power_header(name: str) -> str:
    """`Natural Gas` becomes `gas_mw`, whoever publishes it."""
    spelt = "_".join("".join(c if c.isalnum() else " " for c in name.lower()).split())
    same = {"natural_gas": "gas", "petroleum": "oil", "all_petroleum_products": "oil"}
    return f"{same.get(spelt, spelt)}_mw"
