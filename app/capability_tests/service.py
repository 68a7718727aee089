"""Checking a planned test, and judging one that has been run."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from app.capability_tests import exceptions
from app.capability_tests.models import CapabilityTest, RecordedSummer
from app.capability_tests.schemas import NewRecordedSummer, NewTest, PlannedTest, PlanVerdict
from app.capability_tests.summers import orders_in_force
from app.capability_tests.units import Units
from app.database.session import Session
from app.decisions import service as decisions
from app.errors import InvalidInputError
from app.readings.service import chain_for
from app.records import service as records
from app.records.service import day_of
from app.resources import service as resources
from app.site_conditions import service as site_conditions
from app.site_conditions.models import SiteConditions
from rules import DeliveryYear

# A resource, and one of its components or any of them.
Partner = tuple[str, int | None]
_RUN_FACTS = {"kind", "season", "plant_timezone", "start", "end", "observed", "weather_source"}


class NotYetRunError(InvalidInputError):
    pass


@dataclass(frozen=True)
class _Setting:
    """A test, with what is on record about its unit."""

    test: PlannedTest
    units: Units
    component: int
    facts: dict[str, Any]
    curves: list[Any]
    partners: list[Partner]

    def runs_with(self, other: "_Setting", partner: Partner) -> bool:
        """Units of different kinds run for different lengths, so one run lies within the other."""
        (start, end), (other_start, other_end) = self.test.span, other.test.span
        nested = (
            start <= other_start <= other_end <= end or other_start <= start <= end <= other_end
        )
        name = other.test.resource_id
        return nested and partner in [(name, None), (name, other.component)]


def check(session: Session, plan: PlannedTest) -> PlanVerdict:
    """Say whether a test would count, if its partners ran with it. Nothing is stored."""
    setting = _setting(session, plan)
    draft = decisions.decide(session, "test_validity", setting.facts, plan.delivery_year)
    return PlanVerdict(
        **{name: draft.outputs[name] for name in ("valid", "verifies", "reasons")},
        **{name: draft.body[name] for name in ("explanation", "citations", "contested")},
        must_run_with=[_label(partner) for partner in setting.partners],
    )


def submit(session: Session, test: NewTest) -> CapabilityTest:
    """Judge and record one test. One that cannot count is recorded too, with every reason."""
    return submit_together(session, [test])[0]


def submit_together(session: Session, tests: Sequence[NewTest]) -> list[CapabilityTest]:
    """Units that must be tested at the same time find their partners among these tests."""
    for test in tests:
        if test.last_day > day_of(session, test.submitted_on):
            raise NotYetRunError(f"end: the test of {test.resource_id!r} has not been run yet")
    settings = [_setting(session, test) for test in tests]
    rows = [_judge(session, *pair, settings) for pair in zip(tests, settings, strict=True)]
    session.add_all(rows)
    session.flush()
    return rows


def record_summer(session: Session, resource_id: str, new: NewRecordedSummer) -> RecordedSummer:
    """Load a result that was judged elsewhere, as under a manual that we lack."""
    units = Units.on(session, resource_id, max(session.today, DeliveryYear(new.year).first_day))
    row = RecordedSummer(
        resource_id=resource_id,
        component=units.pick(new.component),
        **new.model_dump(exclude={"component"}),
    )
    return records.add(session, row)


def _judge(
    session: Session, test: NewTest, setting: _Setting, together: Sequence[_Setting]
) -> CapabilityTest:
    absent = [
        _label(partner)
        for partner in setting.partners
        if not any(setting.runs_with(other, partner) for other in together)
    ]
    claimed_mw = setting.units.claimed_mw(setting.component)
    facts = setting.facts | {
        "output": test.output.model_dump(exclude_none=True),
        "curves": setting.curves,
        "claimed_mw": claimed_mw,
        "partners_absent": absent,
    }
    year, standing = test.delivery_year, setting.units.standing
    draft = decisions.decide(session, "capability_test", facts, year, about=standing)
    draft.outcome = draft.outputs["status"]
    decisions.record(session, [draft])
    return CapabilityTest(
        resource_id=test.resource_id,
        component=setting.component,
        kind=test.kind,
        season=test.season,
        delivery_year=year,
        tested_on=test.day,
        claimed_mw=claimed_mw,
        submitted=test.model_dump(mode="json", exclude_none=True),
        decision_id=draft.id,
        **draft.outputs,
    )


def _setting(session: Session, test: PlannedTest) -> _Setting:
    year = test.delivery_year
    units = Units.on(session, test.resource_id, test.day)
    units.chain = chain_for(session, year)
    component = units.pick(test.component)
    site = site_conditions.for_test(session, test.resource_id, component, test.season, test.day)
    approved = exceptions.approved(session, [test.resource_id], test.season, year)
    order = orders_in_force(session, [test.resource_id]).get((test.resource_id, year.start_year))
    facts = {
        **test.model_dump(mode="json", exclude_none=True, include=_RUN_FACTS),
        **units.kind(component),
        **_site_facts(site),
        "duration_hours": units.duration_hours,
        "exceptions": [exception.kind for exception in approved],
    }
    partners = _stores_at_plant(session, test, units, component)
    if order and test.season == "summer":
        facts["ordered_days"] = [order.first_day, order.last_day]
        partners += [(member, None) for member in order.members if member != test.resource_id]
        units.standing.rests_on(order, order.decision_id)
    for exception in approved:
        units.standing.rests_on(exception, exception.decision_id)
    if site:
        units.standing.rests_on(site, site.decision_id)
    curves = site.submitted["curves"] if site else []
    return _Setting(test, units, component, facts, curves, partners)


def _site_facts(site: SiteConditions | None) -> dict[str, Any]:
    if site is None:
        return {"has_rated_conditions": False}
    return {
        "cooling": site.submitted.get("cooling"),
        "inlet_cooling": site.submitted.get("inlet_cooling"),
        "rated": site.rated,
        "rated_refresh_by": site.refresh_by,
        "rated_weather_source": site.submitted["weather_source"] if site.rated else None,
    }


def _stores_at_plant(
    session: Session, test: PlannedTest, units: Units, component: int
) -> list[Partner]:
    """The other limited duration units of its own resource and plant, if it is one itself."""
    if units.categories[component] != "limited_duration":
        return []
    plants = site_conditions.plants_of(session, test.resource_id)
    others = {site.resource_id for site in site_conditions.at(session, test.resource_id, plants)}
    in_service = resources.descriptions_on(session, others - {test.resource_id}, test.day)
    plant = {test.resource_id: units} | {
        name: Units.on(session, name, test.day) for name in sorted(in_service)
    }
    return [
        (name, None if len(member.categories) == 1 else at)
        for name, member in plant.items()
        for at, category in enumerate(member.categories)
        if category == "limited_duration" and (name, at) != (test.resource_id, component)
    ]


def _label(partner: Partner) -> str:
    resource_id, component = partner
    return resource_id if component is None else f"{resource_id} (component {component})"
