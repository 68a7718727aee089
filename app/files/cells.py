"""Reads a column's cells as the kind that was declared."""

import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Self

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from app.files import clocks, dates, numbers
from app.files.columns import Column, key
from app.files.faults import quoted
from app.files.grids import NO_VALUE, TEXT, Field, Grid, mask, matching
from app.files.matching import Pairs
from app.files.options import DateOrder, DecimalMark
from app.files.reading import Floats, Mask, Reading
from app.files.time_columns import zone_of

NUMERIC = ("float", "decimal", "integer")
TEMPORAL = ("date", "instant")
TRUTHS = dict.fromkeys(("true", "yes", "y", "t", "1", "1.0"), True)
TRUTHS |= dict.fromkeys(("false", "no", "n", "f", "0", "0.0"), False)
UNUSABLE_TEXT = r"[\x00-\x08\x0e-\x1f\x7f]|^#(ERROR|UNCALCULATED|N/A|REF!|VALUE!|NAME\?|DIV/0!)$"
LARGEST_EXACT_INTEGER = 2**53
EXPECTED = {
    "text": "holds a control character or a spreadsheet error",
    "float": "is not a number",
    "decimal": "is not a number",
    "integer": "is not a whole number",
    "boolean": "is neither true nor false",
    "date": "is not a date",
    "instant": "is not a date and time",
}


@dataclass(frozen=True)
class Cells:
    values: Any
    """An array of numpy or pandas."""
    blank: Mask
    wrong: Mask
    """These have been reported as faults."""


@dataclass(frozen=True)
class CellReader:
    """Holds what all the columns of a file share: a decimal mark and an order of dates."""

    reading: Reading
    mark: DecimalMark
    order: DateOrder

    @classmethod
    def of(cls, grid: Grid, pairs: Pairs, reading: Reading) -> Self:
        numeric = [field for column, field in pairs if column.kind in NUMERIC]
        temporal = [field for column, field in pairs if column.kind in TEMPORAL]
        mark = numbers.decimal_mark(grid, numeric, reading)
        return cls(reading, mark, dates.date_order(grid, temporal, reading))

    def read(self, column: Column, field: Field) -> Cells:
        """Report every cell that is wrong. What a blank means is for the caller to say."""
        cells = field.load() if column.kind in NUMERIC else field.text()
        blank = mask(pc.is_null(cells, nan_is_null=True))
        values, unread, refused = self._values(column, field, cells)
        unread = unread & ~blank
        if column.kind != "text" and unread.any():
            blank |= self._says_no_value(column, field, unread)
            unread &= ~blank
        expected = EXPECTED.get(column.kind) or f"is not one of {', '.join(column.choices)}"
        self.reading.fault_where(
            field.rows, unread, lambda i: f"{column.name} {quoted(cells[i])} {expected}"
        )
        return Cells(values, blank, unread | refused)

    def _values(self, column: Column, field: Field, cells: pa.Array) -> tuple[Any, Mask, Mask]:
        """The values, those that could not be read, and those that were read and refused."""
        none = np.zeros(len(cells), dtype=bool)
        if column.kind in NUMERIC:
            return self._numbers(column, field, cells)
        if column.kind == "text":
            return pd.array(_text(cells), dtype="str"), matching(cells, UNUSABLE_TEXT), none
        if column.kind in ("choice", "boolean"):
            words = _words(cells, column)
            return words, np.asarray(words.isna()), none
        stamps = dates.stamps(cells, self.order)
        if column.kind == "date":
            days = clocks.as_times(stamps.wall_s).tz_convert(None).to_numpy()
            timed = np.nan_to_num(stamps.wall_s) % dates.DAY_S != 0
            return days.astype("datetime64[D]").astype(object), np.isnat(days) | timed, none
        seconds = clocks.instants(field, stamps, zone_of(field, self.reading), self.reading)
        unread = np.isnan(stamps.wall_s)
        return clocks.as_times(seconds).array, unread, np.isnan(seconds) & ~unread

    def _numbers(self, column: Column, field: Field, cells: pa.Array) -> tuple[Any, Mask, Mask]:
        values = numbers.floats(cells, self.mark)
        if column.kind == "integer":
            values[(values != np.floor(values)) | (np.abs(values) >= LARGEST_EXACT_INTEGER)] = (
                np.nan
            )
        unread, refused = np.isnan(values), self._out_of_bounds(column, field, values)
        if column.kind == "float":
            return values, unread, refused
        if column.kind == "integer":
            return pd.Series(values).astype("Int64").array, unread, refused
        spelt = numbers.plain_numbers(cells.cast(TEXT), self.mark if field.is_text else "point")
        exact = [None if text is None else Decimal(text) for text in spelt.to_pylist()]
        return np.array(exact, dtype=object), unread | mask(spelt.is_null()), refused

    def _out_of_bounds(self, column: Column, field: Field, values: Floats) -> Mask:
        low = -np.inf if column.minimum is None else column.minimum
        high = np.inf if column.maximum is None else column.maximum

        def cause(i: int) -> str:
            bound = f"less than {low:.15g}" if values[i] < low else f"more than {high:.15g}"
            negative = low == 0 and values[i] < 0
            return (
                f"{column.name} is {values[i]:.15g}, which is {'negative' if negative else bound}"
            )

        outside = (values < low) | (values > high)
        self.reading.fault_where(field.rows, outside, cause)
        return outside

    def _says_no_value(self, column: Column, field: Field, unread: Mask) -> Mask:
        cells = field.text()
        found = unread & matching(cells, NO_VALUE)
        if found.any() and not column.required:
            first = int(found.argmax())
            self.reading.warn(
                field.rows[first],
                f"{column.name} {quoted(cells[first])} is taken as blank ({found.sum():,} in all)",
            )
        return found


def _text(cells: pa.Array) -> pa.Array:
    if pc.all(pc.string_is_ascii(cells)).as_py() is False:
        composed = [text and unicodedata.normalize("NFC", text) for text in cells.to_pylist()]
        cells = pc.replace_substring_regex(pa.array(composed, TEXT), r"\p{Zs}", " ")
    # Undo the apostrophe with which an export keeps text from being run as a formula.
    if pc.any(pc.starts_with(cells, "'")).as_py():
        return pc.replace_substring_regex(cells, r"^'('*[=+\-@])", r"\1")
    return cells


def _words(cells: pa.Array, column: Column) -> Any:
    encoded = cells.dictionary_encode()
    spelt = encoded.dictionary.to_pylist()
    if column.kind == "boolean":
        truths = pa.array([TRUTHS.get(text.casefold()) for text in spelt], pa.bool_())
        return pd.array(truths.take(encoded.indices).to_pylist(), dtype="boolean")
    choices = {key(choice): choice for choice in column.choices}
    chosen = [text if text in column.choices else choices.get(key(text)) for text in spelt]
    return pd.array(pa.array(chosen, TEXT).take(encoded.indices), dtype="str")
