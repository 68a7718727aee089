"""Real Dask workers, each a process on loopback."""

import os
import signal
import socket
import sys
from dataclasses import asdict

import numpy as np
import pytest

from simulation import cluster
from simulation.cluster import ClusterError, executor_at
from simulation.run import run_study
from tests.simulation.systems import random_study

distributed = pytest.importorskip("distributed")
LOOPBACK = {
    "host": "127.0.0.1",
    "dashboard_address": "127.0.0.1:0",
    "scheduler_kwargs": {"dashboard": False},
}


@pytest.fixture(scope="module")
def workers():
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **LOOPBACK) as local:
        yield local


def test_a_worker_receives_and_opens_the_inputs_once(workers):
    """What a batch appends to the inputs is still there for that worker's next batch."""
    with executor_at(workers.scheduler_address) as executor:
        assert executor.threads == 2
        counter = iter(range(1000))
        counts = list(executor(next, [counter] * 40))
    assert len(counts) == 40
    assert counts.count(0) <= 2


def test_a_worker_with_other_code_is_refused(workers, monkeypatch):
    monkeypatch.setattr(cluster, "_code_digest", lambda: "another")
    refused = pytest.raises(ClusterError, match="another version")
    with executor_at(workers.scheduler_address) as executor, refused:
        list(executor(abs, [1]))


def test_the_result_is_the_local_one_though_a_worker_is_killed(workers):
    kinds = ["solar", "storage", "cascade", "response"]
    study = random_study(11, kinds, days=10, method="marginal", draws=40, target_lole=0.5)
    local = run_study(study)
    living = [nanny.pid for nanny in workers.workers.values()]

    def kill_one(step, share):
        if len(living) == 2 and step == "Rating the resources" and share > 0:
            os.kill(living.pop(), signal.SIGKILL)

    with executor_at(workers.scheduler_address) as executor:
        found = run_study(study, progress=kill_one, executor=executor, batch_years=1)
    assert len(living) == 1
    np.testing.assert_equal(asdict(found), asdict(local))


def test_a_silent_address_is_named(monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_S", 0.2)
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unheard.getsockname()[1]}"
        with pytest.raises(ClusterError, match=f"answers at {address}"), executor_at(address):
            pass


def test_a_cluster_with_no_worker_is_given_up(monkeypatch):
    monkeypatch.setattr(cluster, "NO_WORKER_S", 0.1)
    monkeypatch.setattr(cluster, "_POLL_S", 0.05)
    with (
        distributed.LocalCluster(n_workers=0, **LOOPBACK) as empty,
        executor_at(empty.scheduler_address) as executor,
        pytest.raises(ClusterError, match="no worker"),
    ):
        list(executor(abs, [1]))


def test_without_dask_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(ClusterError, match=r"aucap\[dask\]"), executor_at("tcp://127.0.0.1:1"):
        pass
