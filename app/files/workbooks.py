"""Takes the cells from a sheet of an xlsx workbook."""

import io
import re
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any
from xml.etree import ElementTree

import pyarrow as pa
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from app.files.columns import key
from app.files.faults import quoted
from app.files.grids import TEXT, TOP_ROWS, Expects, Grid, find_header, under_header
from app.files.reading import Reading, listed
from app.files.sources import WORKBOOK_PART, opened_zip, zip_member

RELATIONS_PART = "xl/_rels/workbook.xml.rels"
SHARED_TEXTS_PART = "xl/sharedStrings.xml"
# EIA-860 workbooks repeat one header over operable, proposed and retired generators.
USUAL_SHEET = "Operable"
BYTES_PER_CELL = 32
COLUMN_LETTERS = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]+)""")
ROW_NUMBER = re.compile(rb"""\sr\s*=\s*["'][A-Za-z]*(\d{1,12})""")
SHARED_TEXT = re.compile(rb' t="s"[^<>]*>\s*<v>(\d{1,12})<')
# Stored as text, this may come from a place where the point groups thousands.
DOUBTFUL_NUMBER = re.compile(r"\s*-?[1-9]\d{0,2}\.\d{3}\s*")
# The library gives these as blanks, which would pass for facts that the user left out.
ERROR_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^<>]* t="e"')
UNCALCULATED_CELL = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?![^<>]*t="str")[^<>]*><f[^<>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)


def read_workbook(content: bytes, expects: Expects, reading: Reading) -> Grid:
    parts = _parts(content, reading)
    shared_lengths = [len(text) for text in parts.get(SHARED_TEXTS_PART, b"").split(b"</si>")]
    try:
        xml = _sheet_xml(parts)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        offered = _offered(book, reading)
        reading.check_size(sum(_size_bytes(xml[name], shared_lengths) for name in offered))
        values = {name: _values(book, name, xml[name]) for name in offered}
    except (CalamineError, ElementTree.ParseError, LookupError, ValueError):
        reading.stop(None, "the workbook is damaged")
    mark = "," if reading.options.decimal == "comma" else "."
    sheets = {
        name: [[_spelt(value, mark) for value in row] for row in rows]
        for name, rows in values.items()
        if rows
    }
    name = _chosen(sheets, expects, reading)
    reading.note(f"sheet {name} of an xlsx workbook")
    rows = sheets[name]
    start = find_header(rows[:TOP_ROWS], expects)[0] + 1
    body = [pa.array([row[i] for row in rows[start:]], TEXT) for i in range(len(rows[0]))]
    texts = (value for row in values[name] for value in row if isinstance(value, str))
    in_doubt = any(map(DOUBTFUL_NUMBER.fullmatch, texts))
    return replace(under_header(rows[:start], body, reading), point_is_usual=not in_doubt)


def _parts(content: bytes, reading: Reading) -> dict[str, bytes]:
    with opened_zip(content, reading) as archive:
        reading.check_size(sum(info.file_size for info in archive.infolist()))
        return {name: zip_member(archive, name, reading) for name in archive.namelist()}


def _size_bytes(xml: bytes, shared_lengths: list[int]) -> int:
    """One far-off cell makes a vast rectangle, and a long text is stored once for many cells."""
    width = max(map(_column_number, set(COLUMN_LETTERS.findall(xml))), default=0)
    height = max(map(int, set(ROW_NUMBER.findall(xml))), default=0)
    shared = (int(number) for number in SHARED_TEXT.findall(xml))
    texts = sum(shared_lengths[number] for number in shared if number < len(shared_lengths))
    return width * height * BYTES_PER_CELL + texts


def _sheet_xml(parts: dict[str, bytes]) -> dict[str, bytes]:
    targets = {
        relation.attrib["Id"]: "xl/" + relation.attrib["Target"].lstrip("/").removeprefix("xl/")
        for relation in ElementTree.fromstring(parts[RELATIONS_PART])
    }
    return {
        sheet.attrib["name"]: parts.get(targets[value], b"")
        for sheet in ElementTree.fromstring(parts[WORKBOOK_PART]).iterfind(".//{*}sheet")
        for attribute, value in sheet.attrib.items()
        if attribute.endswith("}id")
    }


def _offered(book: CalamineWorkbook, reading: Reading) -> list[str]:
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    wanted = reading.options.sheet
    if wanted is None:
        return [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    named = [sheet.name for sheet in sheets if key(sheet.name) == key(wanted)]
    if not named:
        reading.stop(None, f"it has no sheet {quoted(wanted)}, only {listed(book.sheet_names)}")
    return [wanted] if wanted in named else named


def _chosen(sheets: dict[str, list[list[str]]], expects: Expects, reading: Reading) -> str:
    if not sheets:
        reading.stop(None, "the workbook is empty")
    scores = {name: find_header(rows[:TOP_ROWS], expects)[1] for name, rows in sheets.items()}
    best = [name for name in sheets if scores[name] == max(scores.values())]
    if len(best) > 1 and USUAL_SHEET not in best:
        reading.stop(None, f"the sheets {listed(best)} fit equally; set the option sheet to one")
    name = USUAL_SHEET if USUAL_SHEET in best else best[0]
    if unread := [other for other in sheets if other != name]:
        reading.warn(None, f"the sheet {quoted(name)} is read, not {listed(unread)} (option sheet)")
    return name


def _values(book: CalamineWorkbook, name: str, xml: bytes) -> list[list[Any]]:
    rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    for pattern, word in ((ERROR_CELL, "#ERROR"), (UNCALCULATED_CELL, "#UNCALCULATED")):
        for letters, number in pattern.findall(xml):
            _put(rows, int(number), _column_number(letters), word)
    return rows


def _put(rows: list[list[Any]], row: int, column: int, text: str) -> None:
    if not rows or row > len(rows) or column > len(rows[0]):
        width = max(column, len(rows[0]) if rows else 0)
        rows += [[] for _ in range(row - len(rows))]
        for cells in rows:
            cells += [""] * (width - len(cells))
    rows[row - 1][column - 1] = text


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters[:8].upper():
        number = 26 * number + letter - ord("A") + 1
    return number


def _spelt(value: object, decimal_mark: str) -> str:
    if isinstance(value, float):
        # A spreadsheet shows fifteen digits; the rest is the noise of binary sums.
        return f"{value:.15g}".replace(".", decimal_mark)
    if isinstance(value, datetime) and value.microsecond and value.year < datetime.max.year:  # noqa: DTZ901
        # Times that were filled down drift by a fraction of a second.
        return str((value + timedelta(seconds=0.5)).replace(microsecond=0))
    return str(value)
