"""Refusing a study that cannot be simulated. The kernels trust what passes here."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

import numpy as np

from simulation.arrays import DAYS_IN_WEEK, HOURS, MONTHS, MOST_DAYS
from simulation.errors import InvalidStudyError
from simulation.output import is_energy_limited, size_mw
from simulation.resources import (
    Component,
    DemandResponse,
    Generator,
    Outages,
    Reservoir,
    Resource,
    Store,
)
from simulation.study import History, LoadYear, Settings, Study

_SHORTEST_CYCLE_H = 0.1


def check_study(study: Study) -> None:
    _check_settings(study.settings)
    _require(bool(study.load_years), "The study has no load.")
    _unique("load year", (load_year.name for load_year in study.load_years))
    _unique("resource", (resource.id for resource in study.resources))
    if study.history is not None:
        _check_history(study.history)
    for load_year in study.load_years:
        _check_load_year(load_year)
        _check_pairing(load_year, study.history, study.settings)
    _require(any(year.weight > 0 for year in study.load_years), "Every load year has weight 0.")
    weeks = min(len(load_year.load_mw) for load_year in study.load_years) // DAYS_IN_WEEK
    for resource in study.resources:
        _check_resource(resource, study.history, weeks)
    _check_classes(study.resources)
    _check_cascades(study.resources)


def _require(condition: object, message: str) -> None:
    if not condition:
        raise InvalidStudyError(message)


def _unique(kind: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        _require(count == 1, f"The {kind} {name} is given {count} times.")


def _amounts(what: str, values: Any, *shapes: tuple[int, ...]) -> None:
    """None, or finite and not negative, in one of the shapes (by default, a single number)."""
    if values is None:
        return
    if isinstance(values, int | float) and (not shapes or () in shapes):
        _require(0 <= values < np.inf, f"{what} must be a number of 0 or more, not {values}.")
        return
    array = np.asarray(values)
    wanted = " or ".join(str(list(shape)) if shape else "one number" for shape in shapes or [()])
    _require(array.shape in (shapes or [()]), f"{what} must be {wanted}, not {list(array.shape)}.")
    if array.size and not 0 <= array.min() <= array.max() < np.inf:
        place = np.argwhere(~(np.isfinite(array) & (array >= 0)))[0].tolist()
        raise InvalidStudyError(f"{what} is blank, infinite or negative at {place}.")


def _check_settings(settings: Settings) -> None:
    _require(settings.method in ("adequacy", "marginal", "average"), "The method is unknown.")
    _require(settings.sampling in ("weather_bins", "chronological"), "The sampling is unknown.")
    for name in ("draws", "block_days", "peak_hours", "peak_hour_years"):
        _require(getattr(settings, name) >= 1, f"{name} must be at least 1.")
    for name in ("target_lole", "increment_mw", "median_peak_mw"):
        value = getattr(settings, name)
        _require(value is None or 0 < value < np.inf, f"{name} must be above 0.")
    _require(0 <= settings.load_error < 1, "load_error is a fraction: at least 0, and below 1.")
    _amounts("loss_tolerance_mw", settings.loss_tolerance_mw)
    _amounts("primary_reserves_mw", settings.dispatch.primary_reserves_mw)
    _require(
        settings.block_days == 1 or settings.sampling == "weather_bins",
        "block_days applies only to weather_bins sampling.",
    )
    for derate in filter(None, (settings.ambient_derate, settings.winter_peak_outage)):
        _amounts("A peak derate", derate.mw)
        _require(
            derate.weeks >= 1 and derate.months and set(derate.months) <= set(range(1, MONTHS + 1)),
            "A peak derate needs at least one week, and months from 1 to 12.",
        )


def _check_history(history: History) -> None:
    _require(history.days >= 1, "The history has no days.")
    for name, profile in history.profiles.items():
        _amounts(f"The profile {name}", profile, (history.days, HOURS))
    _require(
        history.bins is None or np.shape(history.bins) == (history.days,),
        "The history needs one weather bin for each day.",
    )


def _check_load_year(year: LoadYear) -> None:
    days, where = len(year.load_mw), f"Load year {year.name}:"
    most = MOST_DAYS + 1  # a leap year that begins within a day touches one more
    _require(1 <= days <= most, f"{where} it has {days} days, not 1 to {most}.")
    _amounts(f"{where} the load", year.load_mw, (days, HOURS))
    _require(year.load_mw.any(), f"{where} the load is 0 in every hour.")
    _amounts(f"{where} the weight", year.weight)
    for what, scenarios, shape in (
        ("the monthly peaks", year.monthly_peaks_mw, (MONTHS,)),
        ("the load scenarios", year.load_scenarios_mw, (days, HOURS)),
        ("the thermal scenarios", year.thermal_scenarios_mw, (days, HOURS)),
    ):
        if scenarios is not None:
            _amounts(f"{where} {what}", scenarios, (max(len(scenarios), 1), *shape))
    _require(
        year.monthly_peaks_mw is None or year.load_scenarios_mw is None,
        f"{where} give monthly peaks or load scenarios, not both.",
    )


def _check_pairing(year: LoadYear, history: History | None, settings: Settings) -> None:
    where = f"Load year {year.name}:"
    if settings.sampling == "chronological":
        if history is not None:
            for day in year.dates[~np.isin(year.dates, history.dates)][:1]:
                raise InvalidStudyError(f"{where} chronological sampling needs history for {day}.")
        return
    bins = np.asarray(year.bins)
    if history is None or history.bins is None or bins.shape != (len(year.load_mw),):
        raise InvalidStudyError(f"{where} each load day and history day needs a weather bin.")
    for day in year.dates[(bins < 0) | ~np.isin(bins, history.bins)][:1]:
        raise InvalidStudyError(f"{where} no history day is in the weather bin of {day}.")


def _check_resource(resource: Resource, history: History | None, weeks: int) -> None:
    where = f"Resource {resource.id}:"
    _require(resource.components, f"{where} it has no component.")
    for name in ("nameplate_mw", "max_output_mw", "deployment"):
        _amounts(f"{where} {name}", getattr(resource, name))
    for component in resource.components:
        _amounts(f"{where} its MW", size_mw(component))
        if isinstance(component, DemandResponse):
            _amounts(f"{where} the window", component.window, (MONTHS, HOURS))
            continue
        _check_outages(where, component.outages, component.eford, history)
        if isinstance(component, Generator):
            _check_generator(where, component, history, 0 if is_energy_limited(resource) else weeks)
        elif isinstance(component, Store):
            _check_store(where, component, resource.components)
        else:
            _check_reservoir(where, component, resource, history)


def _check_outages(
    where: str, outages: Outages | None, eford: float | None, history: History | None
) -> None:
    _require(eford is None or 0 <= eford <= 1, f"{where} eford must be from 0 to 1.")
    if outages is None:
        return
    _require(history is not None, f"{where} it has outages, but the study has no history.")
    shape = (len(outages.start_hour),)
    _amounts(f"{where} unavailable_mw", outages.unavailable_mw, shape)
    _require(
        np.shape(outages.end_hour) == shape and np.all(outages.end_hour >= outages.start_hour),
        f"{where} each outage needs an end, no earlier than its start.",
    )


def _check_profile(where: str, name: str | None, history: History | None) -> None:
    known = name is None or (history is not None and name in history.profiles)
    _require(known, f"{where} the history has no profile {name}.")


def _check_generator(where: str, unit: Generator, history: History | None, weeks: int) -> None:
    _check_profile(where, unit.profile, history)
    if unit.caps_mw is not None:
        # An infinite cap is no cap.
        _amounts(f"{where} caps_mw", np.minimum(unit.caps_mw, 0.0), (), (MONTHS, HOURS))
    _amounts(f"{where} mttf_h", unit.mttf_h)
    _amounts(f"{where} mttr_h", unit.mttr_h)
    _require((unit.mttf_h is None) == (unit.mttr_h is None), f"{where} give mttf_h with mttr_h.")
    _require(
        not unit.mttr_h or unit.mttr_h + (unit.mttf_h or 0) >= _SHORTEST_CYCLE_H,
        f"{where} mttf_h and mttr_h are too short to be hours.",
    )
    _require(unit.mttf_h != 0, f"{where} mttf_h must be above 0.")
    _require(
        0 <= unit.planned_outage_weeks <= weeks,
        f"{where} a planned outage must fit in every load year, and a combination can have none.",
    )


def _check_store(where: str, store: Store, components: tuple[Component, ...]) -> None:
    _require(0 < store.duration_h < np.inf, f"{where} duration_h must be above 0.")
    _require(0 < store.efficiency <= 1, f"{where} efficiency must be above 0 and at most 1.")
    _require(store.charging in ("grid", "own_generator", "daily"), f"{where} charging is unknown.")
    _require(
        store.charging != "own_generator" or any(isinstance(c, Generator) for c in components),
        f"{where} a closed-loop store needs a generator of its own.",
    )


def _check_reservoir(
    where: str, plant: Reservoir, resource: Resource, history: History | None
) -> None:
    _check_profile(where, plant.inflow_profile, history)
    for name in ("storage_mwh", "exigent_storage_mwh", "monthly_power_mw"):
        _amounts(f"{where} {name}", getattr(plant, name), (), (MONTHS,))
    hourly = [] if history is None else [(history.days, HOURS)]
    _amounts(f"{where} minimum_flow_mw", plant.minimum_flow_mw, (), (MONTHS,), *hourly)
    _amounts(f"{where} downstream_mwh_per_mwh", plant.downstream_mwh_per_mwh)
    others = [component for component in resource.components if component is not plant]
    _require(
        not any(isinstance(other, Reservoir) for other in others),
        f"{where} give each reservoir as a resource of its own.",
    )
    limit_mw = np.inf if resource.max_output_mw is None else resource.max_output_mw
    _require(
        not others or sum(map(size_mw, resource.components)) <= limit_mw,
        f"{where} a reservoir cannot share an output limit that binds with other components.",
    )


def _check_classes(resources: Iterable[Resource]) -> None:
    rated: dict[str | None, bool] = {}
    for resource in resources:
        agrees = rated.setdefault(resource.elcc_class, resource.class_is_rated)
        _require(
            resource.elcc_class is None or agrees == resource.class_is_rated,
            f"The members of {resource.elcc_class} disagree on whether it has a class rating.",
        )


def _check_cascades(resources: Iterable[Resource]) -> None:
    downstream = {
        resource.id: component.downstream
        for resource in resources
        for component in resource.components
        if isinstance(component, Reservoir)
    }
    for name, below in downstream.items():
        seen = {name}
        while below is not None:
            _require(below in downstream, f"Resource {name}: {below} is not a reservoir.")
            _require(below not in seen, f"Resource {name}: its cascade runs in a circle.")
            seen.add(below)
            below = downstream[below]
