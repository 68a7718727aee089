"""The inline files have the publishers' headers and invented values."""

from datetime import date

import pandas as pd
import pytest

from app.files.columns import Column
from app.files.faults import Faults
from app.files.options import ReadOptions
from app.files.service import survey
from tests.app.files.helpers import EVERY_FLOAT, hours, refusal, series, table, workbook

DATA_MINER_HOURS = hours("2024-11-02 04:00", 73)
ZONES = """datetime_beginning_utc,datetime_beginning_ept,mkt_region,zone,load_area,mw
1/2/2024 5:00:00 AM,1/2/2024 12:00:00 AM,WEST,AEP,AEPAPT,10
1/2/2024 5:00:00 AM,1/2/2024 12:00:00 AM,WEST,AEP,AEPOPT,20
1/2/2024 5:00:00 AM,1/2/2024 12:00:00 AM,MIDATL,AE,AECO,5
"""


@pytest.fixture
def downloads(shared):
    return shared / "data" / "as-downloaded"


def everything(content, **options):
    return series(content, [], EVERY_FLOAT, **options).frame


def by_hour(content, **options):
    rows = everything(content, **options).to_dict("index")
    return {f"{time:%Y-%m-%d %H}": values for time, values in rows.items()}


@pytest.mark.parametrize("name", ["with-zones", "after-excel", "after-excel-newest-first"])
def test_data_miner_load_serves_as_a_load_table(downloads, name):
    frame = series(downloads / f"dataminer-shaped-load-{name}.csv").frame
    assert list(frame.index) == DATA_MINER_HOURS
    assert frame["load_mw"].tolist() == [80_000 + 10 * n for n in range(73)]


@pytest.mark.parametrize("has_utc", [True, False])
def test_data_miner_fuel(downloads, has_utc):
    lines = (downloads / "dataminer-shaped-fuel.csv").read_text().splitlines()
    frame = everything("\n".join(line if has_utc else line.split(",", 1)[1] for line in lines))
    assert list(frame.index) == DATA_MINER_HOURS
    assert frame["wind_mw"].tolist() == [3000 + n for n in range(73)]
    assert frame["solar_mw"].iloc[0] == -13.5


def test_the_eia_dashboard_is_hour_ending_in_a_named_zone(downloads):
    load = series(downloads / "eia930_dashboard_export_california.csv.gz").frame["load_mw"]
    # The hour ending at midnight PDT begins at 06:00 UTC.
    assert (load.index[0], load.iloc[0]) == (pd.Timestamp("2022-04-09 06:00Z"), 31_695)
    assert (load.index[-1], load.iloc[-1]) == (pd.Timestamp("2022-04-16 19:00Z"), 22_471)


def test_kaggle_is_unsorted_local_and_hour_ending(downloads):
    read = series(downloads / "kaggle_PJME_hourly.csv.gz", allow_gaps=True)
    load = read.frame["load_mw"]
    assert load.count() == 145_366
    assert load["2017-11-05 04:00Z":"2017-11-05 07:00Z"].tolist() == [22166, 21236, 20666, 20409]
    assert load["2017-03-12 06:00Z":"2017-03-12 07:00Z"].tolist() == [30384, 29985]
    assert (read.gaps[0].start, read.gaps[0].hours) == (pd.Timestamp("2002-10-27 05:00Z"), 2)


def test_noaa_keeps_standard_time_through_the_spring_change(downloads):
    frame = everything(downloads / "noaa_lcd_ohare_2014-03_excel_resaved.csv.gz")
    assert list(frame.index) == hours("2014-03-01 06:00", 742)
    assert frame.loc["2014-03-11 17:00Z", ["temp_f", "rel_humidity_pct"]].tolist() == [49, 48]


def test_nsrdb_half_hours_are_averaged(downloads):
    read = series(downloads / "nsrdb_psm3_2017_colorado.csv.gz", [], EVERY_FLOAT)
    assert list(read.frame.index) == hours("2017-01-01 07:00", 8760)
    eleven = read.frame.loc["2017-01-01 18:00Z"]
    assert eleven["ghi_w_m2"] == (335 + 401) / 2
    assert eleven["temp_f"] == pytest.approx(32 + 1.8 * (-1.1 - 0.4) / 2)
    assert read.site == {"latitude": 40.53, "longitude": -108.54, "elevation_m": 2168}


def test_the_public_files_have_no_faults_but_eias_three_wild_hours(shared):
    faults = Faults()
    paths = sorted((shared / "data" / "public").iterdir())
    surveys = {path.name: survey(path, faults, ReadOptions()) for path in paths}
    assert [fault.row for fault in faults.listed] == [55248, 55249, 55250]
    demand = surveys["eia930_pjm_demand_hourly.csv.gz"].series
    assert sum(gap.hours for gap in demand.gaps) == 170
    assert all(demand.frame["suspect"][outlier.time] == 1 for outlier in demand.outliers)
    assert len(surveys["eia860_pjm_generators_2022.csv.gz"].frame) == 3642


def test_zones_are_never_added_to_their_own_total():
    total = "1/2/2024 5:00:00 AM,1/2/2024 12:00:00 AM,RTO,RTO,RTO,35"
    assert by_hour(ZONES + total) == {"2024-01-02 05": {"load_mw": 35}}


def test_without_a_total_the_area_must_be_named():
    assert "option area" in refusal(everything, ZONES)[0][1]
    assert "no rows for 'DOM'" in refusal(everything, ZONES, area="DOM")[0][1]
    assert everything(ZONES, area="aeco")["load_mw"].tolist() == [5]
    assert everything(ZONES, area="AEP")["load_mw"].tolist() == [30]


def test_a_zone_with_a_load_area_missing_is_a_gap_and_not_a_smaller_sum():
    text = ZONES + "1/2/2024 6:00:00 AM,1/2/2024 1:00:00 AM,WEST,AEP,AEPAPT,10"
    assert [row for row, _ in refusal(everything, text, area="AEP")] == [5]


@pytest.mark.parametrize("kind", ["wind", "solar"])
def test_data_miner_wind_and_solar(kind):
    text = f"datetime_beginning_ept,area,{kind}_generation_mw\n"
    text += "1/2/24 0:00,RFC,8\n1/2/24 0:00,RTO,9\n1/2/24 0:00,WEST,7"
    assert by_hour(text) == {"2024-01-02 05": {f"{kind}_mw": 9}}


def test_a_users_own_zone_file_is_not_taken_for_kaggles():
    assert list(by_hour("datetime,dom_mw\n2024-01-02T05:00Z,1")) == ["2024-01-02 05"]


def test_eia_balance_files_give_pjms_reported_values():
    text = (
        "Balancing Authority,Data Date,Hour Number,Local Time at End of Hour,"
        "UTC Time at End of Hour,Demand (MW),Demand (MW) (Adjusted),"
        "Net Generation (MW) from Natural Gas,Net Generation (MW) from Geothermal\n"
        'MISO,01/02/2024,1,01/02/2024 1:00:00 AM,01/02/2024 6:00:00 AM,"70,000",1,2,3\n'
        'PJM,01/02/2024,1,01/02/2024 1:00:00 AM,01/02/2024 6:00:00 AM,"90,000",1,"40,000",\n'
    )
    assert by_hour(text) == {"2024-01-02 05": {"load_mw": 90_000, "gas_mw": 40_000}}
    assert everything(text, area="MISO")["load_mw"].tolist() == [70_000]


def test_eia_api_rows():
    text = "period,respondent,fueltype,value\n2024-01-02T06,PJM,NG,4\n2024-01-02T06,PJM,WND,2"
    assert by_hour(text) == {"2024-01-02 05": {"gas_mw": 4, "wind_mw": 2}}


def test_an_eia_860_workbook_gives_its_operable_sheet():
    header = ["Utility ID", "Plant Code", "Plant Name", "Generator ID", "Summer Capacity (MW)"]
    top = [["2024 Form EIA-860 Data - Schedule 3"], header]
    content = workbook(
        Operable=[*top, [1, 54, "A", 1, 104.5], [1, 54, "A", "GT2", " "], ["NOTE: Information"]],
        Proposed=[*top, [1, 55, "B", "1", 9]],
    )
    columns = [Column("generator_id"), Column("summer_capacity_mw", "float", required=False)]
    assert dict(table(content, columns).records()) == {
        3: {"generator_id": "1", "summer_capacity_mw": 104.5},
        4: {"generator_id": "GT2"},
    }
    assert table(content, columns, sheet="Proposed").frame["summer_capacity_mw"].tolist() == [9]


def daily(highs, **options):
    lines = [f"USW1,2024-01-{day:02},{high}" for day, high in enumerate(highs, start=1)]
    columns = [Column("date", "date"), Column("tmax_f", "float")]
    return table("\n".join(["STATION,DATE,TMAX", *lines]), columns, **options).frame


@pytest.mark.parametrize(
    "highs",
    [[41, 42, 43, 45, 47, 48], [5.0, 5.6, 6.1, 7.2, 8.3, 8.9], [50, 56, 61, 72, 83, 89]],
    ids=["f", "c", "tenths"],
)
def test_noaa_daily_temperatures_show_their_unit(highs):
    frame = daily(highs)
    assert frame["tmax_f"].tolist() == pytest.approx([41, 42, 43, 45, 47, 48], abs=0.1)
    assert frame["date"].iloc[0] == date(2024, 1, 1)


def test_too_few_temperatures_need_their_unit():
    assert "option temperature_unit" in refusal(daily, [50])[0][1]
    assert daily([50], temperature_unit="tenths_c")["tmax_f"].tolist() == [41]


def test_noaa_hourly_takes_the_routine_report_in_the_stations_standard_time():
    text = """STATION,DATE,REPORT_TYPE,HourlyDryBulbTemperature,HourlyWindSpeed
    7,2024-07-01T22:54:00,FM-15,20.5s,3.1
    7,2024-07-01T22:58:00,FM-16,21.1,9
    7,2024-07-01T23:10:00,FM-16,25,2
    7,2024-07-01T23:59:00,SOD  ,,"""
    assert "option timezone" in refusal(everything, text)[0][1]
    assert by_hour(text, timezone="America/New_York") == {
        "2024-07-02 03": {"temp_f": 68.9, "wind_speed_m_s": 3.1},
        "2024-07-02 04": {"temp_f": 77, "wind_speed_m_s": 2},
    }


def test_noaa_global_hourly_is_in_utc_and_tenths():
    text = 'STATION,DATE,TMP,DEW\n7,2024-01-01T00:54:00,"-0050,5","+9999,9"'
    [(hour, values)] = by_hour(text, allow_gaps=True).items()
    assert (hour, values["temp_f"], pd.isna(values["dew_point_f"])) == ("2024-01-01 00", 23, True)


def test_an_nsrdb_hour_with_a_reading_missing_is_a_gap():
    text = "Year,Month,Day,Hour,Minute,GHI\n2020,6,1,11,0,10\n2020,6,1,11,30,20\n2020,6,1,12,0,9"
    assert "option timezone" in refusal(everything, text)[0][1]
    assert [row for row, _ in refusal(everything, text, timezone="UTC")] == [4]
