from dataclasses import replace

import numpy as np
import pytest

from simulation import Generator, History, LoadYear, NoRiskError, Settings, Store, Study
from simulation.errors import UnreachableTargetError
from simulation.run import run_study
from tests.simulation.systems import (
    START,
    battery,
    hourly,
    outage,
    random_study,
    resource,
    study_of,
    unit,
    with_settings,
)


def marginal(load_mw, *resources, **settings):
    """The second day's peak, 1,100 MW, is just met, so the load keeps its scale."""
    settings = {"target_lole": 1, "increment_mw": 10, "loss_tolerance_mw": 0} | settings
    return run_study(study_of(load_mw, *resources, method="marginal", **settings))


def wind(name, mw, **facts):
    generator = Generator(capability_mw=mw, variable=True, profile=name)
    return resource(name, generator, elcc_class="wind", **facts)


TWO_SHORT_HOURS = hourly(500, days=2, h17=1500, h18=1500, h40=1100)
WINDS = {"a": hourly(0, days=2, h17=0.2, h18=0.4), "b": hourly(0, days=2, h17=0.9, h18=0.5)}


def test_ratings_and_adjustments_by_hand():
    resources = unit("firm", 1100, "firm"), wind("a", 300), wind("b", 100)
    result = marginal(TWO_SHORT_HOURS, *resources, profiles=WINDS)
    assert result.load_scale == pytest.approx(1, abs=1e-6)
    assert result.eue_mwh.mean == pytest.approx(800 - 180 - 140, abs=0.01)
    assert result.classes["firm"].rating.mean == pytest.approx(1)
    assert result.classes["wind"].rating.mean == pytest.approx((0.3 * 300 + 0.7 * 100) / 400)
    a, b = result.resources["a"], result.resources["b"]
    assert (a.performance_adjustment, b.performance_adjustment) == pytest.approx((0.75, 1.75))
    assert (a.marginal_elcc.mean, b.marginal_elcc.mean) == pytest.approx((0.3, 0.7))
    assert a.marginal_elcc.stderr == 0


def test_a_resource_that_is_not_deployed_is_judged_but_serves_no_load():
    resources = unit("firm", 1100), wind("a", 300), wind("b", 100, deployment=0)
    result = marginal(TWO_SHORT_HOURS, *resources, profiles=WINDS)
    assert result.eue_mwh.mean == pytest.approx(800 - 180, abs=0.01)
    assert result.classes["wind"].rating.mean == pytest.approx(0.3)
    assert result.resources["b"].marginal_elcc.mean == pytest.approx(0.7)
    assert "firm" not in result.resources


def test_a_stores_outages_count_once_in_its_adjustment_and_not_in_the_rating():
    stores = battery("x", 50, 1, "1h", outages=outage(17, 18, 50)), battery("y", 50, 1, "1h")
    result = marginal(TWO_SHORT_HOURS, unit("firm", 1000), *stores)
    assert result.classes["1h"].rating.mean == pytest.approx(0.5)
    adjustments = [result.resources[name].performance_adjustment for name in "xy"]
    assert adjustments == pytest.approx([0.5 / 0.75, 1 / 0.75])


def test_a_resource_specific_elcc_comes_from_its_own_parameters():
    def own(name, hours, eford):
        store = Store(power_mw=50, duration_h=hours, eford=eford)
        return resource(name, store, elcc_class="own", class_is_rated=False)

    result = marginal(TWO_SHORT_HOURS, unit("firm", 1000), own("x", 1.5, 0), own("y", 4, 0.1))
    assert "own" not in result.classes
    assert [result.resources[name].specific_rating.mean for name in "xy"] == pytest.approx(
        [0.75, 0.9]
    )
    assert result.resources["x"].performance_adjustment is None


def test_output_before_a_loss_is_worth_what_it_leaves_in_store():
    load_mw = hourly(500, days=2, h15=1090, h16=980, h17=1500, h40=1100)
    profiles = {"a": hourly(0, days=2, h16=1), "b": hourly(0, days=2, h3=1)}
    resources = battery("store", 100, 1, efficiency=0.8), wind("a", 1), wind("b", 1)
    result = marginal(load_mw, unit("firm", 1000), *resources, profiles=profiles)
    # Perfect capacity spares the store in hour 15, charges it in hour 16 and serves hour 17.
    assert result.resources["a"].marginal_elcc.mean == pytest.approx(0.8 / 2.8, abs=1e-3)
    assert result.resources["b"].marginal_elcc.mean == 0


def test_adjustments_weigh_each_history_day_of_a_bin_alike():
    profile = hourly(0, days=3, h17=1, h41=0.2, h65=1)
    study = Study(
        settings=Settings(
            method="marginal", sampling="weather_bins", draws=400, load_error=0.05, increment_mw=1
        ),
        load_years=(
            LoadYear(name="y", first_day=START, load_mw=hourly(1, h17=100), bins=np.array([7])),
        ),
        resources=(unit("firm", 100), wind("a", 10), wind("b", 10)),
        history=History(
            first_day=START,
            days=3,
            profiles={"a": profile, "b": hourly(0.2, days=3)},
            bins=np.array([7, 7, 8]),
        ),
    )
    result = run_study(study)
    assert result.resources["a"].performance_adjustment == pytest.approx(0.6 / 0.4)
    assert result.risk.by_history_day.eue_mwh[2] == 0


@pytest.fixture(scope="module")
def mixed():
    study = random_study(5, method="marginal", draws=60, target_lole=1.0)
    return study, run_study(study)


def test_perfect_capacity_rates_100_percent(mixed):
    _, result = mixed
    assert result.classes["nuclear"].rating.mean == pytest.approx(1, abs=1e-12)
    assert result.resources["base"].marginal_elcc.mean == pytest.approx(1, abs=1e-12)


def test_adjustments_average_one_in_every_class(mixed):
    study, result = mixed
    for name in result.classes:
        members = [member for member in study.resources if member.elcc_class == name]
        adjustments = [result.resources[member.id].performance_adjustment for member in members]
        weights = [member.nameplate_mw for member in members]
        assert np.average(adjustments, weights=weights) == pytest.approx(1)


def test_every_table_of_risk_sums_to_the_whole(mixed):
    study, result = mixed
    risk = result.risk
    for table in (risk.by_month_and_hour, risk.by_history_day, risk.by_load_year):
        for name in ("lole_days", "lolh", "eue_mwh"):
            assert getattr(table, name).sum() == pytest.approx(getattr(result, name).mean)
    assert np.flatnonzero(risk.by_month_and_hour.lolh.sum(axis=1)).tolist() in ([6], [5, 6])
    weights = np.array([year.weight for year in study.load_years])
    losses = result.loss_years
    eue_mwh = (losses.eue_mwh * weights[losses.load_year]).sum() / weights.sum() / 60
    assert eue_mwh == pytest.approx(result.eue_mwh.mean)


def test_a_system_1000_times_larger_has_the_same_ratings(mixed):
    study, result = mixed
    years = tuple(
        replace(
            year,
            load_mw=year.load_mw * 1000,
            monthly_peaks_mw=None if year.monthly_peaks_mw is None else year.monthly_peaks_mw * 1e3,
        )
        for year in study.load_years
    )
    resources = tuple(replace(r, deployment=r.deployment * 1000) for r in study.resources)
    dispatch = study.settings.dispatch
    larger = with_settings(
        replace(study, load_years=years, resources=resources),
        increment_mw=10_000,
        loss_tolerance_mw=100,
        ambient_derate=replace(study.settings.ambient_derate, mw=15_000),
        dispatch=replace(dispatch, primary_reserves_mw=dispatch.primary_reserves_mw * 1000),
    )
    found = run_study(larger)
    assert found.solved_peak_mw == pytest.approx(1000 * result.solved_peak_mw, rel=1e-6)
    for name, rated in result.classes.items():
        assert found.classes[name].rating.mean == pytest.approx(rated.rating.mean, abs=1e-5)


def test_the_search_ends_at_the_top_of_a_flat_step_however_far_it_starts():
    load_mw = hourly(1e-4, days=3, h5=0.02, h30=0.01, h55=0.005)
    result = marginal(load_mw, unit("firm", 1000, "firm"), target_lole=1.5)
    assert result.solved_peak_mw == pytest.approx(2000, rel=1e-6)
    assert result.lole_days.mean == 1


@pytest.mark.parametrize("method", ["marginal", "average"])
def test_a_system_with_no_risk_cannot_be_rated(method):
    with pytest.raises(NoRiskError, match="no risk"):
        run_study(study_of(hourly(90, days=3), unit("firm", 100, "firm"), method=method))


def test_a_target_that_no_load_meets_is_refused():
    with pytest.raises(UnreachableTargetError, match="too few days"):
        marginal(hourly(90, days=2), unit("firm", 100, "firm"), target_lole=5)
    with pytest.raises(UnreachableTargetError, match="too often"):
        run_study(
            with_settings(
                random_study(1, method="marginal"),
                ambient_derate=replace(random_study(1).settings.ambient_derate, mw=1e6),
            )
        )


def test_too_few_events_ask_for_more_draws():
    study = random_study(5, ["wind"], method="marginal", draws=3)
    assert any("more draws are needed" in warning for warning in run_study(study).warnings)
    assert not any("draws" in w for w in run_study(with_settings(study, draws=100)).warnings)


def test_an_increment_that_swamps_the_risk_is_flagged():
    result = marginal(TWO_SHORT_HOURS, unit("firm", 1100, "firm"), increment_mw=1000)
    assert any("smaller increment_mw" in warning for warning in result.warnings)


@pytest.mark.parametrize(("tolerance_mw", "is_flagged"), [(0.1, True), (0, False)])
def test_an_increment_near_the_loss_tolerance_is_flagged(tolerance_mw, is_flagged):
    firm = unit("firm", 1100, "firm")
    result = marginal(TWO_SHORT_HOURS, firm, increment_mw=0.05, loss_tolerance_mw=tolerance_mw)
    assert any("loss_tolerance_mw" in warning for warning in result.warnings) == is_flagged


def test_risk_that_rests_on_one_event_is_flagged():
    result = run_study(study_of(hourly(90, days=40, h250=150, h700=110), unit("firm", 100)))
    [warning] = result.warnings
    assert "carries 83% of the unserved energy" in warning
