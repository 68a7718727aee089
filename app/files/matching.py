"""Pairs the columns that a caller declares with those that a file has."""

import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches

from app.files.columns import Column, Others, key
from app.files.faults import quoted
from app.files.grids import NO_VALUE, Field, Grid, matching
from app.files.reading import Reading, listed

Pairs = list[tuple[Column, Field]]


def paired(grid: Grid, columns: Sequence[Column], others: Others, reading: Reading) -> Pairs:
    pairs, absent = [], []
    for column in columns:
        if field := _field_of(column, grid, reading):
            pairs.append((column, field))
        else:
            absent.append(column)
    taken = {field.key for _, field in pairs}
    rest = [field for field in grid.fields if field.key not in taken and not field.spare]
    if missing := [column.name for column in absent if column.required]:
        reading.stop(
            grid.header_row,
            f"there is no column {' or '.join(missing)} among "
            f"{listed(field.header for field in grid.fields) or 'its columns'}",
        )
    if isinstance(others, Column):
        return pairs + _as_template(rest, others, grid, reading)
    if others != "ignore" and grid.layout is None:
        for field in rest:
            _report_unknown(field, absent, others == "refuse", grid, reading)
    return pairs


def _field_of(column: Column, grid: Grid, reading: Reading) -> Field | None:
    names = column.keys
    if column.kind == "instant":
        names += [name + "utc" for name in names]
    for name in names:
        found = [field for field in grid.fields if field.key == name]
        if len(found) > 1:
            headers = listed(field.header for field in found)
            reading.stop(grid.header_row, f"the columns {headers} each stand for {column.name}")
        if found:
            return found[0]
    return None


def _as_template(fields: list[Field], template: Column, grid: Grid, reading: Reading) -> Pairs:
    pairs = {}
    for field in fields:
        name = unicodedata.normalize("NFC", field.header)
        if not name:
            reading.stop(grid.header_row, "the first column has values but no header")
        if name in pairs:
            reading.stop(grid.header_row, f"there are two columns named {quoted(name)}")
        if template.kind == "float" and _holds_only_words(field):
            reading.warn(
                grid.header_row, f"the column {quoted(name)} has no number and is not used"
            )
        else:
            pairs[name] = replace(template, name=name), field
    return list(pairs.values())


def _holds_only_words(field: Field) -> bool:
    if not field.is_text or matching(field.load()[:1], r"\d").any():
        return False
    cells = field.load().drop_null()
    return len(cells) > 0 and not matching(cells, rf"^[^\pL]|{NO_VALUE}").any()


def _report_unknown(
    field: Field, absent: list[Column], refuse: bool, grid: Grid, reading: Reading
) -> None:
    names = {key(column.name): column.name for column in absent}
    close = get_close_matches(field.key, names, n=1, cutoff=0.75)
    close += [name for name in names if name.removesuffix("h").removesuffix("mw") == field.key]
    unknown = f"the column {quoted(field.header)} is unknown"
    if close:
        reading.fault(grid.header_row, f"{unknown}; is {names[close[0]]} meant?")
    elif refuse:
        reading.fault(grid.header_row, unknown)
    else:
        reading.warn(grid.header_row, f"{unknown}, and is not used")
