"""Each summer's test results, as CIR retention needs them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from uuid import UUID

from app.capability_tests.models import (
    CapabilityTest,
    PeriodResult,
    RecordedSummer,
    SimultaneousOrder,
)
from app.database.session import Session
from app.records import service as records
from app.records.models import REFUSED


@dataclass
class Summer:
    tested_mw: dict[int, Decimal | None] = field(default_factory=dict)
    """The best corrected, valid, in-period test, by position among the resource's components.

    None is known and failed: the summer is on record with no test, or only an out-of-period one.
    A component that is absent is unknown.
    """
    simultaneous_group: tuple[str, ...] = ()
    """The resources ordered to test together, this one among them."""
    fact_ids: list[int] = field(default_factory=list)
    decision_ids: list[UUID] = field(default_factory=list)

    def note(self, component: int, corrected_mw: Decimal | None) -> None:
        known = [mw for mw in (self.tested_mw.get(component), corrected_mw) if mw is not None]
        self.tested_mw[component] = max(known, default=None)

    def rests_on(self, row: CapabilityTest | PeriodResult | SimultaneousOrder) -> None:
        self.fact_ids.append(row.id)
        self.decision_ids.append(row.decision_id)


def summer_results(session: Session, resource_ids: Collection[str]) -> dict[str, dict[int, Summer]]:
    """By resource, then calendar year. A resource or summer with nothing on record is absent."""
    found: dict[str, dict[int, Summer]] = defaultdict(lambda: defaultdict(Summer))
    for test in _telling(records.of_resources(session, CapabilityTest, resource_ids)):
        summer = found[test.resource_id][test.delivery_year.start_year]
        summer.note(test.component, test.corrected_mw if test.verifies else None)
        summer.rests_on(test)
    for closed in closed_periods(session, resource_ids, "summer").values():
        summer = found[closed.resource_id][closed.delivery_year.start_year]
        for component in closed.components:
            summer.note(component, None)
        summer.rests_on(closed)
    for recorded in recorded_summers(session, resource_ids):
        summer = found[recorded.resource_id][recorded.year]
        summer.note(recorded.component, recorded.corrected_mw)
        summer.fact_ids.append(recorded.id)
    for order in orders_in_force(session, resource_ids).values():
        summer = found[order.resource_id][order.year]
        summer.simultaneous_group = tuple(order.members)
        summer.rests_on(order)
    return {resource_id: dict(summers) for resource_id, summers in found.items()}


def closed_periods(
    session: Session, resource_ids: Collection[str], season: str
) -> dict[tuple[str, int], PeriodResult]:
    rows = records.of_resources(session, PeriodResult, resource_ids, PeriodResult.season == season)
    return {(row.resource_id, row.delivery_year.start_year): row for row in rows}


def recorded_summers(session: Session, resource_ids: Collection[str]) -> list[RecordedSummer]:
    rows = records.of_resources(session, RecordedSummer, resource_ids)
    return list({(row.resource_id, row.year, row.component): row for row in rows}.values())


def orders_in_force(
    session: Session, resource_ids: Collection[str]
) -> dict[tuple[str, int], SimultaneousOrder]:
    ordered = SimultaneousOrder.status != REFUSED
    rows = records.of_resources(session, SimultaneousOrder, resource_ids, ordered)
    return {(row.resource_id, row.year): row for row in rows}


def _telling(tests: Iterable[CapabilityTest]) -> Iterator[CapabilityTest]:
    """A test that was refused inside its period says nothing until the period is closed."""
    for test in tests:
        out_of_period = test.kind == "verification" and not test.in_period
        if test.season == "summer" and (test.verifies or out_of_period):
            yield test
