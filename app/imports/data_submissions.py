"""Data submissions as a sheet: a row for each submission, and a column for each item."""

from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa

import rules
from app.data_submissions import documents, items, service
from app.data_submissions.models import Document, Submission
from app.data_submissions.schemas import Circumstances, SubmissionIn
from app.database.session import Session
from app.errors import InvalidInputError
from app.files.columns import Column, key
from app.files.opening import open_grid
from app.files.tables import Table, table_of
from app.imports import submission_sheet
from app.imports.batch import Batch
from app.imports.submission_sheet import COLUMNS, ROLES, Slot
from app.readings.service import chain_for
from app.resources.standings import standing

_MOST_COMPONENTS = 50
_PREFIXES = ["", *(f"{prefix}." for prefix in (*ROLES, *range(_MOST_COMPONENTS)))]


def load(batch: Batch) -> None:
    first_rows: dict[object, int] = {}
    for row, cells in _read(batch).records():
        resource_id = cells.pop("resource_id")
        stated = {column.name: cells.pop(column.name) for column in COLUMNS if column.name in cells}
        # Which items there are turns on the rest of the row, so that is checked first.
        head = batch.faults.validate(SubmissionIn, stated | {"values": {"-": 0}}, batch.file, row)
        if head is None:
            continue
        first = first_rows.setdefault((resource_id, head.delivery_year, head.auction), row)
        if first != row:
            batch.fault(row, f"row {first} is for the same resource, year and auction")
            continue
        with batch.blaming(row):
            _submit(batch, row, resource_id, head, cells)


def _read(batch: Batch) -> Table:
    grid, reading = open_grid(batch.source, COLUMNS, batch.faults, batch.options)
    year = rules.DeliveryYear.containing(batch.session.today)
    present = {field.key for field in grid.fields}
    columns: list[Column] = [
        column
        for item in submission_sheet.every_item(rules.rulebook_for(year), year)
        for prefix in _PREFIXES
        for column in Slot(prefix + item.name, item).columns
        if key(column.name) in present
    ]
    return table_of(grid, [*COLUMNS, *columns], "refuse", reading)


def _submit(
    batch: Batch, row: int, resource_id: str, head: SubmissionIn, cells: dict[str, Any]
) -> None:
    session, year = batch.session, head.delivery_year
    facts = standing(session, resource_id, year).facts
    chain = chain_for(session, year, head.rulebook)
    slots = submission_sheet.slots(chain, facts, head, head.submitted_on or session.today)
    if not slots and not cells:
        batch.enter([row], resource_id, "not_needed", ["No data is asked of it"])
        return
    before = batch.faults.count
    given = _given(batch, row, slots, cells)
    given |= _document_ids(session, resource_id, slots, given)
    asked = [slot.item for slot in slots]
    values = items.read_values(asked, given, documents.ids_of(session, resource_id))
    if batch.faults.count > before:
        return
    if not values:
        raise InvalidInputError("no item is filled in")
    new = head.model_copy(update={"values": values})
    if _is_on_record(session, resource_id, new):
        batch.enter([row], resource_id, "unchanged")
        return
    made = service.submit(session, resource_id, new)
    late = [f"It is late: the deadline was {made.deadline}"] if made.late else []
    batch.enter([row], resource_id, "pending" if made.accepted else "refused", made.reasons + late)


def _given(batch: Batch, row: int, slots: Sequence[Slot], cells: dict[str, Any]) -> dict[str, Any]:
    """The values by their items' keys. A column may also be headed by the key itself."""
    given, rest = {}, dict(cells)
    for slot in (*slots, *(Slot(slot.item.key, slot.item) for slot in slots)):
        names = [column.name for column in slot.columns]
        found = [rest.pop(name) for name in names if name in rest]
        if not found:
            continue
        if blank := [name for name in names if name not in cells]:
            batch.fault(row, f"every month is needed, and these are blank: {', '.join(blank)}")
        elif slot.item.key in given:
            batch.fault(row, f"{slot.header} is given in two columns")
        else:
            given[slot.item.key] = found if slot.item.type == "monthly" else found[0]
    if rest:
        batch.fault(row, f"these are not asked of this resource: {', '.join(rest)}")
    return given


def _document_ids(
    session: Session, resource_id: str, slots: Sequence[Slot], given: dict[str, Any]
) -> dict[str, int]:
    """For the documents that are given by name. Of two with one name, the later is meant."""
    query = sa.select(Document).filter_by(resource_id=resource_id).order_by(Document.id)
    ids = {document.name: document.id for document in session.scalars(query)}
    attached = {s.item.key for s in slots if s.item.type in items.ATTACHED} & given.keys()
    named = {name: given[name] for name in sorted(attached) if not given[name].isdecimal()}
    if unknown := sorted(set(named.values()) - ids.keys()):
        raise InvalidInputError(f"{resource_id} has no document {', '.join(map(repr, unknown))}")
    return {name: ids[document] for name, document in named.items()}


def _is_on_record(session: Session, resource_id: str, new: SubmissionIn) -> bool:
    """The last submission for its auction is the same, and was neither refused nor faulted."""
    query = sa.select(Submission).filter_by(
        resource_id=resource_id, delivery_year=new.delivery_year, auction=new.auction
    )
    last = session.scalars(query.order_by(Submission.id.desc()).limit(1)).first()
    return (
        last is not None
        and last.status in ("pending", "validated")
        and (last.values, last.valid_through) == (new.values, new.valid_through)
        and last.series_through == new.series_through
        and new.submitted_on in (None, last.submitted_on)
        and last.circumstances
        == new.model_dump(mode="json", include=set(Circumstances.model_fields))
    )
