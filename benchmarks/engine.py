"""Time the simulation on synthetic systems the size of PJM's: `python -m benchmarks.engine`.

Each row runs in a process of its own, after a small study has loaded the compiled kernels, so
that its peak memory is its own. Name rows to run only those.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from functools import partial

from benchmarks.synthetic_systems import adequacy_study, average_study, marginal_study
from simulation.run import run_study

ROWS = {
    "marginal": (marginal_study, 40_300),
    "marginal-10x": (marginal_study, 403_000),
    "marginal-3-days": (partial(marginal_study, target_lole=3.0), 40_300),
    "two-state": (adequacy_study, 20_000),
    "average": (average_study, 10_000),
}
WARM_UP_YEARS = 130


def measure(name):
    build, years = ROWS[name]
    started = time.process_time()
    run_study(build(WARM_UP_YEARS))
    warm_up_s = time.process_time() - started
    study = build(years)
    cpu, wall = time.process_time(), time.perf_counter()
    run_study(study)
    return {
        "years": years,
        "warm_up_s": warm_up_s,
        "cpu_s": time.process_time() - cpu,
        "wall_s": time.perf_counter() - wall,
        "peak_mb": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
    }


def in_new_process(name, **environment):
    command = [sys.executable, "-m", "benchmarks.engine", "--measure", name]
    done = subprocess.run(command, env=os.environ | environment, stdout=subprocess.PIPE, check=True)
    return json.loads(done.stdout)


def main(names):
    with tempfile.TemporaryDirectory() as cache:
        cold = in_new_process("marginal", NUMBA_CACHE_DIR=cache)
        warm = in_new_process("marginal", NUMBA_CACHE_DIR=cache)
        print(f"Compiling, once: {cold['warm_up_s'] - warm['warm_up_s']:.0f} CPU s\n")
        print(f"{'':16}{'years':>9}{'CPU s':>8}{'wall s':>8}{'years/CPU s':>13}{'peak MB':>9}")
        for name in names or ROWS:
            row = in_new_process(name, NUMBA_CACHE_DIR=cache)
            print(
                f"{name:16}{row['years']:9,}{row['cpu_s']:8.2f}{row['wall_s']:8.2f}"
                f"{row['years'] / row['cpu_s']:13,.0f}{row['peak_mb']:9.0f}"
            )


if __name__ == "__main__":
    if sys.argv[1:2] == ["--measure"]:
        print(json.dumps(measure(sys.argv[2])))
    else:
        main(sys.argv[1:])
