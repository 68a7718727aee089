"""Gathers what the retention rules need: rights, their clocks, tests, output and pools."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from typing import Any

import sqlalchemy as sa

from app.capability_tests.summers import Summer as TestedSummer
from app.capability_tests.summers import orders_in_force, summer_results
from app.database.session import Session
from app.database.tables import among
from app.decisions import drafts
from app.decisions.drafts import Draft
from app.interconnection_rights.ledger import GRANT, IN_SERVICE, Ledger, ledgers
from app.interconnection_rights.summers import Period, SummerOutput, variable_meters
from app.resources.models import ResourceDescription
from app.resources.standings import Standing, standings

# Bounds the hours held in memory, whatever the size of the fleet.
_BATCH_SIZE = 200


@dataclass
class Unit:
    standing: Standing
    """Its lineage takes in each test and upload that is gathered."""
    facts: dict[str, Any] = field(default_factory=dict)
    categories: Sequence[str] = ()
    fault: str | None = None

    @property
    def id(self) -> str:
        return self.standing.description.id


@dataclass(frozen=True)
class Pool:
    """The resources whose rights are judged together. Most stand alone."""

    members: tuple[str, ...]
    kind: str | None = None


@dataclass(frozen=True)
class Case:
    pool: Pool
    units: Sequence[Unit]

    def attempt(self, rule: str, period: Period, facts: Mapping[str, Any] | None = None) -> Draft:
        """Evaluate a rule, by default on the whole pool's history. With no answer, say why."""
        chain, facts = period.chain, facts or self._history()
        given = chain.rulebook, rule, facts, chain.year, list(chain.other_readings)
        faults = [f"{unit.id}: {unit.fault}" for unit in self.units if unit.fault]
        if len(self.units) < len(self.pool.members):
            faults.append("its rights are pooled with a resource that is barred, or not on record")
        draft = drafts.undetermined(*given, "; ".join(faults)) if faults else drafts.attempt(*given)
        draft.fact_ids = [i for unit in self.units for i in unit.standing.fact_ids]
        draft.rests_on = [i for unit in self.units for i in unit.standing.decision_ids]
        return draft

    def retention(self, period: Period) -> Draft:
        """ICAP matters only to a loss, so for most units it is never worked out."""
        if self.pool.kind is None:
            draft = self.attempt("cir_retention", period)
            if draft.outputs or self.units[0].facts.get("category") != "unlimited":
                return draft
        for unit in self.units:
            with suppress(*drafts.NO_ANSWER):
                sized = period.chain.decide("installed_capacity", unit.standing.facts)
                unit.facts["icap_mw"] = sized.outputs["icap_mw"]
        return self.attempt("cir_retention", period)

    def total(self, name: str) -> Any:
        """The sum of a fact over the units, or None if one lacks it."""
        values = [unit.facts.get(name) for unit in self.units]
        return None if None in values else sum(v for v in values if v is not None)

    def _history(self) -> dict[str, Any]:
        first = self.units[0].facts
        if self.pool.kind is None:
            return first
        measures: dict[int, list[Any]] = {}
        for summer in (summer for unit in self.units for summer in unit.facts["summers"]):
            measures.setdefault(summer["year"], []).extend(summer["components"])
        return {
            **{name: self.total(name) for name in ("cir_mw", "icap_mw")},
            "category": first.get("category"),
            "assessment_year": first["assessment_year"],
            "always_held": True,
            "increases": [part for unit in self.units for part in _dated_rights(unit)],
            "summers": [{"year": year, "components": parts} for year, parts in measures.items()],
        }


def cases(session: Session, period: Period, pools: Sequence[Pool]) -> Iterator[Case]:
    """Of the members that can hold rights on the period's last day.

    A barred resource is left out: its plant is tested and metered under another id.
    """
    for start in range(0, len(pools), _BATCH_SIZE):
        batch = pools[start : start + _BATCH_SIZE]
        units = _units(session, period, {member for pool in batch for member in pool.members})
        for pool in batch:
            if found := [units[member] for member in pool.members if member in units]:
                yield Case(pool, found)


def pools_of(session: Session, period: Period, resource_ids: Collection[str]) -> list[Pool]:
    """Each as it would be found for the whole fleet, whichever of its members is asked about."""
    histories, orders = ledgers(session, resource_ids), orders_in_force(session, resource_ids)
    pools = set()
    for resource_id in resource_ids:
        ordered = [orders.get((resource_id, summer.year)) for summer in period.summers]
        groups = {tuple(sorted(order.members)) if order else () for order in ordered}
        if aggregate := histories.get(resource_id, Ledger()).aggregate(period.last_day):
            pools.add(Pool(tuple(aggregate.members), "aggregate"))
        elif len(groups) == 1 and (group := groups.pop()):
            pools.add(Pool(group, "simultaneous"))
        else:
            pools.add(Pool((resource_id,)))
    members = {member for pool in pools for member in pool.members}
    return pools_of(session, period, members) if members - set(resource_ids) else _disjoint(pools)


def _disjoint(pools: Collection[Pool]) -> list[Pool]:
    """No resource is judged twice: an aggregate comes before a group that was tested together."""
    kept, taken = [], set[str]()
    for pool in sorted(pools, key=lambda pool: (pool.kind is None, pool.kind, pool.members)):
        free = [member for member in pool.members if member not in taken]
        kept += [pool] if len(free) == len(pool.members) else [Pool((one,)) for one in free]
        taken.update(free)
    return sorted(kept, key=lambda pool: pool.members)


def _units(session: Session, period: Period, resource_ids: Collection[str]) -> dict[str, Unit]:
    described = standings(session, resource_ids, period.chain.year, period.last_day)
    units = {
        key: _categorised(standing, period)
        for key, standing in described.items()
        if not standing.barred
    }
    units = {key: unit for key, unit in units.items() if unit.facts.get("category") != "demand"}
    histories, starts = ledgers(session, units), _record_starts(session, units)
    tests = summer_results(session, units)
    metered = [unit.id for unit in units.values() if "variable" in unit.categories]
    output = {summer.year: SummerOutput(session, summer, metered) for summer in period.summers}
    for unit in units.values():
        _add_clocks(unit, histories.get(unit.id, Ledger()), starts[unit.id], period.last_day)
        tested = tests.get(unit.id, {})
        unit.facts["summers"] = [
            {"year": year, "components": _measures(unit, tested.get(year), output[year])}
            for year in output
        ]
    return units


def _categorised(standing: Standing, period: Period) -> Unit:
    unit = Unit(standing, {"assessment_year": period.year})
    unit.facts |= {
        k: standing.facts[k] for k in ("cir_mw", "transitional_mw") & standing.facts.keys()
    }
    try:
        whole = period.categorise(standing)
    except drafts.NO_ANSWER as error:
        unit.fault = str(error)
        return unit
    unit.facts["category"], unit.categories = whole["category"], whole["categories"]
    return unit


def _record_starts(session: Session, resource_ids: Collection[str]) -> dict[str, date | None]:
    """The first day on which each is described, or None if it always has been."""
    first_day = ResourceDescription.effective_from
    start = sa.case((sa.func.bool_and(first_day.is_not(None)), sa.func.min(first_day)))
    query = (
        sa.select(ResourceDescription.resource_id, start)
        .where(among(ResourceDescription.resource_id, resource_ids))
        .group_by(ResourceDescription.resource_id)
    )
    return dict(session.execute(query).all())


def _add_clocks(unit: Unit, ledger: Ledger, record_start: date | None, day: date) -> None:
    grants = [entry for entry in ledger.movements(day) if entry.kind == GRANT]
    start = record_start
    if declared := ledger.latest(IN_SERVICE, date.min, date.max):
        unit.standing.rests_on(declared)
        start = declared.effective_on
    elif grants and unit.standing.description.cir_mw == 0:
        start = grants[0].effective_on
    unit.facts |= {"in_service": start} if start else {"always_held": True}
    unit.facts["increases"] = [{"mw": e.mw, "in_service": e.effective_on} for e in grants]


def _dated_rights(unit: Unit) -> list[dict[str, Any]]:
    """In a pool, each unit's opening rights keep their own clock, as an increase does."""
    increases: list[dict[str, Any]] = unit.facts["increases"]
    if "in_service" not in unit.facts or "cir_mw" not in unit.facts:
        return increases
    opening_mw = max(unit.facts["cir_mw"] - sum(increase["mw"] for increase in increases), 0)
    return [{"mw": opening_mw, "in_service": unit.facts["in_service"]}, *increases]


def _measures(unit: Unit, tested: TestedSummer | None, output: SummerOutput) -> list[Any]:
    """One for each meter and each tested component. An empty one is unknown."""
    meters = variable_meters(unit.facts.get("category", ""), unit.categories)
    since = unit.facts.get("in_service")
    measures = [output.measure(unit.standing, meter, since) for meter in meters]
    results = tested.tested_mw if tested else {}
    for position, category in enumerate(unit.categories):
        if category == "variable":
            continue
        if position not in results:
            measures.append({})
        elif results[position] is None:
            measures.append({"in_period": False})
        else:
            measures.append({"metric_mw": results[position]})
    if tested:
        unit.standing.fact_ids += tested.fact_ids
        unit.standing.decision_ids += tested.decision_ids
    return measures
