"""Each refusal names the file, the row and the cause."""

import pandas as pd
import pytest

from app.files.faults import FaultyFileError
from app.studies.folder import read_study
from tests.app.studies.folders import DAY, PERFECT, battery, day, hourly, outage, plant, write

WIND = plant("W", "onshore_wind", 50, profile="wind", cir_mw=10, mfo_mw=50)
DAM = plant("R", "reservoir_hydro", 50, energy_mwh=60)
PROFILES = {"profiles": hourly(wind=day(0.4))}
WEATHER = {"date": DAY, "max_thi": 80, "min_thi": 60}
MARGINAL = {"method": "marginal"}


def faults_of(folder):
    with pytest.raises(FaultyFileError) as refusal:
        read_study(folder)
    return [str(fault) for fault in refusal.value.faults]


def refused(folder, place, cause, **contents):
    [fault] = faults_of(write(folder, **contents))
    assert fault.startswith(f"{place}: ")
    assert cause in fault


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([plant("X", "fusion", 5)], "'fusion'"),
        ([plant("X", "steam", -5)], "capability_mw is '-5'"),
        ([plant("X", "steam", None)], "capability_mw"),
        ([plant("X", "steam", 5, cir_mw=-1)], "cir_mw is '-1'"),
        ([plant("X", "steam", 5, mttf_h=100)], "mttf_h is given without mttr_h"),
        ([plant("X", "steam", 5, eford=0.1)], "give mttf_h and mttr_h, or outages"),
        ([plant("X", "steam", 5, energy_mwh=20)], "energy_mwh would be ignored"),
        ([plant("X", "other", 5)], "without runs_24h"),
        ([plant("X", "reciprocating_engine", 5, runs_24h=False)], "without fuel"),
        ([plant("X", "battery", 5)], "without energy_mwh"),
        ([battery(5, 20, duration_hours=5)], "no 5-hour class"),
        ([battery(5, 20, efficiency=85)], "efficiency is '85'"),
        ([battery(5, 20, reserved_mwh=21)], "reserved_mwh is more than"),
        ([battery(5, 20, planned_outage_weeks=2)], "planned_outage_weeks would be ignored"),
        ([plant("X", "solar", 5), battery(5, 20, "X")], "grid_charging"),
        ([plant("X", "solar", 5, energy_only=True, offered_fraction=0.5)], "offered_fraction"),
        ([WIND], "'wind', but there is no profiles table"),
        ([DAM | {"downstream": "G"}], "not a reservoir_hydro"),
        ([DAM | {"downstream": "R"}], "circle"),
        ([DAM | {"energy_mwh": None, "exigent_mwh": 5}], "needs energy_mwh"),
    ],
)
def test_a_bad_resource(tmp_path, rows, cause):
    refused(tmp_path, f"resources.csv, row {2 + len(rows)}", cause, resources=[PERFECT, *rows])


def test_rows_of_one_id_must_agree(tmp_path):
    rows = [plant("H", "solar", 5, cir_mw=4), battery(5, 20, "H", cir_mw=3, grid_charging=True)]
    refused(tmp_path, "resources.csv, row 3", "cir_mw is '3' here but '4' in row 2", resources=rows)


@pytest.mark.parametrize(
    ("resource", "fact"),
    [
        (plant("X", "steam", 5, cir_mw=5), "fuel"),
        (plant("X", "steam", 5, fuel="coal"), "cir_mw"),
        (plant("X", "solar", 5, cir_mw=5, fixed_dc_mw=6), "tracking_dc_mw"),
    ],
)
def test_a_fact_is_needed_only_where_it_can_matter(tmp_path, resource, fact):
    assert len(read_study(write(tmp_path, [resource])).resources) == 1
    refused(tmp_path, "resources.csv, row 2", fact, resources=[resource], settings=MARGINAL)


def test_the_proposal_needs_a_stores_rights(tmp_path):
    settings = {"method": "average", "rulebook": "proposal-2020"}
    store = battery(5, 30, mfo_mw=5)
    refused(tmp_path, "resources.csv, row 2", "cir_mw", resources=[store], settings=settings)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (outage("NOBODY", "10:00", "11:00", 5), "NOBODY: the resource is unknown"),
        (outage("G", "11:00", "10:00", 5), "end is before its start"),
        (outage("G", "10:00", "11:00", 101), "101, above its capability of 100 MW"),
        (outage("G", "10:00", "11:00", -1), "unavailable_mw"),
        (outage("G", "10:00", "11:00", 5, technology="solar"), "no component"),
        (outage("D", "10:00", "11:00", 5), "demand response has no outages"),
    ],
)
def test_a_bad_outage(tmp_path, row, cause):
    resources = [PERFECT, plant("D", "demand_response", 5)]
    outages = [outage("G", "20:00", "21:00", 100), row]
    refused(tmp_path, "outages.csv, row 3", cause, resources=resources, outages=outages)


def peaks(months, **more):
    return [{"scenario": "a", "month": month, "peak_mw": 90, **more} for month in months]


def growth(year="2026/27", elcc_class="nuclear"):
    return {"delivery_year": year, "elcc_class": elcc_class, "nameplate_mw": 5}


def windy(**columns):
    return {"resources": [WIND], "profiles": hourly(**columns)}


@pytest.mark.parametrize(
    ("contents", "place", "cause"),
    [
        ({"load": day(90, {5: None})}, "load.csv, row 7", "blank"),
        ({"load": day(90, {5: -1})}, "load.csv, row 7", "load_mw"),
        ({"load": day(90, {5: 2.1e9})}, "load.csv, row 7", "median"),
        ({"load": hourly(load_mw=day(90)).drop(5)}, "load.csv, row 7", "missing"),
        ({"load": day(0)}, "load.csv", "never above 0"),
        (
            {"load": hourly(load_mw=day(90) * 367), "settings": {"timezone": "UTC"}},
            "load.csv",
            "no whole one",
        ),
        ({"resources": pd.DataFrame(columns=list(PERFECT))}, "resources.csv", "no resources"),
        ({"resources": [PERFECT | {"colour": "red"}]}, "resources.csv, row 1", "colour"),
        (windy(gust=day(0.4)), "resources.csv, row 2", "no such column in profiles.csv"),
        (windy(wind=day(0.4, {2: 1.2})), "profiles.csv, row 4", "wind is 1.2"),
        (windy(wind=day(0.4, {2: -0.1})), "profiles.csv, row 4", "wind"),
        (windy(wind=day(0.4, {2: None})), "profiles.csv, row 4", "blank"),
        (windy(wind=[0.4] * 20), "load.csv, row 22", "lacks 4 hours"),
        ({"settings": {"sampling": "weather_bins"}}, "study.yaml, row 6", "needs a weather table"),
        ({"weather": [WEATHER, WEATHER]}, "weather.csv, row 3", "given twice"),
        ({"weather": [WEATHER | {"min_thi": 81}]}, "weather.csv, row 2", "above max_thi"),
        ({"weather": [WEATHER | {"min_thi": None}]}, "weather.csv, row 2", "min_thi is blank"),
        ({"weather": [WEATHER], "load": day(90) * 2}, "weather.csv", "missing (1): 2026-07-02"),
        (
            windy(wind=day(0.4))
            | {
                "load": day(90) * 2,
                "weather": [{"date": DAY, "bin": "a"}, {"date": "2026-07-02", "bin": "b"}],
            },
            "weather.csv, row 3",
            "the bin 'b' has no day",
        ),
        (
            {"reservoirs": [{"resource": "G", "month": 7}]},
            "reservoirs.csv, row 2",
            "not a reservoir",
        ),
        (
            {"resources": [DAM], "reservoirs": [{"resource": "R", "month": 7, "power_mw": 51}]},
            "reservoirs.csv, row 2",
            "above its capability",
        ),
        ({"monthly_peaks": peaks(range(1, 12))}, "monthly_peaks.csv, row 2", "only 11 of the 12"),
        ({"monthly_peaks": peaks([*range(1, 13), 12])}, "monthly_peaks.csv, row 14", "twice"),
        ({"forecast": [growth(elcc_class="coal")]}, "forecast.csv, row 2", "add a planned one"),
        ({"forecast": [growth("2025/26")]}, "forecast.csv, row 2", "before the study's"),
        ({"forecast": [growth("soon")]}, "forecast.csv, row 2", "not a delivery year"),
        ({"forecast": [growth(), growth("2026-27")]}, "forecast.csv, row 3", "twice"),
    ],
)
def test_a_bad_table(tmp_path, contents, place, cause):
    refused(tmp_path, place, cause, **contents)


@pytest.mark.parametrize(
    ("settings", "row", "cause"),
    [
        ({"target_lol": 1}, 6, "'target_lol' is unknown; did you mean target_lole?"),
        ({"format": 2}, 1, "format is '2'"),
        ({"method": "best"}, 3, "method is 'best'"),
        ({"delivery_year": 2026}, 4, "not a delivery year"),
        ({"draws": 0}, 5, "draws is '0'"),
        ({"load_error": "nan"}, 6, "load_error"),
        ({"timezone": "Mars/Olympus"}, 6, "not a time zone"),
        ({"rulebook": "manual-99"}, 6, "no rulebook"),
        ({"method": "average", "rulebook": "manual-21b"}, 3, "rates by the marginal method"),
        ({"method": "average", "rating_band": 0.05}, 6, "has no bands"),
        ({"block_days": 3}, 6, "block_days has no effect"),
        ({"weights": {"2026/27": 1, "1999/00": 1}}, 7, "the load years are 2026/27"),
        ({"provenance": {"load": {"kind": "true"}}}, 8, "provenance.load.kind"),
        ({"read": {"load": {"hours": "ending"}}}, 8, "'read.load.hours' is unknown"),
        ({"read": {"weather": {"decimal": "comma"}}}, 7, "no such table"),
    ],
)
def test_a_bad_setting(tmp_path, settings, row, cause):
    refused(tmp_path, f"study.yaml, row {row}", cause, settings=settings)


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        (b"seed: 1\nseed: 2\n", "study.yaml, row 2: seed is given twice"),
        (b"method: adequacy\n", "study.yaml: delivery_year is missing"),
        (b"name: [a\nseed: 2\n", "study.yaml, row 2: not YAML"),
        (b"- a\n", "study.yaml, row 1: expected"),
        (b"", "study.yaml, row 1: expected one YAML document"),
        (b"name: \xe9\n", "study.yaml: it is not text"),
    ],
)
def test_a_bad_settings_file(tmp_path, content, fault):
    (write(tmp_path) / "study.yaml").write_bytes(content)
    assert faults_of(tmp_path)[0].startswith(fault)


@pytest.mark.parametrize("name", ["study.yaml", "resources.csv", "load.csv"])
def test_a_missing_file(tmp_path, name):
    (write(tmp_path) / name).unlink()
    [fault] = faults_of(tmp_path)
    assert name in fault


def test_a_missing_folder(tmp_path):
    assert "not a study folder" in faults_of(tmp_path / "nowhere")[0]


def test_every_fault_is_reported_at_once_and_none_echoes(tmp_path):
    resources = [PERFECT, plant("X", "fusion", 5), WIND, plant("Y", "battery", 5)]
    outages = [outage("X", "10:00", "11:00", 5), outage("NOBODY", "10:00", "11:00", 5)]
    write(tmp_path, resources, day(90, {5: None}), {"sed": 1}, outages=outages)
    assert {fault.partition(":")[0] for fault in faults_of(tmp_path)} == {
        "study.yaml, row 6",
        "resources.csv, row 3",
        "resources.csv, row 4",
        "resources.csv, row 5",
        "load.csv, row 7",
        "outages.csv, row 3",
    }


@pytest.mark.parametrize(
    ("contents", "warning"),
    [
        ({"settings": {"target_lole": 1}}, "target_lole has no effect"),
        ({"settings": {"sampling": "chronological"}, "weather": [WEATHER]}, "has no effect"),
        ({"outage": [outage("G", "10:00", "11:00", 5)]}, "outage.csv: it is not read"),
        (PROFILES, "no resource uses wind"),
        ({"resources": [battery(5, 20, efficiency=None)]}, "efficiency is blank"),
        ({"resources": [plant("S", "solar", 5)]}, "with no profile"),
        ({"resources": [PERFECT, PERFECT]}, "two rows that are alike"),
        ({"resources": [DAM]}, "one filling a year"),
        (
            {"resources": [WIND | {"mfo_mw": None}], "settings": MARGINAL} | PROFILES,
            "mfo_mw is blank",
        ),
        (
            {
                "outages": [outage("G", "10:00", "11:00", 5)],
                "load": hourly("2026-08-01", load_mw=day(9)),
            },
            "outside the history",
        ),
    ],
)
def test_what_is_assumed_or_unused_is_never_silent(tmp_path, contents, warning):
    [given] = read_study(write(tmp_path, **contents)).warnings
    assert warning in str(given)


def test_an_ambiguous_table_is_read_once_the_advice_is_followed(tmp_path):
    load = hourly(load_mw=day(90))
    load["time"] = load["time"].str.replace(DAY, "01/07/2026")
    [fault] = faults_of(write(tmp_path, load=load))
    assert "set the option date_order" in fault
    assert "in study.yaml, as read: {load: {OPTION: VALUE}}" in fault
    write(tmp_path, load=load, settings={"read": {"load": {"date_order": "dmy"}}})
    assert str(read_study(tmp_path).load["time"].iloc[0]).startswith(DAY)
