"""A mixed-technology facility is registered twice: as one resource, and as stand-alone ones."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

import sqlalchemy as sa
from sqlalchemy.orm import aliased

from app.database.session import Session
from app.database.tables import among
from app.decisions import service as decisions
from app.elections.models import Facility
from app.elections.schemas import NewFacility
from app.errors import ConflictError, InvalidInputError
from app.records import service as records
from app.resources import service as resources
from app.resources.standings import standing
from rules import DeliveryYear


class PartTakenError(ConflictError):
    pass


def record(session: Session, resource_id: str, new: NewFacility) -> Facility:
    _refuse_strangers(session, resource_id, new.stand_alone_ids)
    _refuse_shared_parts(session, resource_id, new.stand_alone_ids)
    year = new.first_year or DeliveryYear.containing(session.today)
    whole = standing(session, resource_id, year)
    parts = [standing(session, part_id, year) for part_id in new.stand_alone_ids]
    facts = {
        "components": whole.facts["components"],
        "cir_mw": whole.facts.get("cir_mw"),
        "significant_interaction": new.significant_interaction,
        "stand_alone": [
            {"components": part.facts["components"], "cir_mw": part.facts.get("cir_mw")}
            for part in parts
        ],
    }
    draft = decisions.decide(session, "facility_modelling", facts, year, about=whole)
    decisions.record(session, [draft])
    row = Facility(
        resource_id=resource_id,
        **dict(new),
        may_stand_alone=draft.outputs["may_stand_alone"],
        decision_id=draft.id,
    )
    return records.add(session, row)


def histories(session: Session, resource_ids: Collection[str]) -> dict[str, list[Facility]]:
    """Every record, oldest first, of each facility that any of the resources was ever in."""
    touched = aliased(Facility)
    ids = sa.literal(list(resource_ids), Facility.stand_alone_ids.type)
    facility_ids = sa.select(touched.resource_id).where(
        among(touched.resource_id, resource_ids) | touched.stand_alone_ids.overlap(ids)
    )
    query = sa.select(Facility).where(Facility.resource_id.in_(facility_ids))
    found = defaultdict(list)
    for row in session.scalars(query.order_by(Facility.id)):
        found[row.resource_id].append(row)
    return dict(found)


def in_force(history: Iterable[Facility], year: DeliveryYear) -> Facility | None:
    started = [row for row in history if row.first_year is None or row.first_year <= year]
    return started[-1] if started else None


def other_side(session: Session, resource_id: str, year: DeliveryYear) -> list[str]:
    """The resources that are the same MW: a facility's parts, or a part's facility."""
    for history in histories(session, [resource_id]).values():
        facility = in_force(history, year)
        if facility and facility.resource_id == resource_id and facility.stand_alone_ids:
            return facility.stand_alone_ids
        if facility and resource_id in facility.stand_alone_ids:
            return [facility.resource_id]
    return []


def _refuse_strangers(session: Session, resource_id: str, part_ids: Sequence[str]) -> None:
    if len({resource_id, *part_ids}) <= len(part_ids) or len(part_ids) == 1:
        raise InvalidInputError("stand_alone_ids: name two or more other resources, once each")
    provider = resources.get(session, resource_id).provider
    for part_id in part_ids:
        if resources.get(session, part_id).provider != provider:
            raise InvalidInputError(f"stand_alone_ids: {part_id!r} has another provider")


def _refuse_shared_parts(session: Session, resource_id: str, part_ids: Sequence[str]) -> None:
    """In two facilities, a resource could be barred by one while the other counts on it."""
    if not part_ids:
        return
    members = {resource_id, *part_ids}
    for other_id, history in histories(session, members).items():
        tied = _still_tied(history)
        if other_id != resource_id and tied and (shared := members & {other_id, *tied}):
            raise PartTakenError(f"{min(shared)!r} belongs to the facility {other_id!r}")


def _still_tied(history: Sequence[Facility]) -> set[str]:
    """The stand-alone resources of any year, without those that a correction has untied."""
    undated = [row for row in history if row.first_year is None][-1:]
    dated = [in_force(history, row.first_year) for row in history if row.first_year]
    return {part_id for row in [*undated, *dated] if row for part_id in row.stand_alone_ids}
