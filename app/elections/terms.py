"""The elections that stand, and which of them is in force."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

import sqlalchemy as sa

from app.database.session import Session
from app.database.tables import among
from app.elections.models import Election, ElectionWithdrawal
from app.elections.schemas import ElectionOut
from app.errors import ConflictError, NotFoundError
from rules import DeliveryYear


def held(session: Session, resource_ids: Collection[str]) -> dict[tuple[str, str], list[Election]]:
    """Those not withdrawn, by resource and kind, oldest first."""
    query = sa.select(Election).where(
        among(Election.resource_id, resource_ids),
        Election.id.not_in(sa.select(ElectionWithdrawal.election_id)),
    )
    found = defaultdict(list)
    for election in session.scalars(query.order_by(Election.id)):
        found[election.resource_id, election.kind].append(election)
    return dict(found)


def latest(session: Session, resource_id: str, kind: str) -> Election | None:
    elections = held(session, [resource_id]).get((resource_id, kind))
    return elections[-1] if elections else None


def in_force(elections: Iterable[Election], year: DeliveryYear) -> Election | None:
    started = [election for election in elections if election.first_year <= year]
    return started[-1] if started else None


def withdraw(session: Session, election_id: int, reason: str) -> Election:
    election = session.get(Election, election_id)
    if election is None:
        raise NotFoundError(f"there is no election {election_id}")
    if latest(session, election.resource_id, election.kind) is not election:
        raise ConflictError(f"election {election_id} is withdrawn, or a later one rests on it")
    session.add(
        ElectionWithdrawal(resource_id=election.resource_id, election_id=election_id, reason=reason)
    )
    return election


def shown(session: Session, elections: Sequence[Election]) -> list[ElectionOut]:
    ids = {election.resource_id for election in elections}
    query = sa.select(ElectionWithdrawal).where(among(ElectionWithdrawal.resource_id, ids))
    withdrawn = {row.election_id: row.reason for row in session.scalars(query)}
    replaced = {
        before.id: after.first_year
        for series in held(session, ids).values()
        for before, after in pairwise(series)
    }
    return [
        ElectionOut.model_validate(row).model_copy(
            update={
                "replaced_from": replaced.get(row.id),
                "withdrawn_because": withdrawn.get(row.id),
            }
        )
        for row in elections
    ]
