"""From a request to its answer. The rules answer a first election, and a planner a change."""

from collections.abc import Sequence
from datetime import date

import sqlalchemy as sa

from app.auctions import service as auctions
from app.auctions.schemas import Auction
from app.database.session import Session
from app.database.tables import among
from app.decisions import service as decisions
from app.decisions.drafts import Draft
from app.elections import judging, terms
from app.elections.models import Election, ElectionAnswer, ElectionRequest
from app.elections.schemas import NewAnswer, NewElection, RequestOut, Status
from app.errors import ConflictError
from app.records import service as records
from app.records.service import day_of
from app.resources import service as resources


class AlreadyElectedError(ConflictError):
    pass


class NothingToChangeError(ConflictError):
    pass


class RequestPendingError(ConflictError):
    pass


class RequestClosedError(ConflictError):
    pass


class ChangeNotAllowedError(ConflictError):
    pass


def elect(session: Session, resource_id: str, new: NewElection) -> ElectionRequest:
    request, auction = _open(session, resource_id, new, initial=True)
    if terms.latest(session, resource_id, new.kind):
        raise AlreadyElectedError(f"{resource_id!r} has a {new.kind} election: request a change")
    verdict = _keep(session, request, judging.first_election(session, request, auction))
    if verdict.outputs["eligible"]:
        _grant(session, request, verdict, None)
        _close(session, request, "granted", request.requested_on, [], verdict)
    return request


def request_change(session: Session, resource_id: str, new: NewElection) -> ElectionRequest:
    request, auction = _open(session, resource_id, new, initial=False)
    current = _to_change(session, request)
    waiting = sa.select(ElectionRequest.id).where(
        ElectionRequest.resource_id == resource_id,
        ElectionRequest.kind == new.kind,
        has_status("pending"),
    )
    if waiting_id := session.scalar(waiting):
        raise RequestPendingError(f"request {waiting_id} is still to be answered or withdrawn")
    _keep(session, request, judging.change(session, request, auction, current))
    return request


def answer(session: Session, request_id: int, new: NewAnswer) -> ElectionRequest:
    request, day = _pending(session, request_id), day_of(session, new.answered_on)
    named = Auction.model_validate(request.auction)
    dates = {"requested_on": request.requested_on, "decide_by": request.decide_by}
    facts = {"granted": new.granted, "reason": new.reason, "answered_on": day, **dates}
    draft = decisions.decide(session, "election_answer", facts, named.delivery_year)
    status: Status = "granted" if new.granted else "denied"
    draft.outcome, draft.resource_id = status, request.resource_id
    draft.fact_ids, draft.rests_on = [request.id], [request.decision_id]
    verdict = _judge_again_and_grant(session, request, named, day) if new.granted else None
    if verdict:
        draft.rests_on = [*draft.rests_on, verdict.id]
    decisions.record(session, [draft])
    row = _close(session, request, status, day, [new.reason] if new.reason else [], verdict)
    row.late, row.decision_id = draft.outputs["late"], draft.id
    return request


def withdraw(session: Session, request_id: int, reason: str) -> ElectionRequest:
    request = _pending(session, request_id)
    _close(session, request, "withdrawn", session.today, [reason], None)
    return request


def get(session: Session, request_id: int) -> ElectionRequest:
    return records.get(session, ElectionRequest, request_id)


def has_status(status: Status) -> sa.ColumnElement[bool]:
    answered = sa.select(ElectionAnswer.request_id)
    if status == "pending":
        return ElectionRequest.id.not_in(answered)
    return ElectionRequest.id.in_(answered.where(ElectionAnswer.status == status))


def shown(session: Session, requests: Sequence[ElectionRequest]) -> list[RequestOut]:
    ids = [request.id for request in requests]
    query = sa.select(ElectionAnswer).where(among(ElectionAnswer.request_id, ids))
    answers = {row.request_id: row for row in session.scalars(query)}
    return [RequestOut.of(request, answers.get(request.id)) for request in requests]


def _open(
    session: Session, resource_id: str, new: NewElection, *, initial: bool
) -> tuple[ElectionRequest, Auction]:
    resources.get(session, resource_id)
    auction = auctions.get(session, new.delivery_year, new.auction)
    request = ElectionRequest(
        resource_id=resource_id,
        kind=new.kind,
        duration_hours=new.duration_hours,
        modelling=new.modelling,
        initial=initial,
        auction=auction.model_dump(mode="json"),
        requested_on=day_of(session, new.requested_on),
        documentation=new.documentation,
    )
    return request, auction


def _keep(session: Session, request: ElectionRequest, made: Sequence[Draft]) -> Draft:
    """Store a request with its decisions. If the rules turn it down, their reasons answer it."""
    verdict = made[-1]
    decisions.record(session, made)
    request.decision_id = verdict.id
    request.deadline = verdict.outputs["deadline"]
    request.decide_by = verdict.outputs.get("decide_by")
    request.effective_delivery_year = verdict.outputs["effective_delivery_year"]
    session.add(request)
    session.flush()
    if not verdict.outputs["eligible"]:
        _close(
            session, request, "denied", request.requested_on, verdict.outputs["reasons"], verdict
        )
    return verdict


def _to_change(session: Session, request: ElectionRequest) -> Election:
    current = terms.latest(session, request.resource_id, request.kind)
    if current is None:
        raise NothingToChangeError(f"{request.resource_id!r} has made no {request.kind} election")
    if (current.duration_hours, current.modelling) == (request.duration_hours, request.modelling):
        raise NothingToChangeError(f"election {current.id} already makes this choice")
    return current


def _pending(session: Session, request_id: int) -> ElectionRequest:
    request = get(session, request_id)
    if (status := shown(session, [request])[0].status) != "pending":
        raise RequestClosedError(f"request {request_id} has been {status}")
    return request


def _judge_again_and_grant(
    session: Session, request: ElectionRequest, named: Auction, day: date
) -> Draft:
    """The calendar, the resource or a reading may have changed since the request was made."""
    current = _to_change(session, request)
    auction = auctions.get(session, named.delivery_year, named.name)
    made = judging.change(session, request, auction, current, day)
    verdict = made[-1]
    if not verdict.outputs["eligible"]:
        raise ChangeNotAllowedError(verdict.explanation, reasons=list(verdict.outputs["reasons"]))
    decisions.record(session, made)
    _grant(session, request, verdict, current)
    return verdict


def _grant(
    session: Session, request: ElectionRequest, verdict: Draft, current: Election | None
) -> None:
    first_year = verdict.outputs["effective_delivery_year"]
    session.add(
        Election(
            resource_id=request.resource_id,
            kind=request.kind,
            duration_hours=request.duration_hours,
            modelling=request.modelling,
            request_id=request.id,
            first_year=first_year,
            term_ends=verdict.outputs["term_ends"],
            cuts_short_id=current.id if current and first_year <= current.term_ends else None,
            decision_id=verdict.id,
        )
    )


def _close(
    session: Session,
    request: ElectionRequest,
    status: Status,
    day: date,
    reasons: Sequence[str],
    verdict: Draft | None,
) -> ElectionAnswer:
    row = ElectionAnswer(
        resource_id=request.resource_id,
        request_id=request.id,
        status=status,
        answered_on=day,
        late=False,
        reasons=list(reasons),
        effective_delivery_year=verdict.outputs["effective_delivery_year"] if verdict else None,
        decision_id=verdict.id if verdict else None,
    )
    session.add(row)
    return row
