"""Class, then ICAP, then AUCAP: the rules in order, with no database.

A study and the service both come through here, so they give the same AUCAP.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

import rules

Facts = Mapping[str, Any]


@dataclass(frozen=True)
class ResourceRating:
    """What a posting says of one resource."""

    performance_adjustment: Decimal | None = None
    resource_elcc: Decimal | None = None
    """A fraction of Effective Nameplate Capacity, or of ICAP for an unlimited resource."""
    component_adjustments: tuple[Decimal | None, ...] = ()
    """Of a hybrid's components, in their order, where the method rates them apart."""
    assumed: bool = False


@dataclass(frozen=True)
class Ratings:
    """Class ratings, and what is known of each resource by id.

    Where a method rates a hybrid by component, its class holds the rating of the store.
    """

    classes: Mapping[str, Decimal]
    resources: Mapping[str, ResourceRating] = field(default_factory=dict)


@dataclass(frozen=True)
class Chain:
    """The three rules under one rulebook and year. Each raises the evaluator's own errors."""

    rulebook: rules.Rulebook
    year: rules.DeliveryYear
    other_readings: Collection[str] = ()

    def decide(self, rule: str, facts: Facts) -> rules.Decision:
        """Evaluate a rule on those of the facts that it takes."""
        accepted = self.rulebook.accepted(rule, facts)
        return self.rulebook.evaluate(rule, accepted, self.year, self.other_readings)

    def classify(self, facts: Facts) -> rules.Decision:
        return self.decide("elcc_class", facts)

    def size(self, facts: Facts, classified: rules.Decision) -> rules.Decision:
        duration_hours = classified.outputs["duration_hours"]
        return self.decide("installed_capacity", {**facts, "duration_hours": duration_hours})

    def accredit(
        self,
        facts: Facts,
        classified: rules.Decision,
        sized: rules.Decision,
        class_ratings: Mapping[str, Decimal],
        own: ResourceRating,
    ) -> rules.Decision:
        nameplate_mw = sized.outputs["effective_nameplate_mw"]
        components = _components(facts, classified, sized, class_ratings, own)
        is_single = len(components) == 1
        return self.decide(
            "accredited_ucap",
            {
                **facts,
                "category": classified.outputs["category"],
                "class_rated": classified.outputs["class_rated"],
                "effective_nameplate_mw": nameplate_mw,
                "nominated_mw": nameplate_mw if sized.outputs["icap_mw"] is None else None,
                "icap_mw": sized.outputs["icap_mw"],
                "class_rating": class_ratings.get(classified.outputs["elcc_class"]),
                "performance_adjustment": own.performance_adjustment,
                "adjustment_assumed": own.assumed,
                "resource_elcc": own.resource_elcc,
                "eford": components[0]["eford"] if is_single else None,
                "components": None if is_single else components,
            },
        )


def _components(
    facts: Facts,
    classified: rules.Decision,
    sized: rules.Decision,
    class_ratings: Mapping[str, Decimal],
    own: ResourceRating,
) -> list[dict[str, Any]]:
    adjustments = dict(enumerate(own.component_adjustments))
    rows = zip(
        facts["components"],
        classified.outputs["components"],
        sized.outputs["components"],
        strict=True,
    )
    return [
        {
            "category": alone["category"],
            "effective_nameplate_mw": size["effective_nameplate_mw"],
            "class_rating": next(
                (class_ratings[name] for name in alone["rated_as"] if name in class_ratings), None
            ),
            "performance_adjustment": adjustments.get(index),
            "eford": given.get("eford"),
        }
        for index, (given, alone, size) in enumerate(rows)
    ]
