"""Each summer's and winter's verification test."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import date
from functools import cache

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

# The technology and category of each component that is tested, by its position.
Kinds = dict[int, dict[str, str]]


def owed(
    session: Session, standings: Mapping[str, Standing], start: date, end: date
) -> Iterator[Obligation]:
    kinds_by_book: dict[str, dict[str, Kinds]] = {}
    first, last = DeliveryYear.containing(start), DeliveryYear.containing(end)
    for start_year in range(first.start_year, last.start_year + 1):
        with suppress(rules.NoRulebookError, rules.OutsideRulebookError):
            chain = chain_for(session, DeliveryYear(start_year))
            ends = {season: period_end(chain, season) for season in ("summer", "winter")}
            if chain.rulebook.id not in kinds_by_book:
                kinds_by_book[chain.rulebook.id] = dict(_tested_kinds(standings, chain))
            for season, last_day in ends.items():
                kinds = _in_market(session, kinds_by_book[chain.rulebook.id], last_day)
                for obligation in _of_period(session, chain, season, kinds):
                    if start <= obligation.due_on <= end:
                        yield obligation


def _tested_kinds(standings: Mapping[str, Standing], chain: Chain) -> Iterator[tuple[str, Kinds]]:
    for resource_id, standing in standings.items():
        units = Units(standing, chain)
        # A resource with no category is already listed as undetermined.
        with suppress(*NO_ANSWER):
            yield resource_id, {at: units.kind(at) for at in units.tested}


def _in_market(session: Session, kinds: Mapping[str, Kinds], day: date) -> dict[str, Kinds]:
    idle = {name for name, ledger in ledgers(session, kinds).items() if ledger.total_mw(day) == 0}
    return {
        name: kinds[name] for name in resources.descriptions_on(session, kinds.keys() - idle, day)
    }


def _of_period(
    session: Session, chain: Chain, season: str, fleet: Mapping[str, Kinds]
) -> Iterator[Obligation]:
    @cache
    def due_on(**kind: str) -> date:
        return period_end(chain, season, **kind)

    shown = evidence(session, fleet, season, chain.year)
    title = f"Run the {season} verification test for {chain.year}"
    citation = chain.rulebook.rule("test_period").citation
    for resource_id, kinds in fleet.items():
        covered = defaultdict(list)
        for component, kind in kinds.items():
            covered[due_on(**kind)].append(shown[resource_id].covers(component))
        for day, parts in covered.items():
            yield Obligation(resource_id, f"{season}_test", title, day, citation, all(parts))
