"""Reads a file into typed columns."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

from app.files.columns import Column, Others, key
from app.files.faults import Faults, Model, quoted
from app.files.options import ReadOptions
from app.files.sources import Source, Upload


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
    file, raw = source.name, _raw(source)
    declared = {key(name): c for c in columns for name in (c.name, *c.aliases)}
    read, good = {}, np.ones(len(raw), bool)
    for header in raw:
        column = declared.get(key(str(header)))
        if column is None and isinstance(others, Column):
            column = replace(others, name=str(header).strip())
        if column is not None:
            read[column.name], sound = _cells(raw[header], column, file, faults, options)
            good &= sound
        elif others != "ignore":
            report = faults.add if others == "refuse" else faults.warn
            report(file, 1, f"the column {quoted(header)} is unknown")
    for column in columns:
        if column.required and column.name not in read:
            faults.stop(file, 1, f"the column {column.name} is missing")
    return Table(file, pd.DataFrame(read)[good])


def _raw(source: Source) -> pd.DataFrame:
    handle = io.BytesIO(source.content) if isinstance(source, Upload) else source
    if source.name.endswith(".parquet"):
        raw = pd.read_parquet(handle).astype("str")
    elif source.name.endswith(".xlsx"):
        raw = pd.read_excel(handle, dtype="str", engine="calamine")
    elif source.name.endswith(".gz"):
        raw = pd.read_csv(handle, dtype="str", compression="gzip")
    else:
        raw = pd.read_csv(handle, dtype="str")
    return raw.set_axis(raw.index + 2)


def _cells(
    text: pd.Series, column: Column, file: str, faults: Faults, options: ReadOptions | None
) -> tuple[pd.Series, Any]:
    values = _typed(text.str.strip(), column, options or ReadOptions())
    wrong = values.isna() & (text.notna() | column.required)
    if column.minimum is not None:
        wrong |= values.astype(float) < column.minimum
    if column.maximum is not None:
        wrong |= values.astype(float) > column.maximum
    faults.add_where(
        file,
        text.index.to_numpy(),
        wrong.to_numpy(),
        lambda i: f"{column.name} cannot be {quoted(text.fillna('').iloc[i])}",
    )
    return values, ~wrong.to_numpy()


def _typed(text: pd.Series, column: Column, options: ReadOptions) -> pd.Series:
    match column.kind:
        case "text":
            return text
        case "choice":
            return text.where(text.str.lower().isin(column.choices)).str.lower()
        case "boolean":
            return text.str.lower().map({"true": True, "false": False}).astype("boolean")
        case "date":
            return pd.to_datetime(text, errors="coerce").dt.date
        case "instant":
            zoned = text.str.contains(r"(?:Z|[+-]\d\d:\d\d)$").any()
            times = pd.to_datetime(text, errors="coerce", format="ISO8601", utc=bool(zoned))
            if not zoned:
                times = times.dt.tz_localize(options.timezone or "America/New_York", "infer")
            return times.dt.tz_convert("UTC").dt.as_unit("s")
    numbers = pd.to_numeric(text, errors="coerce").astype(float)
    if column.kind == "decimal":
        return text.where(numbers.notna()).astype(object).map(Decimal, na_action="ignore")
    return numbers if column.kind == "float" else numbers.where(numbers % 1 == 0).astype("Int64")
