import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from simulation.backcasts.tuning import match_mean, match_quantiles, tune


def test_a_bent_response_is_learnt_and_carried_to_the_years_before():
    modelled = np.random.default_rng(1).random(8000)
    truth = 0.8 * modelled**2
    tuning = tune(modelled, np.r_[np.full(4000, np.nan), truth[4000:]], match_quantiles)
    assert tuning.compared_hours == 4000
    assert tuning.untuned.bias == pytest.approx(1 / 2 - 0.8 / 3, abs=0.01)
    assert tuning.held_out.root_mean_square < 0.002
    assert tuning.estimate == pytest.approx(truth, abs=0.015)


def test_a_held_out_week_is_not_seen_by_its_own_tuning():
    # Three weeks give 0.2 and one 0.8. That one is put at 0.2, and the others at 0.4.
    tuning = tune(np.full(672, 0.5), np.repeat([0.2, 0.2, 0.8, 0.2], 168), match_mean)
    assert tuning.held_out.mean_absolute == pytest.approx((3 * 0.2 + 0.6) / 4)
    assert tuning.estimate == pytest.approx(0.35)


def test_under_four_weeks_of_output_is_compared_but_not_tuned_on():
    tuning = tune(np.full(671, 0.5), np.full(671, 0.4), match_mean)
    assert tuning.held_out is None
    assert tuning.untuned.bias == pytest.approx(0.1)
    assert (tuning.estimate == 0.5).all()


def test_a_winter_of_output_does_not_cap_the_summer_or_light_the_night():
    winter = np.tile([0, 0, 0.2, 0.4], 200)
    tuned = match_quantiles(winter, 0.9 * winter, np.array([0, 0.9, np.nan]))
    assert tuned == pytest.approx([0, 0.81, np.nan], nan_ok=True)


@given(st.lists(st.tuples(*[st.integers(0, 100)] * 2), min_size=1, max_size=200))
def test_more_modelled_output_never_tunes_to_less(pairs):
    modelled, actual = np.array(pairs).T / 100
    tuned = match_quantiles(modelled, actual, np.linspace(0, 1, 50))
    assert (np.diff(tuned) >= -1e-12).all()
    assert 0 <= tuned.min() <= tuned.max() <= 1
