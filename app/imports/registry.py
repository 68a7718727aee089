"""The registry as a sheet: a study's `resources` table, with optional effective dates."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import Any, Literal

import rules
from app.database.session import Session
from app.fields import plain
from app.files.columns import Column
from app.files.faults import Faults
from app.files.tables import read_table
from app.files.writers import csv_bytes
from app.imports import sheets
from app.imports.batch import Batch
from app.resources import service as resources
from app.resources.description import Component, Description
from app.resources.models import Resource, ResourceDescription
from app.resources.schemas import DatedDescription
from app.studies.folder import resources_table

_DATES = ("effective_from", "effective_to")
COLUMNS = [*resources_table.COLUMNS, *(Column(name, "date", required=False) for name in _DATES)]
_SHEET_DIGITS = 15

History = Sequence[ResourceDescription]


@dataclass(frozen=True)
class _Period:
    """A description over the days from `start` until `end`, and the rows that state it."""

    description: Description
    start: date
    end: date
    rows: Sequence[int] = ()

    @property
    def dates(self) -> dict[str, date]:
        ends = zip(_DATES, (self.start, self.end), strict=True)
        return {name: day for name, day in ends if day not in (date.min, date.max)}


def load(batch: Batch) -> None:
    session, year = batch.session, rules.DeliveryYear.containing(batch.session.today)
    stated, names_providers = _read(batch)
    histories = resources.histories(session, stated)
    undated = []
    for name, periods in stated.items():
        history, first = histories.get(name, []), periods[0]
        if history or first.dates:
            for period in periods:
                with batch.blaming(period.rows[0]):
                    _describe(batch, period, history, names_providers)
            continue
        # The usual case, which is stored in one step.
        with batch.blaming(first.rows[0]):
            resources.refuse_impossible(first.description, session.today)
            undated.append(first.description)
            batch.enter(first.rows, name, "new")
    resources.adopt(session, undated, year)


def template() -> bytes:
    return _workbook([])


def export(session: Session, file_format: Literal["csv", "xlsx"]) -> bytes:
    """Every period of every resource, as the corrections have left it."""
    histories = resources.histories(session, resources.all_ids(session))
    rows = [
        dict(period.description) | dict(component) | period.dates
        for name in sorted(histories)
        for period in _timeline(histories[name])
        for component in period.description.components
    ]
    records = [[row.get(column.name) for column in COLUMNS] for row in rows]
    if file_format == "csv":
        return csv_bytes([column.name for column in COLUMNS], records)
    return _workbook([list(map(_exact, record)) for record in records])


def _workbook(records: Sequence[Sequence[object]]) -> bytes:
    headings = sheets.headings_of(COLUMNS, DatedDescription, Component)
    return sheets.workbook("Resources", headings, records)


def _exact(value: object) -> object:
    """A number that a sheet would round is written as text."""
    if isinstance(value, Decimal) and len(value.as_tuple().digits) > _SHEET_DIGITS:
        return plain(value)
    return value


def _read(batch: Batch) -> tuple[dict[str, list[_Period]], bool]:
    """Each resource's periods in order of time, and whether there is a `provider` column."""
    table = read_table(batch.source, COLUMNS, batch.faults, batch.options)
    broken = _ids_outside(batch, set(table.frame.index)) if batch.faults.count else set()
    groups: dict[tuple[str, date, date], resources_table.Rows] = defaultdict(dict)
    for row, values in table.records():
        start, end = values.pop(_DATES[0], date.min), values.pop(_DATES[1], date.max)
        groups[values["id"], start, end][row] = values
    stated: dict[str, list[_Period]] = defaultdict(list)
    for (name, start, end), rows in sorted(groups.items()):
        built = resources_table.resource_of(rows, batch.file, batch.faults)
        if built is None or name in broken:
            continue
        description, order = built
        by_row = dict(zip(order, description.components, strict=True))
        description = description.model_copy(update={"components": [by_row[at] for at in rows]})
        period = _Period(description, start, end, list(rows))
        if period.dates and not batch.faults.validate(
            DatedDescription, dict(description) | period.dates, batch.file, min(rows)
        ):
            continue
        if stated[name] and start < stated[name][-1].end:
            cause = f"{name}: its effective dates overlap those of row {stated[name][-1].rows[0]}"
            batch.fault(min(rows), cause)
        else:
            stated[name].append(period)
    return stated, "provider" in table.frame


def _ids_outside(batch: Batch, sound_rows: set[int]) -> set[str]:
    """A resource that lost a row to a fault would be judged as something that it is not."""
    ids = read_table(batch.source, [Column("id")], Faults(), batch.options, others="ignore")
    return {values["id"] for row, values in ids.records() if row not in sound_rows}


def _describe(batch: Batch, period: _Period, history: History, names_providers: bool) -> None:
    new, session = period.description, batch.session
    replaced = [p for p in _timeline(history) if p.start < period.end and period.start < p.end]
    if history:
        was = replaced[0].description if replaced else _described(history[-1])
        kept = {} if names_providers else {"provider": history[-1].description.get("provider")}
        new = new.model_copy(update=kept | {"components": _aligned(new.components, was.components)})
    changes = [change for old in replaced for change in _changes(old.description, new)]
    covered_days = sum((min(p.end, period.end) - max(p.start, period.start)).days for p in replaced)
    if covered_days < (period.end - period.start).days:
        changes.append("it is described on days on which it was not")
    if not changes:
        batch.enter(period.rows, new.id, "unchanged")
        return
    dated = DatedDescription.model_validate(dict(new) | period.dates)
    if history or session.get(Resource, new.id) is not None:
        resources.describe(session, new.id, dated)
    else:
        resources.register(session, dated)
    if history:
        batch.enter(period.rows, new.id, "changed", list(dict.fromkeys(changes)))
    else:
        batch.enter(period.rows, new.id, "new")


def _described(row: ResourceDescription) -> Description:
    return Description.model_validate(row.description)


def _timeline(history: History) -> list[_Period]:
    """Periods that do not overlap: on each day, the description recorded last holds."""
    spans = [(row.effective_from or date.min, row.effective_to or date.max, row) for row in history]
    periods: list[_Period] = []
    for start, end in pairwise(sorted({day for span in spans for day in span[:2]})):
        if covering := [row for first, last, row in spans if first <= start < last]:
            description, since = _described(covering[-1]), start
            if periods and (periods[-1].end, periods[-1].description) == (start, description):
                since = periods.pop().start
            periods.append(_Period(description, since, end))
    return periods


def _aligned(stated: Sequence[Component], recorded: Sequence[Component]) -> list[Component]:
    """Tests and data name a component by its place, so sorting the sheet must not move it."""
    rest = list(stated)

    def take(old: Component, trait: Callable[[Component], object]) -> Component | None:
        places = [at for at, part in enumerate(rest) if trait(part) == trait(old)]
        return rest.pop(places[0]) if places else None

    same = [take(old, lambda part: part) for old in recorded]
    placed = [
        found or take(old, lambda part: part.technology)
        for found, old in zip(same, recorded, strict=True)
    ]
    filled = [found or (rest.pop(0) if rest else None) for found in placed]
    return [*filter(None, filled), *rest]


def _changes(old: Description, new: Description) -> Iterator[str]:
    before, after = _flat(old), _flat(new)
    for name in before | after:
        if before.get(name) != after.get(name):
            yield f"{name}: {before.get(name, 'blank')} -> {after.get(name, 'blank')}"


def _flat(description: Description) -> dict[str, Any]:
    facts = description.model_dump(mode="json", exclude_none=True)
    for at, component in enumerate(facts.pop("components")):
        facts |= {f"components.{at}.{name}": value for name, value in component.items()}
    return facts
