from collections.abc import Collection, Sequence
from contextlib import suppress
from decimal import Decimal
from uuid import UUID

import sqlalchemy as sa
from sqlalchemy.orm import aliased

import rules
from app.database.session import Session
from app.database.tables import among
from app.decisions import service as decisions
from app.decisions.drafts import Draft
from app.errors import ConflictError
from app.hydro_control.days import whole_days
from app.hydro_control.models import ControlTest
from app.hydro_control.schemas import Measurement, NewControlTest
from app.readings.service import chain_for
from app.records import service as records
from app.resources.standings import Standing, standing
from rules import DeliveryYear


def assess(session: Session, resource_id: str, new: NewControlTest) -> ControlTest:
    day = new.assessed_on or session.today
    year = DeliveryYear.containing(day)
    about = standing(session, resource_id, year, day)
    starts = {"period_starts": new.period_starts}
    period = decisions.decide(session, "hydro_control_period", starts, year).outputs
    days, upload_ids = whole_days(session, resource_id, period["dates"], str(period["timezone"]))
    earlier = held(session, [resource_id])
    facts = {
        **starts,
        "components": about.facts["components"],
        "icap_mw": _icap_mw(session, about, year),
        "previous_period_starts": earlier[-1].period_starts if earlier else None,
        "assessed_on": day,
        "days": days,
    }
    test = decisions.decide(session, "hydro_control", facts, year, about=about)
    test.outcome = "passed" if test.outputs["passed"] else "failed"
    test.fact_ids = [*test.fact_ids, *upload_ids]
    row = ControlTest(resource_id=resource_id, assessed_on=day, **starts, **test.outputs)
    verdict = _classify(session, row, test.id)
    if not new.dry_run:
        decisions.record(session, [test, verdict])
        row.test_decision_id, row.decision_id = test.id, verdict.id
        session.add(row)
        session.flush()
    return row


def retain(session: Session, test_id: int, reason: str) -> ControlTest:
    """Keep the class despite a failed test, at PJM's discretion."""
    failed = _held_test(session, test_id)
    row = ControlTest(
        **dict(Measurement.model_validate(failed)),
        resource_id=failed.resource_id,
        exceptional_circumstances=reason,
        replaces_id=failed.id,
        test_decision_id=failed.test_decision_id,
    )
    verdict = _classify(session, row, failed.test_decision_id)
    decisions.record(session, [verdict])
    row.decision_id = verdict.id
    return records.add(session, row)


def withdraw(session: Session, test_id: int, reason: str) -> ControlTest:
    return records.withdraw(session, _held_test(session, test_id), reason)


def held(session: Session, resource_ids: Collection[str]) -> Sequence[ControlTest]:
    """Those neither replaced nor withdrawn, in the order of their periods."""
    later = aliased(ControlTest)
    query = records.held(ControlTest).where(
        among(ControlTest.resource_id, resource_ids),
        ControlTest.id.not_in(sa.select(later.replaces_id).where(later.replaces_id.is_not(None))),
    )
    return session.scalars(query.order_by(ControlTest.period_starts)).all()


def _held_test(session: Session, test_id: int) -> ControlTest:
    row = records.get_held(session, ControlTest, test_id)
    if row not in held(session, [row.resource_id]):
        raise ConflictError(f"hydro control test {test_id} has been replaced")
    return row


def _classify(session: Session, row: ControlTest, test_decision_id: UUID) -> Draft:
    """Fill in what the test means for the class."""
    facts = {
        "passed": row.passed,
        "assessed_on": row.assessed_on,
        "exceptional_circumstances": row.exceptional_circumstances,
    }
    year = DeliveryYear.containing(row.assessed_on)
    draft = decisions.decide(session, "hydro_reclassification", facts, year)
    row.reclassified = draft.outputs["reclassified"]
    row.effective_delivery_year = draft.outputs["effective_delivery_year"]
    draft.outcome = "reclassified" if row.reclassified else "retained"
    draft.resource_id, draft.rests_on = row.resource_id, [test_decision_id]
    return draft


def _icap_mw(session: Session, about: Standing, year: DeliveryYear) -> Decimal | None:
    """Not every rulebook's test needs it, so the test is left to say if it is missing."""
    chain = chain_for(session, year)
    with suppress(rules.MissingFactsError):
        icap_mw: Decimal | None = chain.size(about.facts, chain.classify(about.facts)).outputs[
            "icap_mw"
        ]
        return icap_mw
    return None
