"""True hours laid onto simulated days, each of 24 local clock hours."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

import numpy as np
import pandas as pd

from app.studies.settings import StudySettings
from app.studies.study import Study
from rules import DeliveryYear
from simulation.arrays import HOURS, MOST_DAYS, Dates, Floats, Ints, dates_from

HOUR_S = 3600


def seconds(times: pd.Series) -> Ints:
    return times.to_numpy("datetime64[s]").astype(np.int64)


@dataclass(frozen=True, eq=False)
class Span:
    """Consecutive local days."""

    first_day: date
    last_day: date
    settings: StudySettings

    @classmethod
    def touched_by(cls, times: pd.Series, settings: StudySettings) -> "Span":
        first, last = (time.tz_convert(settings.timezone) for time in (times.min(), times.max()))
        return cls(first.date(), last.date(), settings)

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day).days + 1

    @property
    def dates(self) -> Dates:
        return dates_from(self.first_day, self.days)

    @cached_property
    def instants(self) -> Ints:
        """For each clock hour, the start in seconds of the true hour that stands for it."""
        clock = pd.date_range(self.first_day, periods=self.days * HOURS, freq="h", unit="s")
        on_summer_time = np.full(len(clock), self.settings.repeated_hour == "first")
        step = pd.Timedelta(hours=-1 if self.settings.skipped_hour == "before" else 1)
        local = clock.tz_localize(self.settings.timezone, on_summer_time, nonexistent=step)
        return seconds(local.to_series())

    def hours_without(self, times: pd.Series) -> int:
        """How many clock hours an unbroken series leaves bare."""
        first, last = seconds(times.iloc[[0, -1]])
        return int(np.count_nonzero((self.instants < first) | (self.instants > last)))

    def lay_out(self, times: pd.Series, values: pd.Series) -> Floats:
        """An unbroken series as `[days, 24]`, with 0 in any hour beyond its ends."""
        position = (self.instants - seconds(times.iloc[:1])[0]) // HOUR_S
        inside = (position >= 0) & (position < len(values))
        laid_out = np.where(inside, values.to_numpy(float)[np.where(inside, position, 0)], 0.0)
        return laid_out.reshape(self.days, HOURS)


@dataclass(frozen=True, eq=False)
class LoadYear:
    name: str
    span: Span
    series: pd.DataFrame
    """The rows of the scenario that it is cut from."""
    is_whole: bool = True
    """False for the stub of a delivery year at either end of a long series."""


def load_years(study: Study) -> list[LoadYear]:
    """A series of up to 366 days is one load year; a longer one is cut into delivery years."""
    if "scenario" not in study.load or study.load["scenario"].isna().all():
        return _cut(None, study.load, study.settings)
    return [
        year
        for scenario, series in study.load.groupby("scenario", sort=True)
        for year in _cut(str(scenario), series, study.settings)
    ]


def _cut(scenario: str | None, series: pd.DataFrame, settings: StudySettings) -> list[LoadYear]:
    whole = Span.touched_by(series["time"], settings)
    year = DeliveryYear.containing(whole.first_day)
    if whole.days <= MOST_DAYS or len(series) <= MOST_DAYS * HOURS:
        return [LoadYear(scenario or str(year), whole, series)]
    years = []
    while year.first_day <= whole.last_day:
        span = Span(
            max(year.first_day, whole.first_day), min(year.last_day, whole.last_day), settings
        )
        is_whole = (span.first_day, span.last_day) == (year.first_day, year.last_day)
        years.append(LoadYear(f"{scenario or ''} {year}".strip(), span, series, is_whole))
        year += 1
    return years


def history_span(study: Study) -> Span:
    """The days of `profiles`, or else of the load. Only whole days can be drawn from a bin."""
    times = (study.load if study.profiles is None else study.profiles)["time"]
    span = Span.touched_by(times, study.settings)
    if study.profiles is None or study.settings.sampling == "chronological":
        return span
    first, last = seconds(times.iloc[[0, -1]])
    return Span(
        span.first_day + timedelta(days=int(span.instants[0] < first)),
        span.last_day - timedelta(days=int(span.instants[-1] > last)),
        study.settings,
    )
