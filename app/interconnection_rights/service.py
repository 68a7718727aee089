"""Records and reads the history of a resource's rights."""

from collections.abc import Iterator
from datetime import date

from app.database.session import Session
from app.errors import ConflictError, InvalidInputError
from app.interconnection_rights import ledger as kinds
from app.interconnection_rights.ledger import Ledger, ledger_of, ledgers
from app.interconnection_rights.models import RightsEntry
from app.interconnection_rights.schemas import Movement, NewAggregate, NewRightsEntry, Rights
from app.records import service as records
from app.resources import service as resources
from app.resources.description import Description


class EntryNotWithdrawableError(ConflictError):
    pass


class AlreadyAggregatedError(ConflictError):
    pass


class RightsNotHeldError(InvalidInputError):
    pass


def rights_on(session: Session, resource_id: str, day: date) -> Rights:
    resources.get(session, resource_id)
    row = resources.descriptions_to_show(session, [resource_id], day)[resource_id]
    described, ledger = Description.model_validate(row.description), ledger_of(session, resource_id)
    levels = {}
    for kind in kinds.AWARDS:
        award = ledger.latest(kind, day, day)
        levels[f"{kind}_mw"] = award.mw if award else getattr(described, f"{kind}_mw")
    aggregate = ledger.aggregate(day)
    return Rights(
        resource_id=resource_id,
        on=day,
        opening_cir_mw=described.cir_mw,
        cir_mw=ledger.balance_mw(described.cir_mw, ledger.movements(day)),
        aggregated_with=aggregate.members if aggregate else [],
        movements=list(_movements(described, ledger)),
        **levels,
    )


def add(session: Session, resource_id: str, new: NewRightsEntry) -> RightsEntry:
    held_mw = rights_on(session, resource_id, new.effective_on).cir_mw
    if new.kind in kinds.MOVEMENTS and held_mw is None:
        raise RightsNotHeldError(
            f"the CIRs of {resource_id!r} are unknown: describe it with cir_mw first, if only 0"
        )
    if new.kind == kinds.SURRENDER and new.mw and held_mw is not None and new.mw > held_mw:
        raise RightsNotHeldError(f"mw: it holds only {held_mw} MW on {new.effective_on}")
    entry = RightsEntry(resource_id=resource_id, **new.model_dump())
    return records.add(session, entry)


def aggregate(session: Session, new: NewAggregate) -> list[RightsEntry]:
    """Each member's own `cir_mw` is its nominal part of the aggregate."""
    members = sorted(resources.get(session, resource_id).id for resource_id in new.resource_ids)
    for resource_id, ledger in ledgers(session, members).items():
        later = [
            entry
            for entry in ledger.entries
            if entry.kind == kinds.AGGREGATE
            and new.effective_on < entry.effective_on < (new.effective_to or date.max)
        ]
        if later or ledger.aggregate(new.effective_on):
            raise AlreadyAggregatedError(f"{resource_id!r} is in another aggregate in that period")
    period = new.model_dump(exclude={"resource_ids"})
    entries = [
        RightsEntry(resource_id=resource_id, kind=kinds.AGGREGATE, members=members, **period)
        for resource_id in members
    ]
    session.add_all(entries)
    session.flush()
    return entries


def withdraw(session: Session, entry_id: int, reason: str) -> RightsEntry:
    """An aggregate or an allocation is withdrawn from all its members."""
    entry = records.get_held(session, RightsEntry, entry_id)
    if entry.kind in (kinds.LOSS, kinds.SPLIT):
        raise EntryNotWithdrawableError(
            "a loss follows from its evidence: correct the test or the output, and run retention"
        )
    together = RightsEntry.kind == entry.kind, RightsEntry.recorded_at == entry.recorded_at
    for copy in records.of_resources(session, RightsEntry, entry.members, *together) or [entry]:
        records.withdraw(session, copy, reason)
    return entry


def _movements(described: Description, ledger: Ledger) -> Iterator[Movement]:
    entries = ledger.movements(date.max)
    for at, entry in enumerate(entries):
        opening_mw = ledger.opening_mw(entry)
        opening_mw = described.cir_mw if opening_mw is None else opening_mw
        yield Movement(
            entry_id=entry.id,
            kind=entry.kind,
            effective_on=entry.effective_on,
            before_mw=ledger.balance_mw(opening_mw, entries[:at]),
            after_mw=ledger.balance_mw(opening_mw, entries[: at + 1]),
            decision_id=entry.decision_id,
        )
