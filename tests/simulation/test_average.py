from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

from simulation import Generator, History, InvalidStudyError, LoadYear, Reservoir, Store
from simulation.combinations import rate_components
from simulation.delta import allocate
from simulation.ratings import relative_to_class
from simulation.run import run_study
from tests.simulation.convolution import Convolution
from tests.simulation.systems import START, battery, hourly, random_study, resource, study_of, unit


def column(*values):
    return np.array(values, float)[:, None]


def test_the_delta_allocation_by_hand():
    class_mw = allocate(np.array([92.0]), column(50, 30, 20), column(30, 28, 22))
    assert class_mw.ravel() == pytest.approx([42.0, 29.2, 20.8])


def test_interactions_that_cancel_fall_back_to_first_in_shares():
    assert allocate(np.array([60.0]), column(50, 30), column(40, 40)).ravel() == pytest.approx(
        [37.5, 22.5]
    )
    assert allocate(np.array([6.0]), column(0, 0), column(0, 0)).ravel().tolist() == [3, 3]


def test_the_2020_proposals_performance_adjustment_example():
    adjustments = relative_to_class([160 / 1600, 80 / 400], [1600, 400])
    assert np.multiply(adjustments, [160, 40]) == pytest.approx([133.33, 66.67], abs=0.005)


def test_the_2020_proposals_hybrid_example():
    solar = Generator(capability_mw=3000, variable=True, component_class="solar")
    fleet = resource("fleet", solar, Store(power_mw=1600, duration_h=6))
    ratings = rate_components([fleet], np.array([2640.0]), {"solar": np.array([0.5])})
    assert ratings.variable[solar] * 100 * 1.1 + ratings.store * 25 * 0.9 == pytest.approx(71.03125)


def variable(name, mw, elcc_class=None, profile=None, **facts):
    generator = Generator(capability_mw=mw, variable=True, profile=profile or name)
    return resource(name, generator, elcc_class=elcc_class or name, **facts)


def least(meets, low, high):
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (low, middle) if meets(middle) else (middle, high)
    return high


def test_the_allocation_equals_that_found_by_convolution():
    """Load can be lost in only one hour a day, so LOLE is a sum of exact probabilities."""
    rng = np.random.default_rng(0)
    peaks_mw, shapes = rng.uniform(700, 1000, 120), rng.beta(1, 1.5, (2, 120))
    load_mw = np.zeros((120, 24))
    load_mw[:, 17] = peaks_mw
    profiles = {"wind": shapes[0], "sun": (shapes[0] + shapes[1]) / 2, "tide": shapes[1]}
    sizes_mw = range(31, 91, 3)
    result = run_study(
        study_of(
            load_mw,
            *(unit(f"u{mw}", mw, mttf_h=180, mttr_h=20) for mw in sizes_mw),
            *(variable(name, 250) for name in profiles),
            profiles={name: shape[:, None] * np.ones(24) for name, shape in profiles.items()},
            method="average",
            draws=8000,
            target_lole=1,
            loss_tolerance_mw=0,
        )
    )
    exact = Convolution([(mw, 0.1) for mw in sizes_mw])

    def meets(scale, names, firm_mw=0):
        output_mw = 250 * sum(profiles[name] for name in names)
        return exact.short_hours(scale * peaks_mw - output_mw - firm_mw) <= 1

    scale = least(lambda scale: not meets(scale, profiles), 0.5, 3)

    def need_mw(names):
        return least(lambda mw: meets(scale, names, mw), -100, 1000)

    portfolio_mw = need_mw([])
    first_mw = np.array([portfolio_mw - need_mw([name]) for name in profiles])
    last_mw = np.array([need_mw(profiles.keys() - {name}) for name in profiles])
    excess_mw = first_mw.sum() - portfolio_mw
    class_mw = first_mw - (first_mw - last_mw) * excess_mw / (first_mw - last_mw).sum()
    found = [result.portfolio_ucap_mw, *(result.classes[name].ucap_mw for name in profiles)]
    for estimate, exact_mw in zip(found, [portfolio_mw, *class_mw], strict=True):
        assert abs(estimate.mean - exact_mw) < 3 * estimate.stderr < 0.06 * exact_mw
    assert sum(estimate.mean for estimate in found[1:]) == pytest.approx(found[0].mean)


def test_an_allocation_that_divides_by_noise_is_flagged():
    def study(seed):
        return random_study(seed, ["wind", "solar", "storage"], method="average", draws=8)

    flagged = [
        result
        for result in (run_study(study(seed), executor=map) for seed in range(4))
        if any("cannot tell from zero" in warning for warning in result.warnings)
    ]
    assert flagged
    for result in flagged:
        class_mw = sum(found.ucap_mw.mean for found in result.classes.values())
        assert class_mw == pytest.approx(result.portfolio_ucap_mw.mean)


# The first day is always lost. The second day's peak sets the load and the value of each class.
LOAD_MW = hourly(300, days=2, h17=5000, h40=1000, h41=1000)
SUN = {"sun": hourly(0.5, days=2, h17=0.1), "dawn": hourly(0.25, days=2, h17=0.75)}


def average(*resources, **settings):
    settings = {"target_lole": 1, "loss_tolerance_mw": 0, "peak_hours": 1} | settings
    study = study_of(
        LOAD_MW, unit("u", 800), *resources, profiles=SUN, method="average", **settings
    )
    return run_study(study)


def ratings_of(result):
    return pytest.approx(
        {k: c.rating and c.rating.mean for k, c in result.classes.items()}, abs=1e-4
    )


def test_classes_that_do_not_interact_keep_their_own_values():
    result = average(unit("p", 50, "perfect"), variable("sun", 100), battery("b", 40, 1, "b"))
    assert ratings_of(result) == {"perfect": 1, "sun": 0.5, "b": 0.5}
    assert result.portfolio_ucap_mw.mean == pytest.approx(120, abs=0.01)
    assert result.warnings == ()


def test_a_partial_offer_counts_in_proportion_and_an_energy_resource_not_at_all():
    offered = variable("sun", 100, deployment=0.4)
    result = average(offered, variable("dawn", 100, deployment=0))
    assert result.classes.keys() == {"sun"}
    assert result.classes["sun"].ucap_mw.mean == pytest.approx(20, abs=0.01)
    assert result.solved_peak_mw == pytest.approx(5000 * 0.82, abs=0.01)
    assert result.warnings == ("No member of the class dawn is offered, so it has no rating.",)


def test_a_resource_with_no_class_serves_load_but_is_not_in_the_portfolio():
    result = average(variable("sun", 100), replace(variable("dawn", 100), elcc_class=None))
    assert result.portfolio_ucap_mw.mean == pytest.approx(50, abs=0.01)
    assert result.load_scale == pytest.approx(0.875, abs=1e-5)


def hybrid(generator, **facts):
    store = Store(power_mw=40, duration_h=1, eford=0.1, **facts)
    return resource("hybrid", generator, store, elcc_class="hybrid")


def test_a_hybrids_store_gets_what_its_variable_component_leaves():
    part = Generator(capability_mw=40, variable=True, profile="dawn", component_class="sun")
    result = average(variable("sun", 100), hybrid(part))
    assert ratings_of(result) == {"sun": 0.5, "hybrid": (10 + 20 - 0.5 * 40) / 40}
    solar, store = result.resources["hybrid"].components
    assert solar.rating == result.classes["sun"].rating
    assert (solar.performance_adjustment, store.performance_adjustment) == pytest.approx((7.5, 0.9))
    assert result.resources["sun"].performance_adjustment == 1


def test_a_hybrid_with_no_stand_alone_peer_is_rated_evenly_and_says_so():
    result = average(hybrid(Generator(capability_mw=40, variable=True, profile="sun")))
    assert ratings_of(result) == {"hybrid": 40 / 80}
    assert "No stand-alone class" in result.warnings[0]


def test_beside_an_unlimited_unit_a_store_keeps_its_stand_alone_rating():
    paired = hybrid(Generator(capability_mw=30, eford=0.2), component_class="b")
    result = average(paired, battery("b", 10, 1, "b"))
    engine, store = result.resources["hybrid"].components
    assert (engine.rating, engine.performance_adjustment) == (None, 0.8)
    assert store.rating == result.classes["b"].rating


def test_reservoirs_share_their_class_by_their_own_values():
    def dam(name, storage_mwh):
        plant = Reservoir(capability_mw=40, storage_mwh=storage_mwh, eford=0.05)
        return resource(name, plant, elcc_class="hydro", class_is_rated=False)

    result = average(dam("deep", 400), dam("pond", 60), dam("dry", 0))
    # The first day leaves the pond 20 MWh, or 10 MW for the second day's two hours. Beside the
    # deep one it is emptied in the first of them, so the class is worth 40 MW. First-in values
    # are 40 and 10 MW, and last-in values 30 and 0.
    assert ratings_of(result) == {"hydro": None}
    ratings = [result.resources[name].specific_rating.mean for name in ("deep", "pond", "dry")]
    assert ratings == pytest.approx([35 / 40, 5 / 40, 0], abs=1e-4)
    assert result.resources["pond"].performance_adjustment == 0.95


def test_output_is_judged_on_the_gross_and_the_net_peaks():
    load_mw = hourly(300, days=2, h14=1000, h19=950, h40=700)
    profiles = {"a": hourly(0, days=2, h14=0.9, h19=0.1), "b": hourly(0, days=2, h14=0.2)}
    resources = unit("u", 700), variable("a", 100, "sun"), variable("b", 300, "sun")
    settings = {"method": "average", "target_lole": 1, "peak_hours": 1}
    result = run_study(study_of(load_mw, *resources, profiles=profiles, **settings))
    [gross], [net] = result.gross_peak_hours, result.net_peak_hours
    assert (gross.day, gross.hour_beginning, gross.load_mw) == (START, 14, 1000)
    assert (net.hour_beginning, net.load_mw) == (19, 940)
    adjustments = [result.resources[name].performance_adjustment for name in "ab"]
    assert adjustments == pytest.approx([0.5 / 0.2, 0.1 / 0.2])


def test_peak_hours_come_from_the_latest_years():
    study = study_of(LOAD_MW, unit("u", 800, "firm"), method="average", target_lole=1, peak_hours=1)
    later = START + timedelta(400)
    years = (*study.load_years, LoadYear(name="later", first_day=later, load_mw=LOAD_MW * 0.99))
    study = replace(study, load_years=years, history=None)
    assert run_study(study).gross_peak_hours[0].day == START
    recent = replace(study, settings=replace(study.settings, peak_hour_years=1))
    assert run_study(recent).gross_peak_hours[0].day == later


def test_load_and_history_must_share_a_date():
    study = study_of(LOAD_MW, unit("u", 800, "firm"), method="average", target_lole=1)
    study = replace(
        study,
        settings=replace(study.settings, sampling="weather_bins"),
        load_years=(replace(study.load_years[0], bins=np.zeros(2, int)),),
        history=History(first_day=date(2000, 1, 1), days=1, bins=np.zeros(1, int)),
    )
    with pytest.raises(InvalidStudyError, match="share no date"):
        run_study(study)


def test_a_study_with_no_class_is_refused():
    with pytest.raises(InvalidStudyError, match="nothing to rate"):
        average()
