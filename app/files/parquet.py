"""Takes the columns of a Parquet file, one at a time."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from app.files.faults import quoted
from app.files.grids import TEXT, Field, Grid, tidied, trimmed
from app.files.reading import Reading

BYTES_PER_CELL = 8
PANDAS_INDEX = "__index_level_0__"


def read_parquet(content: bytes | Path, reading: Reading) -> Grid:
    try:
        with pq.ParquetFile(_stream(content)) as first_look:
            schema, metadata = first_look.schema_arrow, first_look.metadata
    except (pa.ArrowException, OSError, ValueError):
        reading.stop(None, "the Parquet file is damaged or cut short")
    for column in schema:
        if pa.types.is_nested(column.type):
            reading.stop(1, f"the column {quoted(column.name)} holds lists or records")
        if len(schema.get_all_field_indices(column.name)) > 1:
            reading.stop(1, f"there are two columns named {quoted(column.name)}")
    size = metadata.num_rows * max(len(schema), 1) * BYTES_PER_CELL
    groups = (metadata.row_group(i) for i in range(metadata.num_row_groups))
    reading.check_size(max(size, sum(group.total_byte_size for group in groups)))
    reading.note("Parquet")
    texts = [column.name for column in schema if not _is_number(column.type)]
    file = pq.ParquetFile(_stream(content), metadata=metadata, read_dictionary=texts)
    loader = _Loader(file, reading, size)
    rows = np.arange(metadata.num_rows, dtype=np.int64) + 2
    fields = [
        Field.of(_header(name), loader.text(name), rows)
        if name in texts
        else Field(_header(name), partial(loader.cells, name), rows, is_text=False)
        for name in sorted(schema.names, key=lambda name: name != PANDAS_INDEX)
    ]
    return tidied(Grid(fields, rows), reading)


@dataclass
class _Loader:
    file: pq.ParquetFile
    reading: Reading
    unpacked_bytes: int

    def cells(self, name: str) -> pa.Array:
        try:
            return self.file.read([name], use_threads=False).column(0).combine_chunks()
        except (pa.ArrowException, OSError):
            self.reading.stop(None, f"the column {quoted(name)} of the Parquet file is damaged")

    def text(self, name: str) -> pa.Array:
        cells = self.cells(name)
        try:
            if pa.types.is_dictionary(cells.type):
                # A long text is stored once, however many rows repeat it.
                lengths = pc.binary_length(trimmed(cells.dictionary)).take(cells.indices)
                self.unpacked_bytes += pc.sum(lengths).as_py() or 0
                self.reading.check_size(self.unpacked_bytes)
                cells = cells.dictionary_decode()
            if pa.types.is_timestamp(cells.type) and cells.type.tz:
                return _in_utc(cells)
            return trimmed(cells)
        except pa.ArrowException:
            self.reading.stop(1, f"the column {quoted(name)} holds neither text, numbers nor times")


def _in_utc(times: pa.Array) -> pa.Array:
    """Arrow spells a time with a zone many times more slowly than one without."""
    spelt = times.cast(pa.timestamp(times.type.unit)).cast(TEXT)
    return pc.binary_join_element_wise(spelt, pa.scalar("Z", TEXT), pa.scalar("", TEXT))


def _stream(content: bytes | Path) -> pa.BufferReader | Path:
    return pa.BufferReader(content) if isinstance(content, bytes) else content


def _header(name: str) -> str:
    return "" if name == PANDAS_INDEX else " ".join(name.split())


def _is_number(kind: pa.DataType) -> bool:
    return bool(
        pa.types.is_floating(kind) or pa.types.is_integer(kind) or pa.types.is_decimal(kind)
    )
