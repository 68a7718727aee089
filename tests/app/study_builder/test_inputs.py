from datetime import date

import numpy as np
import pandas as pd
import pytest

from app.files.faults import Faults, FaultyFileError
from app.study_builder.fleet import build_fleet
from app.study_builder.load import kinds_of_day
from app.study_builder.output import Output
from app.study_builder.schemas import FleetRecipe, WeatherRecipe
from app.study_builder.series import OutputFile, hours_of, read_output
from app.study_builder.weather import build_weather

EASTERN = "America/New_York"
HOURS = hours_of(date(2024, 7, 1), date(2024, 7, 3), EASTERN)


@pytest.fixture
def file(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text)
        return str(tmp_path / name)

    return write


def weather(tmp_path, **recipe):
    return build_weather(WeatherRecipe(**recipe), HOURS, EASTERN, Output(tmp_path / "out"))


def test_a_sunday_holiday_is_kept_on_the_monday_too():
    days = pd.date_range("2022-12-23", "2022-12-27")
    assert kinds_of_day(days).tolist() == [4, 5, 7, 7, 1]


@pytest.mark.parametrize("humidity", [{"rel_humidity_pct": 50}, {"dew_point_f": 68.9}])
def test_the_index_comes_from_temperature_and_humidity(file, tmp_path, humidity):
    table = pd.DataFrame({"temp_f": np.tile([50] * 12 + [90] * 12, 3), **humidity}, HOURS)
    found = weather(tmp_path, hourly=[file("hourly.csv", table.to_csv())])
    assert found.max_thi.tolist() == pytest.approx([90 - 0.55 * 0.5 * 32] * 3, abs=0.05)
    assert found.min_thi.tolist() == [50] * 3


def test_a_missing_station_keeps_its_usual_difference(file, tmp_path):
    path = file(
        "daily.csv",
        "date,station,tmax_f,tmin_f\n2024-07-01,HOT,90,70\n2024-07-02,HOT,94,70\n"
        "2024-07-03,HOT,90,70\n2024-07-01,COOL,70,50\n2024-07-03,COOL,70,50\n",
    )
    stations = [{"file": path, "area": "HOT", "weight": 3}, {"file": path, "area": "COOL"}]
    with pytest.raises(FaultyFileError, match=r"unknown in 1 days \(first 2024-07-02"):
        weather(tmp_path, daily=stations)
    with pytest.raises(FaultyFileError, match="set area to one of 'HOT', 'COOL'"):
        weather(tmp_path, daily=[path])
    found = weather(tmp_path, daily=stations, fill_from_other_stations=True)
    assert found.max_thi.tolist() == [85, 89, 85]
    assert found.temp_f.iloc[[6, 15]].tolist() == [65, 85]


def test_output_is_divided_by_the_capacity_of_its_month(file):
    hours = hours_of(date(2024, 6, 30), date(2024, 7, 2), EASTERN)
    table = pd.DataFrame(
        {"mw": np.repeat([10, 99, 30], 24), "bad": np.repeat([0, 1, 0], 24)}, hours
    )
    source = OutputFile(
        file=file("output.csv", table.to_csv()),
        column="mw",
        suspect_column="bad",
        fill_days=1,
        capacity_by_month={
            "file": file("c.csv", "month,mw\n2024-07,50\n2024-01,20\n"),
            "column": "mw",
        },
    )
    series = read_output(source, None, EASTERN, Faults())
    assert series.values.tolist() == np.repeat([0.5, 0.4, 0.6], 24).tolist()
    assert series.filled.tolist() == table["bad"].astype(bool).tolist()


def test_the_daily_median_takes_the_peak_out_of_hydro(file):
    table = pd.DataFrame({"mw": np.tile([10] * 20 + [90] * 4, 3)}, HOURS)
    source = OutputFile(file=file("o.csv", table.to_csv()), column="mw", daily_median=True)
    assert (read_output(source, 100, EASTERN, Faults()).values == 0.1).all()


def test_a_fleet_from_eias_own_sheets(file, tmp_path):
    header = (
        "Utility ID,Plant Code,Plant Name,Generator ID,Status,Technology,Prime Mover,"
        "Nameplate Capacity (MW),Summer Capacity (MW),Switch Between Oil and Natural Gas?\n"
    )
    cycle = "Natural Gas Fired Combined Cycle"
    recipe = FleetRecipe(
        inventories=[
            file("multifuel.csv", f"{header}9,1,Mill,CT1,OP,{cycle},CT,200,180,Y\n"),
            file(
                "generators.csv",
                f"{header}9,1,Mill,CT1,OP,{cycle},CT,200,999,\n9,1,Mill,ST1,OP,{cycle},CA,99,90,\n"
                "9,2,Point,1,OP,Nuclear,ST,1000,950,\n9,2,Point,2,OS,Nuclear,ST,1000,950,\n"
                "9,2,Point,PS,OP,Hydroelectric Pumped Storage,PS,50,50,\n"
                "9,3,Elsewhere,1,OP,Conventional Steam Coal,ST,500,500,\n",
            ),
        ],
        plants=file("plants.csv", "Plant Code,Balancing Authority Code\n1,PJM\n2,PJM\n3,MISO\n"),
        pumped_storage={"efficiency": "0.8", "duration_hours": 8},
    )
    output = Output(tmp_path / "out")
    parts = {resource.id: resource.components[0] for resource in build_fleet(recipe, [], output)}
    assert {
        id: (p.technology, p.fuel, p.capability_mw, p.dual_fuel) for id, p in parts.items()
    } == {
        "1-CT1": ("combined_cycle", "natural_gas", 180, True),
        "1-ST1": ("combined_cycle", "natural_gas", 90, True),
        "2-1": ("nuclear", "nuclear", 950, None),
        "2-PS": ("pumped_storage", None, 50, None),
    }
    assert parts["2-PS"].energy_mwh == 400
    assert "left out 1 generator(s), 1,000.0 MW" in str(output.faults.warnings[0])
