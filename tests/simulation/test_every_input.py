"""No input is ignored: changing any one field changes what a study finds."""

from dataclasses import asdict, fields, replace
from datetime import timedelta
from functools import cache

import numpy as np
import pytest

import simulation
from simulation import Outages, PeakDerate
from simulation.run import run_study
from tests.simulation.systems import random_study

KINDS = ["wind", "solar", "storage", "open loop", "cascade", "response", "planned"]
HALF_OUT = Outages(np.array([0]), np.array([10_000]), np.array([8.0]))
DERATE = PeakDerate(mw=40.0, months=(6, 7), weeks=1)

SETTINGS = {
    "method": "marginal",
    "sampling": "chronological",
    "draws": 5,
    "seed": 99,
    "load_error": 0.05,
    "target_lole": 1.0,
    "loss_tolerance_mw": 15.0,
    "median_peak_mw": 500.0,
    "block_days": 2,
    "ambient_derate": DERATE,
    "winter_peak_outage": DERATE,
    "peak_hours": 5,
}
DISPATCH = {"demand_response_first": True, "longest_first": True, "primary_reserves_mw": 90.0}
LOAD_YEAR = {
    "name": lambda year: "another",
    "first_day": lambda year: year.first_day + timedelta(8),
    "load_mw": lambda year: year.load_mw[::-1],
    "weight": lambda year: 9.0,
    "bins": lambda year: (year.bins + 1) % 3,
    "monthly_peaks_mw": lambda year: np.full((1, 12), 1.2 * year.load_mw.max()),
    "load_scenarios_mw": lambda year: year.load_mw[None] * 1.1,
    "thermal_scenarios_mw": lambda year: year.load_mw[None] * 0.1,
}
RESOURCE = {
    "id": "renamed",
    "nameplate_mw": 70.0,
    "elcc_class": "wind",
    "class_is_rated": False,
    "max_output_mw": 10.0,
    "deployment": 0.3,
}
COMPONENTS = {
    ("solar", 0): {
        "capability_mw": 50.0,
        "variable": False,
        "profile": "wind",
        "caps_mw": 5.0,
        "outages": HALF_OUT,
        "mttf_h": 10.0,
        "mttr_h": 90.0,
        "planned_outage_weeks": 1,
    },
    ("open", 0): {"eford": 0.3, "component_class": "wind"},
    ("store-0", 0): {
        "power_mw": 90.0,
        "duration_h": 0.5,
        "efficiency": 0.05,
        "charging": "daily",
        "outages": HALF_OUT,
        "eford": 0.3,
    },
    ("z-upper", 0): {
        "capability_mw": 5.0,
        "storage_mwh": 1.0,
        "exigent_storage_mwh": 500.0,
        "monthly_power_mw": np.ones(12),
        "inflow_profile": None,
        "minimum_flow_mw": 100.0,
        "downstream": None,
        "downstream_mwh_per_mwh": 3.0,
        "outages": HALF_OUT,
        "eford": 0.3,
    },
    ("response", 0): {"nominated_mw": 5.0, "window": np.zeros((12, 24))},
}
# These need a study of their own, and have one in the tests of the two methods or of the years.
ELSEWHERE = {"increment_mw", "peak_hour_years", "dispatch", "components", "component_class"}


def changed_resource(study, name, change):
    resources = tuple(change(r) if r.id == name else r for r in study.resources)
    return replace(study, resources=resources)


@cache
def base_study():
    dispatch = simulation.Dispatch(demand_response_first=False, longest_first=False)
    settings = {"sampling": "weather_bins", "block_days": 1, "dispatch": dispatch, "draws": 2}
    study = random_study(8, KINDS, days=9, method="average", **settings)

    def rated(hybrid):
        solar, store = hybrid.components
        components = replace(solar, component_class="solar"), store
        return replace(hybrid, components=components, class_is_rated=True)

    return changed_resource(study, "open", rated)


@cache
def base_findings():
    return findings(base_study())


def findings(study):
    result = run_study(study, executor=map, batch_years=10)
    resources = [asdict(found) for found in result.resources.values()]
    return result.solved_peak_mw, result.eue_mwh, result.classes, resources, result.net_peak_hours


def assert_matters(study):
    assert findings(study) != base_findings()


@pytest.mark.parametrize("name", SETTINGS)
def test_settings(name):
    study = base_study()
    assert_matters(replace(study, settings=replace(study.settings, **{name: SETTINGS[name]})))


@pytest.mark.parametrize("name", DISPATCH)
def test_dispatch(name):
    study = base_study()
    dispatch = replace(study.settings.dispatch, **{name: DISPATCH[name]})
    assert_matters(replace(study, settings=replace(study.settings, dispatch=dispatch)))


@pytest.mark.parametrize("name", LOAD_YEAR)
def test_load_years(name):
    first, second = base_study().load_years
    years = replace(first, **{name: LOAD_YEAR[name](first)}), second
    assert_matters(replace(base_study(), load_years=years))


@pytest.mark.parametrize("name", RESOURCE)
def test_resources(name):
    change = {name: RESOURCE[name]}
    assert_matters(changed_resource(base_study(), "solar", lambda r: replace(r, **change)))


@pytest.mark.parametrize(
    ("owner", "place", "name"), [(*key, name) for key in COMPONENTS for name in COMPONENTS[key]]
)
def test_components(owner, place, name):
    def change(member):
        parts = list(member.components)
        parts[place] = replace(parts[place], **{name: COMPONENTS[owner, place][name]})
        return replace(member, components=tuple(parts))

    assert_matters(changed_resource(base_study(), owner, change))


@pytest.mark.parametrize(
    ("kind", "tried"),
    [
        (simulation.Settings, SETTINGS),
        (simulation.Dispatch, DISPATCH),
        (simulation.LoadYear, LOAD_YEAR),
        (simulation.Resource, RESOURCE),
        (simulation.Generator, COMPONENTS["solar", 0] | COMPONENTS["open", 0]),
        (simulation.Store, COMPONENTS["store-0", 0]),
        (simulation.Reservoir, COMPONENTS["z-upper", 0]),
        (simulation.DemandResponse, COMPONENTS["response", 0]),
    ],
)
def test_no_field_is_left_untried(kind, tried):
    assert {field.name for field in fields(kind)} - ELSEWHERE <= tried.keys()
