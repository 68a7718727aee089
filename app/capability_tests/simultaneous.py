"""Orders that several units of a plant take their summer tests at the same time."""

from app.capability_tests.models import SimultaneousOrder
from app.capability_tests.schemas import NewOrder
from app.capability_tests.units import Units
from app.database.session import Session
from app.decisions import service as decisions
from app.errors import ConflictError
from app.records import service as records
from app.records.models import REFUSED
from rules import DeliveryYear

ORDERED = "ordered"


class AlreadyOrderedError(ConflictError):
    pass


def order(session: Session, new: NewOrder) -> list[SimultaneousOrder]:
    """One row and one decision for each member, since each owner may read only its own."""
    year, members = DeliveryYear(new.first_day.year), sorted(new.members)
    standing_orders = _in_force(session, year.start_year)
    for earlier in standing_orders:
        if earlier.resource_id in members and earlier.members != members:
            raise AlreadyOrderedError(
                f"{earlier.resource_id!r} is already to test with {earlier.members}: "
                f"withdraw record {earlier.id} first"
            )
    days = {
        "notified_on": new.notified_on or session.today,
        "first_day": new.first_day,
        "last_day": new.last_day,
    }
    facts = days | {
        "other_plants": len({o.plant for o in standing_orders} - {new.plant}),
        "extends_order": any(
            (o.members, o.first_day) == (members, new.first_day) and o.last_day <= new.last_day
            for o in standing_orders
        ),
    }
    rows = []
    for member in members:
        units = Units.at_end_of_period(session, member, "summer", year)
        units.require_tested()
        draft = decisions.decide(
            session, "simultaneous_test_order", facts, year, about=units.standing
        )
        draft.outcome = ORDERED if draft.outputs["valid"] else REFUSED
        decisions.record(session, [draft])
        rows.append(
            SimultaneousOrder(
                resource_id=member,
                plant=new.plant,
                year=year.start_year,
                members=members,
                decision_id=draft.id,
                status=draft.outcome,
                reasons=draft.outputs["reasons"],
                **days,
            )
        )
    session.add_all(rows)
    session.flush()
    return rows


def withdraw(session: Session, order_id: int, reason: str) -> SimultaneousOrder:
    """Every member's copy goes with it, and any extension."""
    one = records.get_held(session, SimultaneousOrder, order_id)
    copies = [row for row in _in_force(session, one.year) if row.members == one.members]
    for copy in copies if one.status == ORDERED else [one]:
        records.withdraw(session, copy, reason)
    return one


def _in_force(session: Session, year: int) -> list[SimultaneousOrder]:
    query = records.held(SimultaneousOrder).filter_by(year=year, status=ORDERED)
    return list(session.scalars(query))
