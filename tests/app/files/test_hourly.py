import random

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.files.columns import Column
from app.files.faults import Faults
from tests.app.files.helpers import EVERY_FLOAT, hours, load_csv, refusal, series, workbook

EASTERN = "America/New_York"
HOUR = pd.Timedelta(hours=1)
AUTUMN, SPRING = hours("2024-11-03 04:00", 25), hours("2024-03-10 05:00", 23)


def local(time):
    return time.tz_convert(EASTERN).tz_localize(None)


def assert_counts_up(read, times):
    assert list(read.frame.index) == times
    assert read.frame["load_mw"].tolist() == list(range(100, 100 + len(times)))


CLOCKS = {
    "utc": ("time", lambda t: f"{t:%Y-%m-%dT%H:%MZ}"),
    "utc by header": ("Timestamp (UTC)", lambda t: f"{t:%d %b %Y %H:%M}"),
    "offsets": ("time", lambda t: t.tz_convert(EASTERN).isoformat()),
    "standard time": ("Time (UTC-5)", lambda t: f"{t - 5 * HOUR:%Y-%m-%d %H:%M}"),
    "local": ("DateTime", local),
    "local, named": ("time", lambda t: f"{t.tz_convert(EASTERN):%b %d %Y %I %p %Z}"),
    "ending, an hour added": ("Hour Ending", lambda t: local(t) + HOUR),
    "ending, as the clock shows": ("interval_end", lambda t: local(t + HOUR)),
    "date and hour": ("Date,Hour", lambda t: f"{local(t):%Y/%m/%d},{local(t).hour}"),
    "date and hour ending": ("Date,HE", lambda t: f"{local(t):%Y%m%d},{local(t).hour + 1}"),
    "parts": ("Year,Month,Day,Hour", lambda t: f"{local(t):%Y,%m,%d,%H}"),
}


@pytest.mark.parametrize("clock", CLOCKS)
@pytest.mark.parametrize("times", [AUTUMN, SPRING], ids=["25 hours", "23 hours"])
@pytest.mark.parametrize("step", [1, -1], ids=["oldest first", "newest first"])
def test_both_clock_changes_under_every_clock(clock, times, step):
    header, spell = CLOCKS[clock]
    lines = load_csv([spell(time) for time in times]).splitlines()[1:]
    assert_counts_up(series("\n".join([f"{header},load_mw", *lines[::step]])), times)


@given(st.sampled_from(sorted(CLOCKS)), st.integers(0, 24 * 365 * 4), st.integers(2, 60))
def test_any_span_reads_back_under_any_clock(clock, start, count):
    times = hours(pd.Timestamp("2021-01-01") + start * HOUR, count + 24)
    header, spell = CLOCKS[clock]
    text = load_csv([spell(time) for time in times], header=f"{header},load_mw")
    assert_counts_up(series(text), times)


def test_shuffled_rows_are_sorted_and_keep_their_numbers():
    header, *lines = load_csv(AUTUMN).splitlines()
    shuffled = random.Random(1).sample(lines, len(lines))
    read = series("\n".join([header, *shuffled]))
    assert_counts_up(read, AUTUMN)
    assert [shuffled[row - 2] for row in read.rows] == lines


def test_two_local_hours_that_row_order_cannot_tell_apart_are_refused():
    times = [f"2024-11-03 {hour}:00" for hour in (1, 3, 0, 1, 2)]
    found = refusal(series, load_csv(times))
    assert [row for row, cause in found if "occurs twice" in cause] == [2, 5]
    assert "also in row" in refusal(series, load_csv(times), repeated_hour="first")[0][1]


def test_standard_time_all_year_needs_its_zone():
    text = load_csv([f"2024-03-10 {hour}:00" for hour in range(5)])
    [(row, cause)] = refusal(series, text)
    assert (row, "option timezone" in cause) == (4, True)
    assert_counts_up(series(text, timezone="Etc/GMT+5"), hours("2024-03-10 05:00", 5))


def test_hour_ending_by_option_or_by_hour_24():
    expected = hours("2024-01-02 03:00", 2)
    assert_counts_up(series(load_csv(["2024-01-01 23:00", "2024-01-01 24:00"])), expected)
    text = load_csv(["2024-01-01 23:00", "2024-01-02 00:00"])
    assert_counts_up(series(text, hour="ending"), expected)


@pytest.mark.parametrize("spelling", ["%m/%d/%y %H:%M", "%d/%m/%Y %H:%M"])
def test_days_that_follow_each_other_settle_the_order_of_dates(spelling):
    times = hours("2024-06-02 04:00", 48)
    spelt = [format(local(time), spelling) for time in times]
    assert_counts_up(series(load_csv(spelt)), times)
    assert "option date_order" in refusal(series, load_csv(spelt[:24]))[0][1]


def test_a_spike_on_1_march_2024_stays_aligned_across_files():
    times = hours("2024-02-28 05:00", 96)
    spike = [int(time == pd.Timestamp("2024-03-01 17:00Z")) for time in times]
    load = series(load_csv(times, [100 + 50 * s for s in spike]))
    wind = series(load_csv([local(t) for t in times], spike, "time,wind"), [], EVERY_FLOAT)
    assert load.frame["load_mw"].idxmax() == wind.frame["wind"].idxmax() == times[60]


def test_a_missing_leap_day_is_named():
    times = hours("2024-02-28 05:00", 72)
    [(row, cause)] = refusal(series, load_csv(times[:24] + times[48:]))
    assert (row, "leap day" in cause) == (26, True)


def test_missing_night_rows_are_reported_and_later_hours_do_not_shift():
    times = hours("2024-06-01 10:00", 38)
    text = load_csv(times[:14] + times[24:], [*range(14), *range(24, 38)], "time,solar")
    [(row, cause)] = refusal(series, text, [], EVERY_FLOAT)
    assert (row, cause[:38]) == (16, "10 hours from 2024-06-02T00:00Z are mi")
    faults = Faults()
    read = series(text, [], EVERY_FLOAT, faults, allow_gaps=True)
    assert read.frame["solar"].isna().sum() == 10
    assert read.frame["solar"][times[30]] == 30
    assert [warning.row for warning in faults.warnings] == [16]


@pytest.mark.parametrize("blank", ["", " ", "NaN", "n/a"])
def test_a_blank_load_is_refused_by_its_row(blank):
    [(row, cause)] = refusal(series, load_csv(SPRING[:3], [100, blank, 100]))
    assert (row, "load_mw is blank" in cause) == (3, True)


def test_a_nan_in_parquet_is_refused_by_its_row():
    content = pd.DataFrame({"time": SPRING[:3], "load_mw": [1, np.nan, 1]}).to_parquet()
    assert [row for row, _ in refusal(series, content)] == [3]


def test_all_of_a_series_faults_come_at_once():
    times = [*SPRING[:3], SPRING[2], "noon", SPRING[5] + HOUR / 2, ""]
    found = refusal(series, load_csv(times, [100, "x", -1, 100, 100, 100, 100]))
    assert {row for row, _ in found} >= {3, 4, 5, 6, 7, 8}


def test_gaps_are_filled_only_on_request_and_only_between_values():
    text = load_csv([SPRING[0], SPRING[1], SPRING[3]], [100, "", 106])
    assert len(refusal(series, text, fill_gaps=1)) == 2
    faults = Faults()
    read = series(text, faults=faults, fill_gaps=2)
    assert read.frame["load_mw"].tolist() == [100, 102, 104, 106]
    assert [gap.filled for gap in read.gaps] == [True, True]
    assert len(faults.warnings) == 2
    assert refusal(series, load_csv(SPRING[:2], [100, ""]), fill_gaps=9)[0][0] == 3


def test_a_wild_load_is_refused_and_a_lesser_spike_is_kept_with_a_warning():
    loads = [90_000] * 23
    loads[5], loads[15] = 2_147_480_000, 400_000
    text = load_csv(SPRING, loads)
    [(row, cause)] = refusal(series, text)
    assert (row, "2,147,480,000" in cause) == (7, True)
    faults = Faults()
    read = series(text, faults=faults, drop_wild=True, fill_gaps=1)
    assert read.frame["load_mw"].iloc[[5, 15]].tolist() == [90_000, 400_000]
    assert [w.row for w in faults.warnings if "spike" in w.cause] == [17]
    mended = series(text, drop_wild=True, drop_spikes=True, fill_gaps=1)
    assert set(mended.frame["load_mw"]) == {90_000}


def test_the_threshold_of_a_wild_value_is_twenty_times_the_median():
    assert series(load_csv(SPRING[:3], [10, 200, 10])).frame["load_mw"].max() == 200
    assert "wild" in refusal(series, load_csv(SPRING[:3], [10, 201, 10]))[0][1]


def test_each_scenario_is_a_series_of_its_own():
    lines = [
        f"{local(time)},{name},{base + n}"
        for n, time in enumerate(AUTUMN[:4])
        for name, base in (("mild", 100), ("cold", 9000))
    ]
    read = series("\n".join(["time,Scenario,load_mw", *lines]))
    assert read.frame["scenario"].tolist() == ["cold"] * 4 + ["mild"] * 4
    assert read.frame["load_mw"].tolist() == [9000, 9001, 9002, 9003, 100, 101, 102, 103]
    assert list(read.frame.index) == AUTUMN[:4] * 2


def test_a_slip_in_a_year_is_not_laid_out_as_a_century_of_gaps():
    [(row, cause)] = refusal(series, load_csv([*SPRING[:2], "2124-03-10T07:00Z"]), allow_gaps=True)
    assert (row, "not an hourly series" in cause) == (4, True)


def test_other_kinds_of_column_follow_their_hours():
    text = "time,mw,curtailed\n2024-01-01T02:00Z,2,yes\n2024-01-01T00:00Z,1,no"
    read = series(text, [Column("curtailed", "boolean"), Column("mw", "decimal")], allow_gaps=True)
    assert read.frame["curtailed"].tolist() == [False, pd.NA, True]
    assert read.frame["mw"].isna().tolist() == [False, True, False]


def test_a_workbook_and_parquet_give_the_same_series():
    frame = pd.DataFrame({"load_mw": range(100, 125)}, index=pd.DatetimeIndex(AUTUMN))
    assert_counts_up(series(frame.tz_convert(EASTERN).to_parquet()), AUTUMN)
    drift = pd.Timedelta(milliseconds=5)
    rows = [[local(time) - drift, 100 + n] for n, time in enumerate(AUTUMN)]
    assert_counts_up(series(workbook(Load=[["time", "load_mw"], *rows])), AUTUMN)


def test_a_wide_table_is_one_block():
    frame = series("time,A-1,A1\n2024-01-01,1,2\n2024-01-01 01:00,3,4", [], EVERY_FLOAT).frame
    assert frame.to_dict("list") == {"A-1": [1, 3], "A1": [2, 4]}
    assert np.shares_memory(frame.to_numpy(), frame["A1"].to_numpy())


def test_a_column_of_remarks_is_not_a_profile():
    faults = Faults()
    read = series("time,wind,remarks\n2024-01-01,1,checked", [], EVERY_FLOAT, faults)
    assert list(read.frame) == ["wind"]
    assert "'remarks'" in faults.warnings[0].cause
