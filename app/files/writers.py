"""Writes tables for export. Text stays text: a spreadsheet never runs it as a formula."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from decimal import Decimal

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

from app.errors import InvalidInputError
from app.fields import plain

CSV_MEDIA_TYPE = "text/csv"
XLSX_MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

# Text that already starts with apostrophes gets one more, as the reader takes one off.
FORMULA = re.compile(r"'*\s*[=+\-@]|[\t\r]")
MOST_SHEET_ROWS = 1_048_576

Records = Iterable[Sequence[object]]


class TooLongForSheetError(InvalidInputError):
    pass


def csv_bytes(headers: Sequence[str], records: Records) -> bytes:
    """UTF-8. Text that would be a formula gets an apostrophe, which our reader takes off."""
    stream = io.StringIO()
    writer = csv.writer(stream)
    writer.writerow(map(_csv_cell, headers))
    writer.writerows(map(_csv_cell, record) for record in records)
    return stream.getvalue().encode()


def xlsx_bytes(headers: Sequence[str], records: Records, sheet: str = "Table") -> bytes:
    """Numbers are numbers. Instants are text, as a sheet has no time zones."""
    rows = [headers, *records]
    if len(rows) > MOST_SHEET_ROWS:
        raise TooLongForSheetError(f"a sheet holds {MOST_SHEET_ROWS:,} rows at most; use CSV")
    book = Workbook(write_only=True)
    page = book.create_sheet(sheet)
    page.freeze_panes = "A2"

    def cell(value: object) -> object:
        if _is_blank(value):
            return None
        if isinstance(value, bool | int | float | Decimal):
            return value
        text = WriteOnlyCell(page, ILLEGAL_CHARACTERS_RE.sub("\ufffd", _spelt(value)))
        text.data_type = "s"
        return text

    for row in rows:
        page.append([cell(value) for value in row])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _csv_cell(value: object) -> str:
    if _is_blank(value):
        return ""
    text = _spelt(value)
    is_number = isinstance(value, int | float | Decimal)
    return f"'{text}" if not is_number and FORMULA.match(text) else text


def _is_blank(value: object) -> bool:
    return value is None or (isinstance(value, float) and math.isnan(value))


def _spelt(value: object) -> str:
    match value:
        case bool():
            return str(value).lower()
        case Decimal():
            return plain(value)
        case float():
            return repr(float(value)).removesuffix(".0")
        case datetime() if value.tzinfo:
            return value.astimezone(UTC).isoformat().replace("+00:00", "Z")
    return str(value)
