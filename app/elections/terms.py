"""The elections that stand, and which of them is in force."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from app.database.session import Session
from app.elections.models import Election
from app.elections.schemas import ElectionOut
from app.errors import ConflictError
from app.records import service as records
from rules import DeliveryYear


def held(session: Session, resource_ids: Collection[str]) -> dict[tuple[str, str], list[Election]]:
    """Those not withdrawn, by resource and kind, oldest first."""
    found = defaultdict(list)
    for election in records.of_resources(session, Election, resource_ids):
        found[election.resource_id, election.kind].append(election)
    return dict(found)


def latest(session: Session, resource_id: str, kind: str) -> Election | None:
    elections = held(session, [resource_id]).get((resource_id, kind))
    return elections[-1] if elections else None


def in_force(elections: Iterable[Election], year: DeliveryYear) -> Election | None:
    started = [election for election in elections if election.first_year <= year]
    return started[-1] if started else None


def withdraw(session: Session, election_id: int, reason: str) -> Election:
    election = records.get_held(session, Election, election_id)
    if latest(session, election.resource_id, election.kind) is not election:
        raise ConflictError(f"a later election rests on election {election_id}: withdraw it first")
    return records.withdraw(session, election, reason)


def shown(session: Session, elections: Sequence[Election]) -> list[ElectionOut]:
    ids = {election.resource_id for election in elections}
    replaced = {
        before.id: after.first_year
        for series in held(session, ids).values()
        for before, after in pairwise(series)
    }
    return [
        ElectionOut.model_validate(row).model_copy(update={"replaced_from": replaced.get(row.id)})
        for row in elections
    ]
