"""A year is accredited on the sum of the CAPMODs in effect on its first day."""

from collections.abc import Mapping
from datetime import date

from app.capmods.ledger import ledgers
from app.database.session import Session
from app.resources.standings import Standing
from rules import DeliveryYear


def amend(
    session: Session, standings: Mapping[str, Standing], year: DeliveryYear, on: date | None
) -> None:
    day = on or year.first_day
    for resource_id, ledger in ledgers(session, standings).items():
        total_mw = ledger.total_mw(day)
        if total_mw is None:
            continue
        standing = standings[resource_id]
        standing.facts["capmod_total_mw"] = total_mw
        for line in ledger.through(day) or ledger.lines[:1]:
            standing.rests_on(line.capmod, line.capmod.decision_id)
