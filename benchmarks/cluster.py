"""Two studies here and on Dask workers: `python -m benchmarks.cluster [FOLDER]`.

The two workers are processes on loopback. They share this machine's cores, so this shows what a
cluster costs, and how much of the work stays with the caller. FOLDER is as for `speed`.
"""

import argparse
import sys
from pathlib import Path

import psutil
from distributed import LocalCluster

from benchmarks.measuring import call, cpu_seconds, run, watching_the_host
from benchmarks.speed import AUCAP, FOLDER

LOOPBACK = {"host": "127.0.0.1", "dashboard_address": None}


def average(address):
    figures = call("engine.average", 10_000, address)
    return {name: figures[name] for name in ("lole", "lolh", "eue_mwh", "ratings")}, figures


def marginal(folder, address):
    there = ["--scheduler", address] if address else []
    return run([AUCAP, "study", "run", folder, "--json", "--draws", 31_000, *there])


def workers_cpu_s(cluster):
    return sum(cpu_seconds(psutil.Process(one.pid)) for one in cluster.workers.values())


def compare(name, study, cluster):
    study(cluster.scheduler_address)  # so that the workers have loaded the kernels
    local, alone = study(None)
    before_s = workers_cpu_s(cluster)
    found, caller = study(cluster.scheduler_address)
    workers_s = workers_cpu_s(cluster) - before_s
    print(f"{name:26}{alone['cpu_s']:12.1f}{caller['cpu_s']:8.1f}{workers_s:9.1f}", flush=True)
    if found != local:
        sys.exit("The cluster's result differs from the local one.")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=FOLDER)
    folder = parser.parse_args().folder.resolve()
    print(f"{'CPU seconds':26}{'No cluster':>12}{'Caller':>8}{'Workers':>9}")
    with (
        watching_the_host(),
        LocalCluster(n_workers=2, threads_per_worker=1, **LOOPBACK) as cluster,
    ):
        compare("Average, 10,000 years", average, cluster)
        if folder.is_dir():
            compare("Marginal, 403,000 years", lambda address: marginal(folder, address), cluster)


if __name__ == "__main__":
    main()
