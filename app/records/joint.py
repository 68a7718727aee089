"""A decision on several resources holds the figures of them all, and so needs care over readers."""

from collections.abc import Sequence
from dataclasses import replace
from uuid import uuid4

import sqlalchemy as sa

from app.database.session import Session
from app.database.tables import among
from app.decisions.drafts import Draft
from app.resources.models import Resource

_WITHHELD = (
    "It was decided together with another provider's resources, so only a planner or an auditor "
    "may read how"
)


def for_each(
    session: Session, steps: Sequence[Draft], resource_ids: Sequence[str]
) -> list[list[Draft]]:
    """The steps, each resting on those before it, as each resource's records should cite them.

    One provider's resources each get a copy. Those of several share decisions that belong to no
    resource, and which no provider can therefore read.
    """
    if len(resource_ids) > 1 and _provider_count(session, resource_ids) > 1:
        return [_copied(steps, None)] * len(resource_ids)
    return [_copied(steps, resource_id) for resource_id in resource_ids]


def distinct(cited: Sequence[Sequence[Draft]]) -> list[Draft]:
    """What to record, as a shared decision is recorded once."""
    return list({draft.id: draft for steps in cited for draft in steps}.values())


def explanation(steps: Sequence[Draft]) -> str:
    """What one member's provider may be told."""
    if steps[-1].resource_id is None:
        return _WITHHELD
    return " ".join(draft.explanation for draft in steps)


def _provider_count(session: Session, resource_ids: Sequence[str]) -> int:
    query = sa.select(Resource.provider).where(among(Resource.id, resource_ids))
    return len(set(session.scalars(query)))


def _copied(steps: Sequence[Draft], resource_id: str | None) -> list[Draft]:
    copies: list[Draft] = []
    for draft in steps:
        rests_on = [*draft.rests_on, *(earlier.id for earlier in copies)]
        copies.append(replace(draft, id=uuid4(), resource_id=resource_id, rests_on=rests_on))
    return copies
