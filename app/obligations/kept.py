"""Keeps each resource's obligations between requests, until one of its records is added.

Ids rise in commit order, so what was worked out at one id still holds for every resource that
has no record with a higher one.
"""

from collections.abc import Callable, Collection, Hashable, Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any

import sqlalchemy as sa

from app import subjects
from app.accreditation.models import Accreditation
from app.auctions.models import AuctionEdit
from app.database.session import Session
from app.database.tables import Base, OfResource, Record
from app.elections.models import Facility
from app.interconnection_rights.models import RetentionAssessment, SavedOutlook
from app.obligations.obligation import Obligation
from app.postings.models import PostedResourceRating
from app.readings.models import ReadingChoice

Owed = Mapping[str, list[Obligation]]

# A database that is restored or copied into the place of another gets a new one.
_IDENTITY = sa.text(
    "(SELECT oid || ' ' || 'resources'::regclass::oid FROM pg_database"
    " WHERE datname = current_database())"
)
_CHANGE_EVERYTHING = AuctionEdit, ReadingChoice, Facility
# Each is written for a whole fleet at once.
_CHANGE_NOTHING = Accreditation, PostedResourceRating, RetentionAssessment, SavedOutlook


@dataclass
class _Place:
    """Replaced whole, as threads share it."""

    held: tuple[int, Owed] = field(default_factory=lambda: (0, {}))


def owed(
    session: Session,
    question: Hashable,
    resource_ids: Collection[str],
    gather: Callable[[Collection[str]], Owed],
) -> Owed:
    """Of these resources and maybe others. `gather` is called for those that are not kept."""
    if session.known_at or session.is_writing:
        return gather(resource_ids)
    database, newest_id = _version(session)
    place = _place(database, question)
    kept_id, kept = place.held
    if kept_id > newest_id:  # another request has seen a later moment than this one does
        return gather(resource_ids)
    if kept and kept_id < newest_id:
        kept = _still_true(session, kept, kept_id)
    if lacking := [resource_id for resource_id in resource_ids if resource_id not in kept]:
        kept = {**kept, **gather(lacking)}
    place.held = newest_id, kept
    return kept


@lru_cache(maxsize=4)
def _place(*_question: Hashable) -> _Place:
    return _Place()


@cache
def _tables() -> list[Any]:
    """Tables and not models: what is kept serves every caller, so no write may be hidden."""
    subjects.modules("models")
    models = {mapper.class_ for mapper in Base.registry.mappers} - set(_CHANGE_NOTHING)
    own: set[Any] = {
        model for model in models if issubclass(model, Record) and issubclass(model, OfResource)
    }
    return sorted((model.__table__ for model in own - set(_CHANGE_EVERYTHING)), key=str)


def _version(session: Session) -> tuple[Hashable, int]:
    """Which database this is, and its newest id that matters."""
    tables = [*_tables(), *(model.__table__ for model in _CHANGE_EVERYTHING)]
    newest = (sa.select(sa.func.max(table.c.id)).scalar_subquery() for table in tables)
    query = sa.select(sa.func.greatest(0, *newest), _IDENTITY)
    newest_id, identity = session.execute(query).one()
    return (session.get_bind().engine.url, identity), newest_id


def _still_true(session: Session, kept: Owed, since_id: int) -> Owed:
    shared = (sa.exists().where(model.__table__.c.id > since_id) for model in _CHANGE_EVERYTHING)
    if session.scalar(sa.select(sa.or_(*shared))):
        return {}
    written = (sa.select(t.c.resource_id).where(t.c.id > since_id) for t in _tables())
    changed = set(session.scalars(sa.union(*written)))
    # A facility's election bars its parts, or frees them.
    tied = Facility.__table__.c
    parts = sa.select(tied.resource_id, tied.stand_alone_ids)
    changed.update(*(ids for whole, ids in session.execute(parts).all() if whole in changed))
    return {resource_id: rows for resource_id, rows in kept.items() if resource_id not in changed}
