"""The registry's resources as a study's fleet, with all that has been decided about them."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

import rules
from app.accreditation.chain import Chain, Facts
from app.database.session import Session
from app.files.faults import Faults, quoted
from app.resources import service as resources
from app.resources.description import Component, Description
from app.resources.standings import Standing, standings
from rules import DeliveryYear

REGISTRY = "the registry"
"""Stands for the file in a fault."""

_OF_RESERVOIRS = (
    "energy_mwh",
    "reserved_mwh",
    "exigent_mwh",
    "minimum_flow_mw",
    "minimum_flow_profile",
    "downstream",
    "downstream_mwh_per_mwh",
    "eford",
)


@dataclass
class Fleet:
    resources: list[Description] = field(default_factory=list)
    """Their components are in the registry's order."""
    fact_ids: list[int] = field(default_factory=list)
    derated: dict[str, float] = field(default_factory=dict)
    """By id, the share of a unit's described capability that its CAPMODs leave it."""


def fleet_of(
    session: Session, chain: Chain, chosen: Collection[str] | None, faults: Faults
) -> Fleet:
    """Every resource that may take part in the year, or those that are chosen."""
    ids = sorted(set(chosen or resources.all_ids(session)))
    found, fleet = standings(session, ids, chain.year), Fleet()
    for resource_id in ids:
        standing = found.get(resource_id)
        if standing is None and chosen:
            cause = f"{quoted(resource_id)} is not registered, or not described in {chain.year}"
            faults.add("resource_ids", None, cause)
        elif standing and standing.barred:
            faults.warn(REGISTRY, None, f"{resource_id} is left out, as {standing.barred}")
        elif standing:
            _add(fleet, standing, chain, faults)
    if not fleet.resources:
        faults.stop(REGISTRY, None, f"it has no resource to study in {chain.year}")
    return fleet


def _add(fleet: Fleet, standing: Standing, chain: Chain, faults: Faults) -> None:
    """A study folder has no column for some decisions, so they go into those that it has."""
    facts, resource_id = standing.facts, standing.description.id
    parts = [_known(Component, part) for part in facts["components"]]
    whole = dict(standing.description) | _known(Description, facts)
    whole["mfo_mw"] = facts.get("determined_nameplate_mw", whole["mfo_mw"])
    if facts.get("reclassified_intermittent"):
        parts = [_as_intermittent(part) for part in parts]
    is_amended = bool(facts.keys() - Description.model_fields.keys())
    judged = _judged(chain, facts) if is_amended else {}
    if judged.get("category") == "unlimited" and "capmod_total_mw" in facts:
        described_mw = Decimal(sum(part["capability_mw"] for part in parts))
        if facts["capmod_total_mw"] < described_mw:
            parts = [_derated(part, facts["capmod_total_mw"], described_mw) for part in parts]
            fleet.derated[resource_id] = float(facts["capmod_total_mw"] / described_mw)
    values = whole | {"components": parts}
    if resource := faults.validate(Description, values, f"{REGISTRY}, {resource_id}", None):
        fleet.resources.append(resource)
        fleet.fact_ids += standing.fact_ids
        if judged:
            _warn_of_differences(resource, judged, chain, faults)


def _known(model: type[Component | Description], facts: Facts) -> dict[str, Any]:
    return {name: value for name, value in facts.items() if name in model.model_fields}


def _as_intermittent(part: dict[str, Any]) -> dict[str, Any]:
    if part["technology"] != "reservoir_hydro":
        return part
    return part | dict.fromkeys(_OF_RESERVOIRS) | {"technology": "run_of_river_hydro"}


def _derated(part: dict[str, Any], left_mw: Decimal, described_mw: Decimal) -> dict[str, Any]:
    return part | {"capability_mw": round(part["capability_mw"] * left_mw / described_mw, 9)}


def _judged(chain: Chain, facts: Facts) -> dict[str, Any]:
    # Where the rules have no answer, the study's own checks say why.
    with suppress(rules.RuleError):
        classified = chain.classify(facts)
        return {**classified.outputs, **chain.size(facts, classified).outputs}
    return {}


def _warn_of_differences(
    resource: Description, judged: Facts, chain: Chain, faults: Faults
) -> None:
    studied = _judged(chain, resource.facts())
    for name in ("elcc_class", "icap_mw"):
        if studied and studied[name] != judged[name]:
            cause = f"{resource.id}: its {name} is {studied[name]} in the study, which has no "
            cause += f"column for what makes it {judged[name]} when it is accredited"
            faults.warn(REGISTRY, None, cause)


def component_orders(
    session: Session, fleet: Sequence[Description], year: DeliveryYear
) -> dict[str, list[int]]:
    """For each hybrid that is registered: where each registered component stands in the study.

    A study sorts components, so that the order of its rows means nothing. The registry's order
    is the one that postings and meters count by.
    """
    hybrids = {resource.id: resource for resource in fleet if len(resource.components) > 1}
    orders = {}
    for resource_id, row in resources.descriptions_on(session, hybrids, year.first_day).items():
        registered = _ranked(Description.model_validate(row.description))
        studied = _ranked(hybrids[resource_id])
        if len(registered) == len(studied):
            pairs = sorted(zip(registered, studied, strict=True))
            orders[resource_id] = [in_study for _, in_study in pairs]
    return orders


def _ranked(resource: Description) -> list[int]:
    def rank(at: int) -> tuple[str, Decimal, str]:
        part = resource.components[at]
        return part.technology, part.capability_mw, part.model_dump_json()

    return sorted(range(len(resource.components)), key=rank)
