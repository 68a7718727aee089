"""Rated conditions lapse unless they are refreshed."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date

from app.database.session import Session
from app.obligations.obligation import Obligation
from app.resources.standings import Standing
from app.site_conditions.service import accepted
from rules import DeliveryYear, rulebook_for


def owed(
    session: Session, standings: Mapping[str, Standing], start: date, end: date
) -> Iterator[Obligation]:
    rows = accepted(session, standings)
    latest = {(row.resource_id, row.component, row.season): row for row in rows}
    refreshed = defaultdict(list)
    for row in rows:
        if row.refresh_by and start <= row.refresh_by <= end:
            is_replaced = latest[row.resource_id, row.component, row.season] is not row
            refreshed[row.resource_id, row.season, row.refresh_by].append(is_replaced)
    for (resource_id, season, due_on), parts in refreshed.items():
        yield Obligation(
            resource_id,
            f"{season}_rated_conditions",
            f"Refresh the rated {season} conditions",
            due_on,
            rulebook_for(DeliveryYear.containing(due_on)).rule("rated_conditions").citation,
            all(parts),
        )
