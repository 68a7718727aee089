"""A resource's CIRs, tests and elections, placed on one axis of time."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from math import ceil
from uuid import UUID

from app.capability_tests import routes as tests_api
from app.console.roles import may
from app.console.wording import words
from app.database.session import Session
from app.elections.routes import list_elections
from app.elections.schemas import ElectionOut
from app.interconnection_rights.routes import get_rights
from app.resources.routes import list_descriptions
from app.web.paging import MAX_LIMIT, Window

_ALL = Window(limit=MAX_LIMIT)
_MOST_TICKS = 7


@dataclass(frozen=True)
class Level:
    """The CIRs from one day until the next level."""

    since: date | None
    mw: Decimal | None
    cause: str
    decision_id: UUID | None = None


@dataclass(frozen=True)
class Test:
    day: date
    label: str
    status: str
    mw: Decimal | None
    decision_id: UUID | None = None
    """A summer that was recorded without its test has no decision, and no true day."""


@dataclass(frozen=True)
class Timeline:
    today: date
    levels: list[Level]
    tests: list[Test]
    elections: list[ElectionOut]

    def span(self, election: ElectionOut) -> tuple[date, date]:
        ends = election.term_ends + 1
        return election.first_year.first_day, min(election.replaced_from or ends, ends).first_day

    @property
    def years(self) -> range:
        this_year, days = self.today.year, [self.today]
        days += [level.since for level in self.levels if level.since]
        days += [test.day for test in self.tests]
        days += [day for election in self.elections for day in self.span(election)]
        return range(min(min(days).year, this_year - 2), max(max(days).year, this_year + 1) + 1)

    @property
    def ticks(self) -> list[date]:
        step = ceil(len(self.years) / _MOST_TICKS)
        # A label needs a whole step of room on its right.
        return [date(year, 1, 1) for year in self.years[::step] if year + step <= self.years.stop]

    def percent(self, day: date | None) -> float:
        """How far along the axis. None is its start."""
        start, end = date(self.years.start, 1, 1), date(self.years.stop, 1, 1)
        return round(100 * (((day or start) - start) / (end - start)), 2)


def of_resource(session: Session, resource_id: str) -> Timeline | None:
    """None for a caller who may not read compliance records."""
    sources = get_rights, tests_api.list_tests, tests_api.list_summers, list_elections
    if not all(may(session.caller, source) for source in sources):
        return None
    return Timeline(
        session.today,
        list(_levels(session, resource_id)),
        sorted(_tests(session, resource_id), key=lambda test: test.day),
        list_elections(session, _ALL, resource_id).items,
    )


def _levels(session: Session, resource_id: str) -> Iterator[Level]:
    """The ledger is asked on each day on which an entry or a description could change it."""
    described = list_descriptions(session, _ALL, resource_id).items
    movements = get_rights(session, resource_id).movements
    starts = [one.effective_from or date.min for one in described]
    days = {*starts, *(one.effective_to for one in described if one.effective_to)}
    days |= {movement.effective_on for movement in movements}
    previous = None
    for day in sorted(days):
        mw = get_rights(session, resource_id, day).cir_mw
        moved = [movement for movement in movements if movement.effective_on == day]
        if previous is None or moved or mw != previous.mw:
            cause = ", ".join(words(movement.kind) for movement in moved) or "As described"
            decision_id = moved[-1].decision_id if moved else None
            previous = Level(None if day == date.min else day, mw, cause, decision_id)
            yield previous


def _tests(session: Session, resource_id: str) -> Iterator[Test]:
    tests = tests_api.list_tests(session, _ALL, resource_id).items
    for test in tests:
        label = words(f"{test.season}_{test.kind}")
        yield Test(test.tested_on, label, test.status, test.corrected_mw, test.decision_id)
    test_ids = {test.id for test in tests}
    for summer in tests_api.list_summers(session, resource_id).items:
        if test_ids.isdisjoint(summer.fact_ids):
            status = "not_tested" if summer.tested_mw is None else "recorded"
            yield Test(date(summer.year, 7, 15), "Summer on record", status, summer.tested_mw)
