"""A year is accredited on the rights held on its first day, and on its winter's awards.

So a loss in September reaches AUCAP from the next delivery year.
"""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from app.database.session import Session
from app.interconnection_rights.ledger import AWARDS, GRANT, WINTER_AWARDS, Ledger, ledgers
from app.resources.standings import Standing
from rules import DeliveryYear


def amend(
    session: Session, standings: Mapping[str, Standing], year: DeliveryYear, on: date | None
) -> None:
    day = on or year.first_day
    for resource_id, ledger in ledgers(session, standings).items():
        standing = standings[resource_id]
        described_mw, used = standing.description.cir_mw, ledger.movements(day)
        if (cir_mw := ledger.balance_mw(described_mw, used)) is not None:
            standing.facts["cir_mw"] = cir_mw
        if (pre_loss_mw := _pre_loss_mw(ledger, described_mw, day)) is not None:
            standing.facts["pre_loss_cir_mw"] = pre_loss_mw
        for kind in AWARDS:
            last_day = year.last_day if on is None and kind in WINTER_AWARDS else day
            if award := ledger.latest(kind, day, last_day):
                standing.facts[f"{kind}_mw"] = award.mw
                used.append(award)
        for entry in used:
            standing.rests_on(entry, entry.decision_id)


def _pre_loss_mw(ledger: Ledger, described_mw: Decimal | None, day: date) -> Decimal | None:
    """While a loss awaits its cut of ICAP: the rights before it, less any given up since."""
    entries = ledger.movements(day)
    for at, entry in enumerate(entries):
        if entry.icap_held_until and day < entry.icap_held_until:
            since = [later for later in entries[at + 1 :] if later.kind != GRANT]
            return ledger.balance_mw(described_mw, [*entries[:at], *since])
    return None
