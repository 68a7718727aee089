"""A file's cells under their headers, before any is read as a number or a time."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from app.files.columns import key
from app.files.faults import quoted
from app.files.options import DateOrder
from app.files.reading import Mask, Reading, Rows

TEXT = pa.large_string()
NO_VALUE = r"(?i)^(nan|nat|n/?a|null)$"
TOP_ROWS = 50
"""The header is sought among this many rows."""

# Whether the key of a cell is a header that the caller or a known layout expects.
Expects = Callable[[str], bool]


@dataclass(frozen=True, eq=False)
class Field:
    """One column. Its cells are trimmed text, null where blank, unless they are already numbers."""

    header: str
    load: Callable[[], pa.Array]
    """Called on demand, so that a wide Parquet file is never in memory twice."""
    rows: Rows
    is_text: bool = True
    spare: bool = False
    """Accounted for, by a layout or as the time, and read only by a caller who names it."""

    @classmethod
    def of(cls, header: str, cells: pa.Array, rows: Rows) -> Self:
        return cls(header, lambda: cells, rows, is_text=cells.type == TEXT)

    @cached_property
    def key(self) -> str:
        return key(self.header)

    def text(self) -> pa.Array:
        return self.load().cast(TEXT)

    def take(self, positions: Rows) -> Self:
        return replace(self, load=lambda: self.load().take(positions), rows=self.rows[positions])


@dataclass(frozen=True)
class Grid:
    fields: list[Field]
    rows: Rows
    header_row: int = 1
    above: list[list[str]] = field(default_factory=list)
    """The rows above the header that are not empty."""
    point_is_usual: bool = True
    """False where the separator leaves the comma free to be a decimal mark."""
    usual_date_order: DateOrder | None = None
    layout: str | None = None
    site: dict[str, float] = field(default_factory=dict)

    def find(self, *headers: str) -> Field | None:
        """The first of these that is there."""
        return next((f for header in headers for f in self.fields if f.key == key(header)), None)

    def first(self, *headers: str) -> Field:
        """As `find`, where a layout's headers have shown that one is there."""
        found = self.find(*headers)
        if found is None:
            raise KeyError(headers)
        return found

    def take(self, positions: Rows) -> Self:
        fields = [f.take(positions) for f in self.fields]
        return replace(self, fields=fields, rows=self.rows[positions])

    def where(self, keep: Mask) -> Self:
        return self if keep.all() else self.take(np.flatnonzero(keep))


def mask(truths: pa.Array) -> Mask:
    return np.array(truths.fill_null(False).to_numpy(zero_copy_only=False), dtype=bool)


def matching(cells: pa.Array, pattern: str) -> Mask:
    return mask(pc.match_substring_regex(cells, pattern))


def trimmed(cells: pa.Array) -> pa.Array:
    cells = pc.utf8_trim_whitespace(cells.cast(TEXT))
    return pc.if_else(pc.equal(pc.binary_length(cells), 0), None, cells)


def find_header(top: Sequence[Sequence[str]], expects: Expects) -> tuple[int, int]:
    """The position of the header among the top rows, and how many expected names it holds."""

    def score(row: Sequence[str]) -> tuple[int, int]:
        keys = [key(cell) for cell in row if cell.strip()]
        expected = sum(expects(name) for name in set(keys))
        return expected, len(keys) if expected else sum(name[:1].isalpha() for name in keys)

    scores = [score(row) for row in top] or [(0, 0)]
    return scores.index(max(scores)), max(scores)[0]


def under_header(top: Sequence[Sequence[str]], body: Sequence[pa.Array], reading: Reading) -> Grid:
    """Join a header, which is the last row of `top`, to the columns of text below it."""
    headers = [" ".join(cell.split()) for cell in top[-1]]
    headers += [""] * (len(body) - len(headers))
    rows = np.arange(len(body[0]), dtype=np.int64) + len(top) + 1
    fields = [Field.of(h, trimmed(cells), rows) for h, cells in zip(headers, body, strict=True)]
    above = [[cell.strip() for cell in row] for row in top[:-1] if "".join(row).strip()]
    grid = Grid(fields, rows, header_row=len(top), above=above)
    return tidied(grid.where(~_repeats_header(grid)), reading)


def tidied(grid: Grid, reading: Reading) -> Grid:
    """Leave out empty rows, and columns that have neither a header nor a meaning."""
    empty = np.ones(len(grid.rows), dtype=bool)
    for column in grid.fields:
        if empty.any():
            empty &= mask(pc.is_null(column.load(), nan_is_null=True))
    grid = grid.where(~empty)
    kept = [f for i, f in enumerate(grid.fields) if f.header or _keep_unnamed(f, i, reading)]
    return replace(grid, fields=kept)


def _repeats_header(grid: Grid) -> Mask:
    """Files that were joined end to end hold their header again."""
    same = np.full(len(grid.rows), len(grid.fields) > 1)
    for column in grid.fields:
        if same.any():
            same &= mask(pc.equal(column.load().fill_null(""), column.header))
    return same


def _keep_unnamed(column: Field, position: int, reading: Reading) -> bool:
    cells = column.text()
    filled = mask(cells.is_valid())
    if position == 0 and filled.any():
        # pandas and R write their index first, with no header: row numbers, or else times.
        return not matching(cells, r"^\d{1,7}$").all()
    reading.fault_where(
        column.rows,
        filled,
        lambda i: f"{quoted(cells[i])} is in column {position + 1}, which has no header",
    )
    return False
