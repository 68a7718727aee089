"""To keep a dual-fuel class, a resource attests again for the year after its attestation ends."""

from collections.abc import Iterator, Mapping
from datetime import date

from app.attestations import service
from app.auctions import service as auctions
from app.auctions.deadlines import auction_facts
from app.database.session import Session
from app.decisions import service as decisions
from app.obligations.obligation import Obligation
from app.resources.standings import Standing


def owed(
    session: Session, standings: Mapping[str, Standing], start: date, end: date
) -> Iterator[Obligation]:
    held = service.held(session, standings)
    for auction in auctions.calendar(session):
        year = auction.delivery_year
        before = {
            row.resource_id: row for row in held if row.first_year <= year - 1 <= row.last_year
        }
        ending = [key for key, row in before.items() if row.capable and row.last_year < year]
        if auction.name != "BRA" or not ending:
            continue
        facts = auction_facts(auction, auction.attestation_deadline)
        due = decisions.decide(session, "attestation_deadline", facts, year, or_undetermined=True)
        if not due.outputs or not start <= due.outputs["deadline"] <= end:
            continue
        renewed = {row.resource_id for row in held if row.first_year <= year <= row.last_year}
        for resource_id in ending:
            yield Obligation(
                resource_id=resource_id,
                kind="dual_fuel_attestation",
                title=f"Attest again to dual fuel for {auction.label}",
                due_on=due.outputs["deadline"],
                citation=due.body["citations"][0],
                met=resource_id in renewed,
            )
