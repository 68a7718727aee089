"""A study: load, history, resources and settings, as plain arrays of 24-hour days."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from simulation.arrays import Dates, Floats, Ints, dates_from
from simulation.resources import Resource

Scenarios = NDArray[np.floating[Any]]


@dataclass(frozen=True, eq=False, kw_only=True)
class LoadYear:
    """Consecutive days, for at most a year. It is simulated `Settings.draws` times."""

    name: str
    """Unique. With the seed and the draw, it keys the year's random numbers."""
    first_day: date
    load_mw: Floats
    """`[days, 24]`."""
    weight: float = 1.0
    """Relative to the other load years."""
    bins: Ints | None = None
    """`[days]`: each day's weather bin, for `weather_bins` sampling."""
    monthly_peaks_mw: Floats | None = None
    """`[scenarios, 12]`, January first. Each draw picks a row and scales each month to it."""
    load_scenarios_mw: Scenarios | None = None
    """`[scenarios, days, 24]`, float32 or float64. Draw n takes scenario n for `load_mw`."""
    thermal_scenarios_mw: Scenarios | None = None
    """The same, of available thermal capacity. It is added to the resources' own supply."""

    @property
    def dates(self) -> Dates:
        return dates_from(self.first_day, len(self.load_mw))


@dataclass(frozen=True, eq=False, kw_only=True)
class History:
    """The consecutive days over which profiles and outages are known."""

    first_day: date
    days: int
    profiles: Mapping[str, Floats] = field(default_factory=dict)
    """Each `[days, 24]`, as a fraction of capability, with curtailment added back."""
    bins: Ints | None = None
    """`[days]`: each day's weather bin. A day in a negative bin is never drawn."""

    @property
    def dates(self) -> Dates:
        return dates_from(self.first_day, self.days)


@dataclass(frozen=True, kw_only=True)
class Dispatch:
    """The order in which a shortfall is met."""

    demand_response_first: bool = True
    """Before stores and reservoirs; otherwise after them."""
    longest_first: bool = True
    """Reservoirs, then stores from the longest to the shortest; otherwise all pro rata."""
    primary_reserves_mw: float = 0.0
    """Held back on stores and reservoirs until demand response is spent, then used."""


@dataclass(frozen=True, kw_only=True)
class PeakDerate:
    """Capacity taken out in each load year's `weeks` highest-load weeks within `months`."""

    mw: float
    months: tuple[int, ...]
    """January is 1."""
    weeks: int


@dataclass(frozen=True, kw_only=True)
class Settings:
    method: Literal["adequacy", "marginal", "average"]
    sampling: Literal["weather_bins", "chronological"]
    """`chronological` pairs each load day with the history day of the same date."""
    draws: int
    """For each load year."""
    seed: int = 0
    load_error: float = 0.0
    """The standard deviation of one normal factor a day."""
    target_lole: float = 0.1
    increment_mw: float = 100.0
    loss_tolerance_mw: float = 0.1
    dispatch: Dispatch = Dispatch()
    median_peak_mw: float | None = None
    """The 50/50 peak. Without it, the median of the load years' peaks."""
    block_days: int = 1
    """With `weather_bins`, draw this many consecutive history days at a time."""
    ambient_derate: PeakDerate | None = None
    winter_peak_outage: PeakDerate | None = None
    peak_hours: int = 200
    """How many gross, and how many net, load hours the average method judges output on."""
    peak_hour_years: int = 10
    """Those hours come from this many of the latest years."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Study:
    settings: Settings
    load_years: tuple[LoadYear, ...]
    resources: tuple[Resource, ...]
    history: History | None = None
    """May be left out when no resource has a profile or outages."""
