from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date
from typing import Any

import rules
from app.accreditation.chain import Chain, Facts
from app.auctions import service as auctions
from app.auctions.deadlines import auction_facts
from app.auctions.schemas import Auction
from app.callers import Role
from app.data_submissions import documents, feeds, items
from app.data_submissions.covering import covering
from app.data_submissions.models import Submission, Validation
from app.data_submissions.schemas import (
    Circumstances,
    DataStanding,
    Item,
    Requirements,
    SubmissionIn,
    ValidationIn,
)
from app.database.session import Session
from app.decisions import service as decisions
from app.errors import ConflictError, ForbiddenError, InvalidInputError
from app.readings.service import chain_for
from app.records import service as records
from app.records.service import day_of
from app.resources.standings import Standing, standing
from rules import DeliveryYear


class SubmissionRefusedError(ConflictError):
    pass


def requirements(
    session: Session, resource_id: str, year: DeliveryYear, given: Circumstances
) -> Requirements:
    chain = chain_for(session, year, given.rulebook)
    return items.requirements(
        chain, standing(session, resource_id, year).facts, given, session.today
    )


def submit(session: Session, resource_id: str, new: SubmissionIn) -> Submission:
    """Record a complete set of data. One that the rules turn down is recorded as refused."""
    year, day = new.delivery_year, _past_day(session, "submitted_on", new.submitted_on)
    about = standing(session, resource_id, year)
    chain = chain_for(session, year, new.rulebook)
    if session.caller.role is Role.PROVIDER and chain.rulebook.id != rules.rulebook_for(year).id:
        raise ForbiddenError("rulebook: only a planner may submit under another than the year's")
    asked = items.requirements(chain, about.facts, new, day).items
    values = items.read_values(asked, new.values, documents.ids_of(session, resource_id))
    has_series = any(item.type == "series" and item.key in values for item in asked)
    if new.series_through and (not has_series or new.series_through > day):
        raise InvalidInputError("series_through: it needs a history, and a day that has come")
    due_on = deadline(chain, auctions.get(session, year, new.auction), about.facts).outputs[
        "deadline"
    ]
    facts = {
        **_limits(chain, about.facts),
        **_submitted(asked, values, len(about.description.components)),
        "submitted_on": day,
        "deadline": due_on,
        "valid_through": new.valid_through,
        "has_series": has_series,
        "series_through": new.series_through,
    }
    accepted = chain.rulebook.accepted("data_submission", facts)
    draft = decisions.decide(
        session, "data_submission", accepted, year, rulebook_id=new.rulebook, about=about
    )
    draft.outcome = "received" if draft.outputs["accepted"] else "refused"
    decisions.record(session, [draft])
    submission = Submission(
        resource_id=resource_id,
        delivery_year=year,
        valid_through=new.valid_through,
        rulebook=chain.rulebook.id,
        auction=new.auction,
        submitted_on=day,
        deadline=due_on,
        series_through=new.series_through,
        circumstances=new.model_dump(mode="json", include=set(Circumstances.model_fields)),
        values=values,
        feeds=[f.model_dump(mode="json") for f in feeds.gather(asked, values, about.description)],
        **draft.outputs,
        decision_id=draft.id,
        validations=[],
    )
    return records.add(session, submission)


def validate(session: Session, submission_id: int, answer: ValidationIn) -> Submission:
    """Record PJM's answer, or correct it. The accreditations follow."""
    submission = records.get(session, Submission, submission_id)
    if not submission.accepted:
        raise SubmissionRefusedError(f"submission {submission_id} was refused; it needs a new one")
    day = _past_day(session, "answered_on", answer.answered_on)
    if day < submission.submitted_on:
        raise InvalidInputError(f"answered_on: the data was submitted on {submission.submitted_on}")
    if unknown := sorted(set(answer.invalid_items) - submission.values.keys()):
        raise InvalidInputError(f"invalid_items: the submission has no {', '.join(unknown)}")
    invalid = sorted(set(answer.invalid_items) if answer.valid else submission.values)
    facts = {
        "item_count": len(submission.values),
        "invalid_count": len(invalid),
        "has_reason": bool(answer.reason and answer.reason.strip()),
        "requested_through": submission.valid_through,
        "supported_through": answer.valid_through,
        "answered_on": day,
        "answer_by": submission.answer_by,
    }
    draft = decisions.decide(
        session, "data_validation", facts, submission.delivery_year, rulebook_id=submission.rulebook
    )
    draft.outcome, draft.resource_id = draft.outputs["status"], submission.resource_id
    draft.fact_ids, draft.rests_on = [submission.id], [submission.decision_id]
    decisions.record(session, [draft])
    submission.validations.append(
        Validation(
            resource_id=submission.resource_id,
            invalid_items=invalid,
            reason=answer.reason,
            answered_on=day,
            **draft.outputs,
            decision_id=draft.id,
        )
    )
    session.flush()
    return submission


def data_standing(
    session: Session, resource_id: str, year: DeliveryYear, in_service_on: date | None
) -> DataStanding:
    about = standing(session, resource_id, year)
    submissions = covering(session, [resource_id], year).get(resource_id, [])
    given = circumstances(submissions)
    if in_service_on:
        given = given.model_copy(update={"in_service_on": in_service_on})
    chain = chain_for(session, year)
    return judge_standing(chain, about, submissions, given, session.today)


def circumstances(submissions: Sequence[Submission]) -> Circumstances:
    return Circumstances.model_validate(submissions[-1].circumstances if submissions else {})


def judge_standing(
    chain: Chain,
    about: Standing,
    submissions: Sequence[Submission],
    given: Circumstances,
    day: date,
) -> DataStanding:
    asked = items.requirements(chain, about.facts, given, day)
    facts: dict[str, Any] = {
        "as_of": day,
        "must_submit": asked.must_submit,
        "planned": given.in_service_on is not None and given.in_service_on > day,
        "has_validated": any(s.status in ("validated", "partly_validated") for s in submissions),
    }
    for last in submissions[-1:]:
        facts |= {
            "latest": last.status,
            "series_through": last.series_through,
            "data_changed": any(feed.is_overtaken(about.description) for feed in feeds.of(last)),
            "template_changed": any(i.required and i.key not in last.values for i in asked.items),
        }
    made = chain.decide("data_standing", facts)
    return DataStanding(**made.outputs, explanation=made.explanation)


def deadline(chain: Chain, auction: Auction, facts: Facts) -> rules.Decision:
    technologies = [component["technology"] for component in facts["components"]]
    given = auction_facts(auction, auction.data_deadline) | {"technologies": technologies}
    return chain.decide("data_deadline", given)


def _past_day(session: Session, name: str, stated: date | None) -> date:
    day = day_of(session, stated)
    if day > session.today:
        raise InvalidInputError(f"{name}: {day} has not yet come")
    return day


def _limits(chain: Chain, facts: Facts) -> dict[str, Any]:
    """What the values are held to. The rule names whichever of these it needs and lacks."""
    limits = {name: facts.get(name) for name in ("mfo_mw", "cir_mw", "transitional_mw")}
    limits["duration_hours"] = facts.get("duration_hours")
    with suppress(rules.MissingFactsError):
        classified = chain.classify(facts)
        limits["duration_hours"] = classified.outputs["duration_hours"]
        limits["icap_mw"] = chain.size(facts, classified).outputs["icap_mw"]
    return limits


def _submitted(asked: Sequence[Item], values: Mapping[str, Any], count: int) -> dict[str, Any]:
    return {
        "required": [item.key for item in asked if item.required],
        "provided": list(values),
        "stated_duration_hours": values.get("duration_hours"),
        "components": [
            {i.name: values[i.key] for i in asked if i.component == at and i.key in values}
            for at in range(count)
        ],
    }
