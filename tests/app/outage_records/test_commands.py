from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml

from tests.app.study_builder.running import aucap

RESOURCES = """id,technology,fuel,capability_mw
A,combustion_turbine,natural_gas,100
B,combustion_turbine,natural_gas,300
NEW,combustion_turbine,natural_gas,50
"""
EVENTS = "Unit,Event Type,Start of Event,End of Event,Net Available Capacity,Dominant\n"
PERFORMANCE = "Unit,Year,Month,NDC,Service Hours,Attempted Starts,Actual Starts\n"
JUNE = "A,2024,6,120,200,10,8\n"


@pytest.fixture(autouse=True)
def _in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("resources.csv").write_text(RESOURCES)


def records(events, performance, *options, status=0):
    Path("events.csv").write_text(EVENTS + events)
    Path("performance.csv").write_text(PERFORMANCE + performance)
    files = [f"--{name}={name}.csv" for name in ("resources", "events", "performance")]
    return aucap("outages", "records", "out", *files, *options, status=status)


def rows(name):
    return pd.read_csv(f"out/{name}.csv").to_numpy().tolist()


def eford():
    return pd.read_csv("out/details/eford.csv", index_col="resource")


def test_records_give_outages_availability_and_eford():
    done = records(
        "A,U1,2024-06-03 00:00,2024-06-03 19:30,0,\n"
        "A,SF,2024-06-20 00:00,2024-06-20 00:30,,\n"
        "A,D1,2024-06-09 00:00,2024-06-11 00:00,90,\n"
        "A,PO,2024-06-10 00:00,2024-06-14 04:00,,\n"
        "A,NC,2024-06-25 00:00,2024-06-26 00:00,,\n",
        JUNE,
    )
    assert rows("outages") == [
        ["A", "2024-06-03T04:00:00Z", "2024-06-03T23:00:00Z", 100],
        ["A", "2024-06-03T23:00:00Z", "2024-06-04T00:00:00Z", 50],
        ["A", "2024-06-09T04:00:00Z", "2024-06-10T04:00:00Z", 25],
        ["A", "2024-06-20T04:00:00Z", "2024-06-20T05:00:00Z", 50],
    ]
    # 20 forced and 100 planned hours leave 600 available: 1/r = 0.1, 1/T = 0.025, 1/D = 0.04.
    wanted = 20 * 0.125 / 0.165
    assert eford().loc["A", "eford"] == pytest.approx((wanted + 6 / 3) / (200 + wanted), abs=1e-6)
    assert "7.97%" in done.stdout
    available = pd.read_parquet("out/details/availability.parquet")["A"]
    assert (len(available), available.sum()) == (720, 594)
    assert "2 resource(s) have no records" in done.stderr


def test_a_month_that_was_not_filed_is_a_forced_outage():
    done = records("", "A,2024,10,100,744,0,0\nA,2024,12,100,744,0,0\n")
    assert rows("outages") == [["A", "2024-11-01T04:00:00Z", "2024-12-01T05:00:00Z", 100]]
    assert eford().loc["A", "eford"] == pytest.approx(721 / (721 + 1488), abs=1e-6)
    assert [row[-1] for row in rows("details/outage_basis")] == ["filed", "unfiled", "filed"]
    assert "A has 721 unfiled hours" in done.stderr


def test_the_period_can_reach_past_the_filings():
    records("", JUNE, "--first-month=2024-04", "--last-month=2024-07")
    assert eford().loc["A", ["unfiled_hours", "forced_outages"]].tolist() == [720 + 2 * 744, 2]


def test_blank_service_hours_are_what_the_reserve_shutdowns_leave():
    records("A,RS,2024-06-01 00:00,2024-06-21 00:00,,\n", "A,2024,6,100,,1,1\n")
    assert eford().loc["A", "service_hours"] == 240


def test_an_open_event_lasts_to_the_end_and_a_repeated_row_counts_once():
    done = records("A,D2,2024-06-30 00:00,,60,D\n" * 2, JUNE)
    assert rows("outages") == [["A", "2024-06-30T04:00:00Z", "2024-07-01T04:00:00Z", 50]]
    assert "row 2: the event has no end" in done.stderr
    assert "row 3: it repeats row 2" in done.stderr


def test_a_young_unit_takes_the_outages_of_similar_units_until_it_enters_service():
    Path("young.csv").write_text("resource,date\nNEW,2024-06-16\n")
    records(
        "A,U1,2024-06-15 00:00,2024-06-17 00:00,,\n",
        JUNE + "B,2024,6,300,9,1,1\nNEW,2024,6,50,9,1,1\n",
        "--in-service=young.csv",
    )
    assert rows("outages")[1:] == [["NEW", "2024-06-15T04:00:00Z", "2024-06-16T04:00:00Z", 12.5]]
    assert [row[-1] for row in rows("details/outage_basis")[2:]] == ["estimated", "filed"]
    assert eford().loc["NEW", "eford"] == 0


def test_a_young_unit_with_no_similar_unit_is_refused():
    Path("young.csv").write_text("resource,date\nA,2024-06-16\n")
    done = records("", JUNE, "--in-service=young.csv", status=2)
    assert "A is not in service at 2024-06-01T04:00Z" in done.stderr


def test_the_outage_of_a_hybrid_falls_on_its_battery():
    Path("resources.csv").write_text(
        "id,technology,capability_mw,profile\nA,solar,90,sun\nA,battery,40,\n"
    )
    records("A,U1,2024-06-15 00:00,2024-06-16 00:00,,\n", JUNE)
    assert rows("outages")[0][3:] == [40, "battery"]


def test_every_faulty_event_is_named_and_nothing_is_written():
    span = "2024-06-03 00:00,2024-06-04 00:00"
    faulty = {
        f"X,U1,{span},,": "'X' is not a resource",
        f"A,U9,{span},,": "event_type",
        "A,U1,2024-06-03 00:00,2024-06-02 00:00,,": "the event ends before it starts",
        f"A,D1,{span},,": "a derate needs available_mw",
        f"A,D1,{span},121,": "available_mw is above the dependable capacity of 120 MW",
        f"A,U1,{span},50,": "an outage leaves no available_mw",
        f"A,D1,{span},50,maybe": "dominant is 'maybe'",
    }
    done = records("\n".join(faulty), JUNE, status=2)
    for row, cause in enumerate(faulty.values(), start=2):
        assert f"events.csv, row {row}: {cause}" in done.stderr
    assert not Path("out").exists()


@pytest.mark.parametrize(
    ("performance", "cause"),
    [
        (JUNE * 2, "row 3: 2024-06 is also filed in row 2"),
        ("A,2024,6,100,9,1,2\n", "row 2: there are more actual starts"),
        ("A,2024,6,100,800,1,1\n", "row 2: service_hours is 800, but the month's events leave"),
        ("", "no month is filed"),
    ],
)
def test_faulty_performance_is_refused(performance, cause):
    assert cause in records("", performance, status=2).stderr


def model(rates, *options, folder="out", status=0):
    hours = pd.date_range("2024-01-01", periods=8000, freq="h", tz="UTC", name="time")
    pd.DataFrame({"temp_f": np.repeat([-20, 41], 4000)}, hours).to_csv("weather.csv")
    Path("rates.csv").write_text(rates)
    files = [f"--{name}={name}.csv" for name in ("resources", "rates", "weather")]
    return aucap("outages", "model", folder, *files, *options, status=status)


def test_modelled_outages_follow_the_temperature_and_are_marked():
    model("Temperature,CT\n20,0\n-10,40\n", "--mean-repair-h=2")
    outages = pd.read_csv("out/outages.csv", parse_dates=["start", "end"])
    hours_out = (outages["end"] - outages["start"]) / pd.Timedelta(hours=1)
    in_mild_half = outages["start"] >= "2024-06-15 16:00Z"
    assert (hours_out.groupby(in_mild_half).sum() / 12_000).tolist() == pytest.approx(
        [0.4, 0.2], abs=0.02
    )
    written = yaml.safe_load(Path("out/provenance.yaml").read_text())["provenance"]
    assert written["outages from rates"]["kind"] == "modelled"
    assert "4,000 hours are colder or hotter" in written["outages from rates"]["note"]


def test_the_seed_decides_the_draw():
    for folder, seed in (("a", 1), ("b", 1), ("c", 2)):
        model("temp_c,combustion_turbine\n0,5\n", f"--seed={seed}", folder=folder)
    a, b, c = (Path(folder, "outages.csv").read_text() for folder in "abc")
    assert a == b != c


@pytest.mark.parametrize(
    ("rates", "cause"),
    [
        ("temp_c,CT\n0,0.05\n", "must be in percent"),
        ("temp_c,CC\n0,5\n", "no column combustion_turbine"),
        ("temp_c,CT\n95,5\n", "row 2: temp_c"),
    ],
)
def test_faulty_rates_are_refused(rates, cause):
    assert cause in model(rates, status=2).stderr
