"""Reads the records of every subject alike. Their ids are unique across tables."""

from collections.abc import Collection, Iterator
from functools import cache
from typing import Any
from uuid import UUID

import sqlalchemy as sa

import rules
from app import subjects
from app.accreditation.models import Accreditation
from app.audit.schemas import Entry
from app.database.session import Session
from app.database.tables import Base, OfResource, Record, among
from app.interconnection_rights.models import SavedOutlook

_DERIVED = Accreditation, SavedOutlook
_HEADING = "id", "resource_id", "recorded_at", "recorded_by"


def by_id(session: Session, ids: Collection[int]) -> Iterator[Entry]:
    """For the ids that decisions cite. An id must never come from a caller: keys are records."""
    remaining = set(ids)
    for model in _models():
        if remaining:
            found = _entries(session, model, among(model.id, remaining))
            remaining -= {entry.id for entry in found}
            yield from found


def of_resource(session: Session, resource_id: str) -> Iterator[Entry]:
    for model in _models():
        if issubclass(model, OfResource):
            yield from _entries(session, model, model.resource_id == resource_id)


def decision_ids(entry: Entry) -> list[UUID]:
    """The decisions that judged a record."""
    values = (entry.values or {}).items()
    return [UUID(value) for name, value in values if value and name.endswith("decision_id")]


@cache
def _models() -> list[Any]:
    subjects.modules("models")
    models = [mapper.class_ for mapper in Base.registry.mappers]
    kept = (model for model in models if issubclass(model, Record) and model not in _DERIVED)
    return sorted(kept, key=lambda model: model.__tablename__)


def _entries(session: Session, model: Any, criterion: sa.ColumnElement[bool]) -> list[Entry]:
    columns = [
        getattr(model, attribute.key)
        for attribute in sa.inspect(model).column_attrs
        if not isinstance(attribute.columns[0].type, sa.LargeBinary)
    ]
    rows = session.execute(sa.select(*columns).where(criterion).order_by(model.id)).mappings()
    return [
        Entry(
            **{name: row.get(name) for name in _HEADING},
            kind=model.__tablename__,
            values={name: to_json(value) for name, value in row.items() if name not in _HEADING},
        )
        for row in rows
    ]


def to_json(value: Any) -> Any:
    if isinstance(value, list):
        return [to_json(item) for item in value]
    return str(value) if isinstance(value, UUID) else rules.to_json(value)
