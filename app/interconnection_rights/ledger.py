"""A resource's entries in date order, and the rights that they leave on any day.

The `cir_mw` of the description opens the balance. A loss names the most that may then be held,
and not an amount. A description that gives another `cir_mw` from some day on states the whole
level, so the movements before it are not counted twice.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import date, timedelta
from decimal import Decimal

from app.database.session import Session
from app.interconnection_rights.models import RightsEntry
from app.records import service as records
from app.resources import service as resources
from app.resources.models import ResourceDescription

GRANT, SURRENDER, ALLOCATION, LOSS, SPLIT = "grant", "surrender", "allocation", "loss", "split"
IN_SERVICE, AGGREGATE, REQUEST = "in_service", "aggregate", "request"
MOVEMENTS = (GRANT, SURRENDER, ALLOCATION, LOSS, SPLIT)
# Each of these holds for a period, and stands in for the description's `<kind>_mw`.
WINTER_AWARDS = ("winter_cir", "winter_deliverability", "light_load_deliverability")
AWARDS = ("transitional", *WINTER_AWARDS)


class Ledger:
    def __init__(
        self, entries: Iterable[RightsEntry] = (), descriptions: Sequence[ResourceDescription] = ()
    ) -> None:
        self._descriptions = descriptions
        # A loss judges the rights held the day before, so it comes first on its own day.
        self.entries = sorted(
            entries, key=lambda entry: (entry.effective_on, entry.kind not in (LOSS, SPLIT))
        )

    def movements(self, day: date) -> list[RightsEntry]:
        return [e for e in self.entries if e.kind in MOVEMENTS and e.effective_on <= day]

    def balance_mw(
        self, described_mw: Decimal | None, movements: Iterable[RightsEntry]
    ) -> Decimal | None:
        """An unknown balance stays unknown until an entry states the whole level."""
        held_mw = described_mw
        for entry in movements:
            if self.opening_mw(entry) in (None, described_mw):
                held_mw = _moved(held_mw, entry)
        return held_mw

    def opening_mw(self, entry: RightsEntry) -> Decimal | None:
        """The described level that a movement starts from. That of its own day may include it."""
        day = entry.effective_on - timedelta(days=entry.kind in (GRANT, SURRENDER))
        for row in reversed(self._descriptions):
            if (row.effective_from or date.min) <= day < (row.effective_to or date.max):
                cir_mw = row.description.get("cir_mw")
                return None if cir_mw is None else Decimal(cir_mw)
        return None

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


def _moved(held_mw: Decimal | None, entry: RightsEntry) -> Decimal | None:
    assert entry.mw is not None
    if entry.kind in (ALLOCATION, SPLIT):
        return entry.mw
    if held_mw is None:
        return None
    if entry.kind == LOSS:
        return min(held_mw, entry.mw)
    return max(held_mw + (entry.mw if entry.kind == GRANT else -entry.mw), Decimal(0))


def ledgers(session: Session, resource_ids: Collection[str]) -> dict[str, Ledger]:
    """Of the resources that have one. Refused and withdrawn entries count for nothing."""
    counts = RightsEntry.refused_because.is_(None)
    entries = defaultdict(list)
    for entry in records.of_resources(session, RightsEntry, resource_ids, counts):
        entries[entry.resource_id].append(entry)
    described = resources.histories(session, entries) if entries else {}
    return {key: Ledger(rows, described[key]) for key, rows in entries.items()}


def ledger_of(session: Session, resource_id: str) -> Ledger:
    return ledgers(session, [resource_id]).get(resource_id, Ledger())
