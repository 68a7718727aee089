"""What is at risk or overdue across the fleet.

Working it out reads every resource, so the answer is kept until anything new is recorded.
Ids rise in commit order, so the newest id tells.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

import sqlalchemy as sa

from app.console.roles import may
from app.database.session import Session
from app.database.tables import Base, Record
from app.interconnection_rights import watch
from app.interconnection_rights.routes import list_rights_warnings
from app.interconnection_rights.schemas import Outlook
from app.obligations import service as obligations
from app.obligations.routes import list_obligations


@dataclass(frozen=True)
class Concerns:
    outlooks: Mapping[str, Outlook] = field(default_factory=dict)
    """Those that are not safe."""
    overdue: Counter[str] = field(default_factory=Counter)


_kept: dict[object, tuple[object, Concerns]] = {}


def visible(session: Session) -> bool:
    return may(session.caller, list_rights_warnings) and may(session.caller, list_obligations)


def of_fleet(session: Session) -> Concerns:
    if not visible(session):
        return Concerns()
    viewer = session.connection().engine.url, session.caller.provider
    version = session.today, session.known_at, _newest_record_id(session)
    kept_version, concerns = _kept.get(viewer, (None, Concerns()))
    if kept_version != version:
        outlooks = {outlook.resource_id: outlook for outlook in watch.warnings(session)}
        concerns = Concerns(outlooks, obligations.overdue_counts(session))
        _kept[viewer] = version, concerns
    return concerns


def _newest_record_id(session: Session) -> int | None:
    tables = [one.local_table for one in Base.registry.mappers if issubclass(one.class_, Record)]
    newest = (sa.select(sa.func.max(table.c.id)).scalar_subquery() for table in tables)
    return session.scalar(sa.select(sa.func.greatest(*newest, type_=sa.BigInteger)))
