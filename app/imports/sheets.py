"""Workbooks for a person to fill in: one sheet, whose header is the one that the import reads."""

import io
from collections.abc import Sequence
from dataclasses import dataclass

from openpyxl import load_workbook
from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet
from pydantic import BaseModel

from app.files.columns import Column
from app.files.writers import MOST_SHEET_ROWS, Records, xlsx_bytes

# Text is marked as such, or a spreadsheet would turn the id 007 into 7.
_FORMATS = {"text": "@", "date": "yyyy-mm-dd", "instant": "yyyy-mm-dd hh:mm"}
_UNITS = {"mw": "MW", "mwh": "MWh", "f": "°F", "h": "hours", "pct": "%", "ft": "feet"}
_UNITS |= {"inhg": "inches of mercury", "cfs": "cubic feet per second"}
_LONGEST_PROMPT = 255  # beyond it, Excel calls the workbook damaged
_LEAST_WIDTH = 18
_DARK, _LIGHT, _WHITE = "1F3864", "D9E1F2", "FFFFFF"


@dataclass(frozen=True)
class Heading:
    column: Column
    note: str


def headings_of(columns: Sequence[Column], *models: type[BaseModel]) -> list[Heading]:
    """Each column with what its model says of it, and the unit that its name ends in."""
    said = {name: f.description for model in models for name, f in model.model_fields.items()}
    headings = []
    for column in columns:
        unit = _UNITS.get(column.name.rpartition("_")[2])
        need = "Required." if column.required else "Optional."
        parts = need, said.get(column.name), unit and f"In {unit}."
        headings.append(Heading(column, " ".join(filter(None, parts)).replace("`", "")))
    return headings


def workbook(title: str, headings: Sequence[Heading], records: Records = ()) -> bytes:
    plain = xlsx_bytes([heading.column.name for heading in headings], records, title)
    book = load_workbook(io.BytesIO(plain))
    sheet = book[title]
    sheet.freeze_panes = "B2"
    for number, heading in enumerate(headings, start=1):
        _dress(sheet, get_column_letter(number), heading)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _dress(sheet: Worksheet, letter: str, heading: Heading) -> None:
    column, header = heading.column, sheet[f"{letter}1"]
    header.font = Font(bold=True, color=_WHITE if column.required else _DARK)
    header.fill = PatternFill("solid", fgColor=_DARK if column.required else _LIGHT)
    header.comment = Comment(heading.note, "aucap", height=110, width=320)
    cells = sheet.column_dimensions[letter]
    cells.width = max(_LEAST_WIDTH, *(len(text) + 4 for text in (column.name, *column.choices)))
    cells.number_format = _FORMATS.get(column.kind, "General")
    check = DataValidation(
        sqref=f"{letter}2:{letter}{MOST_SHEET_ROWS}",
        prompt=heading.note[:_LONGEST_PROMPT],
        showInputMessage=True,
        allow_blank=True,
    )
    if choices := ("yes", "no") if column.kind == "boolean" else column.choices:
        check.type, check.formula1, check.showErrorMessage = "list", f'"{",".join(choices)}"', True
    sheet.add_data_validation(check)
