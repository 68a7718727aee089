"""Wind at a steady 40% and a store that outlasts the peak are both as good as firm capacity."""

import pytest

from app.analyses import schemas
from app.analyses.attribution import attribute
from app.analyses.durations import compare
from app.analyses.fragility import examine
from app.analyses.own_elcc import NotMarginalError, own_elccs
from app.analyses.penetration import sweep
from app.analyses.precision import run_to_precision
from app.analyses.runner import Runner, UnanswerableError
from app.analyses.what_if import suppose
from tests.app.analyses.systems import firm, store, study
from tests.app.studies.folders import DAY, day, hourly, plant

AVERAGE = {"method": "average", "delivery_year": "2023/24", "load_error": 0.03, "draws": 100}


def near(value):
    return pytest.approx(value, abs=0.01)


def windy(folder, output=0.4):
    wind = plant("W", "onshore_wind", 10, cir_mw=10, mfo_mw=10, profile="wind")
    fleet, load = [firm(), wind, store("B", 2, 12, duration_hours=4)], day(50, {12: 99}) * 9
    return study(folder, fleet, load, AVERAGE, profiles=hourly(wind=[output] * len(load)))


@pytest.fixture(scope="module")
def average(tmp_path_factory):
    return windy(tmp_path_factory.mktemp("average"))


def test_better_output_is_all_performance_history(average, tmp_path):
    found = attribute(average, windy(tmp_path, 0.6), schemas.Followed(resources=["W"]), Runner())
    assert found.differing == ["performance_history"]
    assert found.parts["performance_history"].ratings["onshore_wind"].mean == near(0.2)
    assert found.change.aucap_mw["W"].mean == pytest.approx(2, abs=0.1)


def test_steady_ratings_hold_without_a_storm(average):
    storm = {"name": "Storm", "first_day": DAY, "last_day": DAY}
    asked = schemas.FragilityRequest(storms=[storm], events=0, weather_years=False)
    [case] = examine(average, asked, Runner()).left_out
    ratings = {name: rating.mean for name, rating in case.figures.ratings.items()}
    assert ratings == near({"onshore_wind": 0.4, "storage_4h": 1})


def test_a_planned_farm_takes_its_class_rating_and_a_thermal_unit_has_none(average):
    farm = {"technology": "onshore_wind", "capability_mw": 5}
    unit = {"technology": "nuclear", "capability_mw": 5, "mttf_h": 900, "mttr_h": 10}
    planned = [
        {"id": name, "components": [part], "cir_mw": 5} for name, part in (("F", farm), ("U", unit))
    ]
    found = suppose(average, schemas.WhatIfRequest(planned=planned), Runner())
    assert float(found.planned["F"].aucap_mw) == pytest.approx(5 * 0.4, abs=0.05)
    assert found.planned["U"].aucap_mw is None
    assert "U has no AUCAP, as this study does not accredit it." in found.notes
    with pytest.raises(UnanswerableError, match="planned or retired by id"):
        suppose(average, schemas.WhatIfRequest(add_mw={"nuclear": 5}), Runner())


def test_a_longer_class_only_lowers_the_power_that_the_store_sustains(average):
    found = compare(average, schemas.DurationsRequest(resource_id="B"), Runner())
    aucaps_mw = {one.duration_hours: float(one.accredited.aucap_mw) for one in found.options}
    assert aucaps_mw == pytest.approx({4: 2, 6: 2, 8: 12 / 8, 10: 12 / 10}, abs=0.03)


def test_steady_wind_keeps_its_rating_at_any_size(average):
    asked = schemas.PenetrationRequest(elcc_class="onshore_wind", totals_mw=[5, 40])
    points = sweep(average, asked, Runner()).points
    assert [point.class_aucap_mw / point.total_mw for point in points] == near([0.4, 0.4])


def test_a_precise_run_gives_the_portfolio_but_no_marginal_elcc(average):
    found = run_to_precision(average, schemas.PrecisionRequest(precision=0.01), Runner())
    assert found.precision.is_met
    assert found.to_json()["portfolio_ucap_mw"] == pytest.approx(10 * 0.4 + 2, abs=0.05)
    with pytest.raises(NotMarginalError):
        own_elccs(found.to_json())
