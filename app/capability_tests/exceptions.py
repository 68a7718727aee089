"""Exceptions to the testing rules: the rules screen a request, and a planner answers it."""

from collections.abc import Collection, Sequence

from app.capability_tests.models import ExceptionRequest
from app.capability_tests.schemas import ExceptionAnswer, NewException
from app.capability_tests.units import Units
from app.database.session import Session
from app.decisions import service as decisions
from app.errors import ConflictError
from app.records import service as records
from app.records.models import REFUSED
from app.records.service import day_of
from rules import DeliveryYear

REQUESTED, APPROVED, DENIED = "requested", "approved", "denied"


class NotAwaitingAnswerError(ConflictError):
    pass


def request(session: Session, resource_id: str, new: NewException) -> ExceptionRequest:
    year = new.delivery_year
    units = Units.at_end_of_period(session, resource_id, new.season, year)
    units.require_tested()
    # An exception covers the whole resource, so the component whose period ends last sets its days.
    component = max(units.tested, key=lambda at: units.last_day(at, new.season))
    facts = {
        **new.model_dump(exclude={"delivery_year", "grounds"}),
        **units.kind(component),
        "requested_on": day_of(session, new.requested_on),
    }
    draft = decisions.decide(session, "test_exception", facts, year, about=units.standing)
    draft.outcome = REQUESTED if draft.outputs["admissible"] else REFUSED
    decisions.record(session, [draft])
    row = ExceptionRequest(
        resource_id=resource_id,
        kind=new.kind,
        season=new.season,
        delivery_year=year,
        may_remedy=draft.outputs["may_remedy"],
        submitted=new.model_dump(mode="json", exclude_none=True),
        decision_id=draft.id,
        status=draft.outcome,
        reasons=draft.outputs["reasons"],
    )
    return records.add(session, row)


def answer(session: Session, request_id: int, given: ExceptionAnswer) -> ExceptionRequest:
    """The answer is a new record, which replaces the request."""
    asked = records.get_held(session, ExceptionRequest, request_id)
    if asked.status != REQUESTED:
        raise NotAwaitingAnswerError(f"request {request_id} is already {asked.status}")
    kept = "resource_id", "kind", "season", "delivery_year", "may_remedy", "submitted"
    row = ExceptionRequest(
        **{name: getattr(asked, name) for name in kept},
        decision_id=asked.decision_id,
        status=APPROVED if given.approved else DENIED,
        reasons=[],
        answer=given.reason,
    )
    session.add(row)
    session.flush()
    records.withdraw(session, asked, f"Answered by record {row.id}")
    return row


def approved(
    session: Session, resource_ids: Collection[str], season: str, year: DeliveryYear
) -> Sequence[ExceptionRequest]:
    return records.of_resources(
        session,
        ExceptionRequest,
        resource_ids,
        ExceptionRequest.status == APPROVED,
        ExceptionRequest.season == season,
        ExceptionRequest.delivery_year == year,
    )
