"""Gathers what every subject's `obligations.py` says is owed. Nothing here is stored."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from operator import attrgetter

import sqlalchemy as sa

from app import subjects
from app.database.session import Session
from app.errors import InvalidInputError
from app.obligations import kept
from app.obligations.obligation import Obligation
from app.obligations.schemas import ObligationOut, ProviderSummary, Selection, Status
from app.resources import service as resources
from app.resources.models import Resource
from app.resources.standings import Standing, standings
from rules import DeliveryYear

DEFAULT_REACH = timedelta(days=366)
MOST_YEARS = 10


@dataclass(frozen=True)
class Calendar:
    today: date
    obligations: list[Obligation]
    """In the order of `order`."""
    providers: Mapping[str, str | None]
    """By resource."""

    def shown(self, obligation: Obligation) -> ObligationOut:
        return ObligationOut(
            resource_id=obligation.resource_id,
            provider=self.providers[obligation.resource_id],
            kind=obligation.kind,
            title=obligation.title,
            due_on=obligation.due_on,
            status=status(obligation, self.today),
            citation=obligation.citation,
        )

    def by_provider(self) -> list[ProviderSummary]:
        counts: dict[str | None, Counter[Status]] = defaultdict(Counter)
        next_due: dict[str | None, date] = {}
        for obligation in self.obligations:
            provider, state = self.providers[obligation.resource_id], status(obligation, self.today)
            counts[provider][state] += 1
            if state == "open":
                next_due.setdefault(provider, obligation.due_on)
        return [
            ProviderSummary(
                provider=provider,
                overdue=counts[provider]["overdue"],
                open=counts[provider]["open"],
                met=counts[provider]["met"],
                next_due_on=next_due.get(provider),
            )
            for provider in sorted(counts, key=lambda name: name or "")
        ]


def calendar(
    session: Session, selection: Selection, resource_ids: Collection[str] | None = None
) -> Calendar:
    """Of the resources that the caller may see or, for a page of them, of `resource_ids`."""
    today, providers = session.today, _providers(session, selection)
    ids = sorted(providers if resource_ids is None else providers.keys() & set(resource_ids))
    period = _period(selection, today)
    owed = kept.owed(session, (today, period), ids, lambda some: _gather(session, some, *period))
    found = [
        obligation
        for resource_id in ids
        for obligation in owed[resource_id]
        if selection.kind in (None, obligation.kind)
        and (selection.status is None or selection.status == status(obligation, today))
    ]
    # Each resource's are in order already, so the day alone completes the sort.
    return Calendar(today, sorted(found, key=attrgetter("due_on")), providers)


def overdue_counts(session: Session, resource_ids: Collection[str] | None = None) -> Counter[str]:
    """How many obligations of the last year each resource has left unmet."""
    past = Selection(start=session.today - DEFAULT_REACH, end=session.today, status="overdue")
    overdue = calendar(session, past, resource_ids)
    return Counter(obligation.resource_id for obligation in overdue.obligations)


def status(obligation: Obligation, today: date) -> Status:
    if obligation.met:
        return "met"
    return "overdue" if obligation.due_on < today else "open"


def order(obligation: Obligation) -> tuple[int, str, str, str]:
    # Two auctions may share a deadline, and then only the title tells them apart.
    return (
        obligation.due_on.toordinal(),
        obligation.resource_id,
        obligation.kind,
        obligation.title[:200].strip(),
    )


def _gather(session: Session, ids: Collection[str], start: date, end: date) -> kept.Owed:
    fleet = _fleet(session, ids)
    owed: dict[str, list[Obligation]] = {resource_id: [] for resource_id in ids}
    for module in subjects.modules("obligations"):
        for obligation in module.owed(session, fleet, start, end):
            owed[obligation.resource_id].append(obligation)
    return {resource_id: sorted(rows, key=order) for resource_id, rows in owed.items()}


def _period(selection: Selection, today: date) -> tuple[date, date]:
    start = selection.start or min(today, selection.end or today) - DEFAULT_REACH
    end = selection.end or max(today, start) + DEFAULT_REACH
    if not timedelta(0) <= end - start <= MOST_YEARS * DEFAULT_REACH:
        raise InvalidInputError(f"end: it must be from start to {MOST_YEARS} years after it")
    return start, end


def _providers(session: Session, selection: Selection) -> dict[str, str | None]:
    query = sa.select(Resource.id, Resource.provider)
    if selection.provider is not None:
        query = query.where(Resource.provider == selection.provider)
    if selection.resource_id is not None:
        query = query.where(Resource.id == resources.get(session, selection.resource_id).id)
    return {row.id: row.provider for row in session.execute(query)}


def _fleet(session: Session, ids: Collection[str]) -> dict[str, Standing]:
    """As they stand today or, if planned, on their first day. Retired or barred, they owe none."""
    today = session.today
    fleet = standings(session, ids, DeliveryYear.containing(today), today)
    planned = defaultdict(list)
    for row in resources.descriptions_to_show(session, set(ids) - fleet.keys(), today).values():
        if row.effective_from and row.effective_from > today:
            planned[row.effective_from].append(row.resource_id)
    for day, starting in planned.items():
        fleet |= standings(session, starting, DeliveryYear.containing(day), day)
    return {key: standing for key, standing in fleet.items() if not standing.barred}
