"""Each battery's next report of cell degradation, and those that it has made."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date
from functools import lru_cache

import sqlalchemy as sa

import rules
from app.database.session import Session
from app.database.tables import among
from app.nameplates.models import DEGRADATION, NameplateEntry, accepted
from app.obligations.obligation import Obligation
from app.resources.models import ResourceDescription
from app.resources.standings import Standing

RULE = "degradation_report"


def owed(
    session: Session, standings: Mapping[str, Standing], start: date, end: date
) -> Iterator[Obligation]:
    stores = [
        (resource_id, position, part.technology)
        for resource_id, standing in standings.items()
        for position, part in enumerate(standing.description.components)
        if part.energy_mwh is not None
    ]
    ids = {resource_id for resource_id, _, _ in stores}
    starts, reports = _record_starts(session, ids), _reports(session, ids)
    found: dict[tuple[str, date], Obligation] = {}
    for resource_id, position, technology in stores:
        made = sorted(reports[resource_id, position])
        for count, since in enumerate([starts[resource_id], *made]):
            due_on, citation = _due(technology, since, session.today)
            if due_on is None or not start <= due_on <= end:
                continue
            twin = found.get((resource_id, due_on))
            met = count < len(made) and (twin is None or twin.met)
            found[resource_id, due_on] = Obligation(
                resource_id, RULE, "Report the battery's cell degradation", due_on, citation, met
            )
    yield from found.values()


@lru_cache(maxsize=4096)
def _due(technology: str, since: date, day: date) -> tuple[date | None, str]:
    year = rules.DeliveryYear.containing(day)
    book = rules.rulebook_for(year)
    due_on = book.evaluate(RULE, {"technology": technology, "since": since}, year).outputs["due_on"]
    return due_on, book.rule(RULE).citation


def _record_starts(session: Session, resource_ids: set[str]) -> dict[str, date]:
    """The first day on which each is described, or else the day on which it was registered."""
    recorded_on = sa.cast(sa.func.timezone("UTC", ResourceDescription.recorded_at), sa.Date)
    first_day = sa.func.min(sa.func.coalesce(ResourceDescription.effective_from, recorded_on))
    query = (
        sa.select(ResourceDescription.resource_id, first_day)
        .where(among(ResourceDescription.resource_id, resource_ids))
        .group_by(ResourceDescription.resource_id)
    )
    return dict(session.execute(query).all())


def _reports(session: Session, resource_ids: set[str]) -> dict[tuple[str, int | None], list[date]]:
    query = accepted().where(
        among(NameplateEntry.resource_id, resource_ids), NameplateEntry.kind == DEGRADATION
    )
    days = defaultdict(list)
    for report in session.scalars(query):
        days[report.resource_id, report.component].append(report.received_on)
    return days
