"""Reads numbers, whichever marks they are written with."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from app.files.faults import quoted
from app.files.grids import Field, Grid, mask, matching
from app.files.options import DecimalMark
from app.files.reading import Floats, Reading


def _pattern(decimal: str, thousands: str) -> str:
    whole = rf"(\d+|[1-9]\d{{0,2}}([{thousands} '’]\d{{3}})+)"  # noqa: RUF001
    return rf"^[+-]?({whole}([{decimal}]\d*)?|[{decimal}]\d+)([eE][+-]?\d{{1,3}})?$"


# Beyond this lie only infinity and the stand-ins that programs write for no value.
LARGEST = 1e30
PATTERNS: dict[DecimalMark, str] = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}
GROUPING: dict[DecimalMark, str] = {"point": r"[, '’]", "comma": r"[. '’]"}  # noqa: RUF001


def decimal_mark(grid: Grid, fields: Sequence[Field], reading: Reading) -> DecimalMark:
    """One mark for all these columns, shown by the numbers that can be read only one way."""
    if reading.options.decimal:
        return reading.options.decimal
    texts = [field for field in fields if field.is_text]
    if grid.point_is_usual and not any(
        mask(pc.match_substring(f.load(), ",")).any() for f in texts
    ):
        return "point"
    points = commas = doubts = 0
    example = None
    for field in texts:
        cells = _plain_characters(field.load())
        point, comma = matching(cells, PATTERNS["point"]), matching(cells, PATTERNS["comma"])
        doubtful = np.flatnonzero(point & comma & matching(cells, "[.,]"))
        points += int((point & ~comma).sum())
        commas += int((comma & ~point).sum())
        doubts += len(doubtful)
        if example is None and len(doubtful):
            example = field.rows[doubtful[0]], cells[int(doubtful[0])]
    if example and points == commas and not grid.point_is_usual:
        reading.stop(
            example[0],
            f"the mark in {quoted(example[1])} may stand before decimals or between thousands; "
            "set the option decimal to point or comma",
        )
    if commas > points + (doubts if grid.point_is_usual else 0):
        reading.note("decimal commas")
        return "comma"
    return "point"


def plain_numbers(cells: pa.Array, mark: DecimalMark) -> pa.Array:
    """Each number as a program would spell it, and null for whatever is not one."""
    cells = _plain_characters(cells)
    cells = pc.if_else(pc.match_substring_regex(cells, PATTERNS[mark]), cells, None)
    return pc.replace_substring(pc.replace_substring_regex(cells, GROUPING[mark], ""), ",", ".")


def floats(cells: pa.Array, mark: DecimalMark) -> Floats:
    """NaN for whatever is not a finite number."""
    if pa.types.is_decimal(cells.type):
        cells, mark = cells.cast(pa.large_string()), "point"
    if pa.types.is_large_string(cells.type) and mark == "comma":
        cells = plain_numbers(cells, mark)
    try:
        numbers = cells.cast(pa.float64(), safe=False)
    except pa.ArrowInvalid:
        numbers = plain_numbers(cells, mark).cast(pa.float64())
    values = numbers.to_numpy(zero_copy_only=False)
    return np.where(np.abs(values) < LARGEST, values, np.nan)


def _plain_characters(cells: pa.Array) -> pa.Array:
    """No-break spaces, full-width digits and the minus sign become their usual selves."""
    if pc.all(pc.string_is_ascii(cells)).as_py() is not False:
        return cells
    return pc.replace_substring(pc.utf8_normalize(cells, "NFKC"), "−", "-")
