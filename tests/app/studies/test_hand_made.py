"""Systems with no chance in them, so that every input's effect is known by hand."""

import pandas as pd
import pytest

from app.studies.assembly.system import assemble
from app.studies.folder import read_study
from tests.app.studies.folders import (
    DAY,
    PERFECT,
    battery,
    day,
    eue_of,
    hourly,
    outage,
    plant,
    result_of,
    write,
)

EVENING = day(80, dict.fromkeys(range(14, 20), 130))
"""30 MW short of `PERFECT` for six hours: 180 MWh."""
SCHEDULE = {"delivery_year": "2024/25"}
PROPOSAL = {"delivery_year": "2024/25", "rulebook": "proposal-2020"}


def test_the_least_folder_runs(tmp_path):
    result = result_of(tmp_path, [plant("G", "steam", 100)], day(90, {8: 104, 17: 110, 18: 100}))
    assert result["simulated_years"] == 2
    assert (result["load_scale"], result["solved_peak_mw"]) == (1, 110)
    assert result["lole_days"] == {"mean": 1, "stderr": 0}
    assert (result["lolh"]["mean"], result["eue_mwh"]["mean"]) == (2, pytest.approx(14))
    assert result["classes"] == result["resources"] == {}
    assert result["warnings"] == []


def test_a_system_with_no_risk_may_still_be_measured(tmp_path):
    assert eue_of(tmp_path) == 0


def test_a_shortfall_within_the_tolerance_is_no_loss(tmp_path):
    load = day(90, {8: 104, 17: 110})
    assert result_of(tmp_path, load=load, settings={"loss_tolerance_mw": 5})["lolh"]["mean"] == 1


def test_a_year_before_any_rulebook_borrows_the_first(tmp_path):
    result = result_of(tmp_path, load=EVENING, settings={"delivery_year": "1979/80"})
    assert (result["rulebook"], result["eue_mwh"]["mean"]) == ("schedule-9.1", 180)
    assert "so schedule-9.1 is used" in result["warnings"][0]


def test_hours_left_over_in_a_day_carry_no_risk(tmp_path):
    result = result_of(tmp_path, load=[110] * 6)
    assert result["eue_mwh"]["mean"] == 60
    assert "18 hours left over" in result["warnings"][0]


@pytest.mark.parametrize(
    ("start", "end", "mw", "eue_mwh"),
    [
        ("10:00", "13:00", 40, 3 * 30),
        ("10:00", "10:00", 40, 0),
        ("10:30", "12:15", 80, 30 + 70 + 10),
        ("10:15", "10:45", 80, 30),
    ],
)
def test_an_outage_lasts_up_to_its_end(tmp_path, start, end, mw, eue_mwh):
    assert eue_of(tmp_path, outages=[outage("G", start, end, mw)]) == pytest.approx(eue_mwh)


def test_an_outage_may_name_the_component(tmp_path):
    parts = [plant("G", "steam", 60, fuel="coal"), plant("G", "combustion_turbine", 40, fuel="oil")]
    out = outage("G", "10:00", "11:00", 40)
    assert eue_of(tmp_path, parts, outages=[out]) == pytest.approx(30)
    twice = [out | {"technology": "combustion_turbine"}] * 2
    assert eue_of(tmp_path, parts, outages=twice) == pytest.approx(30)


@pytest.mark.parametrize(
    ("facts", "settings", "output_mw"),
    [
        ({}, {}, 20),
        ({"curtailment_profile": "lost"}, {}, 25),
        ({"mfo_mw": 15}, {}, 15),
        ({"cir_mw": 10}, {}, 10),
        ({"cir_mw": 10, "transitional_mw": 12}, {}, 12),
        ({"cir_mw": 10}, SCHEDULE, 20),
        ({"offered_fraction": 0.25}, SCHEDULE, 5),
        ({"energy_only": True}, {}, 0),
        ({"energy_only": True}, SCHEDULE, 0),
        ({"energy_only": True}, PROPOSAL, 20),
    ],
)
def test_summer_wind(tmp_path, facts, settings, output_mw):
    wind = plant("W", "onshore_wind", 50, profile="wind", **facts)
    profiles = hourly(wind=day(0.4), lost=day(0.1))
    eue_mwh = eue_of(tmp_path, [PERFECT, wind], EVENING, settings, profiles=profiles)
    assert eue_mwh == pytest.approx(6 * (30 - output_mw))


@pytest.mark.parametrize(
    ("facts", "settings", "output_mwh"),
    [
        ({}, {}, 6 * 20),
        ({}, {"winter_cap": "rights"}, 6 * 5),
        ({"winter_deliverability_mw": 15}, {}, 6 * 15),
        ({"winter_deliverability_mw": 15, "light_load_deliverability_mw": 8}, {}, 4 * 8 + 2 * 15),
    ],
)
def test_winter_wind(tmp_path, facts, settings, output_mwh):
    wind = plant("W", "onshore_wind", 50, profile="wind", cir_mw=5, **facts)
    load, profiles = hourly("2027-01-15", load_mw=EVENING), hourly("2027-01-15", wind=day(0.4))
    eue_mwh = eue_of(tmp_path, [PERFECT, wind], load, settings, profiles=profiles)
    assert eue_mwh == pytest.approx(180 - output_mwh)


def test_wind_and_solar_at_one_resource_share_its_rights(tmp_path):
    parts = [
        plant("V", "onshore_wind", 30, profile="wind", cir_mw=25),
        plant("V", "solar", 20, profile="sun"),
    ]
    profiles = hourly(wind=day(0.5), sun=day(0, {14: 1, 15: 0.25}))
    eue_mwh = eue_of(tmp_path, [PERFECT, *parts], EVENING, profiles=profiles)
    assert eue_mwh == pytest.approx(180 - 25 - 20 - 4 * 15)


def test_a_thermal_unit_is_held_to_its_rights(tmp_path):
    assert eue_of(tmp_path, [PERFECT | {"cir_mw": 95}], EVENING) == pytest.approx(6 * 35)


@pytest.mark.parametrize(
    ("store", "settings", "given_mwh"),
    [
        (battery(30, 120), {}, 120),
        (battery(30, 120, reserved_mwh=40), {}, 80),
        (battery(25, 200), {}, 6 * 25),
        (battery(25, 200, duration_hours=4), {}, 4 * 25),
        (battery(30, 120, cir_mw=10), {}, 4 * 10),
        (battery(30, 180, cir_mw=10), SCHEDULE, 180),
        (battery(30, 180, cir_mw=10), PROPOSAL, 6 * 10),
        (plant("L", "other", 20, runs_24h=False, duration_hours=4), {}, 4 * 20),
    ],
)
def test_a_store(tmp_path, store, settings, given_mwh):
    assert eue_of(tmp_path, [PERFECT, store], EVENING, settings) == pytest.approx(180 - given_mwh)


def test_a_store_pays_its_losses_once(tmp_path):
    load = [200] * 4 + [0.001] * 1 + [200] * 2 + [100] * 17
    eue_mwh = eue_of(tmp_path, [PERFECT, battery(100, 400, efficiency=0.85)], load)
    assert eue_mwh == pytest.approx(200 - 85, abs=0.01)


@pytest.mark.parametrize(
    ("grid_charging", "mfo_mw", "eue_mwh"),
    [(True, 60, 0), (False, 60, 80 - 10), (True, 15, 8 * 5)],
)
def test_a_hybrid(tmp_path, grid_charging, mfo_mw, eue_mwh):
    parts = [
        plant("H", "solar", 40, profile="sun", mfo_mw=mfo_mw),
        battery(20, 80, "H", grid_charging=grid_charging),
    ]
    load = [120] * 4 + [50] * 16 + [120] * 4
    profiles = hourly(sun=day(0, {12: 0.25}))
    assert eue_of(tmp_path, [PERFECT, *parts], load, profiles=profiles) == pytest.approx(eue_mwh)


RESERVOIR = plant("R", "reservoir_hydro", 50, energy_mwh=60, profile="river")


@pytest.mark.parametrize(
    ("facts", "july", "settings", "given_mwh"),
    [
        ({}, {}, {}, 60 + 6 * 5),
        ({"reserved_mwh": 10}, {}, {}, 50 + 6 * 5),
        ({"exigent_mwh": 25}, {}, {}, 60 + 25 + 6 * 5),
        ({"exigent_mwh": 25}, {}, {"exigent_storage": "never"}, 60 + 6 * 5),
        ({"exigent_mwh": 25}, {}, {"exigent_storage": "always"}, 60 + 25 + 6 * 5),
        ({}, {"energy_mwh": 20}, {}, 20 + 6 * 5),
        ({}, {"exigent_mwh": 15}, {}, 60 + 15 + 6 * 5),
        ({}, {"power_mw": 12}, {}, 6 * 12),
    ],
)
def test_a_reservoir(tmp_path, facts, july, settings, given_mwh):
    months = [{"resource": "R", "month": 7, **july}, {"resource": "R", "month": 8, "power_mw": 1}]
    tables = {"profiles": hourly(river=day(0.1)), "reservoirs": months}
    eue_mwh = eue_of(tmp_path, [PERFECT, RESERVOIR | facts], EVENING, settings, **tables)
    assert eue_mwh == pytest.approx(180 - given_mwh)


@pytest.mark.parametrize(
    ("facts", "july", "held_mw"),
    [
        ({}, {}, 5),
        ({"minimum_flow_mw": 3}, {}, 2),
        ({}, {"minimum_flow_mw": 4}, 1),
        ({"minimum_flow_profile": "least"}, {}, 2.5),
    ],
)
def test_a_minimum_flow_slows_the_refill(tmp_path, facts, july, held_mw):
    load = [150] * 2 + [50] * 10 + [150] * 2 + [50] * 10
    months = [{"resource": "R", "month": 7, **july}]
    tables = {"profiles": hourly(river=day(0.1), least=day(0.05)), "reservoirs": months}
    eue_mwh = eue_of(tmp_path, [PERFECT, RESERVOIR | facts], load, **tables)
    assert eue_mwh == pytest.approx(200 - 60 - 4 * 5 - 10 * held_mw)


@pytest.mark.parametrize(
    ("facts", "times_used"),
    [({}, 1), ({"downstream": "S"}, 2), ({"downstream": "S", "downstream_mwh_per_mwh": 0.5}, 1.5)],
)
def test_a_cascade_uses_the_water_again(tmp_path, facts, times_used):
    upper = plant("R", "reservoir_hydro", 10, energy_mwh=40, **facts)
    lower = plant("S", "reservoir_hydro", 10, energy_mwh=0)
    eue_mwh = eue_of(tmp_path, [PERFECT, upper, lower], EVENING)
    assert eue_mwh == pytest.approx(180 - 40 * times_used)


@pytest.mark.parametrize(
    ("settings", "offered_mwh"),
    [
        ({}, 20),
        ({"delivery_year": "2027/28"}, 2 * 20),
        ({"demand_response_windows": [{"months": [7], "hours": [3]}]}, 20),
        ({"demand_response_windows": [{"months": [8], "hours": [3, 15]}]}, 0),
        ({"median_peak_mw": 260}, 10),
    ],
)
def test_demand_response(tmp_path, settings, offered_mwh):
    resources, load = [PERFECT, plant("D", "demand_response", 20)], day(80, {3: 130, 15: 130})
    assert eue_of(tmp_path, resources, load, settings) == pytest.approx(60 - offered_mwh)


@pytest.mark.parametrize(
    ("settings", "eue_mwh"),
    [
        ({}, 0),
        ({"demand_response_first": False}, 20),
        (SCHEDULE, 20),
        (SCHEDULE | {"demand_response_first": True}, 0),
        (SCHEDULE | {"primary_reserves_mw": 10}, 0),
    ],
)
def test_the_order_of_storage_and_demand_response(tmp_path, settings, eue_mwh):
    """Called first, the battery is empty when demand response goes home at 22:00."""
    resources = [PERFECT, plant("D", "demand_response", 10), battery(10, 40)]
    load = [80] * 18 + [110] * 6
    assert eue_of(tmp_path, resources, load, settings) == pytest.approx(eue_mwh)


@pytest.mark.parametrize(
    ("settings", "eue_mwh"),
    [
        (SCHEDULE, 10),
        (SCHEDULE | {"longest_first": True}, 0),
        ({}, 0),
        ({"longest_first": False}, 10),
    ],
)
def test_the_order_among_stores(tmp_path, settings, eue_mwh):
    """Eight hours at 5 MW each leave the short store empty, and the last hour needs both."""
    resources = [PERFECT, battery(10, 40, "SHORT"), battery(10, 100, "LONG")]
    load = [80] * 15 + [110] * 8 + [120]
    assert eue_of(tmp_path, resources, load, settings) == pytest.approx(eue_mwh)


@pytest.mark.parametrize("name", ["ambient_derate", "winter_peak_outage"])
def test_a_derate_falls_in_the_peak_week(tmp_path, name):
    load = day(88) * 7 + day(90) * 7
    derate = {name: {"mw": 15, "months": [7], "weeks": 1}}
    assert eue_of(tmp_path, load=load, settings=derate) == pytest.approx(7 * 24 * 5)


def test_a_planned_outage_falls_in_the_lightest_week(tmp_path):
    resources = [PERFECT, plant("P", "nuclear", 20, planned_outage_weeks=1)]
    load = day(115) * 7 + day(102) * 7 + day(110) * 7
    assert eue_of(tmp_path, resources, load) == pytest.approx(7 * 24 * 2)


def scenarios(**peaks_mw):
    return pd.concat(
        hourly(load_mw=day(90, {17: mw})).assign(scenario=name) for name, mw in peaks_mw.items()
    )


def test_load_years_may_carry_weights(tmp_path):
    load = scenarios(mild=110, hot=150)
    assert eue_of(tmp_path, load=load) == pytest.approx((10 + 50) / 2)
    weights = {"weights": {"mild": 0.9, "hot": 0.1}}
    assert eue_of(tmp_path, load=load, settings=weights) == pytest.approx(9 + 5)


def test_monthly_peaks_scale_each_load_year(tmp_path):
    peaks = [
        {"load_year": year, "scenario": "one", "month": month, "peak_mw": mw if month == 7 else 1}
        for year, mw in (("mild", 104), ("hot", 120))
        for month in range(1, 13)
    ]
    eue_mwh = eue_of(tmp_path, load=scenarios(mild=110, hot=150), monthly_peaks=peaks)
    assert eue_mwh == pytest.approx((4 + 20) / 2)


def test_load_error_brings_risk_to_a_safe_day(tmp_path):
    """Load is lost when the factor passes 100 / 95, one standard deviation above the mean."""
    settings = {"load_error": 100 / 95 - 1, "draws": 4000, "loss_tolerance_mw": 0}
    lole = result_of(tmp_path, load=day(95), settings=settings)["lole_days"]
    assert lole["mean"] == pytest.approx(0.1587, abs=3 * lole["stderr"])


def in_utc(first, **columns):
    frame = pd.DataFrame(columns)
    return frame.assign(time=pd.date_range(first, periods=len(frame), freq="h"))


@pytest.mark.parametrize(
    ("first", "hours", "settings", "eue_mwh"),
    [
        ("2024-11-03T04:00Z", 25, {}, 1 + 2 + 8),
        ("2024-11-03T04:00Z", 25, {"repeated_hour": "second"}, 1 + 4 + 8),
        ("2024-03-10T05:00Z", 23, {}, 1 + 2 + 2 + 4 + 8),
        ("2024-03-10T05:00Z", 23, {"skipped_hour": "after"}, 1 + 2 + 4 + 4 + 8),
        ("2024-03-10T00:00Z", 24, {"timezone": "UTC"}, 1 + 2 + 4 + 8),
    ],
)
def test_load_and_outages_cross_a_clock_change_alike(tmp_path, first, hours, settings, eue_mwh):
    short_mw = [1, 2, 4, 8] + [0] * (hours - 4)
    load = in_utc(first, load_mw=[100 + mw for mw in short_mw])
    assert eue_of(tmp_path, load=load, settings=settings) == pytest.approx(eue_mwh)
    outages = in_utc(first, unavailable_mw=short_mw).rename(columns={"time": "start"})
    outages = outages.assign(resource="G", end=outages["start"] + pd.Timedelta(hours=1))
    flat = load.assign(load_mw=100)
    assert eue_of(tmp_path, load=flat, settings=settings, outages=outages) == pytest.approx(eue_mwh)


def test_a_long_load_is_cut_into_delivery_years_and_stays_aligned_over_a_leap_day(tmp_path):
    times = pd.date_range("2022-05-01", "2024-05-31 23:00", freq="h", tz="America/New_York")
    spike = times == pd.Timestamp("2024-03-01 18:00", tz="America/New_York")
    load = pd.DataFrame({"time": times, "load_mw": 90 + 40 * spike})
    profiles = pd.DataFrame({"time": times, "wind": 0.5 * spike})
    wind = plant("W", "onshore_wind", 50, profile="wind")
    result = result_of(tmp_path, [PERFECT, wind], load, profiles=profiles)
    by_year = {name: risk["eue_mwh"] for name, risk in result["risk"]["by_load_year"].items()}
    assert by_year == {"2022/23": 0, "2023/24": pytest.approx(5 / 2)}
    assert "load: 2021/22 is left out, as only 31 of its days are here" in result["warnings"]


def test_a_load_day_draws_history_from_its_own_bin(tmp_path):
    profiles = hourly("2020-07-01", wind=day(0.1) + day(0.5))
    wind = plant("W", "onshore_wind", 50, profile="wind")
    for own, output_mw in (("calm", 5), ("windy", 25)):
        days = {"2020-07-01": "calm", "2020-07-02": "windy", DAY: own}
        weather = [{"date": date, "bin": name} for date, name in days.items()]
        eue_mwh = eue_of(tmp_path, [PERFECT, wind], EVENING, profiles=profiles, weather=weather)
        assert eue_mwh == pytest.approx(6 * (30 - output_mw))


@pytest.mark.parametrize(
    ("settings", "halves"),
    [({}, "hot"), ({"summer_months": [8]}, "odd"), ({"least_bin_days": 11}, "none")],
)
def test_bins_are_computed_where_none_are_given(tmp_path, settings, halves):
    weather = pd.DataFrame(
        {
            "date": pd.date_range(DAY, periods=20),
            "max_thi": [70] * 10 + [90] * 10,
            "min_thi": [50, 60] * 10,
        }
    )
    folder = write(tmp_path, load=day(90) * 20, settings=settings, weather=weather)
    bins = assemble(read_study(folder)).system.history.bins.tolist()
    assert bins == {"hot": [0] * 10 + [1] * 10, "odd": [0, 1] * 10, "none": [0] * 20}[halves]


def test_history_may_be_drawn_in_blocks(tmp_path):
    """The battery lasts one dark day, and in this history no two come together."""
    weather = [{"date": date, "bin": "all"} for date in pd.date_range(DAY, periods=6)]
    sun = plant("S", "solar", 100, profile="sun")
    tables = {"weather": weather, "profiles": hourly(sun=(day(0) + day(1)) * 3)}
    resources, load = [PERFECT, sun, battery(6, 24)], day(101) * 2
    assert eue_of(tmp_path, resources, load, {"draws": 200}, **tables) == pytest.approx(6, abs=2)
    assert eue_of(tmp_path, resources, load, {"draws": 200, "block_days": 2}, **tables) < 3
