"""What a simulated year draws: load, history days and outages."""

from dataclasses import replace
from datetime import date
from statistics import NormalDist

import numpy as np
import pytest
from numba import njit

from simulation import History, InvalidStudyError, PeakDerate
from simulation.kernels.randomness import exponential
from simulation.replay import Replay
from simulation.run import run_study
from tests.simulation.systems import START, hourly, study_of, unit, with_settings

FIRM = unit("firm", 100.0)


def with_year(study, **facts):
    return replace(study, load_years=(replace(study.load_years[0], **facts),))


def distance(samples, cumulative):
    """Kolmogorov-Smirnov, times √n: above 1.63 once in a hundred."""
    ranks = (np.arange(len(samples)) + 0.5) / len(samples)
    return np.abs(cumulative(np.sort(samples)) - ranks).max() * np.sqrt(len(samples))


def test_durations_are_exponential_out_into_the_tail():
    def fill(samples):
        stream = np.uint64(1)
        for index in range(len(samples)):
            samples[index], stream = exponential(stream)

    samples = np.zeros(2_000_000)
    njit(fill)(samples)
    assert distance(samples, lambda x: 1 - np.exp(-x)) < 1.63
    assert (samples > 9).sum() == pytest.approx(2e6 * np.exp(-9), rel=0.2)


def test_load_error_is_one_normal_factor_a_day():
    replay = Replay(study_of(hourly(100, days=366), FIRM, draws=200, load_error=0.02), 1.0)
    load_mw = np.concatenate([replay.load_mw("year", draw) for draw in range(200)])
    assert (load_mw == load_mw[:, :1]).all()
    normals = (load_mw[:, 0] - 100) / 2
    assert distance(normals, np.vectorize(NormalDist().cdf)) < 1.63
    assert (normals > 2).mean() == pytest.approx(0.02275, rel=0.08)
    assert abs(np.corrcoef(normals[1:], normals[:-1])[0, 1]) < 0.012


def test_a_two_state_unit_starts_stationary_and_stays_out_for_its_repair_time():
    study = study_of(hourly(1, days=60), unit("u", 1, mttf_h=120, mttr_h=40), draws=1500)
    replay = Replay(study, 1.0)
    out = np.array([replay.thermal_mw("year", draw).ravel() < 0.5 for draw in range(1500)])
    assert out.mean() == pytest.approx(0.25, abs=0.007)
    assert out[:, 0].mean() == pytest.approx(0.25, abs=0.035)
    still_out = (out[:, :-24] & out[:, 24:]).mean() / out.mean()
    assert still_out == pytest.approx(0.25 + 0.75 * np.exp(-24 / 120 - 24 / 40), abs=0.01)


def test_a_units_outages_do_not_depend_on_the_other_units():
    a, b = (unit(name, 1, mttf_h=50, mttr_h=50) for name in "ab")
    alone, together = (Replay(study_of(hourly(1, days=30), *us), 1.0) for us in ([b], [a, b]))
    assert (alone.generation_mw("year", 0, b) == together.generation_mw("year", 0, b)).all()
    assert (together.generation_mw("year", 0, a) != together.generation_mw("year", 0, b)).any()


def binned_study(load_mw, load_bins, history_bins, **settings):
    study = study_of(load_mw, FIRM, sampling="weather_bins", **settings)
    history = History(first_day=START, days=len(history_bins), bins=np.array(history_bins))
    return replace(with_year(study, bins=np.array(load_bins)), history=history)


def drawn_days(study):
    replay = Replay(study, 1.0)
    dates = [replay.trace("year", draw).history_dates for draw in range(study.settings.draws)]
    return (np.array(dates) - np.datetime64(START)).astype(int)


def test_each_day_draws_evenly_from_its_own_bin():
    days = drawn_days(binned_study(hourly(1, days=60), [4, 9] * 30, [9, 4, -1, 4, 4], draws=50))
    assert set(days[:, 1::2].ravel()) == {0}
    assert np.bincount(days[:, ::2].ravel()) / 1500 == pytest.approx(
        [0, 1 / 3, 0, 1 / 3, 1 / 3], abs=0.04
    )


def test_a_block_follows_the_history_around_its_day_of_highest_load():
    load_mw = hourly(1, days=3, h30=2)
    study = binned_study(load_mw, [0, 1, 0], [0, 0, 1, 0, 0, 1, -1], draws=30, block_days=3)
    days = drawn_days(study)
    assert {tuple(block) for block in days if block[1] == 2} == {(1, 2, 3)}
    # Day 6 may not be drawn, so the last load day falls back on its own bin.
    assert {block[2] for block in days if block[1] == 5} <= {0, 1, 3, 4}
    assert set(days[:, 1]) == {2, 5}


def test_each_draw_scales_its_months_to_one_row_of_peaks():
    peaks_mw = np.ones((2, 12))
    peaks_mw[:, 5:7] = [[200, 30], [400, 60]]
    study = study_of(hourly(50, days=2, h5=100), FIRM, first_day=date(2021, 6, 30), draws=20)
    study = with_year(study, monthly_peaks_mw=peaks_mw)
    replay = Replay(study, 1.0)
    loads = {tuple(replay.load_mw("year", draw).ravel()[[0, 5, 24]]) for draw in range(20)}
    assert loads == {(100, 200, 30), (200, 400, 60)}
    assert run_study(study).solved_peak_mw == 300


def test_given_scenarios_are_used_draw_by_draw():
    load_mw = np.array([hourly(90), hourly(90, h5=130), hourly(90, h5=130)], np.float32)
    thermal_mw = np.array([hourly(80), hourly(100), hourly(125)], np.float32)
    study = study_of(hourly(1), unit("u", 2), draws=3)
    study = with_year(study, load_scenarios_mw=load_mw, thermal_scenarios_mw=thermal_mw)
    assert run_study(study, batch_years=2).loss_years.eue_mwh.tolist() == [24 * 8, 28, 3]
    assert (Replay(study, 1.0).thermal_mw("year", 2) == 127).all()
    again = run_study(with_settings(study, draws=5), batch_years=4)
    assert again.loss_years.eue_mwh.tolist() == [192, 28, 3, 192, 28]
    assert any("used again" in warning for warning in again.warnings)


def test_load_years_count_by_their_weights():
    study = study_of(hourly(90, h5=110), FIRM)
    [year] = study.load_years
    years = replace(year, weight=3), replace(year, name="mild", load_mw=hourly(90))
    assert run_study(replace(study, load_years=years)).lole_days.mean == 0.75


def weekly(*peaks_mw):
    return np.repeat(peaks_mw, 7)[:, None] * np.ones(24)


def test_planned_outages_level_the_reserves():
    units = unit("big", 40, planned_outage_weeks=2), unit("small", 20, planned_outage_weeks=1)
    trace = Replay(study_of(weekly(200, 90, 100, 120, 180), FIRM, *units), 1.0).trace("year", 0)
    assert trace.thermal_mw[::7, 0].tolist() == [160, 120, 120, 140, 160]


def test_a_unit_on_planned_outage_cannot_also_be_forced_out():
    flaky = unit("u", 10, mttf_h=20, mttr_h=20, planned_outage_weeks=1)
    thermal_mw = Replay(study_of(weekly(9, 5, 9), flaky), 1.0).thermal_mw("year", 0)
    assert (set(thermal_mw[7:14].ravel()), set(thermal_mw[14:].ravel())) == ({0}, {0, 10})


def test_peak_derates_fall_on_the_highest_weeks_of_their_months():
    study = study_of(
        weekly(70, 95, 80, 99, 60, 97, 50),
        FIRM,
        first_day=date(2021, 6, 3),
        ambient_derate=PeakDerate(mw=4, months=(6,), weeks=2),
        winter_peak_outage=PeakDerate(mw=5, months=(7,), weeks=1),
    )
    trace = Replay(study, 1.0).trace("year", 0)
    assert trace.ambient_derate_mw[::7, 0].tolist() == [0, 4, 0, 4, 0, 0, 0]
    assert trace.winter_peak_outage_mw[::7, 0].tolist() == [0, 0, 0, 0, 0, 5, 0]
    assert run_study(study).eue_mwh.mean == 168 * (3 + 2)


def test_the_median_peak_can_be_given():
    assert run_study(study_of(hourly(90), FIRM, median_peak_mw=70)).solved_peak_mw == 70


@pytest.mark.parametrize(("name", "draw"), [("year", 1), ("year", -1), ("other", 0)])
def test_a_year_that_was_not_simulated_cannot_be_replayed(name, draw):
    with pytest.raises(InvalidStudyError, match="has no draw"):
        Replay(study_of(hourly(90), FIRM), 1.0).trace(name, draw)
