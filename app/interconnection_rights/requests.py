"""Requests for CIRs, and the sharing of one facility's among its co-located resources."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from app.database.session import Session
from app.decisions import service as decisions
from app.decisions.drafts import Draft
from app.errors import InvalidInputError
from app.interconnection_rights.ledger import ALLOCATION, REQUEST
from app.interconnection_rights.models import RightsEntry
from app.interconnection_rights.schemas import (
    ExpectedOutput,
    NewAllocation,
    NewRightsRequest,
    RightsRequestOut,
)
from app.interconnection_rights.summers import Period, SummerOutput, variable_meters
from app.readings.service import chain_for
from app.records import joint
from app.resources.standings import standing as standing_of
from rules import DeliveryYear


def request(session: Session, resource_id: str, new: NewRightsRequest) -> RightsRequestOut:
    """A request within the limit grants nothing: rights come only with an agreement."""
    day = new.on or session.today
    draft = _judge(session, resource_id, day, new.requested_mw, new.expected_output, new.rulebook)
    decisions.record(session, [draft])
    entry = RightsEntry(
        resource_id=resource_id,
        kind=REQUEST,
        effective_on=day,
        mw=new.requested_mw,
        decision_id=draft.id,
        refused_because=None if draft.outputs["within_limit"] else draft.explanation,
    )
    session.add(entry)
    session.flush()
    return RightsRequestOut(
        entry_id=entry.id,
        explanation=draft.explanation,
        contested=draft.body["contested"],
        decision_id=draft.id,
        **draft.outputs,
    )


def allocate(session: Session, new: NewAllocation) -> list[RightsEntry]:
    day = new.effective_on
    limits = [_judge(session, s.resource_id, day, s.cir_mw, s.expected_output) for s in new.shares]
    shares = [
        {"resource_id": s.resource_id, "cir_mw": s.cir_mw, "most_mw": limit.outputs["most_mw"]}
        for s, limit in zip(new.shares, limits, strict=True)
    ]
    facts = {"facility_cir_mw": new.facility_cir_mw, "shares": shares}
    whole = decisions.decide(session, "colocated_cir_shares", facts, DeliveryYear.containing(day))
    whole.outcome = "accepted" if whole.outputs["accepted"] else "refused"
    whole.rests_on = [limit.id for limit in limits]
    cited = joint.for_each(session, [whole], [share.resource_id for share in new.shares])
    decisions.record(session, [*limits, *joint.distinct(cited)])
    entries = [
        RightsEntry(
            resource_id=share.resource_id,
            kind=ALLOCATION,
            effective_on=day,
            mw=share.cir_mw,
            members=sorted(share.resource_id for share in new.shares),
            reference=new.reference,
            decision_id=copy.id,
            refused_because=None if whole.outputs["accepted"] else joint.explanation([copy]),
        )
        for share, (copy,) in zip(new.shares, cited, strict=True)
    ]
    session.add_all(entries)
    session.flush()
    return entries


def _judge(
    session: Session,
    resource_id: str,
    day: date,
    requested_mw: Decimal,
    expected: Sequence[ExpectedOutput],
    rulebook_id: str | None = None,
) -> Draft:
    year = DeliveryYear.containing(day)
    standing = standing_of(session, resource_id, year, day)
    chain = chain_for(session, year, rulebook_id)
    period = Period.ending(session, day.year, chain)
    if day <= period.last_day:
        period = Period.ending(session, day.year - 1, chain)
    whole = chain.decide("resource_category", standing.facts).outputs
    positions = variable_meters(whole["category"], whole["categories"])
    expected_mw = {one.component: one.mw for one in expected}
    if len(expected_mw) < len(expected) or not set(expected_mw) <= set(positions):
        named = ["no component" if at is None else f"component {at}" for at in positions]
        raise InvalidInputError(
            f"expected_output: {resource_id!r} takes "
            + (f"one entry with {', and one with '.join(named)}" if named else "none")
        )
    output = {s.year: SummerOutput(session, s, [resource_id]) for s in period.summers}
    meters = [
        {
            "component": position,
            "expected_mw": expected_mw.get(position),
            "summers": [
                {"year": summer_year, **measure}
                for summer_year, stored in output.items()
                if position not in expected_mw and (measure := stored.measure(standing, position))
            ],
        }
        for position in positions
    ]
    facts = chain.rulebook.accepted("cir_request", standing.facts)
    facts |= {"requested_mw": requested_mw, "meters": meters}
    draft = decisions.decide(
        session, "cir_request", facts, year, rulebook_id=rulebook_id, about=standing
    )
    draft.outcome = "accepted" if draft.outputs["within_limit"] else "refused"
    return draft
