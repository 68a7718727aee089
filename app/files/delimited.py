"""Splits CSV and its relatives into cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice, zip_longest

import pyarrow as pa
import pyarrow.csv

from app.files.decoding import decoded
from app.files.grids import TEXT, TOP_ROWS, Expects, Grid, find_header, under_header
from app.files.reading import Reading

# In a tie the comma loses, as it also turns up inside numbers.
SEPARATORS = {"tab": "\t", "semicolon": ";", "pipe": "|", "comma": ","}
EXCEL_HINT = re.compile(r'"?sep=[,;|\t]"?$', re.MULTILINE)
MOST_COLUMNS = 16_384
BATCH_ROWS = 2000
BYTES_PER_CELL = 8


def read_delimited(content: bytes, expects: Expects, reading: Reading) -> Grid:
    text = decoded(content, reading)
    if hint := EXCEL_HINT.match(text):
        text = text[hint.end() :]
    if not text.strip():
        reading.stop(None, "the file is empty")
    *lines, _ = (text + "\n").split("\n", TOP_ROWS)
    name = reading.options.separator or _likeliest_separator(lines, expects)
    separator = SEPARATORS[name]
    reading.note(f"cells separated by {name}s")
    sample = _sample(lines, separator)
    top = sample[: find_header(sample, expects)[0] + 1]
    if not top or not top[-1]:
        reading.stop(None, f"there is no header in the first {TOP_ROWS} rows")
    _check_extent(text.count("\n"), len(top[-1]), len(top), reading)
    body = _unquoted_body(text, separator, top) or _body(text, separator, top, reading)
    return replace(under_header(top, body, reading), point_is_usual=name == "comma")


def _sample(lines: list[str], separator: str) -> list[list[str]]:
    rows: list[list[str]] = []
    with suppress(csv.Error):
        ended = (line + "\n" for line in lines)
        rows.extend(csv.reader(ended, delimiter=separator, skipinitialspace=True))
    return rows


def _likeliest_separator(lines: list[str], expects: Expects) -> str:
    """The one that shows the most expected headers, or else the most rows of one width."""

    def score(name: str) -> tuple[int, int]:
        rows = _sample(lines, SEPARATORS[name])
        widths = Counter(len(row) for row in rows if len(row) > 1)
        return find_header(rows, expects)[1], max(widths.values(), default=0)

    best = max(SEPARATORS, key=score)
    return best if any(SEPARATORS[best] in line for line in lines) else "comma"


def _unquoted_body(text: str, separator: str, top: list[list[str]]) -> list[pa.Array] | None:
    """The quick way, for a file with no quotes and no ragged row."""
    if '"' in text:
        return None
    names = [str(position) for position in range(len(top[-1]))]
    try:
        table = pyarrow.csv.read_csv(
            pa.BufferReader(text.encode(errors="replace")),
            pyarrow.csv.ReadOptions(
                column_names=names, skip_rows=len(top), use_threads=False, block_size=2**24
            ),
            pyarrow.csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, TEXT)),
        )
    except pa.ArrowInvalid:
        return None
    return [column.combine_chunks() for column in table.columns]


def _body(text: str, separator: str, top: list[list[str]], reading: Reading) -> list[pa.Array]:
    records = _records(text, separator, top, reading)
    chunks: list[list[pa.Array]] = [[] for _ in top[-1]]
    done = 0
    while batch := list(islice(records, BATCH_ROWS)):
        width = max(len(chunks), *map(len, batch))
        _check_extent(done + len(batch), width, len(top), reading)
        chunks += [[pa.nulls(done, TEXT)] for _ in range(width - len(chunks))]
        for column, cells in zip_longest(chunks, zip_longest(*batch)):
            column.append(pa.array(cells or [None] * len(batch), TEXT))
        done += len(batch)
    return [pa.chunked_array(column, TEXT).combine_chunks() for column in chunks]


def _records(
    text: str, separator: str, top: list[list[str]], reading: Reading
) -> Iterator[list[str]]:
    # Without strict, one unclosed quote would swallow the rest of the file.
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    row, short = 0, []
    width = max((i + 1 for i, header in enumerate(top[-1]) if header.strip()), default=0)
    try:
        for row, cells in enumerate(reader, start=1):
            if row > len(top):
                if 1 < len(cells) < width and any(cells):
                    short.append(row)
                yield cells
    except csv.Error:
        reading.stop(row + 1, "a quotation mark is not closed, or text follows the closing one")
    if short:
        reading.warn(
            short[0],
            "the row has fewer cells than the header, and the last are taken as blank "
            f"({len(short):,} such in all)",
        )


def _check_extent(height: int, width: int, header_row: int, reading: Reading) -> None:
    if width > MOST_COLUMNS:
        reading.stop(header_row, f"the table has more than {MOST_COLUMNS:,} columns")
    reading.check_size(height * width * BYTES_PER_CELL)
