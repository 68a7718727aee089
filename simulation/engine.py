"""A study made ready to simulate, and passes over its years in independent batches."""

import math
from collections.abc import Callable, Iterator
from datetime import timedelta
from typing import TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from simulation.calendars import Batch, Calendars, peak_mw
from simulation.cases import Cases
from simulation.checks import check_study
from simulation.execution import Executor, Progress, map_on_threads, thread_count
from simulation.fleet import Fleet
from simulation.kernels.compiling import is_compiled
from simulation.sampling import Sample
from simulation.stores import StoreTable
from simulation.study import History, LoadYear, Study

Result = TypeVar("Result")

_BATCHES_PER_THREAD = 8
_MOST_YEARS_IN_BATCH = 12_000
_MOST_YEARS_WITH_UNITS = 1_000
_MOST_YEARS_WITH_SCENARIOS = 100

# Summing a fleet is the slow part of starting, and a replay starts on the study just run.
_fleets: WeakKeyDictionary[Study, Fleet] = WeakKeyDictionary()


class Engine:
    def __init__(
        self,
        study: Study,
        progress: Progress | None = None,
        executor: Executor = map_on_threads,
        batch_years: int | None = None,
    ) -> None:
        check_study(study)
        self.settings = settings = study.settings
        self.progress = progress or (lambda step, share: None)
        self._executor = executor
        self._batch_years = batch_years
        self.load_years = sorted(study.load_years, key=lambda load_year: load_year.name)
        self.history = study.history or _empty_history(self.load_years)
        if study not in _fleets:
            _fleets[study] = Fleet(study.resources, self.history)
        self.fleet = _fleets[study]
        self.stores = StoreTable(self.fleet, settings.dispatch.longest_first)
        self.peak_mw = settings.median_peak_mw or float(
            np.median([peak_mw(load_year) for load_year in self.load_years])
        )
        supply_mw = float(self.fleet.whole.supply_mw.mean())
        self.calendars = Calendars(
            self.load_years,
            self.history,
            self.fleet,
            settings,
            self.stores.reservoir_capacity_mwh,
            planning_scale=supply_mw / self.peak_mw,
        )
        self.sample = self.sample_of(settings.draws)

    @property
    def is_random(self) -> bool:
        return (
            self.settings.sampling == "weather_bins"
            or self.settings.load_error > 0
            or any(unit.generator.mttr_h for unit in self.fleet.units)
            or any(year.monthly_peaks_mw is not None for year in self.load_years)
            or self._has_scenarios
        )

    def sample_of(self, draws: int) -> Sample:
        """The first `draws` of each load year."""
        weights = np.array([load_year.weight for load_year in self.load_years], float)
        return Sample(weights, draws, self.is_random)

    def new_cases(self) -> Cases:
        return Cases(self.fleet, self.stores, self.settings, self.peak_mw)

    def run(
        self, step: str, work: Callable[[Batch], Result], draws: int
    ) -> Iterator[tuple[int, Result]]:
        """Each batch's load year and result, in the order of the years."""
        size = self._batch_years or self._batch_size(draws)
        batches = [
            self.calendars.batch(load_year, first, min(first + size, draws))
            for load_year, given in enumerate(self.load_years)
            if given.weight > 0
            for first in range(0, draws, size)
        ]
        self.progress(step, 0.0)
        results = iter(self._executor(work, batches))
        try:
            for done, (batch, result) in enumerate(zip(batches, results, strict=True), start=1):
                yield batch.load_year, result
                self.progress(step, done / len(batches))
        finally:
            # Batches that have not begun are dropped now, not when the error is collected.
            getattr(results, "close", lambda: None)()

    def name_step(self, step: str, kernel: Callable[..., object]) -> str:
        """The step's name, with a word of warning if its kernel must first be compiled here."""
        if self._executor is not map_on_threads or is_compiled(kernel):
            return step
        return f"{step}, after compiling the simulation (a short wait, on first use only)"

    @property
    def _has_scenarios(self) -> bool:
        return any(
            year.load_scenarios_mw is not None or year.thermal_scenarios_mw is not None
            for year in self.load_years
        )

    def _batch_size(self, draws: int) -> int:
        """Small enough to keep every thread busy, to cancel promptly and to bound memory."""
        most = _MOST_YEARS_WITH_UNITS if self.fleet.units else _MOST_YEARS_IN_BATCH
        most = _MOST_YEARS_WITH_SCENARIOS if self._has_scenarios else most
        threads = getattr(self._executor, "threads", 0) or thread_count()
        wanted = math.ceil(_BATCHES_PER_THREAD * threads / len(self.load_years))
        return math.ceil(draws / max(wanted, math.ceil(draws / most)))


def _empty_history(load_years: list[LoadYear]) -> History:
    first_day = min(year.first_day for year in load_years)
    end_day = max(year.first_day + timedelta(len(year.load_mw)) for year in load_years)
    return History(first_day=first_day, days=(end_day - first_day).days)
