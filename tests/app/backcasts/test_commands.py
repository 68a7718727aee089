import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml

from tests.app.study_builder.running import aucap

RESOURCES = """\
id,technology,fuel,capability_mw,mfo_mw,cir_mw,winter_deliverability_mw,\
light_load_deliverability_mw,fixed_dc_mw,tracking_dc_mw,runs_24h
WIND,onshore_wind,,100,100,30,70,50,,,
FIXED,solar,,100,100,100,,,130,0,
TRACKED,solar,,100,100,100,,,0,130,
RIVER,run_of_river_hydro,,10,10,10,,,,,
GAS,reciprocating_engine,landfill_gas,4,4,4,,,,,false
"""
WIND = {
    "weather": ["weather.csv"],
    "measured_at_m": 80,
    "hub_height_m": 80,
    "power_curve": "curve.csv",
    "turbulence_intensity": 0,
    "losses": 0,
}
ACTUAL = {"file": "actual.csv", "column": "mw"}


@pytest.fixture(autouse=True)
def _in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("resources.csv").write_text(RESOURCES)
    Path("curve.csv").write_text("wind_speed_m_s,power_kw\n0,0\n10,2000\n25,2000\n")
    hourly("weather.csv", "2023-10-31", wind_speed_m_s=[12] * 48)


def hourly(file, start, **columns):
    table = pd.DataFrame(columns)
    hours = pd.date_range(start, periods=len(table), freq="h", tz="America/New_York", name="time")
    table.set_axis(hours).to_csv(file)


def backcast(*backcasts, year="2026/27", status=0, **more):
    recipe = {"delivery_year": year, "resources": "resources.csv", "backcasts": list(backcasts)}
    Path("recipe.yaml").write_text(yaml.safe_dump(recipe | more, sort_keys=False))
    return aucap("backcast", "recipe.yaml", "out", status=status)


def table(name):
    return pd.read_csv(f"out/{name}.csv")


def test_estimates_are_capped_by_season_and_hour_and_kept_apart_from_actual_output():
    hourly("actual.csv", "2023-11-01 22:00", mw=[90, 95, 85])
    done = backcast({"resource": "WIND", "wind": WIND, "actual": ACTUAL})
    estimated_mw = [30] * 24 + [70] * 9 + [50] * 9 + [70] * 4
    hours = table("details/backcast_hours")
    assert hours["estimated_mw"].dropna().tolist() == estimated_mw
    assert hours["actual_mw"].dropna().to_dict() == {46: 90, 47: 95, 48: 85}
    assert (table("profiles")["WIND"] * 100).tolist() == pytest.approx([*estimated_mw, 90, 95, 85])
    assert table("resources").set_index("id")["profile"].dropna().to_dict() == {"WIND": "WIND"}
    assert "3 actual hours and 46 estimated, of which 46 are capped." in done.stdout
    assert "Its files do not reach back to 2012-06-01. Not tuned" in done.stdout


@pytest.mark.parametrize(
    ("more", "first_hour", "hours"),
    [({}, "2012-06-01T04:00:00Z", 24), ({"first_day": "2012-05-31"}, "2012-05-31T04:00:00Z", 48)],
)
def test_a_history_begins_in_june_2012_unless_the_recipe_says_otherwise(more, first_hour, hours):
    hourly("weather.csv", "2012-05-30", wind_speed_m_s=[12] * 72)
    done = backcast({"resource": "WIND", "wind": WIND}, **more)
    assert (table("profiles")["time"][0], len(table("profiles"))) == (first_hour, hours)
    assert f"{72 - hours} hours before {first_hour[:10]} are left out" in done.stdout


def test_weather_that_ends_before_the_history_begins_is_refused():
    hourly("weather.csv", "2011-01-01", wind_speed_m_s=[12] * 24)
    assert "end before 2012-06-01" in backcast({"resource": "WIND", "wind": WIND}, status=2).stderr


def test_the_average_method_has_no_caps():
    backcast({"resource": "WIND", "wind": WIND}, year="2023/24")
    assert (table("profiles")["WIND"] == 1).all()


def test_tuning_recovers_a_synthetic_plant_and_reports_its_held_out_error():
    speed = np.random.default_rng(1).uniform(0, 10, 2000)
    hourly("weather.csv", "2023-06-01", wind_speed_m_s=speed)
    hourly("actual.csv", "2023-06-01", mw=np.where(np.arange(2000) < 1000, np.nan, 2 * speed))
    done = backcast({"resource": "WIND", "wind": WIND, "actual": ACTUAL})
    assert table("profiles")["WIND"].to_numpy() == pytest.approx(speed / 50, abs=1e-5)
    errors = table("details/backcast_errors").set_index("estimate")["bias"]
    assert errors.to_dict() == pytest.approx({"untuned": 0.4, "held out": 0}, abs=0.02)
    assert "held out from tuning, the mean error is 0.0%" in done.stdout


def test_a_missing_day_of_streamflow_is_blank_not_dry():
    Path("flow.csv").write_text("date,cfs\n2023-06-01,300\n2023-06-03,900\n")
    river = {"streamflow": {"file": "flow.csv", "column": "cfs"}, "rated_flow_cfs": 600}
    done = backcast({"resource": "RIVER", "hydro": river})
    expected = np.repeat([0.5, np.nan, 1], 24)
    assert table("profiles")["RIVER"].to_numpy() == pytest.approx(expected, nan_ok=True)
    assert "24 hours have neither weather nor output" in done.stdout


def test_landfill_gas_follows_the_fleet():
    hourly("fleet.csv", "2023-06-01", a=[1, 2, 2], b=[3, 6, np.nan])
    fleet = [
        {"file": "fleet.csv", "column": c, "capacity_mw": mw} for c, mw in (("a", 2), ("b", 8))
    ]
    backcast({"resource": "GAS", "landfill_gas": {"fleet": fleet}})
    assert table("profiles")["GAS"].tolist() == [0.4, 0.8, 1]


def test_solar_from_an_nsrdb_download_yields_what_colorado_plants_do(shared):
    file = str(shared / "data/as-downloaded/nsrdb_psm3_2017_colorado.csv.gz")
    site = {"weather": [file], "latitude": 40.53, "longitude": -108.54}
    backcast(
        *({"resource": name, "solar": dict(site, weather=[file])} for name in ("FIXED", "TRACKED"))
    )
    profiles = table("profiles").set_index("time")
    assert 0.21 < profiles["FIXED"].mean() < 0.26 < profiles["TRACKED"].mean() < 0.32
    by_utc_hour = profiles["FIXED"].groupby(pd.to_datetime(profiles.index).hour).mean()
    assert by_utc_hour.idxmax() in (18, 19)  # solar noon is at 19:14 UTC
    assert (by_utc_hour[3:11] == 0).all()


def test_solar_weather_of_another_place_is_refused(shared):
    file = str(shared / "data/as-downloaded/nsrdb_psm3_2017_colorado.csv.gz")
    site = {"weather": [file], "latitude": 40.53, "longitude": 108.54}
    assert "longitude is -108.54" in backcast({"resource": "FIXED", "solar": site}, status=2).stderr


def test_sunshine_at_night_shows_a_wrong_clock_or_place():
    ghi = ([0] * 8 + [500] * 9 + [0] * 7) * 2
    hourly("sky.csv", "2023-03-20", ghi_w_m2=ghi, temp_f=50)
    site = {"weather": ["sky.csv"], "latitude": 40, "longitude": 75}
    assert "the sun is down" in backcast({"resource": "FIXED", "solar": site}, status=2).stderr
    backcast({"resource": "FIXED", "solar": site | {"longitude": -75}})
    assert (table("profiles")["FIXED"] > 0).tolist() == [value > 0 for value in ghi]


def test_without_the_extra_the_command_says_how_to_install_it(monkeypatch):
    monkeypatch.delitem(sys.modules, "simulation.backcasts.wind", raising=False)
    monkeypatch.setitem(sys.modules, "windpowerlib", None)
    done = backcast({"resource": "WIND", "wind": WIND}, status=1)
    assert "need windpowerlib" in done.stderr
    assert "pip install '.[backcasts]'" in done.stderr


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"resource": "X", "wind": WIND}, "X is not among the resources"),
        ({"resource": "RIVER", "wind": WIND}, "RIVER must have one offshore_wind or onshore_wind"),
        ({"resource": "WIND"}, "row 4: backcasts: give one of solar"),
        ({"resource": "WIND", "wind": WIND | {"hub": 3}}, "row 13: backcasts.wind.hub is not a"),
        ({"resource": "WIND", "wind": WIND | {"power_curve": "no.csv"}}, "there is no no.csv"),
        ({"resource": "WIND", "wind": WIND, "actual": ACTUAL}, "900.0 times the capacity"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(given, cause):
    hourly("actual.csv", "2023-11-01", mw=[90_000])
    assert cause in backcast(given, status=2).stderr
    assert not Path("out").exists()
