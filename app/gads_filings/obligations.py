"""Each month's GADS data, from the month in which we first knew of the resource."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import date, timedelta

import sqlalchemy as sa

import rules
from app.database.session import Session
from app.database.tables import among
from app.gads_filings import service
from app.obligations.obligation import Obligation
from app.resources.models import ResourceDescription
from app.resources.standings import Standing


def owed(
    session: Session, standings: Mapping[str, Standing], start: date, end: date
) -> Iterator[Obligation]:
    filed = service.filed_days(session, standings)
    periods = _periods(session, standings, filed)
    alike = defaultdict(list)
    for resource_id, standing in standings.items():
        if not standing.sells_nothing:
            alike[frozenset(service.technologies(standing))].append(resource_id)
    for month in service.months(start.replace(day=1) - timedelta(days=1), end):
        title, last_day = f"File GADS data for {month:%B %Y}", service.last_day(month)
        for ids in alike.values():
            with suppress(rules.NoRulebookError, rules.OutsideRulebookError):
                draft = service.judge(session, standings[ids[0]], month, None)
                due_on, cited = draft.outputs["due_on"], draft.body["citations"][0]
                if due_on and start <= due_on <= end:
                    yield from (
                        Obligation(id, "gads_filing", title, due_on, cited, (id, month) in filed)
                        for id in ids
                        if periods[id][0] <= last_day < periods[id][1]
                    )


def _periods(
    session: Session, standings: Mapping[str, Standing], filed: Mapping[tuple[str, date], date]
) -> dict[str, tuple[date, date]]:
    """From its registration, or an earlier filing on record, until its descriptions end."""
    row = ResourceDescription
    known_from = sa.func.greatest(
        sa.cast(sa.func.timezone("UTC", row.recorded_at), sa.Date), row.effective_from
    )
    query = (
        sa.select(
            row.resource_id,
            sa.func.min(known_from),
            sa.func.max(sa.func.coalesce(row.effective_to, date.max)),
        )
        .where(among(row.resource_id, standings))
        .group_by(row.resource_id)
    )
    periods = {resource_id: (first, end) for resource_id, first, end in session.execute(query)}
    for resource_id, month in filed:
        first, end = periods[resource_id]
        periods[resource_id] = min(first, month), end
    return periods
