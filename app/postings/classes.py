"""Which class ids a rulebook can give. It lists none, so it is asked about every kind of plant."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import combinations, product
from typing import Any, get_args

import rules
from app.accreditation.chain import Chain
from app.resources.description import Fuel, Technology
from rules import DeliveryYear

Part = dict[str, Any]

_SIZE = {"capability_mw": 1}
_STORES: list[Part] = [
    {"technology": "battery", "energy_mwh": 1, **_SIZE},
    {"technology": "other", "fuel": "other", "runs_24h": False, **_SIZE},
]
_VARIANTS: list[Part] = [
    {"runs_24h": True, "tracking_dc_mw": 1, "fixed_dc_mw": 0},
    {"runs_24h": True, "tracking_dc_mw": 0, "fixed_dc_mw": 1, "dual_fuel": True},
]


def is_class(rulebook: rules.Rulebook, year: DeliveryYear, name: str) -> bool:
    if duration := re.search(r"_(\d{1,3})h(_|$)", name):
        return name in _with_stores(rulebook, year, int(duration[1]))
    return name in _generators(rulebook, year) or name in _of_pairs(rulebook, year)


@lru_cache(maxsize=64)
def _generators(rulebook: rules.Rulebook, year: DeliveryYear) -> dict[str | None, Part]:
    """One component for each class that a lone generator can have."""
    landfill: Part = {"technology": "other", "fuel": "landfill_gas", "runs_24h": False, **_SIZE}
    parts = [
        {"technology": technology, "fuel": fuel, **variant, **_SIZE}
        for technology, fuel, variant in product(get_args(Technology), get_args(Fuel), _VARIANTS)
        if technology not in ("battery", "pumped_storage")
    ]
    chain = Chain(rulebook, year)
    return {name: part for part in [landfill, *parts] for name in _classed(chain, [part])}


@lru_cache(maxsize=64)
def _of_pairs(rulebook: rules.Rulebook, year: DeliveryYear) -> set[str | None]:
    chain, alone = Chain(rulebook, year), _generators(rulebook, year)
    pairs = combinations([*alone.values(), _STORES[0]], 2)
    return {name for pair in pairs for name in _classed(chain, list(pair))}


@lru_cache(maxsize=256)
def _with_stores(rulebook: rules.Rulebook, year: DeliveryYear, hours: int) -> set[str | None]:
    chain = Chain(rulebook, year)
    partners = [[], *([part] for part in _generators(rulebook, year).values())]
    return {
        name
        for partner, store, open_loop in product(partners, _STORES, (True, False))
        for name in _classed(
            chain, [*partner, store], duration_hours=hours, grid_charging=open_loop
        )
    }


def _classed(chain: Chain, components: list[Part], **facts: Any) -> Iterator[str | None]:
    """Its class, unless the rules allow no such resource."""
    resource = {"components": components, "grid_charging": True, **facts}
    with suppress(rules.RuleError):
        yield chain.classify(resource).outputs["elcc_class"]
