"""A resource's entries in date order, and the rights that they leave on any day.

The `cir_mw` of the description opens the balance. A loss names the most that may then be held,
and not an amount, so a description that already reflects it is not cut twice.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import date
from decimal import Decimal

from app.database.session import Session
from app.interconnection_rights.models import RightsEntry
from app.records import service as records

GRANT, SURRENDER, ALLOCATION, LOSS, SPLIT = "grant", "surrender", "allocation", "loss", "split"
IN_SERVICE, AGGREGATE, REQUEST = "in_service", "aggregate", "request"
MOVEMENTS = (GRANT, SURRENDER, ALLOCATION, LOSS, SPLIT)
# Each of these holds for a period, and stands in for the description's `<kind>_mw`.
WINTER_AWARDS = ("winter_cir", "winter_deliverability", "light_load_deliverability")
AWARDS = ("transitional", *WINTER_AWARDS)


class Ledger:
    def __init__(self, entries: Iterable[RightsEntry] = ()) -> None:
        # A loss judges the rights held the day before, so it comes first on its own day.
        self.entries = sorted(
            entries, key=lambda entry: (entry.effective_on, entry.kind not in (LOSS, SPLIT))
        )

    def movements(self, day: date) -> list[RightsEntry]:
        return [e for e in self.entries if e.kind in MOVEMENTS and e.effective_on <= day]

    def latest(self, kind: str, first_day: date, last_day: date) -> RightsEntry | None:
        """Of the entries whose period touches these days, the one recorded last."""
        touching = (
            entry
            for entry in self.entries
            if entry.kind == kind
            and entry.effective_on <= last_day
            and (entry.effective_to is None or entry.effective_to > first_day)
        )
        return max(touching, key=lambda entry: entry.id, default=None)

    def aggregate(self, day: date) -> RightsEntry | None:
        """Rights granted in aggregate stay so until a loss splits them."""
        entry = self.latest(AGGREGATE, day, day)
        splits = [split.effective_on for split in self.movements(day) if split.kind == SPLIT]
        return entry if entry and not any(on > entry.effective_on for on in splits) else None


def balance_mw(opening_mw: Decimal | None, movements: Iterable[RightsEntry]) -> Decimal | None:
    """An unknown balance stays unknown until an entry states the whole level."""
    held_mw = opening_mw
    for entry in movements:
        assert entry.mw is not None
        if entry.kind in (ALLOCATION, SPLIT):
            held_mw = entry.mw
        elif held_mw is not None and entry.kind == LOSS:
            held_mw = min(held_mw, entry.mw)
        elif held_mw is not None:
            held_mw = max(held_mw + (entry.mw if entry.kind == GRANT else -entry.mw), Decimal(0))
    return held_mw


def ledgers(session: Session, resource_ids: Collection[str]) -> dict[str, Ledger]:
    """Of the resources that have one. Refused and withdrawn entries count for nothing."""
    counts = RightsEntry.refused_because.is_(None)
    entries = defaultdict(list)
    for entry in records.of_resources(session, RightsEntry, resource_ids, counts):
        entries[entry.resource_id].append(entry)
    return {resource_id: Ledger(rows) for resource_id, rows in entries.items()}


def ledger_of(session: Session, resource_id: str) -> Ledger:
    return ledgers(session, [resource_id]).get(resource_id, Ledger())
