"""A small synthetic system: two years in which load is 100 MW lower at weekends and holidays."""

import shutil
from datetime import date

import numpy as np
import pandas as pd
import pytest
import yaml

from app.studies.folder import read_study
from app.study_builder.load import kinds_of_day
from tests.app.study_builder.running import aucap

EASTERN = "America/New_York"
HOURS = pd.date_range(
    "2022-06-01", "2024-06-01", freq="h", tz=EASTERN, inclusive="left", name="time"
)
DAYS = pd.date_range("2022-06-01", "2024-05-31", name="date")
HIGH_F = pd.Series(60 + 25 * np.cos(np.arange(731) / 58), DAYS) + np.random.default_rng(1).normal(
    0, 4, 731
)
RECIPE = """
study: {method: marginal, delivery_year: 2026/27, draws: 2}
weather_years: {first: 2022/23, last: 2023/24}
history_years: {first: 2023/24, last: 2023/24}
weather: {daily: [weather.csv]}
load: {files: [{file: series.parquet, column: load}], shift_days: 1}
resources: resources.csv
profiles: {wind: {file: series.parquet, column: wind, capacity_mw: 200}}
outages: {rates: rates.csv}
"""


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("data")
    pd.DataFrame({"tmax_f": HIGH_F, "tmin_f": HIGH_F - 20}).round(1).to_csv(folder / "weather.csv")
    load = pd.Series(800 + 4 * HIGH_F.round(1) - 100 * (kinds_of_day(DAYS) >= 5), DAYS)
    series = pd.DataFrame({"load": load[HOURS.tz_localize(None).normalize()].to_numpy()}, HOURS)
    series = series.assign(wind=50.0, grown=series["load"] * np.where(HOURS[8760] > HOURS, 1, 1.25))
    series.reset_index().to_parquet(folder / "series.parquet")
    (folder / "rates.csv").write_text("temp_c,ST,CT\n0,10,2\n")
    (folder / "resources.csv").write_text(
        "id,technology,fuel,capability_mw,mfo_mw,cir_mw,dual_fuel,profile\n"
        "COAL,steam,coal,900,900,900,,\n"
        "=CT,combustion_turbine,natural_gas,300,300,300,false,\n"
        "WIND,onshore_wind,,100,100,100,,wind\n"
    )
    return folder


@pytest.fixture
def build(data, tmp_path):
    def run(status=0, **changes):
        recipe = yaml.safe_load(RECIPE) | changes
        given = {name: value for name, value in recipe.items() if value is not None}
        (tmp_path / "recipe.yaml").write_text(yaml.safe_dump(given, sort_keys=False))
        arguments = tmp_path / "recipe.yaml", tmp_path / "study", "--data", data
        done = aucap("study", "build", *arguments, status=status)
        assert not list(tmp_path.glob(".*")), "a draft was left behind"
        assert (tmp_path / "study").exists() == (status == 0)
        return read_study(tmp_path / "study") if status == 0 else done.stderr

    return run


def load_at(study, day):
    noon = study.load[study.load["time"] == pd.Timestamp(f"{day} 12:00", tz=EASTERN)]
    return noon["load_mw"].set_axis(noon["scenario"]).to_dict()


def weekday_mw(day):
    return 800 + 4 * round(HIGH_F[day], 1)


def test_each_weather_day_gets_the_load_of_the_day_that_it_lands_on(build):
    study = build()
    for day, lower_mw in {
        "2022-07-10": [0, 0, 100],  # a Sunday, which lands on Thursday to Saturday of 2026
        "2022-11-25": [0, 0, 100],  # and 26 November 2026 is Thanksgiving
    }.items():
        shifts = zip(["shift-1", "shift+0", "shift+1"], lower_mw, strict=True)
        expected = {name: weekday_mw(day) - mw for name, mw in shifts}
        assert load_at(study, day) == pytest.approx(expected, abs=0.5)
    assert len(study.load) == 3 * len(HOURS)
    assert (study.profiles["wind"] == 0.25).all()
    assert set(study.outages["resource"]) == {"COAL", "=CT"}
    history = study.weather[study.weather["date"] >= date(2023, 6, 1)]
    assert history["bin"].value_counts().reindex(study.weather["bin"].unique()).min() >= 10
    assert {name: entry.kind for name, entry in study.settings.provenance.items()} == {
        "weather": "real",
        "load": "real",
        "load rotations": "modelled",
        "profile wind": "real",
        "outages from rates": "modelled",
    }


@pytest.mark.parametrize(("remove_growth", "level"), [(True, 1.25), (False, 1)])
def test_growth_is_taken_out_unless_it_is_wanted(build, remove_growth, level):
    files = [{"file": "series.parquet", "column": "grown"}]
    study = build(load={"files": files, "shift_days": 0, "remove_growth": remove_growth})
    expected = level * weekday_mw("2022-07-10")
    assert load_at(study, "2022-07-10") == pytest.approx({"shift+0": expected}, rel=0.002)


def test_a_missing_day_is_refused_or_filled_from_its_neighbours_on_request(build, tmp_path):
    load = pd.Series(1000.0 + 10 * HOURS.hour, HOURS, name="load")
    load.drop(load["2023-01-10":"2023-01-10"].index).reset_index().to_parquet(
        tmp_path / "a.parquet"
    )
    source = {"file": "a.parquet", "column": "load"}
    refusal = build(load={"files": [source]}, status=2)
    assert "a.parquet: load is unknown in 24 hours (first 2023-01-10T05:00Z" in refusal
    study = build(load={"files": [source | {"fill_days": 1}], "rotate": False})
    assert study.load["load_mw"].tolist() == load.tolist()
    assert study.settings.provenance["load"].kind == "filled"
    assert len(pd.read_csv(tmp_path / "study/details/filled_hours.csv")) == 24


def test_records_backcasts_and_a_storm_go_into_one_study(build, tmp_path):
    months = pd.period_range("2023-06", "2024-05", freq="M")
    (tmp_path / "performance.csv").write_text(
        "unit,year,month,ndc,attempted_starts,actual_starts\n"
        + "".join(f"COAL,{month.year},{month.month},900,1,1\n" for month in months)
    )
    (tmp_path / "events.csv").write_text(
        "unit,type,start,end\nCOAL,U1,2024-01-15 00:00,2024-01-16 00:00\n"
    )
    (tmp_path / "curve.csv").write_text("wind_speed_m_s,power_kw\n0,0\n10,9\n25,9\n")
    pd.DataFrame({"time": HOURS, "wind_speed_m_s": 5.0}).to_parquet(tmp_path / "wind.parquet")
    wind = {"weather": ["wind.parquet"], "power_curve": "curve.csv", "turbulence_intensity": 0}
    storm = {"first_day": "2023-12-23", "last_day": "2023-12-24", "percent_out": 99.99}
    study = build(
        profiles=None,
        backcasts=[{"resource": "WIND", "wind": wind | {"measured_at_m": 80, "hub_height_m": 80}}],
        outages={
            "records": {"events": "events.csv", "performance": "performance.csv"},
            "rates": {"file": "rates.csv", "storms": [storm]},
        },
    )
    assert study.profiles["WIND"].tolist() == pytest.approx([0.5 * 0.85] * 8784)
    outages = study.outages.set_index("resource")
    assert outages.loc[["COAL"], "start"].tolist() == [pd.Timestamp("2024-01-15 05:00Z")]
    in_storm = (outages["start"] <= "2023-12-23 05:00Z") & (outages["end"] >= "2023-12-25 05:00Z")
    assert outages.index[in_storm].tolist() == ["=CT"]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"outages": None}, "'=CT', 'COAL' would never fail"),
        ({"resources": None}, "give resources, fleet, or both"),
        ({"wether": 1}, "wether is not a setting"),
        ({"study": {"method": "marginal", "delivery_year": "2026"}}, "row 3: study.delivery_year"),
        ({"history_years": {"first": "2021/22", "last": "2023/24"}}, "unknown in 365 days"),
        ({"profiles": None}, "leave history_years out"),
        ({"profiles": None, "history_years": None}, "the study that was built would not run"),
    ],
)
def test_a_failed_build_names_its_cause_and_leaves_nothing(build, changes, cause):
    assert cause in build(status=2, **changes)


def test_a_folder_in_use_is_left_alone(data, tmp_path):
    shutil.copy(data / "rates.csv", tmp_path)
    assert "is in use" in aucap("study", "build", "recipe.yaml", tmp_path, status=2).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["rates.csv"]
