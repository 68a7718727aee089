from decimal import Decimal

from app.accreditation import factors
from app.accreditation.assessment import ACCREDITED
from app.accreditation.models import Accreditation
from app.auctions import service as auctions
from app.callers import Role
from app.database.session import Session
from app.decisions import service as decisions
from app.decisions.drafts import Draft
from app.elections import facilities
from app.errors import ConflictError, ForbiddenError, InvalidInputError
from app.fields import plain
from app.offers.models import Offer, OfferClearing
from app.offers.schemas import OfferIn, Position
from app.postings import service as postings
from app.records import service as records
from app.resources import service as resources
from app.resources.standings import standings
from rules import DeliveryYear


class OfferClosedError(ConflictError):
    pass


def submit(session: Session, resource_id: str, new: OfferIn) -> Offer:
    """Judge it against what is left of today's AUCAP. A refusal is recorded too."""
    resources.get(session, resource_id)
    for about in standings(session, [resource_id], new.delivery_year).values():
        if about.description.energy_only:
            raise InvalidInputError(f"{resource_id!r} cannot offer: {about.sells_nothing}")
    if new.auction:
        auctions.get(session, new.delivery_year, new.auction)
    facts = new.model_dump(include={"kind", "ucap_mw", "must_offer"})
    draft, _ = _judge(session, "offer", resource_id, new.delivery_year, facts)
    draft.outcome = "accepted" if draft.outputs["accepted"] else "refused"
    decisions.record(session, [draft])
    offer = Offer(
        resource_id=resource_id,
        **dict(new),
        accepted=draft.outputs["accepted"],
        reasons=draft.outputs["reasons"],
        decision_id=draft.id,
        clearings=[],
    )
    return records.add(session, offer)


def position(session: Session, resource_id: str, year: DeliveryYear) -> Position:
    resources.get(session, resource_id)
    draft, accreditation = _judge(session, "offer_position", resource_id, year, {})
    return Position(
        aucap_mw=accreditation.aucap_mw if accreditation else None,
        adjustment_assumed=bool(accreditation and accreditation.adjustment_assumed),
        held_mw=draft.body["inputs"]["held_mw"],
        explanation=draft.explanation,
        **draft.outputs,
    )


def clear(session: Session, offer_id: int, cleared_mw: Decimal) -> Offer:
    """Record an auction's result, or correct it. What did not clear may be offered again."""
    offer = _open(session, offer_id)
    if offer.kind != "sell_offer":
        raise InvalidInputError("an FRR commitment does not clear in an auction")
    most_mw = offer.ucap_mw
    if cleared_mw > offer.held_mw:  # what the first result freed may have been offered since
        free_mw = position(session, offer.resource_id, offer.delivery_year).available_mw
        most_mw = min(most_mw, offer.held_mw + free_mw)
    if cleared_mw > most_mw:
        raise InvalidInputError(f"cleared_mw: at most {plain(most_mw)} MW of this offer can clear")
    offer.clearings.append(OfferClearing(resource_id=offer.resource_id, cleared_mw=cleared_mw))
    session.flush()
    return offer


def withdraw(session: Session, offer_id: int, reason: str) -> Offer:
    offer = _open(session, offer_id)
    is_commitment = offer.status == "cleared" or offer.kind == "frr_commitment"
    if is_commitment and session.caller.role is Role.PROVIDER:
        raise ForbiddenError("only a planner may release a commitment")
    return records.withdraw(session, offer, reason)


def _open(session: Session, offer_id: int) -> Offer:
    offer = records.get_held(session, Offer, offer_id)
    if not offer.accepted:
        raise OfferClosedError(f"offer {offer_id} was refused")
    return offer


def _judge(
    session: Session, rule: str, resource_id: str, year: DeliveryYear, given: dict[str, object]
) -> tuple[Draft, Accreditation | None]:
    """Under the rulebook of the posting that the resource was accredited by."""
    accreditation = next(iter(factors.latest(session, year, [resource_id])), None)
    # What was sold before a facility changed sides is still sold.
    same_plant = [resource_id, *facilities.other_side(session, resource_id, year)]
    offers = records.of_resources(session, Offer, same_plant, Offer.delivery_year == year)
    holding = [offer for offer in offers if offer.held_mw]
    facts = {**given, "held_mw": sum(offer.held_mw for offer in holding)}
    rulebook_id = None
    if accreditation:
        rulebook_id = postings.get(session, accreditation.posting_id).rulebook
        facts["aucap_mw"] = accreditation.aucap_mw
        facts["accredited"] = accreditation.status == ACCREDITED
    draft = decisions.decide(session, rule, facts, year, rulebook_id=rulebook_id)
    draft.resource_id, draft.fact_ids = resource_id, [offer.id for offer in holding]
    draft.rests_on = [accreditation.decision_id] if accreditation else []
    return draft, accreditation
