"""Reads a file into typed columns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from app.files.cells import CellReader
from app.files.columns import Column, Others
from app.files.faults import Faults, Model
from app.files.grids import Grid
from app.files.matching import paired
from app.files.opening import open_grid
from app.files.options import ReadOptions
from app.files.reading import Reading
from app.files.sources import Source


@dataclass(frozen=True)
class Table:
    file: str
    frame: pd.DataFrame
    """The rows without a fault, in the file's order, indexed by their number in the file."""

    def records(self) -> Iterator[tuple[int, dict[str, Any]]]:
        """Each row's number and Python values. A blank cell is absent."""
        names = [str(name) for name in self.frame]
        columns = [_python_values(self.frame[name]) for name in names]
        for row, *values in zip(self.frame.index.tolist(), *columns, strict=True):
            yield row, {n: v for n, v in zip(names, values, strict=True) if v is not None}

    def validate(self, model: type[Model], faults: Faults) -> dict[int, Model]:
        """A model for each row that makes one, by row number; a fault for each that does not."""
        built = {row: faults.validate(model, got, self.file, row) for row, got in self.records()}
        return {row: instance for row, instance in built.items() if instance is not None}


def _python_values(cells: pd.Series) -> list[Any]:
    values = cells.dt.to_pydatetime() if cells.dtype.kind == "M" else cells
    return [None if gap else v for v, gap in zip(values.tolist(), cells.isna(), strict=True)]


def read_table(
    source: Source,
    columns: Sequence[Column],
    faults: Faults,
    options: ReadOptions | None = None,
    *,
    others: Others = "refuse",
) -> Table:
    """Read `columns`. A row with a fault is added to `faults` and left out."""
    grid, reading = open_grid(source, columns, faults, options)
    return table_of(grid, columns, others, reading)


def table_of(grid: Grid, columns: Sequence[Column], others: Others, reading: Reading) -> Table:
    pairs = paired(grid, columns, others, reading)
    reader = CellReader.of(grid, pairs, reading)
    values, sound = {}, np.ones(len(grid.rows), dtype=bool)
    for column, field in pairs:
        cells = reader.read(column, field)
        values[column.name] = cells.values
        sound &= ~cells.wrong
        if column.required:
            sound &= ~cells.blank
            for row in field.rows[cells.blank]:
                reading.fault(row, f"{column.name} is blank")
    frame = pd.DataFrame(values, index=pd.Index(grid.rows, name="row"), copy=False)
    return Table(reading.file, frame if sound.all() else frame[sound])
