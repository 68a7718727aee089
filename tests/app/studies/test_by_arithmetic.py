"""Whole studies small enough to work out on paper."""

from math import comb, sqrt

import pandas as pd
import pytest

from tests.app.studies.folders import PERFECT, battery, day, hourly, plant, result_of

COAL = [
    plant(f"C{number}", "steam", 20, fuel="coal", cir_mw=20, mttf_h=90, mttr_h=10)
    for number in range(10)
]
CHANCE_OUT = {out: comb(10, out) * 0.1**out * 0.9 ** (10 - out) for out in range(11)}
ONE_PEAK = day(20, {15: 150})
DRAWS = 20_000


def wind(scale=1):
    mw = 50 * scale
    return plant("W", "onshore_wind", mw, cir_mw=mw, mfo_mw=mw, profile="wind")


def means(result):
    return [result[name]["mean"] for name in ("lole_days", "lolh", "eue_mwh")]


@pytest.mark.parametrize("start", ["2024-01-01 00:00Z", "2023-06-01 00:00-05:00"])
def test_366_days_are_one_load_year_wherever_midnight_falls(tmp_path, start):
    times = pd.date_range(start, periods=366 * 24, freq="h")
    load = pd.DataFrame({"time": [time.isoformat() for time in times], "load_mw": 101})
    result = result_of(tmp_path, load=load, settings={"draws": 1})
    assert result["simulated_years"] == 1
    assert means(result) == pytest.approx([367, 8784, 8784])


def test_a_short_load_finds_its_own_hours_in_longer_profiles(tmp_path):
    profiles = hourly("2026-06-30", wind=day(0) + day(0.5) + day(0))
    result = result_of(tmp_path, [PERFECT, wind()], day(90, {15: 130}), profiles=profiles)
    assert means(result) == pytest.approx([1, 1, 130 - 100 - 25])


def test_on_a_flat_step_the_load_stops_at_its_top_and_errors_are_binomial(tmp_path):
    """Two or more units are out 26% of the time, and three or more 7%."""
    settings = {"method": "marginal", "draws": DRAWS, "increment_mw": 1}
    profiles = hourly(wind=day(0.4))
    result = result_of(tmp_path, [*COAL, wind()], ONE_PEAK, settings, profiles=profiles)
    assert result["solved_peak_mw"] == pytest.approx(8 * 20 + 20 + 0.1, abs=1e-4)
    lolp = sum(CHANCE_OUT[out] for out in range(3, 11))
    stderr = sqrt(lolp * (1 - lolp) / DRAWS)
    assert result["lolh"]["mean"] == pytest.approx(lolp, abs=3 * stderr)
    assert result["lolh"]["stderr"] == pytest.approx(stderr, rel=0.3)
    in_service = sum(CHANCE_OUT[out] * (1 - out / 10) for out in range(3, 11)) / lolp
    assert result["classes"]["coal"]["rating"]["mean"] == pytest.approx(in_service, abs=0.005)
    assert result["classes"]["onshore_wind"]["rating"]["mean"] == pytest.approx(0.4)


def test_steady_wind_and_an_ample_store_replace_their_own_output(tmp_path):
    resources = [*COAL, wind(), battery(10, 40, cir_mw=10, mfo_mw=10)]
    settings = {"method": "average", "delivery_year": "2024/25", "draws": 2000}
    result = result_of(tmp_path, resources, ONE_PEAK, settings, profiles=hourly(wind=day(0.4)))
    ucaps_mw = {name: entry["ucap_mw"] for name, entry in result["classes"].items()}
    assert ucaps_mw == pytest.approx({"onshore_wind": 20, "storage_4h": 10}, abs=1e-3)


@pytest.mark.parametrize("scale", [1, 1000])
@pytest.mark.parametrize(
    ("settings", "rating"),
    [({"method": "marginal"}, 0.2), ({"method": "average", "delivery_year": "2024/25"}, 0.6)],
)
def test_one_draw_of_a_certain_system(tmp_path, settings, rating, scale):
    """The first day may be lost, and sets the marginal rating. The second sets the load."""
    resources = [plant("G", "nuclear", 100 * scale, cir_mw=100 * scale), wind(scale)]
    load = [mw * scale for mw in day(50, {15: 150}) + day(50, {15: 100})]
    settings = settings | {"draws": 1, "target_lole": 1, "increment_mw": scale}
    settings["loss_tolerance_mw"] = 0
    profiles = hourly(wind=day(0.2) + day(0.6))
    result = result_of(tmp_path, resources, load, settings, profiles=profiles)
    assert result["load_scale"] == pytest.approx(1.3)
    assert means(result) == pytest.approx([1, 1, (195 - 110) * scale])
    expected = {"mean": pytest.approx(rating, abs=1e-5), "stderr": 0}
    assert result["classes"]["onshore_wind"]["rating"] == expected
