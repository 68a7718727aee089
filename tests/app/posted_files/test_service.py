import io
import zipfile

import numpy as np
import pandas as pd
import pytest
from openpyxl import load_workbook
from typer.testing import CliRunner

from app import subjects, terminal
from app.posted_files import replications
from app.studies.folder import read_study
from app.studies.run import run_study
from tests.app.fleet import ok
from tests.app.studies.folders import battery, day, hourly, plant, thermal_fleet, write
from tests.app.study_runs.studies import finished, post_folder

# As the report lists them, after the unnamed column.
COLUMNS = [
    "Load",
    "ThCap",
    "ThOutageRate",
    "OnshoreWind",
    "OffshoreWind",
    "SolarFixed",
    "SolarTracking",
    "HydroInt",
    "LandfillInt",
    "6hrStorage",
    "HydroNPS",
    "OL_Hybrid",
    "CL_Hybrid",
    "4hrStorage",
    "DRDispatched",
    "Ambient",
    "AddPlannedOutages",
    "SolarHyOL",
    "SolarHyCL",
    "MarginBeforeDR",
    "MarginAfterDR",
    "LOLE",
    "Day",
    "Hour Beginning",
]
DRAWS = 200
SETTINGS = {
    "method": "average",
    "delivery_year": "2024/25",
    "draws": DRAWS,
    "ambient_derate": {"mw": 3, "months": [7], "weeks": 1},
}
SUN = {"profile": "sun", "tracking_dc_mw": 13, "fixed_dc_mw": 0}
OTHERS = [
    plant("W", "onshore_wind", 20, profile="wind", mfo_mw=20),
    battery(5, 20, mfo_mw=5, eford=0),
    plant("H", "solar", 10, **SUN, mfo_mw=10, grid_charging=True),
    battery(2, 8, "H", eford=0),
    plant("DR", "demand_response", 4),
]
LOAD = hourly(load_mw=day(120, {17: 170, 18: 165}) + day(110, {18: 160}))
PROFILES = hourly(wind=day(0.5, {17: 1}) * 2, sun=day(0, {12: 1, 17: 0.4}) * 2)


def tables(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: pd.read_csv(archive.open(name)) for name in archive.namelist()}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    fleet = [*thermal_fleet(), *OTHERS]
    return write(tmp_path_factory.mktemp("study"), fleet, LOAD, SETTINGS, profiles=PROFILES)


@pytest.fixture(scope="module")
def result(folder):
    return run_study(read_study(folder)).to_json()


@pytest.fixture(scope="module")
def posted(folder, tmp_path_factory):
    """The content of each file that the command writes."""
    subjects.modules("commands")
    out = tmp_path_factory.mktemp("posted")
    arguments = ["posted-files", str(folder), str(out)]
    assert CliRunner().invoke(terminal.study, arguments, catch_exceptions=False).exit_code == 0
    assert "in the way" in str(CliRunner().invoke(terminal.study, arguments).exception)
    return {path.name: path.read_bytes() for path in out.iterdir()}


def test_the_replications_hold_the_studys_risk_and_their_columns_add_up(posted, result):
    years = tables(posted["Replications_LOLE_2024.zip"])
    (loads,) = tables(posted["Load_Scenarios_2024.zip"]).values()
    (thermal,) = tables(posted["Available_Unlimited_Thermal_Scenarios_2024.zip"]).values()
    assert list(loads) == list(thermal) == [str(draw) for draw in range(DRAWS)]

    for name, year in years.items():
        draw = name.removesuffix(".csv").removeprefix("2026-27_")
        assert list(year) == ["Unnamed: 0", *COLUMNS]
        assert year.iloc[-1][["Unnamed: 0", "Day", "Hour Beginning"]].tolist() == [47, 2, 23]
        assert np.allclose(year[["Load", "ThCap"]].T, [loads[draw], thermal[draw]])
        assert np.allclose(year["ThOutageRate"], 1 - year["ThCap"] / 200)
        supply_mw = year["ThCap"] + year.loc[:, "OnshoreWind":"4hrStorage"].sum(axis="columns")
        margin_mw = supply_mw - year["Ambient"] - year["AddPlannedOutages"] - year["Load"]
        assert np.allclose(year["MarginBeforeDR"], margin_mw, atol=1e-4)
        assert np.allclose(year["MarginAfterDR"], margin_mw + year["DRDispatched"], atol=1e-4)
        assert (year["LOLE"] == (year["MarginAfterDR"] < -0.1)).all()
        assert year["LOLE"].any()
        assert year.loc[17, ["OnshoreWind", "SolarHyOL", "Ambient"]].tolist() == [20, 4, 3]
    loss_days = sum(year.groupby("Day")["LOLE"].max().sum() for year in years.values())
    assert loss_days / DRAWS == pytest.approx(result["lole_days"]["mean"])


def test_the_peak_hours_are_ranked_gross_and_net(posted):
    book = load_workbook(io.BytesIO(posted["200_CPX2_2024.xlsx"]))
    gross, net = (list(book[sheet].values) for sheet in ("Gross", "Net"))
    assert book.sheetnames == ["Gross", "Net"]
    assert [(row[0].day, *row[1:]) for row in gross[1:3]] == [(1, 17, 170), (1, 18, 165)]
    # At 17:00 wind and sun give 24 MW, and an hour later 10 MW.
    assert [(row[0].day, *row[1:]) for row in net[1:4]] == [
        (1, 18, 155),
        (2, 18, 150),
        (1, 17, 146),
    ]


def test_the_archives_read_back_to_the_same_ratings(posted, result, tmp_path, database, planner):
    again = write(tmp_path, OTHERS, LOAD, SETTINGS | {"seed": 9}, profiles=PROFILES)
    for name in filter(lambda name: "Scenarios" in name, posted):
        (again / name).write_bytes(posted[name])

    _, found = finished(database, planner, post_folder(planner, again))

    assert found["load_scale"] == pytest.approx(1, abs=1e-5)
    assert found["eue_mwh"]["mean"] == pytest.approx(result["eue_mwh"]["mean"], rel=1e-3)
    for name, rated in result["classes"].items():
        rating = found["classes"][name]["rating"]["mean"]
        assert rating == pytest.approx(rated["rating"]["mean"], abs=2e-3)


def test_a_stored_study_serves_the_same_files(folder, posted, database, planner):
    response = post_folder(planner, folder)
    url = f"/v1/studies/{ok(response)['id']}/posted-files"
    assert planner.get(f"{url}/Load_Scenarios").status_code == 409
    finished(database, planner, response)

    served = planner.get(f"{url}/Available_Unlimited_Thermal_Scenarios?replications=3")
    name = served.headers["content-disposition"].split('"')[1]
    assert tables(served.content)["2026-27.csv"].equals(
        tables(posted[name])["2026-27.csv"].iloc[:, :3]
    )
    lost = tables(planner.get(f"{url}/Replications_LOLE").content)
    assert lost.keys() == tables(posted["Replications_LOLE_2024.zip"]).keys()
    assert planner.get(f"{url}/200_CPX2").content.startswith(b"PK")
    assert planner.get(f"{url}/200_CPX2?year=2030-31").status_code == 404


def test_a_class_that_the_report_lacks_is_named():
    classes = ["storage_4h", "storage_8h", "fixed_tilt_solar_storage_6h_closed_loop"]
    assert replications.without_a_column(classes) == ["storage_8h"]
