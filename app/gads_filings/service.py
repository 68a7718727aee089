from calendar import monthrange
from collections.abc import Collection, Iterator
from datetime import date, timedelta

import sqlalchemy as sa

from app.data_submissions import documents
from app.database.session import Session
from app.database.tables import among
from app.decisions import service as decisions
from app.decisions.drafts import Draft
from app.errors import InvalidInputError
from app.gads_filings.models import GadsFiling
from app.gads_filings.schemas import FilingIn, MonthOut, first_day
from app.records import service as records
from app.records.service import day_of
from app.resources import service as resources
from app.resources.standings import Standing, standing, standings
from rules import DeliveryYear


def file(session: Session, resource_id: str, new: FilingIn) -> GadsFiling:
    """Record a month's filing, or a revision of it."""
    month, day = first_day(new.month), day_of(session, new.filed_on)
    about = standing(session, resource_id, DeliveryYear.containing(month), last_day(month))
    if day > session.today:
        raise InvalidInputError(f"filed_on: {day} has not yet come")
    if new.document_id not in (None, *documents.ids_of(session, resource_id)):
        raise InvalidInputError(f"document_id: this resource has no document {new.document_id}")
    first = min(day, filed_days(session, [resource_id]).get((resource_id, month), day))
    draft = judge(session, about, month, first)
    draft.outcome = draft.outputs["status"]
    decisions.record(session, [draft])
    filing = GadsFiling(
        resource_id=resource_id,
        month=month,
        filed_on=day,
        document_id=new.document_id,
        status=draft.outcome,
        decision_id=draft.id,
    )
    return records.add(session, filing)


def year_of_filings(session: Session, resource_id: str, year: DeliveryYear) -> list[MonthOut]:
    """Each month at whose end the resource was described."""
    resources.get(session, resource_id)
    filed, listed = filed_days(session, [resource_id]), []
    for month in months(year.first_day, year.last_day):
        for about in standings(session, [resource_id], year, last_day(month)).values():
            day = filed.get((resource_id, month))
            listed.append(
                MonthOut(month=month, filed_on=day, **judge(session, about, month, day).outputs)
            )
    return listed


def filed_days(session: Session, resource_ids: Collection[str]) -> dict[tuple[str, date], date]:
    """When each resource first filed each month that still stands."""
    key = GadsFiling.resource_id, GadsFiling.month
    query = (
        sa.select(*key, sa.func.min(GadsFiling.filed_on))
        .where(among(GadsFiling.resource_id, resource_ids), GadsFiling.withdrawn_because.is_(None))
        .group_by(*key)
    )
    return {(resource_id, month): day for resource_id, month, day in session.execute(query)}


def judge(session: Session, about: Standing, month: date, filed_on: date | None) -> Draft:
    facts = {
        "technologies": technologies(about),
        "month": month,
        "filed_on": filed_on,
        "as_of": session.today,
    }
    return decisions.decide(
        session, "gads_filing", facts, DeliveryYear.containing(month), about=about
    )


def technologies(about: Standing) -> list[str]:
    return [component.technology for component in about.description.components]


def months(start: date, end: date) -> Iterator[date]:
    """The first day of each month that the period touches."""
    month = start.replace(day=1)
    while month <= end:
        yield month
        month = last_day(month) + timedelta(days=1)


def last_day(month: date) -> date:
    return month.replace(day=monthrange(month.year, month.month)[1])
