import pytest

from app.analyses.precision import run_to_precision
from app.analyses.runner import Runner, UnanswerableError, with_settings
from app.analyses.schemas import PrecisionRequest
from app.studies.run import run_study
from tests.app.analyses.systems import MARGINAL, firm, study
from tests.app.studies.folders import day, thermal_fleet


def precisely(refined, precision, most_draws=None):
    asked = PrecisionRequest(precision=precision, most_draws=most_draws)
    return run_to_precision(refined, asked, Runner())


@pytest.fixture
def rated(tmp_path):
    return study(tmp_path, thermal_fleet(), day(150), MARGINAL)


def test_it_meets_the_precision_and_its_draws_give_the_same_result_again(rated):
    found = precisely(rated, 0.002)
    assert found.precision.is_met
    assert len(found.precision.tried_draws) > 1
    assert found.precision.reached == found.result.found.classes["coal"].rating.stderr <= 0.002
    again = run_study(with_settings(rated, draws=found.precision.draws))
    assert again.to_json() == found.result.to_json()


def test_it_draws_about_as_many_as_theory_asks(tmp_path):
    """One hour is lost with chance 0.05, so a relative error of 2% needs 19 / 0.02² draws."""
    one_unit = study(tmp_path, thermal_fleet(1), day(0, {12: 10}))
    assert 0.6 < precisely(one_unit, 0.02).precision.draws / (19 / 0.02**2) < 2.5


def test_it_stops_at_the_most_draws_and_says_so(rated, monkeypatch):
    found = precisely(rated, 1e-300, most_draws=2500).precision
    assert (found.is_met, found.tried_draws) == (False, [2000, 2500])
    assert "NOT reached" in found.summary
    monkeypatch.setenv("AUCAP_MAX_DRAWS", "2100")
    assert precisely(rated, 1e-9).precision.draws == 2100
    with pytest.raises(UnanswerableError, match="the limit is 2,100"):
        precisely(rated, 0.1, most_draws=2500)


def test_no_loss_is_exact_only_where_nothing_is_random(tmp_path):
    assert precisely(study(tmp_path / "a"), 0.01).precision.is_met
    unsure = precisely(study(tmp_path / "b", [firm()], day(9), {"load_error": 0.01}), 0.01, 5000)
    assert not unsure.precision.is_met
    assert "Too few" in unsure.precision.summary
