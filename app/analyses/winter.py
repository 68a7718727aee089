"""Thermal units simulated at their winter capability in winter. Their ICAP stays the summer's."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from app.analyses.runner import UnanswerableError, with_system
from app.resources.description import Description
from app.studies.assembly.system import Assembly
from simulation import Generator, Outages, Resource
from simulation.arrays import HOURS, MONTHS, Flags, Floats, Ints, month_index

_NO_OUTAGES = Outages(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(0))


def with_winter_ratings(assembly: Assembly, summer_months: Collection[int]) -> tuple[Assembly, str]:
    """Also gives a sentence on what was changed."""
    rerated = {
        member.id: member.description
        for member in assembly.members
        if member.description.components[0].winter_capability_mw is not None
        and member.category == "unlimited"
        and len(member.parts) == 1
    }
    if not rerated:
        raise UnanswerableError("no thermal unit of one component has a winter_capability_mw")
    assert assembly.system.history is not None
    is_winter = ~np.isin(np.arange(MONTHS) + 1, list(summer_months))
    months = month_index(assembly.system.history.dates)
    resources = tuple(
        _rerated(each, rerated[each.id], is_winter, months) if each.id in rerated else each
        for each in assembly.system.resources
    )
    thermal = sum(member.category == "unlimited" for member in assembly.members)
    note = (
        f"{len(rerated):,} of {thermal:,} thermal resources take a winter rating: those of one "
        "component with a winter_capability_mw. Their rights and outages are taken to grow with "
        "it, up to any mfo_mw or winter_deliverability_mw. Ratings remain shares of summer ICAP."
    )
    return with_system(assembly, resources=resources), note


def _rerated(resource: Resource, facts: Description, is_winter: Flags, months: Ints) -> Resource:
    [unit], winter_mw = resource.components, float(facts.components[0].winter_capability_mw or 0)
    assert isinstance(unit, Generator)
    if not unit.capability_mw:
        return resource
    monthly_mw = np.where(is_winter, winter_mw, unit.capability_mw)
    caps_mw = np.full((MONTHS, HOURS), unit.capability_mw if unit.caps_mw is None else unit.caps_mw)
    limits_mw = [
        float(mw) for mw in (facts.mfo_mw, facts.winter_deliverability_mw) if mw is not None
    ]
    grown_mw = caps_mw[is_winter] * winter_mw / unit.capability_mw
    caps_mw[is_winter] = np.minimum(grown_mw, min(limits_mw, default=np.inf))
    if unit.profile:
        raise UnanswerableError(f"{resource.id} has a profile, which sets its winter output")
    unit = replace(
        unit,
        capability_mw=float(monthly_mw.max()),
        caps_mw=caps_mw,
        outages=_seasonal_outages(unit, monthly_mw[months], float(monthly_mw.max())),
    )
    return replace(resource, components=(unit,))


def _seasonal_outages(unit: Generator, daily_mw: Floats, highest_mw: float) -> Outages:
    """Each keeps its share of the unit, and a standing derate holds the lower season down."""
    first_days = np.flatnonzero(np.diff(daily_mw, prepend=-1.0))
    season_mw, edges = daily_mw[first_days], np.append(first_days, len(daily_mw)) * HOURS
    own = unit.outages or _NO_OUTAGES
    starts = np.maximum(own.start_hour[:, None], edges[:-1])
    ends = np.minimum(own.end_hour[:, None], edges[1:])
    lost_mw = own.unavailable_mw[:, None] * (season_mw / unit.capability_mw)
    within = starts < ends
    return Outages(
        np.concatenate([starts[within], edges[:-1]]),
        np.concatenate([ends[within], edges[1:]]),
        np.concatenate([lost_mw[within], highest_mw - season_mw]),
    )
