"""Results depend on the seed, and on nothing about how the work is done."""

import pickle
import threading
import tracemalloc
from dataclasses import asdict, replace

import numpy as np
import pytest

from simulation import Outages
from simulation.engine import Engine
from simulation.kernels.compiling import kernel
from simulation.run import run_study
from tests.simulation.systems import random_study, with_settings

METHODS = ["adequacy", "marginal", "average"]
SOME_KINDS = ["solar", "storage", "closed loop", "cascade", "response", "other", "planned"]


def assert_identical(one, other):
    np.testing.assert_equal(asdict(one), asdict(other))


@pytest.fixture(scope="module", params=METHODS)
def studied(request):
    study = random_study(11, SOME_KINDS, days=10, method=request.param, draws=20, target_lole=0.5)
    return study, run_study(study)


@pytest.mark.parametrize("threads", ["1", "5"])
def test_any_number_of_threads(studied, threads, monkeypatch):
    monkeypatch.setenv("NUMBA_NUM_THREADS", threads)
    assert_identical(run_study(studied[0]), studied[1])


@pytest.mark.parametrize("batch_years", [7, 1000])
def test_any_size_of_batch(studied, batch_years):
    assert_identical(run_study(studied[0], batch_years=batch_years), studied[1])


def test_batches_that_outgrow_their_buffers():
    study = random_study(3, ["storage"], method="marginal", draws=1500, target_lole=4.0)
    assert_identical(run_study(study, batch_years=1500), run_study(study, batch_years=100))


def reversed_outages(component):
    outages = getattr(component, "outages", None)
    if outages is None:
        return component
    return replace(component, outages=Outages(*(a[::-1] for a in asdict(outages).values())))


def test_any_order_of_rows(studied):
    study, result = studied
    resources = tuple(
        replace(member, components=tuple(map(reversed_outages, member.components)))
        for member in np.random.default_rng(0).permutation(np.array(study.resources))
    )
    shuffled = replace(study, resources=resources, load_years=study.load_years[::-1])
    assert_identical(run_study(shuffled), result)


def test_batches_sent_elsewhere_and_run_backwards(studied):
    def elsewhere(work, batches):
        parcels = [pickle.dumps((work, batch)) for batch in batches]
        answers = [pickle.dumps(run(batch)) for run, batch in map(pickle.loads, parcels[::-1])]
        return [pickle.loads(answer) for answer in answers[::-1]]

    assert_identical(run_study(studied[0], executor=elsewhere), studied[1])


def test_another_seed_gives_other_years(studied):
    study, result = studied
    assert run_study(with_settings(study, seed=12)).eue_mwh != result.eue_mwh


def test_progress_is_told_and_raising_from_it_cancels():
    study, told = random_study(11, SOME_KINDS, method="marginal", draws=20), []
    run_study(study)  # a step that must compile first has a longer name
    run_study(study, progress=lambda step, share: told.append((step, share)))
    assert told[-1] == ("Rating the resources", 1.0)
    assert ("Calibrating the load", 0.0) in told

    def cancel(step, share):
        if share > 0:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_study(study, progress=cancel)
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("simulation")]


def test_memory_does_not_grow_with_years_times_hours():
    """One float for each hour of these short years would be 3,072 bytes a year."""

    def peak_bytes(draws):
        study = random_study(2, ["storage"], method="marginal", draws=draws, target_lole=0.1)
        tracemalloc.start()
        run_study(study, executor=map, batch_years=2000)
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return peak

    peak_bytes(100)
    assert (peak_bytes(20_000) - peak_bytes(2000)) / (2 * 18_000) < 30


def test_kernels_compile_where_nothing_can_be_cached():
    namespace = {}
    exec("def double(x):\n    return 2 * x", namespace)  # no file, so no place for a cache
    assert kernel(namespace["double"])(21) == 42


def test_a_step_says_when_it_must_first_compile():
    namespace = {}
    exec("def double(x):\n    return 2 * x", namespace)
    double, engine = kernel(namespace["double"]), Engine(random_study(2, ["storage"]))
    assert "compiling" in engine.name_step("Doubling", double)
    double(1)
    assert engine.name_step("Doubling", double) == "Doubling"


def spread_over_stated_error(estimates):
    stated = np.sqrt(np.mean([estimate.stderr**2 for estimate in estimates]))
    return np.std([estimate.mean for estimate in estimates], ddof=1) / stated


@pytest.mark.parametrize("method", METHODS)
def test_standard_errors_match_the_spread_across_seeds(method):
    kinds = ["wind", "solar", "storage"]
    study = random_study(4, kinds, days=8, method=method, draws=320, target_lole=0.3)
    if method == "average":
        resources = [
            replace(r, elcc_class=None) if r.nameplate_mw > 125 else r for r in study.resources
        ]
        study = replace(study, resources=tuple(resources))
    results = [run_study(with_settings(study, seed=seed), batch_years=320) for seed in range(40)]
    figures = {"lolh": lambda r: r.lolh, "eue": lambda r: r.eue_mwh}
    if method == "adequacy":
        figures["lole"] = lambda r: r.lole_days
    else:
        figures["wind"] = lambda r: r.classes["wind"].rating
        figures["storage"] = lambda r: r.classes["storage_2h"].rating
    if method == "marginal":
        figures["own"] = lambda r: r.resources["solar"].marginal_elcc
    if method == "average":
        figures["portfolio"] = lambda r: r.portfolio_ucap_mw
    ratios = {k: spread_over_stated_error([f(r) for r in results]) for k, f in figures.items()}
    # Forty seeds know a spread to about 11%.
    assert ratios == pytest.approx(dict.fromkeys(figures, 1.0), abs=0.35)
