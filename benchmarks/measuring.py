"""CPU time, wall time and peak memory, each row in a process of its own."""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[1]
_MAXRSS_PER_MB = 1e6 / 1024


@contextmanager
def timed():
    """Yields a dict, and fills it at the end."""
    times, cpu, wall = {}, time.process_time(), time.perf_counter()
    yield times
    times.update(cpu_s=time.process_time() - cpu, wall_s=time.perf_counter() - wall)


def cpu_seconds(process: psutil.Process) -> float:
    return sum(process.cpu_times()[:2])


@contextmanager
def watching_the_host():
    """A virtual machine's host can withhold its cores, and then no wall time means much."""
    before = psutil.cpu_times()
    yield
    after = psutil.cpu_times()
    stolen_s = after.steal - before.steal
    used_s = after.user + after.system - before.user - before.system
    print(f"The host withheld {stolen_s / (stolen_s + used_s):.0%} of the CPU time asked for.")


@contextmanager
def on_one_core():
    """For processes started inside. With one worker alone, its main thread would use a second."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def run(command, **environment):
    """The JSON that a command prints, and what its whole process took.

    A child's peak memory starts at its parent's, so the caller must itself stay small.
    """
    command, started = [str(word) for word in command], time.perf_counter()
    options = {"cwd": ROOT, "env": os.environ | environment, "text": True}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **options
    ) as process:
        printed = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{' '.join(command)} failed:\n{printed}")
    return json.loads(printed.splitlines()[-1]), {
        "cpu_s": usage.ru_utime + usage.ru_stime,
        "wall_s": time.perf_counter() - started,
        "peak_mb": usage.ru_maxrss / _MAXRSS_PER_MB,
    }


def call(function, *arguments, **environment):
    """Call `module.function` of this package in a new process. Its own times take precedence."""
    module, name = function.split(".")
    code = f"import json, benchmarks.{module} as m; print(json.dumps(m.{name}(*{arguments!r})))"
    figures, whole = run([sys.executable, "-c", code], **environment)
    return whole | figures
