"""Each summer's and winter's verification test."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from datetime import date

import rules
from app.accreditation.chain import Chain
from app.capability_tests.periods import evidence
from app.capability_tests.units import Units, period_end
from app.capmods.ledger import ledgers
from app.database.session import Session
from app.decisions.drafts import NO_ANSWER
from app.obligations.obligation import Obligation
from app.readings.service import chain_for
from app.resources import service as resources
from app.resources.standings import Standing
from rules import DeliveryYear

# The positions of the components whose tests are due on each day.
DueDays = Mapping[date, list[int]]


def owed(
    session: Session, standings: Mapping[str, Standing], start: date, end: date
) -> Iterator[Obligation]:
    alike = defaultdict(list)
    for resource_id, standing in standings.items():
        if not standing.sells_nothing:
            alike[standing.likeness()].append(resource_id)
    first, last = DeliveryYear.containing(start), DeliveryYear.containing(end)
    for start_year in range(first.start_year, last.start_year + 1):
        with suppress(rules.NoRulebookError, rules.OutsideRulebookError):
            chain = chain_for(session, DeliveryYear(start_year))
            for season in "summer", "winter":
                last_day = period_end(chain, season)
                due: dict[str, DueDays] = {}
                for ids in alike.values():
                    days = _due_days(Units(standings[ids[0]], chain), season)
                    if days := {day: at for day, at in days.items() if start <= day <= end}:
                        due |= dict.fromkeys(ids, days)
                if due:
                    in_market = {key: due[key] for key in _in_market(session, due, last_day)}
                    yield from _of_period(session, chain, season, in_market)


def _due_days(units: Units, season: str) -> DueDays:
    days = defaultdict(list)
    # A resource with no category is already listed as undetermined.
    with suppress(*NO_ANSWER):
        for component in units.tested:
            days[units.last_day(component, season)].append(component)
    return days


def _in_market(session: Session, resource_ids: Collection[str], day: date) -> Collection[str]:
    idle = {key for key, held in ledgers(session, resource_ids).items() if held.total_mw(day) == 0}
    return resources.ids_described_on(session, set(resource_ids) - idle, day)


def _of_period(
    session: Session, chain: Chain, season: str, fleet: Mapping[str, DueDays]
) -> Iterator[Obligation]:
    shown = evidence(session, fleet, season, chain.year)
    kind, title = f"{season}_test", f"Run the {season} verification test for {chain.year}"
    citation = chain.rulebook.rule("test_period").citation
    for resource_id, days in fleet.items():
        for day, components in days.items():
            met = resource_id in shown and all(map(shown[resource_id].covers, components))
            yield Obligation(resource_id, kind, title, day, citation, met)
