from decimal import Decimal

import pytest

from app.analyses.durations import compare
from app.analyses.penetration import sweep
from app.analyses.runner import Runner, UnanswerableError
from app.analyses.schemas import DurationsRequest, PenetrationRequest, WhatIfRequest
from app.analyses.what_if import suppose
from app.studies.run import run_study
from tests.app.analyses.systems import (
    MARGINAL,
    eue,
    firm,
    noon_peaks,
    one_bin,
    store,
    study,
    whole_day_out,
)
from tests.app.studies.folders import DAY, day, hourly, plant


def what_if(supposed, **asked):
    return suppose(supposed, WhatIfRequest(**asked), Runner())


def planned(technology, mw, cir_mw=None, **facts):
    component = {"technology": technology, "capability_mw": mw, **facts}
    return {"id": "NEW", "components": [component], "cir_mw": cir_mw or mw}


@pytest.fixture
def sunny(tmp_path):
    """Solar makes 60% at the noon peak, and nothing at the evening's, which is 10 MW lower."""
    panels = {"cir_mw": 1, "mfo_mw": 1, "tracking_dc_mw": 1, "fixed_dc_mw": 0, "profile": "s"}
    return study(
        tmp_path,
        [firm(), plant("S", "solar", 1, **panels)],
        day(50, {12: 100, 19: 90}),
        MARGINAL,
        profiles=hourly(s=day(0, {12: 0.6}), half=day(0, {12: 0.3})),
    )


def test_retiring_and_adding_mw_by_hand(tmp_path):
    outages = [whole_day_out("OLD", DAY, 4)]
    short = study(tmp_path, [firm(), firm("OLD", 10)], noon_peaks(DAY, [130]), outages=outages)
    assert eue(what_if(short, retire=["OLD"]).change) == pytest.approx(6)
    assert eue(what_if(short, add_mw={"nuclear": 11}).change) == pytest.approx(-10.6)
    assert eue(what_if(short, retire=["OLD"], add_mw={"nuclear": -20}).after) == pytest.approx(50)


def test_a_forecast_does_not_make_good_what_is_retired(tmp_path):
    forecast = [{"delivery_year": "2026/27", "elcc_class": "nuclear", "nameplate_mw": 220}]
    grown = study(tmp_path, [firm(), firm("OLD", 10)], noon_peaks(DAY, [230]), forecast=forecast)
    assert eue(what_if(grown, retire=["OLD"]).change) == pytest.approx(20)


def test_a_planned_plant_with_no_history_performs_as_its_class(sunny):
    new = planned("solar", 2, cir_mw=1, tracking_dc_mw=2, fixed_dc_mw=0)
    found = what_if(sunny, planned=[new])
    assert found.planned["NEW"].rating.mean == pytest.approx(0.6, abs=0.005)
    assert (found.planned["NEW"].performance_adjustment, found.planned["NEW"].aucap_mw) == (1, 1)
    assert found.change.system["solved_peak_mw"].mean == pytest.approx(1.2, rel=0.06)


def test_a_planned_plant_with_a_profile_is_judged_on_it(sunny):
    new = planned("solar", 1, tracking_dc_mw=1, fixed_dc_mw=0, profile="half")
    found = what_if(sunny, planned=[new]).planned["NEW"]
    assert found.performance_adjustment == Decimal("0.6667")
    assert float(found.aucap_mw) == pytest.approx(0.3, abs=0.005)


@pytest.mark.parametrize(
    ("asked", "cause"),
    [
        ({"planned": [planned("onshore_wind", 5)]}, "NEW needs a profile"),
        ({"planned": [planned("nuclear", 5) | {"id": "G"}]}, "a resource G already"),
        ({"retire": ["X"]}, "has no resource 'X'"),
        ({"add_mw": {"coal": 5}}, "the study has nuclear, tracking_solar"),
        ({"add_mw": {"nuclear": -101}}, "only 100 MW"),
        ({"winter_ratings": True}, "winter_capability_mw"),
    ],
)
def test_what_does_not_fit_is_refused(sunny, asked, cause):
    with pytest.raises(UnanswerableError, match=cause):
        what_if(sunny, **asked)


def test_blocks_of_days_are_those_of_the_setting(tmp_path):
    tables = {"outages": [whole_day_out("G", DAY, 40)], "weather": one_bin((DAY, 6))}
    load, settings = noon_peaks(DAY, [70, 90] * 3), {"draws": 200}
    found = what_if(study(tmp_path / "a", [firm()], load, settings, **tables), block_days=3)
    blocks = study(tmp_path / "b", [firm()], load, settings | {"block_days": 3}, **tables)
    assert eue(found.after) == run_study(blocks).found.eue_mwh.mean != eue(found.before)


@pytest.mark.parametrize(
    ("facts", "winter_mw"),
    [
        ({"winter_capability_mw": 120}, 120 - 12),
        ({"winter_capability_mw": 120, "mfo_mw": 104}, 104),
        ({"winter_capability_mw": 120, "cir_mw": 80}, 96),
        ({"winter_capability_mw": 90}, 90 - 9),
    ],
)
def test_winter_ratings_change_winter_alone(tmp_path, facts, winter_mw):
    """A tenth of the unit is out on the last day of winter and the first of summer."""
    out = whole_day_out("G", "2027-04-30", 10) | {"end": "2027-05-02 00:00"}
    cold = study(tmp_path, [firm(**facts)], noon_peaks("2027-04-30", [130, 130]), outages=[out])
    found, summer_mw = what_if(cold, winter_ratings=True), min(90, facts.get("cir_mw", 100))
    assert eue(found.before) == pytest.approx(2 * (130 - summer_mw))
    assert eue(found.after) == pytest.approx(130 - winter_mw + 130 - summer_mw)


def test_solar_is_worth_nothing_once_it_has_moved_the_peak(sunny):
    asked = PenetrationRequest(elcc_class="tracking_solar", totals_mw=[100, 0, 2])
    points = sweep(sunny, asked, Runner()).points
    ratings = [point.figures.ratings["tracking_solar"].mean for point in points]
    assert ratings == pytest.approx([0.6, 0.6, 0], abs=0.005)
    assert [point.class_aucap_mw for point in points] == pytest.approx([0, 1.2, 0], abs=0.01)


def test_a_battery_in_each_class_though_it_is_the_only_store(tmp_path):
    """Risk lasts an hour, so every class rates 100% and AUCAP is the power that it sustains."""
    brief = study(
        tmp_path, [firm(), store("B", 2, 12, duration_hours=8)], day(50, {12: 99}), MARGINAL
    )
    found = compare(brief, DurationsRequest(resource_id="B"), Runner())
    aucaps_mw = {o.duration_hours: float(o.accredited.aucap_mw) for o in found.options}
    assert aucaps_mw == pytest.approx({4: 2, 6: 2, 8: 12 / 8, 10: 12 / 10})
    assert [option.gain_mw.mean for option in found.options] == pytest.approx([0.5, 0.5, 0, -0.3])
    assert found.options[3].accredited.elcc_class == "storage_10h"
    assert found.best_hours == 4
    with pytest.raises(UnanswerableError, match="G is in no duration class"):
        compare(brief, DurationsRequest(resource_id="G"), Runner())
