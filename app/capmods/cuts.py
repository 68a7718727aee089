"""CAPMODs that a decision imposes, such as the cut that follows a loss of CIRs.

A cut names the most that ICAP may then be, and not an amount. So an owner who has already
come down of their own accord is not cut twice.
"""

from datetime import date
from decimal import Decimal
from uuid import UUID

from app.capmods.models import Capmod
from app.database.session import Session
from app.records import service as records
from app.records.models import ACCEPTED


def enter_cut(
    session: Session,
    resource_id: str,
    *,
    effective_on: date,
    from_mw: Decimal,
    to_mw: Decimal,
    source_id: int,
    decision_id: UUID,
    cause: str = "cir_loss",
) -> Capmod:
    """Hold ICAP to `to_mw` from a day on, because of the record `source_id`.

    `from_mw` is the ICAP before the cut, and opens the ledger if there is none. The decision
    must be recorded already. Repeating a cut changes nothing; another for its source replaces it.
    """
    for earlier in cuts_for(session, resource_id, source_id):
        if (earlier.effective_on, earlier.ceiling_mw) == (effective_on, to_mw):
            return earlier
        records.withdraw(session, earlier, "Replaced by another cut for the same cause")
    cut = Capmod(
        resource_id=resource_id,
        cause=cause,
        effective_on=effective_on,
        ceiling_mw=to_mw,
        opening_mw=from_mw,
        source_id=source_id,
        decision_id=decision_id,
        status=ACCEPTED,
        reasons=[],
    )
    return records.add(session, cut)


def reverse_cut(session: Session, resource_id: str, *, source_id: int, reason: str) -> None:
    """Withdraw the cut that a record called for, if there is one."""
    for cut in cuts_for(session, resource_id, source_id):
        records.withdraw(session, cut, reason)


def cuts_for(session: Session, resource_id: str, source_id: int) -> list[Capmod]:
    return list(records.of_resources(session, Capmod, [resource_id], Capmod.source_id == source_id))
