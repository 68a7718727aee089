"""The fast engine skips days, merges stores and reuses results. None of that may show."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from simulation import Generator, Outages
from simulation.replay import Replay
from simulation.run import run_study
from tests.simulation.plain_model import PlainModel
from tests.simulation.systems import KINDS, battery, hourly, random_study, study_of, unit

seeds = st.integers(0, 10**6)
some_kinds = st.lists(st.sampled_from(KINDS), unique=True, min_size=1, max_size=5)


def risk_of(result):
    return [result.lole_days.mean, result.lolh.mean, result.eue_mwh.mean]


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_of_resource_alone_is_rated_as_the_plain_model_rates_it(kind):
    assert_same_ratings(random_study(KINDS.index(kind), [kind], method="marginal", draws=2))


@settings(max_examples=12)
@given(seeds, some_kinds)
def test_any_mix_is_rated_as_the_plain_model_rates_it(seed, kinds):
    assert_same_ratings(random_study(seed, kinds, days=12, method="marginal", draws=2))


@pytest.mark.parametrize("kind", ["wind", "storage", "open loop", "reservoir", "response"])
@pytest.mark.parametrize("increment_mw", [0.5, 20])
def test_output_that_comes_and_goes_within_a_loss_is_rated_alike(kind, increment_mw):
    study = random_study(3, [kind], method="marginal", draws=3, increment_mw=increment_mw)
    starts = np.arange(0, study.history.days * 24, 5)
    outages = Outages(starts, starts + 2, np.full(len(starts), 7.0))
    fitful = replace(unit("fitful", 10.0, "fitful", outages=outages), class_is_rated=False)
    assert_same_ratings(replace(study, resources=(*study.resources, fitful)))


def test_a_wasteful_store_can_cause_a_loss_on_a_day_that_had_none():
    """It takes surplus that a better store needed. The screen must not skip that day."""
    load_mw = hourly(10, days=5, h60=200, h110=110)
    load_mw[0] = [109, 90] * 12
    wasteful = replace(battery("wasteful", 10, 2, "bad", efficiency=0.1), deployment=1e-6)
    resources = unit("firm", 100), battery("good", 10, 1), wasteful
    study = study_of(load_mw, *resources, method="marginal", target_lole=1, increment_mw=10)
    assert run_study(study).classes["bad"].rating.mean < 0
    assert_same_ratings(study)


def assert_same_ratings(study):
    result = run_study(study)
    plain = PlainModel(study, result.load_scale)
    risk = plain.risk()
    assert risk_of(result) == pytest.approx(risk, rel=1e-7)
    increment_mw = study.settings.increment_mw
    perfect_mwh = risk[2] - plain.eue_mwh(extra_mw=increment_mw)

    def rating(members, sizes):
        size = increment_mw / sum(m.nameplate_mw * s for m, s in zip(members, sizes, strict=True))
        added = [(member, s * size) for member, s in zip(members, sizes, strict=True)]
        return pytest.approx((risk[2] - plain.eue_mwh(added=added)) / perfect_mwh, abs=1e-6)

    for name, found in result.classes.items():
        members = [member for member in study.resources if member.elcc_class == name]
        assert found.rating.mean == rating(members, [m.deployment for m in members]), name
    for member in study.resources:
        if not member.class_is_rated:
            assert result.resources[member.id].specific_rating.mean == rating([member], [1])


@settings(max_examples=30)
@given(seeds, st.one_of(some_kinds, st.just(KINDS)))
def test_risk_and_traces_equal_the_plain_model(seed, kinds):
    study = random_study(seed, kinds, draws=2)
    plain = PlainModel(study)
    assert risk_of(run_study(study)) == pytest.approx(plain.risk(), rel=1e-7)
    trace = Replay(study, 1.0).trace("year-0", 1)
    shortfall_mw = np.where(trace.loss, -trace.margin_mw, 0)
    assert shortfall_mw == pytest.approx(plain.years[1][1].shortfall_mw(), abs=1e-6)


@settings(max_examples=8)
@given(seeds, some_kinds)
def test_a_generators_marginal_elcc_is_the_derivative_of_eue(seed, kinds):
    study = random_study(seed, kinds, days=12, method="marginal", draws=2, loss_tolerance_mw=0)
    result = run_study(study)
    plain = PlainModel(study, result.load_scale)
    base_mwh, step_mw = plain.eue_mwh(), 1e-5
    perfect_mwh = base_mwh - plain.eue_mwh(extra_mw=step_mw)
    for member in study.resources:
        if member.class_is_rated and all(isinstance(c, Generator) for c in member.components):
            saved_mwh = base_mwh - plain.eue_mwh(added=[(member, step_mw / member.nameplate_mw)])
            found = result.resources[member.id].marginal_elcc.mean
            assert found == pytest.approx(saved_mwh / perfect_mwh, abs=1e-3), member.id


@settings(max_examples=10)
@given(seeds, some_kinds)
def test_calibration_finds_the_highest_load_that_meets_the_target(seed, kinds):
    study = random_study(seed, kinds, days=12, method="marginal", draws=2)
    load_scale = run_study(study).load_scale
    assert PlainModel(study, load_scale).risk()[0] <= study.settings.target_lole + 1e-9
    assert PlainModel(study, load_scale * 1.00001).risk()[0] > study.settings.target_lole


@settings(max_examples=8)
@given(seeds, some_kinds)
def test_first_in_and_last_in_values_just_meet_the_target(seed, kinds):
    study = random_study(seed, kinds, days=12, method="average", draws=2)
    thermal = ("nuclear", "coal", "gas", "dr")
    resources = [
        replace(r, elcc_class=None) if r.elcc_class in thermal else r for r in study.resources
    ]
    resources[0] = replace(resources[0], elcc_class="firm")
    result = run_study(replace(study, resources=tuple(resources)))
    plain = PlainModel(study, result.load_scale)
    portfolio_mw = result.portfolio_ucap_mw.mean

    def assert_needs(need_mw, classes):
        present = [r for r in resources if r.elcc_class is None or r.elcc_class in classes]
        lole = [plain.risk(resources=present, extra_mw=need_mw + mw)[0] for mw in (0.01, -0.01)]
        assert lole[0] <= study.settings.target_lole + 1e-9 < lole[1]

    assert_needs(portfolio_mw, [])
    for name, found in result.classes.items():
        assert_needs(portfolio_mw - found.first_in_mw, [name])
        assert_needs(found.last_in_mw, result.classes.keys() - {name})
