"""A resource on one day, seen as the components that are tested."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any, Self

import rules
from app.accreditation.chain import Chain
from app.database.session import Session
from app.errors import InvalidInputError
from app.readings.service import chain_for
from app.resources.standings import Standing, standing
from rules import DeliveryYear


class NoSuchComponentError(InvalidInputError):
    pass


@dataclass
class Units:
    standing: Standing
    chain: Chain

    @classmethod
    def on(cls, session: Session, resource_id: str, day: date) -> Self:
        year = DeliveryYear.containing(day)
        return cls(standing(session, resource_id, year, day), chain_for(session, year))

    @classmethod
    def at_end_of_period(
        cls, session: Session, resource_id: str, season: str, year: DeliveryYear
    ) -> Self:
        return cls.on(session, resource_id, period_end(chain_for(session, year), season))

    @cached_property
    def _whole(self) -> Mapping[str, Any]:
        return self.chain.decide("resource_category", self.standing.facts).outputs

    @cached_property
    def _size(self) -> Mapping[str, Any]:
        return self.chain.decide("installed_capacity", self.standing.facts).outputs

    @property
    def categories(self) -> list[str]:
        return list(self._whole["categories"])

    @property
    def duration_hours(self) -> int | None:
        hours: int | None = self._whole["duration_hours"]
        return hours

    def duty(self, component: int) -> rules.Decision:
        in_hybrid = len(set(self.categories)) > 1
        facts = {"category": self.categories[component], "in_hybrid": in_hybrid}
        return self.chain.decide("test_duty", facts)

    @cached_property
    def tested(self) -> list[int]:
        return [at for at in range(len(self.categories)) if self.duty(at).outputs["tested"]]

    def require_tested(self) -> None:
        if not self.tested:
            name = self.standing.description.id
            raise NoSuchComponentError(f"{name!r} has no component that takes a capability test")

    def pick(self, component: int | None) -> int:
        """The component that is meant. It need not be named where only one is tested."""
        self.require_tested()
        name = self.standing.description.id
        if component is None and len(self.tested) == 1:
            return self.tested[0]
        if component is None or component not in self.tested:
            raise NoSuchComponentError(f"component: those of {name!r} to test are {self.tested}")
        return component

    def kind(self, component: int) -> dict[str, Any]:
        technology = self.standing.facts["components"][component]["technology"]
        return {"technology": technology, "category": self.categories[component]}

    def last_day(self, component: int, season: str) -> date:
        return period_end(self.chain, season, **self.kind(component))

    def nameplate_mw(self, components: list[int]) -> Decimal:
        parts = self._size["components"]
        return sum((parts[at]["effective_nameplate_mw"] for at in components), Decimal(0))

    @property
    def untested_mw(self) -> Decimal:
        return self.nameplate_mw(
            [at for at in range(len(self.categories)) if at not in self.tested]
        )

    def claimed_mw(self, component: int) -> Decimal:
        facts = {
            "icap_mw": self._size["icap_mw"],
            "component_count": len(self.categories),
            "component_mw": self.nameplate_mw([component]),
            "tested_components_mw": self.nameplate_mw(self.tested),
        }
        return Decimal(self.chain.decide("test_claim", facts).outputs["claimed_mw"])

    def bound_mw(self) -> Decimal:
        """The ICAP that it would have with no ledger."""
        return self._icap_without("capmod_total_mw")

    def cap_mw(self) -> Decimal:
        """The most that it may rise to. Lost rights hold ICAP up for a time, and never raise it."""
        return self._icap_without("capmod_total_mw", "pre_loss_cir_mw")

    def _icap_without(self, *names: str) -> Decimal:
        facts = {**self.standing.facts, **dict.fromkeys(names)}
        icap_mw = self.chain.decide("installed_capacity", facts).outputs["icap_mw"]
        if icap_mw is None:
            raise InvalidInputError(f"{self.standing.description.id!r} has no ICAP to modify")
        return Decimal(icap_mw)


def period_end(chain: Chain, season: str, **kind: str) -> date:
    """The last day of the year's test period: for most units, or for one kind."""
    facts = {"season": season, "year": chain.year, **kind}
    last_day: date = chain.decide("test_period", facts).outputs["last_day"]
    return last_day
