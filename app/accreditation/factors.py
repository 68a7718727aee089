"""Reads accreditations."""

from collections.abc import Collection, Sequence

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import distinct_on

from app.accreditation.models import Accreditation
from app.accreditation.schemas import Factor
from app.database.session import Session
from app.database.tables import among
from app.errors import NotFoundError
from app.web.paging import Page, Window
from rules import DeliveryYear


class NotAccreditedError(NotFoundError):
    pass


def latest(
    session: Session, year: DeliveryYear, resource_ids: Collection[str]
) -> Sequence[Accreditation]:
    query = _latest_of(year).where(among(Accreditation.resource_id, resource_ids))
    return session.scalars(query).all()


def get(session: Session, year: DeliveryYear, resource_id: str) -> Accreditation:
    query = _latest_of(year).where(Accreditation.resource_id == resource_id).limit(1)
    if found := session.scalars(query).first():
        return found
    raise NotAccreditedError(f"resource {resource_id!r} has no accreditation for {year}")


def page(session: Session, year: DeliveryYear, window: Window) -> Page[Factor]:
    """The cursor pins the last row that the first page could see, so pages never mix postings."""
    newest_id, after = window.after(int, str) or (_newest_id(session, year), "")
    query = _latest_of(year).where(Accreditation.id <= newest_id, Accreditation.resource_id > after)
    found = session.scalars(query.limit(window.limit + 1)).all()
    rows, cursor = window.cut(found, lambda row: [newest_id, row.resource_id])
    return Page(items=[Factor.model_validate(row) for row in rows], next_cursor=cursor)


def _newest_id(session: Session, year: DeliveryYear) -> int:
    query = sa.select(sa.func.max(Accreditation.id)).where(Accreditation.delivery_year == year)
    return session.scalar(query) or 0


def _latest_of(year: DeliveryYear) -> sa.Select[Accreditation]:
    return (
        sa.select(Accreditation)
        .where(Accreditation.delivery_year == year)
        .ext(distinct_on(Accreditation.resource_id))
        .order_by(Accreditation.resource_id, Accreditation.id.desc())
    )
