"""Closing a test period: who passed, who fell short and who submitted nothing."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from decimal import Decimal
from uuid import UUID

from app.capability_tests import exceptions
from app.capability_tests.models import CapabilityTest, PeriodResult
from app.capability_tests.schemas import Closing, ClosingReport, PeriodFinding
from app.capability_tests.summers import closed_periods, recorded_summers
from app.capability_tests.units import Units, period_end
from app.database.session import Session
from app.database.tables import Record
from app.decisions import service as decisions
from app.decisions.drafts import NO_ANSWER, UNDETERMINED, Draft
from app.decisions.hashing import content_hash
from app.errors import ConflictError
from app.readings.service import chain_for
from app.records import service as records
from app.resources import service as resources
from app.resources.standings import standings
from rules import DeliveryYear


class PeriodStillOpenError(ConflictError):
    pass


@dataclass
class Evidence:
    """What one resource has on record for one period, by component."""

    in_period_mw: dict[int, list[Decimal]] = field(default_factory=lambda: defaultdict(list))
    remedy_mw: dict[int, list[Decimal]] = field(default_factory=lambda: defaultdict(list))
    exempt: bool = False
    may_remedy: bool = False
    sources: list[tuple[Record, UUID | None]] = field(default_factory=list)

    def covers(self, component: int) -> bool:
        return self.exempt or bool(self.in_period_mw[component] or self.remedy_mw[component])


def evidence(
    session: Session, resource_ids: Collection[str], season: str, year: DeliveryYear
) -> dict[str, Evidence]:
    """Any resource may be looked up, whether it has records or not."""
    found: dict[str, Evidence] = defaultdict(Evidence)
    for exception in exceptions.approved(session, resource_ids, season, year):
        held = found[exception.resource_id]
        held.exempt |= exception.kind == "exemption"
        held.may_remedy |= exception.may_remedy
        held.sources.append((exception, exception.decision_id))
    of_period = CapabilityTest.season == season, CapabilityTest.delivery_year == year
    for test in records.of_resources(session, CapabilityTest, resource_ids, *of_period):
        held = found[test.resource_id]
        remedies = held.may_remedy and test.kind == "verification"
        if test.corrected_mw is not None and (test.verifies or remedies):
            tests_mw = held.in_period_mw if test.verifies else held.remedy_mw
            tests_mw[test.component].append(test.corrected_mw)
            held.sources.append((test, test.decision_id))
    for summer in recorded_summers(session, resource_ids) if season == "summer" else []:
        if summer.year == year.start_year and summer.corrected_mw is not None:
            found[summer.resource_id].in_period_mw[summer.component].append(summer.corrected_mw)
            found[summer.resource_id].sources.append((summer, None))
    return found


def close(session: Session, year: DeliveryYear, closing: Closing) -> ClosingReport:
    """Safe to repeat: a result is recorded again only when what it rests on has changed."""
    chain, season = chain_for(session, year), closing.season
    last_day = period_end(chain, season)
    if (closing.closed_on or session.today) <= last_day:
        raise PeriodStillOpenError(f"the {season} test period of {year} runs until {last_day}")
    ids = resources.chosen_ids(session, closing.resource_ids)
    shown, earlier = evidence(session, ids, season, year), closed_periods(session, ids, season)
    findings, made, rows = [], [], []
    for resource_id, standing in sorted(standings(session, ids, year, last_day).items()):
        if standing.sells_nothing:
            continue
        units = Units(standing, chain)
        try:
            draft = _judge(session, units, shown[resource_id])
        except NO_ANSWER as error:
            findings.append(
                PeriodFinding(resource_id=resource_id, status=UNDETERMINED, explanation=str(error))
            )
            continue
        if draft is None:
            continue
        row, before = _result(draft, units, season), earlier.get((resource_id, year.start_year))
        decision_id = None if closing.dry_run else draft.id
        if before and before.basis_hash == row.basis_hash:
            decision_id = before.decision_id
        else:
            made.append(draft)
            rows.append(row)
        findings.append(
            PeriodFinding(
                resource_id=resource_id,
                explanation=draft.explanation,
                decision_id=decision_id,
                **draft.outputs,
            )
        )
    if not closing.dry_run:
        decisions.record(session, made)
        session.add_all(rows)
        session.flush()
    return ClosingReport(findings=findings, changed=len(rows))


def _judge(session: Session, units: Units, shown: Evidence) -> Draft | None:
    """None for a resource that had nothing to show."""
    claims_mw = {component: units.claimed_mw(component) for component in units.tested}
    if not any(claims_mw.values()):
        return None
    for source in shown.sources:
        units.standing.rests_on(*source)
    components = [
        {"claimed_mw": mw, "in_period_mw": shown.in_period_mw[at], "remedy_mw": shown.remedy_mw[at]}
        for at, mw in claims_mw.items()
    ]
    facts = {"components": components, "exempt": shown.exempt}
    draft = decisions.decide(
        session, "test_period_result", facts, units.chain.year, about=units.standing
    )
    draft.outcome = draft.outputs["status"]
    return draft


def _result(draft: Draft, units: Units, season: str) -> PeriodResult:
    return PeriodResult(
        resource_id=draft.resource_id,
        season=season,
        delivery_year=draft.year,
        decision_id=draft.id,
        components=units.tested,
        basis_hash=content_hash([draft.body["inputs"], draft.body["outputs"], draft.fact_ids]),
        **draft.outputs,
    )
