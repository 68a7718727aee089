"""A year is accredited on the rights held on its first day, and on its winter's awards.

So a loss in September reaches AUCAP from the next delivery year. On a given day the rules see
the rights that bound ICAP, which a loss may reach later: `service.rights_on` gives those held.
"""

from collections.abc import Mapping
from datetime import date

from app.database.session import Session
from app.interconnection_rights.ledger import AWARDS, WINTER_AWARDS, balance_mw, ledgers
from app.resources.standings import Standing
from rules import DeliveryYear


def amend(
    session: Session, standings: Mapping[str, Standing], year: DeliveryYear, on: date | None
) -> None:
    day = on or year.first_day
    for resource_id, ledger in ledgers(session, standings).items():
        standing = standings[resource_id]
        used = [entry for entry in ledger.movements(day) if (entry.icap_held_until or day) <= day]
        if (cir_mw := balance_mw(standing.description.cir_mw, used)) is not None:
            standing.facts["cir_mw"] = cir_mw
        for kind in AWARDS:
            last_day = year.last_day if on is None and kind in WINTER_AWARDS else day
            if award := ledger.latest(kind, day, last_day):
                standing.facts[f"{kind}_mw"] = award.mw
                used.append(award)
        for entry in used:
            standing.rests_on(entry, entry.decision_id)
