"""One study here and on Dask workers: `python -m benchmarks.cluster [FOLDER]`.

The workers are processes on loopback with one thread each. They share this machine's cores, so
this shows what a cluster costs, and how much of the work stays with the caller.
"""

import argparse
import sys
from pathlib import Path

import psutil
from distributed import LocalCluster

from benchmarks.measuring import run, watching_the_host
from benchmarks.speed import AUCAP, FOLDER

DRAWS = 310_000
LOOPBACK = {"host": "127.0.0.1", "dashboard_address": None}


def workers_cpu_s(cluster):
    return sum(sum(psutil.Process(one.pid).cpu_times()[:2]) for one in cluster.workers.values())


def row(name, times, workers_s=0.0):
    print(f"{name:12}{times['wall_s']:8.1f}{times['cpu_s']:16.1f}{workers_s:16.1f}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=FOLDER)
    study = [AUCAP, "study", "run", parser.parse_args().folder.resolve(), "--json", "--draws"]
    run([*study, 100])  # compiles, if need be
    local, times = run([*study, DRAWS])
    print(f"{local['simulated_years']:,} years")
    print(f"{'':12}{'wall s':>8}{'caller, CPU s':>16}{'workers, CPU s':>16}")
    row("No cluster", times)
    for count in (1, 2):
        with LocalCluster(n_workers=count, threads_per_worker=1, **LOOPBACK) as cluster:
            there = ["--scheduler", cluster.scheduler_address]
            run([*study, 100, *there])  # the workers load the kernels
            before_s = workers_cpu_s(cluster)
            found, times = run([*study, DRAWS, *there])
            row(f"Workers: {count}", times, workers_cpu_s(cluster) - before_s)
        if found != local:
            sys.exit("The cluster's result differs from the local one.")
    print("The results are identical.")


if __name__ == "__main__":
    with watching_the_host():
        main()
