"""What is at risk or overdue across the fleet.

Counting what is overdue reads every resource, so the counts are kept for the day, and made again
only for resources with newer records. Ids rise in commit order, so they tell what is newer.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from threading import Lock
from typing import Any

import sqlalchemy as sa

from app.accreditation.models import Accreditation
from app.console.roles import may
from app.database.session import Session
from app.database.tables import Base, OfResource, Record
from app.elections.models import Facility
from app.interconnection_rights import watch
from app.interconnection_rights.routes import list_rights_warnings
from app.interconnection_rights.schemas import Outlook
from app.jobs.models import Job, JobEnding
from app.keys.models import ApiKey, KeyRevocation
from app.obligations import service as obligations
from app.obligations.routes import list_obligations
from app.postings.models import PostedResourceRating, Posting
from app.study_runs.models import FolderPart, StoredResult, StoredStudy

# Any other record is taken to matter: to its own resource or, if it has none, to all.
_CHANGE_NO_OBLIGATION = (
    *(Accreditation, Posting, PostedResourceRating, ApiKey, KeyRevocation),
    *(Job, JobEnding, StoredStudy, StoredResult, FolderPart),
)


@dataclass(frozen=True)
class Concerns:
    outlooks: Mapping[str, Outlook] = field(default_factory=dict)
    """Those that are not safe."""
    overdue: Mapping[str, int] = field(default_factory=dict)


@dataclass
class _Counts:
    day: date | None = None
    newest_id: int = 0
    overdue: Counter[str] = field(default_factory=Counter)
    lock: Lock = field(default_factory=Lock)


_kept: dict[object, _Counts] = defaultdict(_Counts)


def visible(session: Session) -> bool:
    return may(session.caller, list_rights_warnings) and may(session.caller, list_obligations)


def viewer(session: Session) -> tuple[sa.URL, str | None]:
    """Sessions that agree in this see the same resources."""
    return session.connection().engine.url, session.caller.provider


def newest_record_id(session: Session) -> int:
    newest = (sa.select(sa.func.max(one.__table__.c.id)).scalar_subquery() for one in _records())
    return int(session.scalar(sa.select(sa.func.greatest(*newest, 0))) or 0)


def of_fleet(session: Session) -> Concerns:
    if not visible(session):
        return Concerns()
    outlooks = {outlook.resource_id: outlook for outlook in watch.warnings(session)}
    counts = _Counts() if session.known_at else _kept[viewer(session)]
    with counts.lock:
        _bring_up_to_date(session, counts)
        return Concerns(outlooks, counts.overdue)


def _bring_up_to_date(session: Session, counts: _Counts) -> None:
    changed = _changed_since(session, counts.newest_id) if counts.day == session.today else None
    if changed is None:
        counts.overdue = obligations.overdue_counts(session)
    elif changed:
        others = Counter({id: count for id, count in counts.overdue.items() if id not in changed})
        counts.overdue = others + obligations.overdue_counts(session, changed)
    counts.day, counts.newest_id = session.today, newest_record_id(session)


def _changed_since(session: Session, record_id: int) -> set[str] | None:
    """None is all. Tables and not models, so that a resource sold to another provider shows."""
    queries = []
    for model in (one for one in _records() if one not in _CHANGE_NO_OBLIGATION):
        columns = model.__table__.c
        whose = columns.resource_id if issubclass(model, OfResource) else sa.cast(None, sa.Text)
        queries.append(sa.select(whose).where(columns.id > record_id))
    changed = set(session.scalars(sa.union(*queries)))
    if None in changed:
        return None
    # A facility's records decide whether its stand-alone resources owe anything.
    facility = Facility.__table__.c
    wholes = session.execute(sa.select(facility.resource_id, facility.stand_alone_ids))
    return changed.union(*(parts for whole, parts in wholes if whole in changed))


def _records() -> list[Any]:
    models = (mapper.class_ for mapper in Base.registry.mappers)
    return sorted((model for model in models if issubclass(model, Record)), key=str)
