"""Finds a rulebook's classes, and what they submit, by classifying a range of made-up plants."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import product
from typing import Any, get_args

import rules
from app.accreditation.chain import Chain
from app.resources.description import Fuel

Specimen = dict[str, Any]


def _part(technology: str, **facts: Any) -> dict[str, Any]:
    return {"technology": technology, "capability_mw": 10, **facts}


_SOLAR = [
    _part("solar", tracking_dc_mw=tracking, fixed_dc_mw=13 - tracking) for tracking in (13, 0, 9, 4)
]
_WIND, _RESERVOIR = _part("onshore_wind"), _part("reservoir_hydro")
_VARIABLE = [
    *_SOLAR,
    _WIND,
    _part("offshore_wind"),
    _part("run_of_river_hydro"),
    _part("reciprocating_engine", fuel="landfill_gas", runs_24h=False),
]
_THERMAL = [
    _part(technology, fuel=fuel, dual_fuel=dual_fuel, runs_24h=True)
    for technology in ("steam", "combined_cycle", "combustion_turbine", "reciprocating_engine")
    for fuel, dual_fuel in [("natural_gas", True), *product(get_args(Fuel), [False])]
]
_LIMITED = [
    _part("battery", energy_mwh=100),
    _part("pumped_storage", energy_mwh=100),
    _part("other", runs_24h=False),
]


@lru_cache(maxsize=16)
def by_class(rulebook: rules.Rulebook, year: rules.DeliveryYear) -> dict[str, list[Specimen]]:
    chain, found = Chain(rulebook, year), defaultdict(list)
    for facts in _plants(chain):
        # Not every mix has a class in every rulebook.
        with suppress(rules.RuleError):
            if name := chain.classify(facts).outputs["elcc_class"]:
                found[name].append(facts)
    return dict(sorted(found.items()))


def _plants(chain: Chain) -> Iterator[Specimen]:
    for part in (*_VARIABLE, *_THERMAL, _RESERVOIR, _part("demand_response")):
        yield {"components": [part]}
    yield {"components": [_SOLAR[0], _WIND]}
    durations = _durations(chain)
    for hours, limited in product(durations, _LIMITED):
        yield {"components": [limited], "duration_hours": hours}
        for generator, grid_charging in product([*_VARIABLE, _THERMAL[0]], (True, False)):
            facts = {"duration_hours": hours, "grid_charging": grid_charging}
            yield {"components": [generator, limited], **facts}
    facts = {"duration_hours": min(durations), "grid_charging": False}
    yield {"components": [_SOLAR[0], _WIND, _LIMITED[0]], **facts}
    yield {"components": [_RESERVOIR, _LIMITED[0]], **facts}


def _durations(chain: Chain) -> list[int]:
    """The duration classes in which stores of up to a day's energy are put."""
    stores = (_part("battery", energy_mwh=10 * hours) for hours in range(1, 25))
    classed = (chain.decide("resource_category", {"components": [store]}) for store in stores)
    return sorted({int(made.outputs["duration_hours"]) for made in classed})
