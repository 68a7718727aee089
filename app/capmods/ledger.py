"""A resource's accepted CAPMODs in date order, and their running sum."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from app.capmods.models import Capmod
from app.database.session import Session
from app.records import service as records
from app.records.models import REFUSED


@dataclass(frozen=True)
class Line:
    capmod: Capmod
    before_mw: Decimal
    after_mw: Decimal


class Ledger:
    def __init__(self, capmods: Iterable[Capmod] = ()) -> None:
        """Entries of one day keep the order in which they are given."""
        self.capmods = sorted(capmods, key=lambda capmod: capmod.effective_on)
        self.lines: list[Line] = []
        for capmod in self.capmods:
            before_mw = self.lines[-1].after_mw if self.lines else capmod.opening_mw
            after_mw = before_mw + (capmod.change_mw or 0)
            if capmod.ceiling_mw is not None:
                after_mw = min(after_mw, capmod.ceiling_mw)
            self.lines.append(Line(capmod, before_mw, after_mw))

    def total_mw(self, day: date) -> Decimal | None:
        """None while the ledger has not begun, and the description gives the ICAP."""
        if lines := self.through(day):
            return lines[-1].after_mw
        # A new unit had no ICAP before its first CAPMOD, whatever its description says.
        return Decimal(0) if self.capmods and self.capmods[0].cause == "new_unit" else None

    def increases(self) -> list[Line]:
        return [line for line in self.lines if line.after_mw > line.before_mw]

    def through(self, day: date) -> list[Line]:
        return [line for line in self.lines if line.capmod.effective_on <= day]


def ledgers(session: Session, resource_ids: Collection[str]) -> dict[str, Ledger]:
    """Of the resources that have one."""
    entries = defaultdict(list)
    for capmod in records.of_resources(session, Capmod, resource_ids, Capmod.status != REFUSED):
        entries[capmod.resource_id].append(capmod)
    return {resource_id: Ledger(capmods) for resource_id, capmods in entries.items()}


def ledger_of(session: Session, resource_id: str) -> Ledger:
    return ledgers(session, [resource_id]).get(resource_id, Ledger())
