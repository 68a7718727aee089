import numpy as np
import pytest

from simulation.outage_records.modelled import OutageChain


def test_the_share_out_follows_a_sudden_cold_snap_without_lag():
    rate = np.array([0.03] * 5 + [0.2, 0.9, 1.0, 0.2] + [0.03] * 3 + [0.0])
    chain, units = OutageChain.following(rate, mean_repair_h=48), 4000
    out = np.zeros(len(rate))
    for unit in range(units):
        for start, end in chain.outages(1, str(unit)):
            out[start:end] += 1
    assert (np.abs(out / units - rate) <= 4 * np.sqrt(rate * (1 - rate) / units)).all()


def test_in_steady_weather_outages_last_the_mean_repair_time():
    outages = OutageChain.following(np.full(500_000, 0.1), 20).outages(1, "A")
    assert np.mean([end - start for start, end in outages]) == pytest.approx(20, rel=0.08)


def test_draws_depend_on_the_seed_and_the_unit_alone():
    chain = OutageChain.following(np.full(5000, 0.1), 20)
    assert chain.outages(1, "A") == chain.outages(1, "A")
    assert chain.outages(2, "A") != chain.outages(1, "A") != chain.outages(1, "B")
