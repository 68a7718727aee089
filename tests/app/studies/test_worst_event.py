import pytest

from tests.app.studies.folders import (
    PERFECT,
    battery,
    day,
    hourly,
    plant,
    result_of,
    thermal_fleet,
)


def test_the_worst_day_is_dispatched_as_by_hand(tmp_path):
    load = day(90, {12: 112}) + day(90) + day(90, {17: 130, 18: 125}) + day(90) + day(90)
    fleet = [PERFECT, battery(5, 20), plant("W", "onshore_wind", 10, profile="wind")]
    event = result_of(tmp_path, fleet, load, profiles=hourly(wind=[0.1] * 120))["worst_event"]
    assert event["date"] == "2026-07-03"
    assert event["dates"] == event["history_dates"] == ["2026-07-02", "2026-07-03", "2026-07-04"]
    evening = slice(24 + 16, 24 + 20)
    assert event["load_mw"][evening] == [90, 130, 125, 90]
    assert {kind: mw[evening] for kind, mw in event["supply_mw"].items()} == {
        "thermal": [100] * 4,
        "wind": [1] * 4,
        "storage": [0, 5, 5, -5],
        "demand_response": [0] * 4,
    }
    assert event["unserved_mw"][evening] == [0, 24, 19, 0]
    assert event["stored_mwh"][evening] == [20, 15, 10, 15]


def test_supply_and_unserved_load_add_up_to_the_load_when_it_is_lost(tmp_path):
    derate = {"mw": 7, "months": [7], "weeks": 1}
    settings = {"draws": 50, "load_error": 0.03, "ambient_derate": derate}
    result = result_of(tmp_path, [*thermal_fleet(), battery(5, 20)], day(170) * 7, settings)
    event = result["worst_event"]
    lost = [hour for hour, mw in enumerate(event["unserved_mw"]) if mw]
    assert lost
    for hour in lost:
        met_mw = sum(mw[hour] for mw in event["supply_mw"].values()) + event["unserved_mw"][hour]
        assert met_mw == pytest.approx(event["load_mw"][hour], abs=1e-3)


def test_a_study_that_loses_no_load_has_no_event(tmp_path):
    assert result_of(tmp_path)["worst_event"] is None
