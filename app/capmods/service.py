"""Entering and withdrawing CAPMODs, so that their sum stays between zero and its cap."""

from datetime import date
from decimal import Decimal

from app.capability_tests.units import Units
from app.capmods import cuts, proof
from app.capmods.ledger import Ledger, Line, ledger_of
from app.capmods.models import Capmod
from app.capmods.schemas import CapmodOut, LedgerLine, NewCapmod, SubmittedCapmod
from app.database.session import Session
from app.decisions import service as decisions
from app.errors import ConflictError
from app.fields import plain
from app.records import service as records
from app.records.models import ACCEPTED, REFUSED
from app.records.service import day_of, refuse_backdating
from app.resources import service as resources
from app.site_conditions import service as site_conditions


class LedgerOutOfBoundsError(ConflictError):
    pass


def submit(session: Session, resource_id: str, new: NewCapmod) -> SubmittedCapmod:
    submitted_on = day_of(session, new.submitted_on)
    refuse_backdating(session, "effective_on", new.effective_on)
    units = Units.on(session, resource_id, new.effective_on)
    ledger = ledger_of(session, resource_id)
    capmod = Capmod(
        resource_id=resource_id,
        opening_mw=_opening_mw(session, resource_id, ledger, new),
        **new.model_dump(include={"cause", "effective_on", "change_mw"}),
    )
    proposed = Ledger([*ledger.capmods, capmod])
    line = proposed.through(new.effective_on)[-1]
    _refuse_hollow_reduction(units, line)
    broken = _newly_broken(session, ledger, proposed)
    facts = {
        **proof.evidence(session, units, line),
        **new.model_dump(include={"released", "restored_by"}),
        "submitted_on": submitted_on,
        "cap_mw": units.cap_mw(),
        "rated_capability_mw": _rated_capability_mw(session, units, new.effective_on),
        "later_faults": [other.effective_on for other in broken],
    }
    draft = decisions.decide(session, "capmod", facts, units.chain.year, about=units.standing)
    draft.outcome = ACCEPTED if draft.outputs["accepted"] else REFUSED
    decisions.record(session, [draft])
    capmod.decision_id, capmod.status = draft.id, draft.outcome
    capmod.reasons = draft.outputs["reasons"]
    session.add(capmod)
    session.flush()
    return SubmittedCapmod(
        **dict(CapmodOut.model_validate(capmod)),
        icap_mw=draft.outputs["icap_mw"],
        test_due_on=draft.outputs["test_due_on"],
    )


def withdraw(session: Session, capmod_id: int, reason: str) -> Capmod:
    """A cut that the entry brought on goes with it."""
    capmod = records.get_held(session, Capmod, capmod_id)
    ledger = ledger_of(session, capmod.resource_id)
    rest = Ledger(other for other in ledger.capmods if capmod.id not in (other.id, other.source_id))
    if broken := _newly_broken(session, ledger, rest):
        raise LedgerOutOfBoundsError(
            f"CAPMOD {broken[0].id} would then take ICAP below zero or above its cap: "
            "withdraw it first"
        )
    cuts.reverse_cut(session, capmod.resource_id, source_id=capmod.id, reason=reason)
    return records.withdraw(session, capmod, reason)


def statement(session: Session, resource_id: str) -> list[LedgerLine]:
    """The changes add up to each total, beginning with the ICAP that the resource brought."""
    resources.get(session, resource_id)
    lines = ledger_of(session, resource_id).lines
    opening = [
        LedgerLine(
            capmod_id=None,
            cause="opening",
            effective_on=first.capmod.effective_on,
            change_mw=first.before_mw,
            total_mw=first.before_mw,
        )
        for first in lines[:1]
    ]
    return opening + [
        LedgerLine(
            capmod_id=line.capmod.id,
            cause=line.capmod.cause,
            effective_on=line.capmod.effective_on,
            change_mw=line.after_mw - line.before_mw,
            total_mw=line.after_mw,
        )
        for line in lines
    ]


def _opening_mw(session: Session, resource_id: str, ledger: Ledger, new: NewCapmod) -> Decimal:
    if ledger.total_mw(new.effective_on) is not None:
        return ledger.capmods[0].opening_mw
    if new.cause in ("new_unit", "entering_market"):
        return Decimal(0)
    return proof.units_before(session, resource_id, new.effective_on).bound_mw()


def _refuse_hollow_reduction(units: Units, line: Line) -> None:
    """A loss or an election can bring the cap under the sum. A small step would then do nothing."""
    if line.before_mw > line.after_mw > (bound_mw := units.bound_mw()):
        raise LedgerOutOfBoundsError(
            f"change_mw: the CAPMODs sum to {plain(line.before_mw)} MW, and ICAP is already held "
            f"to {plain(bound_mw)} MW; a reduction must bring the sum to that, or below"
        )


def _newly_broken(session: Session, before: Ledger, after: Ledger) -> list[Capmod]:
    """Entries that a change would put out of bounds, or further out."""
    was_mw = {line.capmod: line.after_mw for line in before.lines}
    return [
        line.capmod
        for line in after.lines
        if line.capmod in was_mw and _is_worse(session, line, was_mw[line.capmod])
    ]


def _is_worse(session: Session, line: Line, was_mw: Decimal) -> bool:
    if line.after_mw <= max(line.before_mw, was_mw):
        return line.after_mw < 0
    return (
        line.after_mw
        > Units.on(session, line.capmod.resource_id, line.capmod.effective_on).cap_mw()
    )


def _rated_capability_mw(session: Session, units: Units, day: date) -> Decimal | None:
    """None unless every tested component has one."""
    total_mw = units.untested_mw
    for component in units.tested:
        site = site_conditions.for_test(
            session, units.standing.description.id, component, "summer", day
        )
        if site is None or site.rated_capability_mw is None:
            return None
        units.standing.rests_on(site, site.decision_id)
        total_mw += site.rated_capability_mw
    return total_mw if units.tested else None
