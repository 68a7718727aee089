"""Gathers the facts of an election or a change, and asks the rules. Nothing is stored here."""

from datetime import date
from typing import Any

import rules
from app.auctions import service as auctions
from app.auctions.deadlines import auction_facts
from app.auctions.schemas import Auction
from app.database.session import Session
from app.decisions import service as decisions
from app.decisions.drafts import Draft
from app.elections import facilities
from app.elections.models import Election, ElectionRequest
from app.errors import InvalidInputError
from app.resources.standings import Standing, standing
from rules import DeliveryYear

_STORES_WATER = ("pumped_storage", "reservoir_hydro")


class NoFacilityError(InvalidInputError):
    pass


def first_election(session: Session, request: ElectionRequest, auction: Auction) -> list[Draft]:
    """The decisions in order. The last says whether the election holds."""
    year = auction.delivery_year
    about = standing(session, request.resource_id, year)
    made = _duration_choice(session, request, about, year)
    changes = made[0].outputs["changes_standing"] if made else request.modelling == "stand_alone"
    facts = {
        **_request_facts(session, request, auction, about, year),
        "changes_standing": changes,
        "year_auctioned": any(
            other.delivery_year >= year and other.opens < auction.opens
            for other in auctions.calendar(session)
        ),
    }
    return _conclude(session, "initial_election", facts, auction, about, made)


def change(
    session: Session,
    request: ElectionRequest,
    auction: Auction,
    current: Election,
    granted_on: date | None = None,
) -> list[Draft]:
    """The decisions in order. The last says whether the change may be granted, and from when."""
    calendar = auctions.calendar(session)
    year = auctions.first_unauctioned(calendar, auction.opens).delivery_year
    about = standing(session, request.resource_id, year)
    if current.id not in about.fact_ids:
        about.rests_on(current, current.decision_id)
    facts = {
        **_request_facts(session, request, auction, about, year),
        "kind": request.kind,
        "term_starts": current.first_year,
        "documented": bool((request.documentation or "").strip()),
        "first_unauctioned_year": year,
    }
    if granted_on:
        at_grant = auctions.first_unauctioned(calendar, granted_on)
        facts["unauctioned_at_grant"] = at_grant.delivery_year
    made = _duration_choice(session, request, about, year)
    return _conclude(session, "election_change", facts, auction, about, made)


def deadline_facts(auction: Auction, about: Standing) -> dict[str, Any]:
    return {
        **auction_facts(auction, auction.election_deadline),
        "auction_delivery_year": auction.delivery_year,
        "stores_water": any(c.technology in _STORES_WATER for c in about.description.components),
    }


def _request_facts(
    session: Session,
    request: ElectionRequest,
    auction: Auction,
    about: Standing,
    year: DeliveryYear,
) -> dict[str, Any]:
    facts = {**deadline_facts(auction, about), "requested_on": request.requested_on}
    if request.kind == "modelling":
        history = facilities.histories(session, [request.resource_id]).get(request.resource_id, [])
        facility = facilities.in_force(history, year)
        if facility is None:
            raise NoFacilityError(
                f"a planner has not recorded {request.resource_id!r} as a facility in {year}"
            )
        facts["choice_open"] = facility.may_stand_alone or request.modelling == "single"
    return facts


def _duration_choice(
    session: Session, request: ElectionRequest, about: Standing, year: DeliveryYear
) -> list[Draft]:
    if request.kind != "duration":
        return []
    facts = {**about.facts, "chosen_hours": request.duration_hours}
    accepted = rules.rulebook_for(year).accepted("duration_choice", facts)
    return [decisions.decide(session, "duration_choice", accepted, year, about=about)]


def _conclude(
    session: Session,
    rule: str,
    facts: dict[str, Any],
    auction: Auction,
    about: Standing,
    made: list[Draft],
) -> list[Draft]:
    draft = decisions.decide(session, rule, facts, auction.delivery_year, about=about)
    draft.outcome = "eligible" if draft.outputs["eligible"] else "denied"
    draft.rests_on = [*draft.rests_on, *(before.id for before in made)]
    if auction.fact_id is not None:
        draft.fact_ids = [*draft.fact_ids, auction.fact_id]
    return [*made, draft]
