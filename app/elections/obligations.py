"""A store with no chosen duration, and a facility that may choose its model, owe an election."""

from collections.abc import Iterator, Mapping
from datetime import date

from app.auctions import service as auctions
from app.auctions.deadlines import auction_facts
from app.database.session import Session
from app.decisions import service as decisions
from app.elections import facilities, terms
from app.obligations.obligation import Obligation
from app.resources.standings import Standing
from rules import DeliveryYear

_STORES = ("battery", "pumped_storage")
_TITLES = {"duration": "Elect a duration class", "modelling": "Elect how the facility is modelled"}


def owed(
    session: Session, standings: Mapping[str, Standing], start: date, end: date
) -> Iterator[Obligation]:
    """For each Base Residual Auction still to open. Once one has, the default has been applied."""
    held = terms.held(session, standings)
    for auction in auctions.calendar(session):
        if auction.name != "BRA" or auction.opens < session.today:
            continue
        year = auction.delivery_year
        facts = auction_facts(auction, auction.election_deadline)
        facts |= {"auction_delivery_year": year, "initial": True}
        due = decisions.decide(session, "election_deadline", facts, year, or_undetermined=True)
        if not due.outputs or not start <= due.outputs["deadline"] <= end:
            continue
        for resource_id, kind in _choosing(session, standings, year):
            first = next(iter(held.get((resource_id, kind), [])), None)
            if first is None or first.first_year == year:
                yield Obligation(
                    resource_id=resource_id,
                    kind=f"{kind}_election",
                    title=f"{_TITLES[kind]} for {auction.label}",
                    due_on=due.outputs["deadline"],
                    citation=due.body["citations"][0],
                    met=first is not None,
                )


def _choosing(
    session: Session, standings: Mapping[str, Standing], year: DeliveryYear
) -> Iterator[tuple[str, str]]:
    for resource_id, standing in standings.items():
        described = standing.description
        has_store = any(component.technology in _STORES for component in described.components)
        if has_store and described.duration_hours is None and not standing.sells_nothing:
            yield resource_id, "duration"
    for resource_id, history in facilities.histories(session, standings).items():
        facility = facilities.in_force(history, year)
        if resource_id in standings and facility and facility.may_stand_alone:
            yield resource_id, "modelling"
