from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from simulation import InvalidStudyError
from simulation.arrays import dates_from, month_index
from simulation.weather import temperature_humidity_index, weather_bins

DATES = dates_from(date(2015, 1, 1), 1500)
SUMMER = np.isin(month_index(DATES), range(4, 10))
EVERY_DAY = np.ones(len(DATES), bool)


def test_humidity_counts_only_from_58_degrees():
    index = temperature_humidity_index(np.array([90.0, 58, 20]), np.array([0.5, 0.1, 0.1]))
    assert index == pytest.approx([90 - 0.55 * 0.5 * 32, 58, 20])


def test_bins_have_the_freedman_diaconis_width():
    """1,000 even values have a quartile range of half their span, so the width is a tenth."""
    dates = np.full(1000, np.datetime64("2020-07-01"))
    index = np.linspace(60, 90, 1000)
    index[-1] -= 0.001
    assert (
        np.bincount(weather_bins(dates, index, index, np.ones(1000, bool))).tolist() == [100] * 10
    )


@given(st.integers(0, 1000), st.integers(365, 1500))
def test_bins_keep_seasons_apart_and_in_order_with_ten_history_days_each(seed, history_days):
    max_thi, min_thi = np.random.default_rng(seed).normal([[75], [25]], 9, (2, len(DATES)))
    in_history = np.arange(len(DATES)) < history_days
    bins = weather_bins(DATES, max_thi, min_thi, in_history)
    assert not set(bins[SUMMER]) & set(bins[~SUMMER])
    assert np.bincount(bins[in_history], minlength=bins.max() + 1).min() >= 10
    for season, index in ((SUMMER, max_thi), (~SUMMER, min_thi)):
        in_order = bins[season][np.argsort(index[season])]
        assert (np.diff(in_order) >= 0).all()
        assert len(set(in_order)) > 4


def test_one_wild_value_does_not_ask_for_millions_of_bins():
    index = np.random.default_rng(0).normal(70, 1e-3, len(DATES))
    index[200] = 1e9
    assert weather_bins(DATES, index, index, EVERY_DAY).max() < 100


def test_missing_weather_and_a_season_with_no_history_are_refused():
    index = np.full(len(DATES), 50.0)
    with pytest.raises(InvalidStudyError, match="no winter day"):
        weather_bins(DATES, index, index, SUMMER)
    with pytest.raises(InvalidStudyError, match="missing on some summer days"):
        weather_bins(DATES, index * np.nan, index, EVERY_DAY)
