"""Reads accreditations."""

from collections.abc import Collection, Sequence

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import distinct_on

from app.accreditation.models import Accreditation
from app.accreditation.schemas import Changes, Factor, Selection
from app.database.session import Session
from app.database.tables import among
from app.decisions.drafts import rules_changed
from app.errors import NotFoundError
from app.resources.models import Resource
from app.web.paging import Page, Window, encode_cursor
from rules import DeliveryYear

# Built once, since exchanges ask for little else.
_ONE = (
    sa.select(Accreditation)
    .where(
        Accreditation.delivery_year == sa.bindparam("year"),
        Accreditation.resource_id == sa.bindparam("resource_id"),
    )
    .order_by(Accreditation.id.desc())
    .limit(sa.literal_column("1"))
)


class NotAccreditedError(NotFoundError):
    def __init__(self, resource_id: str, year: DeliveryYear) -> None:
        super().__init__(f"resource {resource_id!r} has no accreditation for {year}")


def latest(
    session: Session, year: DeliveryYear, resource_ids: Collection[str]
) -> Sequence[Accreditation]:
    query = (
        sa.select(Accreditation)
        .where(Accreditation.delivery_year == year, among(Accreditation.resource_id, resource_ids))
        .ext(distinct_on(Accreditation.resource_id))
        .order_by(Accreditation.resource_id, Accreditation.id.desc())
    )
    return session.scalars(query).all()


def get(session: Session, year: DeliveryYear, resource_id: str) -> Accreditation:
    if found := session.scalar(_ONE, {"year": year, "resource_id": resource_id}):
        return found
    raise NotAccreditedError(resource_id, year)


def factor(session: Session, year: DeliveryYear, resource_id: str) -> Factor:
    """As `get`. Where the session has nothing to hide, it goes round the ORM and its cost."""
    if session.known_at is None and session.caller.provider is None:
        key = {"year": year, "resource_id": resource_id}
        if row := session.connection().execute(_ONE, key).mappings().first():
            changed = rules_changed(row["rulebook"], row["rulebook_hash"], row["engine_version"])
            return Factor.model_validate({**row, "rules_changed": changed}, extra="ignore")
    return Factor.model_validate(get(session, year, resource_id))


def select(session: Session, year: DeliveryYear, wanted: Selection) -> Sequence[Accreditation]:
    """All that hold, as of one moment."""
    return session.scalars(_holding(year, wanted, _newest_id(session, year))).all()


def page(session: Session, year: DeliveryYear, wanted: Selection, window: Window) -> Page[Factor]:
    """The cursor pins the last row that the first page could see, so pages never mix postings."""
    newest_id, after = window.after(int, str) or (_newest_id(session, year), "")
    query = _holding(year, wanted, newest_id).where(Accreditation.resource_id > after)
    found = session.scalars(query.limit(window.limit + 1)).all()
    rows, cursor = window.cut(found, lambda row: [newest_id, row.resource_id])
    return Page(items=[Factor.model_validate(row) for row in rows], next_cursor=cursor)


def changes(session: Session, year: DeliveryYear | None, window: Window) -> Changes:
    """Ids rise in commit order, so no row can appear later behind a cursor."""
    (after,) = window.after(int) or (0,)
    query = sa.select(Accreditation).where(Accreditation.id > after).order_by(Accreditation.id)
    if year is not None:
        query = query.where(Accreditation.delivery_year == year)
    found = session.scalars(query.limit(window.limit + 1)).all()
    rows = found[: window.limit]
    return Changes(
        items=[Factor.model_validate(row) for row in rows],
        next_cursor=encode_cursor(rows[-1].id if rows else after),
        caught_up=len(found) <= window.limit,
    )


def _newest_id(session: Session, year: DeliveryYear) -> int:
    query = sa.select(sa.func.max(Accreditation.id)).where(Accreditation.delivery_year == year)
    return session.scalar(query) or 0


def _holding(year: DeliveryYear, wanted: Selection, newest_id: int) -> sa.Select[Accreditation]:
    later = Accreditation.__table__.alias().c
    query = sa.select(Accreditation).where(
        Accreditation.delivery_year == year,
        Accreditation.id <= newest_id,
        ~sa.exists().where(later.supersedes_id == Accreditation.id, later.id <= newest_id),
    )
    query = query.filter_by(
        **wanted.model_dump(include={"status", "elcc_class"}, exclude_none=True)
    )
    if wanted.resource_ids is not None:
        query = query.where(among(Accreditation.resource_id, wanted.resource_ids))
    if wanted.provider is not None:
        owned = sa.select(Resource.id).where(Resource.provider == wanted.provider)
        query = query.where(Accreditation.resource_id.in_(owned))
    return query.order_by(Accreditation.resource_id)
