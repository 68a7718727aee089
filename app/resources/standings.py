"""A resource's facts as they stand for a delivery year: its description, as amended.

A subject that changes a fact (a CIR loss, an election, a CAPMOD) has an `amendments.py` with

    def amend(session, standings: Mapping[str, Standing], year, on: date | None) -> None

so everything that asks about a resource sees the same answer.
"""

from collections.abc import Collection, Hashable
from dataclasses import dataclass, field
from datetime import date
from functools import cache
from typing import Any
from uuid import UUID

from app import subjects
from app.database.session import Session
from app.database.tables import Record
from app.errors import InvalidInputError
from app.resources import service
from app.resources.description import Description
from rules import DeliveryYear


class NotDescribedError(InvalidInputError):
    def __init__(self, resource_id: str, day: date) -> None:
        super().__init__(f"resource {resource_id!r} has no description in force on {day}")


@dataclass
class Standing:
    description: Description
    facts: dict[str, Any]
    fact_ids: list[int]
    decision_ids: list[UUID] = field(default_factory=list)
    barred: str | None = None
    """Why it may not be accredited, as when its MW are sold through another resource."""

    @property
    def sells_nothing(self) -> str | None:
        """Why it has no capacity to offer or to prove, if so."""
        if self.description.energy_only:
            return self.barred or "it is an Energy Resource, which offers no capacity"
        return self.barred

    def likeness(self) -> Hashable:
        """Resources that are alike in this share their categories, so one can stand for all."""
        parts = tuple(
            (part["technology"], part.get("fuel"), part.get("runs_24h"), "energy_mwh" in part)
            for part in self.facts["components"]
        )
        return parts, *map(self.facts.get, ("reclassified_intermittent", "duration_hours"))

    def rests_on(self, fact: Record, decision_id: UUID | None = None) -> None:
        """Note where an amendment came from, for the decision and its lineage."""
        self.fact_ids.append(fact.id)
        if decision_id is not None:
            self.decision_ids.append(decision_id)


def standings(
    session: Session, resource_ids: Collection[str], year: DeliveryYear, on: date | None = None
) -> dict[str, Standing]:
    """As they count for accrediting the year or, with `on`, as they are on that day of it.

    A resource with no description in force is left out.
    """
    found = {}
    rows = service.descriptions_on(session, resource_ids, on or year.first_day)
    for resource_id, row in rows.items():
        description = Description.model_validate(row.description)
        found[resource_id] = Standing(description, description.facts(), [row.id])
    for module in _amendments():
        module.amend(session, found, year, on)
    return found


def standing(
    session: Session, resource_id: str, year: DeliveryYear, on: date | None = None
) -> Standing:
    service.get(session, resource_id)
    found = standings(session, [resource_id], year, on)
    if resource_id not in found:
        raise NotDescribedError(resource_id, on or year.first_day)
    return found[resource_id]


@cache
def _amendments() -> list[Any]:
    return subjects.modules("amendments")
