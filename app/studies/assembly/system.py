"""A study as the simulation takes it."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import simulation
from app.files.faults import Fault, Faults
from app.studies import settings as given
from app.studies.assembly.deployment import deployments
from app.studies.assembly.resources import ResourceBuilder
from app.studies.assembly.series import Bins, build_load_years
from app.studies.calendar import history_span
from app.studies.checks import check_study
from app.studies.fleet import Member
from app.studies.method import chain_of, method_of
from app.studies.study import Study


@dataclass(frozen=True)
class Assembly:
    system: simulation.Study
    members: list[Member]
    """Every resource, even an Energy Resource that the system leaves out."""
    warnings: tuple[Fault, ...]


def assemble(study: Study, other_readings: Collection[str] = ()) -> Assembly:
    """Check the study, apply the rules and lay out the arrays. Raises `FaultyFileError`."""
    with Faults() as faults:
        members = check_study(study, faults, other_readings)
    method = method_of(chain_of(study.settings, other_readings))
    span = history_span(study)
    bins = Bins(study, span)
    builder, shares = ResourceBuilder(study, span, method), deployments(study, members)
    resources = tuple(
        builder.build(member, shares[member.id])
        for member in members
        if method["energy_resources_in_net_load"] or not member.description.energy_only
    )
    system = simulation.Study(
        settings=_settings(study.settings, method),
        load_years=build_load_years(study, bins),
        resources=resources,
        history=simulation.History(
            first_day=span.first_day, days=span.days, profiles=builder.shapes, bins=bins.of(span)
        ),
    )
    warnings = dict.fromkeys([*study.warnings, *faults.warnings])
    return Assembly(system, members, tuple(warnings))


def _settings(settings: given.StudySettings, method: dict[str, Any]) -> simulation.Settings:
    peak_hours = {"peak_hours": method["peak_hours"], "peak_hour_years": method["history_years"]}
    return simulation.Settings(
        method=settings.method,
        sampling=settings.sampling,
        draws=settings.draws,
        seed=settings.seed,
        load_error=settings.load_error,
        target_lole=settings.target_lole,
        increment_mw=settings.increment_mw,
        loss_tolerance_mw=settings.loss_tolerance_mw,
        dispatch=_dispatch(settings, method["dispatch_order"]),
        median_peak_mw=settings.median_peak_mw,
        block_days=settings.block_days,
        ambient_derate=_derate(settings.ambient_derate),
        winter_peak_outage=_derate(settings.winter_peak_outage),
        **{name: value for name, value in peak_hours.items() if value is not None},
    )


def _dispatch(settings: given.StudySettings, order: str) -> simulation.Dispatch:
    demand_first, longest_first = settings.demand_response_first, settings.longest_first
    return simulation.Dispatch(
        demand_response_first=order == "marginal" if demand_first is None else demand_first,
        longest_first=order != "pro_rata" if longest_first is None else longest_first,
        primary_reserves_mw=settings.primary_reserves_mw,
    )


def _derate(derate: given.PeakDerate | None) -> simulation.PeakDerate | None:
    return None if derate is None else simulation.PeakDerate(**derate.model_dump())
