"""A year is accredited on the determinations and notices in effect on its first day."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from app.database.session import Session
from app.database.tables import among
from app.nameplates.models import DETERMINATION, NameplateEntry, accepted
from app.resources.description import Description
from app.resources.standings import Standing
from rules import DeliveryYear

NAMEPLATE, STORED_ENERGY = "nameplate", "stored_energy"


def amend(
    session: Session, standings: Mapping[str, Standing], year: DeliveryYear, on: date | None
) -> None:
    query = accepted().where(
        among(NameplateEntry.resource_id, standings),
        NameplateEntry.effective_on <= (on or year.first_day),
        NameplateEntry.changes.in_([NAMEPLATE, STORED_ENERGY]),
    )
    for entry in session.scalars(query):
        standing = standings[entry.resource_id]
        if described(standing.description, entry.changes, entry.component) != entry.described:
            continue
        if entry.changes == NAMEPLATE:
            before = None if entry.kind == DETERMINATION else nameplate_mw(standing)
            standing.facts["determined_nameplate_mw"] = _lowered(before, entry.after)
        else:
            store = standing.facts["components"][entry.component]
            store["energy_mwh"] = _lowered(store.get("energy_mwh"), entry.after)
        standing.rests_on(entry, entry.decision_id)


def described(
    description: Description, changes: str | None, position: int | None
) -> Decimal | None:
    """The description's own figure for what an entry changes."""
    if changes != STORED_ENERGY:
        return description.mfo_mw
    stores = dict(enumerate(part.energy_mwh for part in description.components))
    return stores.get(position or 0)


def nameplate_mw(standing: Standing) -> Decimal | None:
    return standing.facts.get("determined_nameplate_mw", standing.facts.get("mfo_mw"))


def _lowered(before: Decimal | None, after: Decimal) -> Decimal:
    """A notice never undoes a deeper one, or lifts a lower figure that has been validated."""
    return after if before is None else min(before, after)
