import numpy as np
import pytest

from simulation.backcasts.load import HOLIDAY, LoadHistory, TooLittleLoadError, fit_load

KIND_MW = np.array([0, 0, 0, 0, -10, -80, -100, -120])


def history(days, storm_mw=0):
    """Load rises 5 MW a degree, and is 10% lower in the first year. Day 400 is a Tuesday."""
    day = np.arange(days)
    thi = 60 + 20 * np.sin(day / 58) + np.random.default_rng(1).normal(0, 5, days)
    kind = np.where(day % 61 == 0, HOLIDAY, day % 7)
    load_mw = (700 + 5 * thi + KIND_MW[kind] + storm_mw * (day == 400)) * np.where(
        day < 365, 0.9, 1
    )
    return LoadHistory(np.tile(load_mw[:, None], 24), kind, day // 365, day % 365, thi, thi - 15)


def test_the_calendar_and_growth_are_told_apart_from_the_weather():
    model = fit_load(history(730))
    assert model.kind_mw[:, 17] == pytest.approx(KIND_MW, abs=0.5)
    assert model.to_latest_year == pytest.approx([1 / 0.9, 1], abs=0.002)
    assert model.held_out_error < 0.001 < 0.02 < model.held_out_error_without_calendar


def test_a_storm_moved_to_a_sunday_keeps_the_load_that_the_regression_missed():
    past = history(730, storm_mw=300)
    moved = fit_load(past).moved(past, np.full(730, 6))
    assert moved[400] == pytest.approx(past.load_mw[400] - 100, abs=5)
    assert moved[1] == pytest.approx(past.load_mw[1] - 90, abs=5)
    assert (moved[6] == past.load_mw[6]).all()


def test_a_few_weeks_are_too_little():
    with pytest.raises(TooLittleLoadError, match="300 days"):
        fit_load(history(60))
