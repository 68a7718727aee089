"""Our rows of `python -m benchmarks.speed`. Each is timed after reading and compiling."""

import time
from dataclasses import replace
from pathlib import Path

from benchmarks.measuring import timed
from benchmarks.synthetic_systems import adequacy_study, average_study
from simulation.calibration import calibrate
from simulation.cluster import executor_at
from simulation.engine import Engine
from simulation.replay import Replay
from simulation.run import run_study

WARM_UP_YEARS = 100


class PassTimer:
    """A `Progress` that totals the wall time of the passes over the years."""

    def __init__(self):
        self.total_s, self._told_at = 0.0, 0.0

    def __call__(self, step, share):
        now = time.perf_counter()
        if share > 0:
            self.total_s += now - self._told_at
        self._told_at = now


def _figures(result, times, passes):
    return times | {
        "years": result.simulated_years,
        "kernels_wall_s": passes.total_s,
        "lole": result.lole_days.mean,
        "lolh": (result.lolh.mean, result.lolh.stderr),
        "eue_mwh": (result.eue_mwh.mean, result.eue_mwh.stderr),
        "ratings": {name: one.rating.mean for name, one in result.classes.items() if one.rating},
    }


def _measure(study, scheduler=None):
    passes = PassTimer()
    with executor_at(scheduler) as executor, timed() as times:
        result = run_study(study, progress=passes, executor=executor)
    return _figures(result, times, passes)


def _load_kernels():
    study = adequacy_study(WARM_UP_YEARS, 0.1)
    run_study(study)
    calibrate(Engine(study))


def compile_kernels():
    """With an empty cache. The study itself is a small part of the time."""
    study = average_study(WARM_UP_YEARS)
    with timed() as times:
        result = run_study(study)
        Replay(study, result.load_scale).trace(study.load_years[0].name, 0)
    return times


def two_state(years, loss_days):
    _load_kernels()
    return _measure(adequacy_study(years, loss_days))


def average(years, scheduler=None):
    _load_kernels()
    return _measure(average_study(years), scheduler)


def marginal(folder, draws, loss_days):
    """From the folder as read to every resource's AUCAP."""
    # Imported here, so that the other rows' memory is the simulation's own.
    from app.studies.folder import read_study
    from app.studies.run import run_study as run_and_accredit

    study = read_study(Path(folder), draws=draws)
    study = replace(study, settings=study.settings.model_copy(update={"target_lole": loss_days}))
    _load_kernels()
    passes = PassTimer()
    with timed() as times:
        result = run_and_accredit(study, passes)
    return _figures(result.found, times, passes)
