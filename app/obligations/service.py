"""Gathers what every subject's `obligations.py` says is owed. Nothing here is stored."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache

import sqlalchemy as sa

from app import subjects
from app.database.session import Session
from app.errors import InvalidInputError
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
    today, version = session.today, _version(session)
    period, providers = _period(selection, today), _providers(session, selection)
    ids = frozenset(providers if resource_ids is None else providers.keys() & set(resource_ids))
    kept = _kept(version, session.known_at, session.caller.provider, today, period, ids)
    if not kept:
        kept.append(_gather(session, ids, *period))
    found = [
        obligation
        for obligation in kept[0]
        if selection.kind in (None, obligation.kind)
        and selection.status in (None, status(obligation, today))
    ]
    return Calendar(today, found, providers)


def overdue_counts(session: Session, resource_ids: Collection[str] | None = None) -> Counter[str]:
    """How many obligations of the last year each resource has left unmet."""
    overdue = calendar(session, Selection(status="overdue"), resource_ids)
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


def _gather(session: Session, ids: Collection[str], start: date, end: date) -> list[Obligation]:
    fleet, modules = _fleet(session, ids), subjects.modules("obligations")
    owed = (item for module in modules for item in module.owed(session, fleet, start, end))
    return sorted(owed, key=order)


@lru_cache(maxsize=4)
def _kept(*_question: Hashable) -> list[list[Obligation]]:
    """A place for one answer, so that a fleet's calendar is not worked out again for each page."""
    return []


def _version(session: Session) -> Hashable:
    """Equal only while nothing is committed. It must be taken before anything is read."""
    session.flush()
    snapshot, own_write = sa.func.pg_current_snapshot(), sa.func.pg_current_xact_id_if_assigned()
    state = session.execute(sa.select(sa.cast(snapshot, sa.Text), own_write.is_not(None))).one()
    return object() if state[1] else (session.get_bind().engine.url, state[0])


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
    """As they stand today or, if planned, on their first day. Retired ones owe nothing."""
    today = session.today
    fleet = standings(session, ids, DeliveryYear.containing(today), today)
    planned = defaultdict(list)
    for row in resources.descriptions_to_show(session, set(ids) - fleet.keys(), today).values():
        if row.effective_from and row.effective_from > today:
            planned[row.effective_from].append(row.resource_id)
    for day, starting in planned.items():
        fleet |= standings(session, starting, DeliveryYear.containing(day), day)
    return fleet
