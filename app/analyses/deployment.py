"""How much of each class an assembled system holds, and that system with more or less."""

from collections.abc import Mapping
from dataclasses import replace

from app.analyses.runner import UnanswerableError, with_system
from app.files.faults import quoted
from app.studies.assembly.system import Assembly

_ROUNDING_MW = 1e-6


def shares_of(assembly: Assembly) -> dict[str, float]:
    """By resource id, as a multiple of the resource."""
    return {resource.id: resource.deployment for resource in assembly.system.resources}


def with_shares(assembly: Assembly, shares: Mapping[str, float]) -> Assembly:
    """A resource that is not named keeps its own."""
    resources = tuple(
        replace(resource, deployment=shares.get(resource.id, resource.deployment))
        for resource in assembly.system.resources
    )
    return with_system(assembly, resources=resources)


def held_mw(assembly: Assembly) -> dict[str, float]:
    """By class."""
    totals: dict[str, float] = {}
    for resource in assembly.system.resources:
        if name := resource.elcc_class:
            totals[name] = totals.get(name, 0.0) + resource.nameplate_mw * resource.deployment
    return totals


def class_mw(assembly: Assembly, elcc_class: str) -> float:
    totals = held_mw(assembly)
    if elcc_class not in totals:
        remedy = "A planned resource can give it a shape"
        if any(member.elcc_class is None for member in assembly.members):
            remedy += ". Units to which the rulebook gives no class are planned or retired by id"
        raise UnanswerableError(
            f"no resource is in the class {quoted(elcc_class)}; the study has "
            f"{', '.join(sorted(totals)) or 'no class'}. {remedy}"
        )
    return totals[elcc_class]


def resized(assembly: Assembly, elcc_class: str, total_mw: float) -> Assembly:
    """Members grow or shrink alike. Where none is offered, they do so by nameplate."""
    present_mw = class_mw(assembly, elcc_class)
    if total_mw < -_ROUNDING_MW:
        raise UnanswerableError(f"{elcc_class} has only {present_mw:,g} MW to retire")
    members = [each for each in assembly.system.resources if each.elcc_class == elcc_class]
    shares = {member.id: member.deployment if present_mw else 1.0 for member in members}
    whole_mw = sum(member.nameplate_mw * shares[member.id] for member in members)
    if not whole_mw:
        raise UnanswerableError(f"the members of {elcc_class} have no nameplate to scale")
    growth = max(total_mw, 0.0) / whole_mw
    return with_shares(assembly, {name: share * growth for name, share in shares.items()})
