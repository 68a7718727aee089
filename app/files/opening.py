"""From a source to its cells, whatever its format and layout."""

from collections.abc import Sequence
from pathlib import Path

from app.files import layouts
from app.files.columns import Column
from app.files.delimited import read_delimited
from app.files.faults import Faults
from app.files.grids import Grid
from app.files.options import ReadOptions
from app.files.parquet import read_parquet
from app.files.reading import Reading
from app.files.sources import MAX_LOCAL_BYTES, PARQUET, ZIP, Source, Upload, unpacked
from app.files.time_columns import names_a_time
from app.files.workbooks import read_workbook

OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def open_grid(
    source: Source, columns: Sequence[Column], faults: Faults, options: ReadOptions | None
) -> tuple[Grid, Reading]:
    """The content tells the format, as a file's name often misleads."""
    limit = source.max_unpacked_bytes if isinstance(source, Upload) else MAX_LOCAL_BYTES
    reading = Reading(source.name, options or ReadOptions(), faults, limit)
    keys = layouts.KEYS.union(*(column.keys for column in columns))

    def expects(key: str) -> bool:
        return key in keys or names_a_time(key)

    content = unpacked(source, reading)
    if isinstance(content, Path) or content.startswith(PARQUET):
        grid = read_parquet(content, reading)
    elif content.startswith(ZIP):
        grid = read_workbook(content, expects, reading)
    elif content.startswith(OLD_OFFICE):
        reading.stop(None, "it is an old or password-protected workbook; save it as plain xlsx")
    else:
        grid = read_delimited(content, expects, reading)
    grid = layouts.recognised(grid, reading)
    if grid.above and grid.layout is None:
        reading.warn(grid.header_row, "this is taken as the header, and the rows above as a title")
    return grid, reading
