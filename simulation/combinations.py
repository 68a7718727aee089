"""Component ratings of a combination class under the average method (Schedule 9.1 E(2))."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from simulation.arrays import Floats
from simulation.output import generators_of, size_mw
from simulation.resources import Component, Generator, Resource, Store


class ComponentRatings(NamedTuple):
    store: Floats
    variable: dict[Component, Floats]
    stand_in: str | None
    """What was done because no stand-alone class matches a component, if none does."""


def is_combination(resource: Resource) -> bool:
    has_store = any(isinstance(component, Store) for component in resource.components)
    return has_store and bool(generators_of(resource))


def rate_components(
    members: list[Resource], ucap_mw: Floats, class_ratings: Mapping[str | None, Floats]
) -> ComponentRatings:
    """A variable component keeps its stand-alone rating, and the store gets what is left.

    Beside an unlimited component, which has no rating, it is the store that keeps its own.
    """
    deployed_mw: dict[Component, float] = {}
    for member in members:
        for part in member.components:
            deployed_mw[part] = deployed_mw.get(part, 0.0) + size_mw(part) * member.deployment
    stores = [part for part in deployed_mw if isinstance(part, Store)]
    generators = [part for part in deployed_mw if isinstance(part, Generator)]
    variable = [generator for generator in generators if generator.variable]
    store_mw = sum(deployed_mw[store] for store in stores) or np.inf
    if not variable:
        if stores[0].component_class in class_ratings:
            return ComponentRatings(class_ratings[stores[0].component_class], {}, None)
        beyond_mw = np.maximum(ucap_mw - sum(deployed_mw[part] for part in generators), 0.0)
        stand_in = "the store gets the class's UCAP beyond its generators' capability"
        return ComponentRatings(beyond_mw / store_mw, {}, stand_in)
    if any(part.component_class not in class_ratings for part in variable):
        even = ucap_mw / sum(deployed_mw.values())
        stand_in = "every component gets the class's UCAP per MW"
        return ComponentRatings(even, dict.fromkeys(variable, even), stand_in)
    ratings: dict[Component, Floats] = {
        part: class_ratings[part.component_class] for part in variable
    }
    taken_mw = sum(rating * deployed_mw[part] for part, rating in ratings.items())
    return ComponentRatings((ucap_mw - taken_mw) / store_mw, ratings, None)
