from collections import defaultdict
from collections.abc import Collection, Sequence
from contextlib import suppress
from datetime import date

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import distinct_on

import rules
from app.accreditation.chain import Chain
from app.database.session import Session
from app.database.tables import among
from app.errors import ConflictError, InvalidInputError, NotFoundError
from app.resources.description import Description
from app.resources.models import Resource, ResourceDescription
from app.resources.schemas import DatedDescription


class ResourceNotFoundError(NotFoundError):
    def __init__(self, resource_id: str) -> None:
        super().__init__(f"there is no resource {resource_id!r}")


class ResourceExistsError(ConflictError):
    pass


def get(session: Session, resource_id: str) -> Resource:
    """Another provider's resource is as absent as one that does not exist."""
    resource = session.get(Resource, resource_id)
    if resource is None:
        raise ResourceNotFoundError(resource_id)
    return resource


def all_ids(session: Session) -> Sequence[str]:
    return session.scalars(sa.select(Resource.id).order_by(Resource.id)).all()


def chosen_ids(session: Session, named: Collection[str] | None) -> Sequence[str]:
    """Those named, which must all exist, or else the whole fleet."""
    if named is None:
        return all_ids(session)
    found = session.scalars(sa.select(Resource.id).where(among(Resource.id, named))).all()
    if unknown := set(named).difference(found):
        raise ResourceNotFoundError(min(unknown))
    return sorted(found)


def register(session: Session, new: DatedDescription) -> ResourceDescription:
    if session.get(Resource, new.id) is not None:
        raise ResourceExistsError(f"resource {new.id!r} exists: add a description to change it")
    session.add(Resource(id=new.id))
    session.flush()
    return describe(session, new.id, new)


def describe(session: Session, resource_id: str, new: DatedDescription) -> ResourceDescription:
    """Record a change or a correction. Earlier descriptions stay."""
    resource = get(session, resource_id)
    if new.id != resource_id:
        raise InvalidInputError(f"id: the path names {resource_id!r}, and the body {new.id!r}")
    refuse_impossible(new, session.today)
    row = _add(session, resource, new, new.effective_from, new.effective_to)
    session.flush()
    return row


def adopt(session: Session, fleet: Sequence[Description], year: rules.DeliveryYear) -> None:
    """Make the registry agree with a study's fleet.

    A study speaks for its own year, so where it differs no other year is changed.
    """
    ids = [description.id for description in fleet]
    known = {
        row.id: row for row in session.scalars(sa.select(Resource).where(among(Resource.id, ids)))
    }
    new = {resource_id: Resource(id=resource_id) for resource_id in ids if resource_id not in known}
    in_force = descriptions_on(session, known, year.first_day)
    session.add_all(new.values())
    session.flush()
    for description in fleet:
        if description.id in new:
            _add(session, new[description.id], description, None, None)
            continue
        resource, row = known[description.id], in_force.get(description.id)
        # A folder that names no provider must not take a resource from its owner.
        owned = description.model_copy(
            update={"provider": description.provider or resource.provider}
        )
        if row is None or Description.model_validate(row.description) != owned:
            _add(session, resource, owned, year.first_day, (year + 1).first_day)
    session.flush()


def descriptions_on(
    session: Session, resource_ids: Collection[str], day: date
) -> dict[str, ResourceDescription]:
    """The description in force of each resource that has one."""
    query = _latest(resource_ids).where(_covers(day))
    return {row.resource_id: row for row in session.scalars(query)}


def ids_described_on(session: Session, resource_ids: Collection[str], day: date) -> set[str]:
    column = ResourceDescription.resource_id
    return set(session.scalars(sa.select(column).where(among(column, resource_ids), _covers(day))))


def descriptions_to_show(
    session: Session, resource_ids: Collection[str], day: date
) -> dict[str, ResourceDescription]:
    """Those in force or, for a planned or retired resource, the one recorded last."""
    found = descriptions_on(session, resource_ids, day)
    if others := set(resource_ids) - found.keys():
        found |= {row.resource_id: row for row in session.scalars(_latest(others))}
    return found


def histories(
    session: Session, resource_ids: Collection[str]
) -> dict[str, list[ResourceDescription]]:
    """Every description of each resource, in the order recorded."""
    query = sa.select(ResourceDescription).where(
        among(ResourceDescription.resource_id, resource_ids)
    )
    found = defaultdict(list)
    for row in session.scalars(query.order_by(ResourceDescription.id)):
        found[row.resource_id].append(row)
    return dict(found)


def _latest(resource_ids: Collection[str]) -> sa.Select[ResourceDescription]:
    return (
        sa.select(ResourceDescription)
        .where(among(ResourceDescription.resource_id, resource_ids))
        .ext(distinct_on(ResourceDescription.resource_id))
        .order_by(ResourceDescription.resource_id, ResourceDescription.id.desc())
    )


def _covers(day: date) -> sa.ColumnElement[bool]:
    period = sa.func.daterange(ResourceDescription.effective_from, ResourceDescription.effective_to)
    return period.bool_op("@>")(day)


def _add(
    session: Session,
    resource: Resource,
    description: Description,
    effective_from: date | None,
    effective_to: date | None,
) -> ResourceDescription:
    resource.name, resource.provider = description.name, description.provider
    row = ResourceDescription(
        resource_id=resource.id,
        effective_from=effective_from,
        effective_to=effective_to,
        description=description.model_dump(
            mode="json", exclude_none=True, include=set(Description.model_fields)
        ),
    )
    session.add(row)
    return row


def refuse_impossible(description: Description, today: date) -> None:
    """Facts that contradict each other are refused now. Missing ones may come later."""
    year = rules.DeliveryYear.containing(today)
    chain, facts = Chain(rules.rulebook_for(year), year), description.facts()
    with suppress(rules.MissingFactsError, rules.OutsideRulebookError):
        chain.size(facts, chain.classify(facts))
