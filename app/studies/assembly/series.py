"""Load years, weather bins and outages, on the simulation's clock."""

import numpy as np
import pandas as pd

import simulation
from app.studies.calendar import HOUR_S, Span, load_years, seconds
from app.studies.study import Study
from simulation.arrays import Dates, Floats, Ints
from simulation.weather import weather_bins


class Bins:
    """Each day's weather bin, as given or as computed. Chronological sampling has none."""

    def __init__(self, study: Study, history: Span, left_out: Dates | None = None) -> None:
        """Days that are `left_out` do not count towards the history that a bin must hold."""
        self._bins: Ints | None = None
        if study.weather is None or study.settings.sampling != "weather_bins":
            return
        spans = [history, *(year.span for year in load_years(study) if year.is_whole)]
        self._dates = np.unique(np.concatenate([span.dates for span in spans]))
        all_dates = study.weather["date"].to_numpy("datetime64[D]")
        weather = study.weather.set_axis(pd.Index(all_dates)).reindex(self._dates)
        if "bin" in weather:
            self._bins = pd.factorize(weather["bin"], sort=True)[0].astype(np.int64)
        else:
            drawn = history.dates if left_out is None else np.setdiff1d(history.dates, left_out)
            self._bins = weather_bins(
                self._dates,
                weather["max_thi"].to_numpy(),
                weather["min_thi"].to_numpy(),
                np.isin(self._dates, drawn),
                summer_months=study.settings.summer_months,
                least_history_days=study.settings.least_bin_days,
            )

    def of(self, span: Span) -> Ints | None:
        return None if self._bins is None else self._bins[np.searchsorted(self._dates, span.dates)]


def build_load_years(study: Study, bins: Bins) -> tuple[simulation.LoadYear, ...]:
    weights = study.settings.weights or {}
    return tuple(
        simulation.LoadYear(
            name=year.name,
            first_day=year.span.first_day,
            load_mw=year.span.lay_out(year.series["time"], year.series["load_mw"]),
            weight=weights.get(year.name, 1.0),
            bins=bins.of(year.span),
            monthly_peaks_mw=_monthly_peaks_mw(study.monthly_peaks, year.name),
            load_scenarios_mw=study.scenarios.get("load_scenarios", {}).get(year.name),
            thermal_scenarios_mw=study.scenarios.get("thermal_scenarios", {}).get(year.name),
        )
        for year in load_years(study)
        if year.is_whole
    )


def _monthly_peaks_mw(peaks: pd.DataFrame | None, load_year: str) -> Floats | None:
    """A load year has its own scenarios and those that name no year."""
    if peaks is None:
        return None
    named = peaks["load_year"].fillna("") if "load_year" in peaks else ""
    rows = peaks.assign(load_year=named).loc[lambda frame: frame["load_year"].isin(["", load_year])]
    table = rows.pivot(index=["load_year", "scenario"], columns="month", values="peak_mw")
    return np.ascontiguousarray(table.sort_index().sort_index(axis="columns").to_numpy(float))


class OutageLog:
    """A study's outages in clock hours. One that covers part of an hour counts in proportion."""

    def __init__(self, outages: pd.DataFrame | None, history: Span) -> None:
        self._positions: dict[object, Ints] = {}
        if outages is None:
            return
        origin = history.instants[0]
        start_h, end_h = ((seconds(outages[end]) - origin) / HOUR_S for end in ("start", "end"))
        source, first_h, last_h, share = _in_whole_hours(start_h, end_h)
        hours = (history.instants - origin) / HOUR_S
        self._start, self._end = np.searchsorted(hours, first_h), np.searchsorted(hours, last_h)
        self._mw = outages["unavailable_mw"].to_numpy()[source] * share
        pieces = outages.reindex(columns=["resource", "technology"]).iloc[source]
        groups = pieces.astype("str").fillna("").groupby(["resource", "technology"], sort=False)
        self._positions = {key: np.asarray(rows) for key, rows in groups.indices.items()}

    def of(self, resource_id: str, shares: dict[str, float]) -> simulation.Outages | None:
        """`shares` says how much of each technology's outages to take; '' is the whole plant's."""
        found = [
            (self._positions[resource_id, technology], share)
            for technology, share in shares.items()
            if (resource_id, technology) in self._positions
        ]
        if not found:
            return None
        rows = np.concatenate([positions for positions, _ in found])
        lost_mw = np.concatenate([self._mw[positions] * share for positions, share in found])
        return simulation.Outages(self._start[rows], self._end[rows], lost_mw)


def _in_whole_hours(start_h: Floats, end_h: Floats) -> tuple[Ints, Floats, Floats, Floats]:
    """Cut each spell into a first part-hour, whole hours and a last part-hour.

    Gives each piece's spell, its start, its end and the share of that time which it covers.
    """
    whole_from, whole_to = np.ceil(start_h), np.maximum(np.floor(end_h), np.ceil(start_h))
    first = np.concatenate([whole_from - 1, whole_from, whole_to])
    last = np.concatenate([whole_from, whole_to, whole_to + 1])
    share = np.concatenate(
        [np.minimum(whole_from, end_h) - start_h, whole_to > whole_from, end_h - whole_to]
    )
    kept = np.flatnonzero(share > 0)
    return kept % max(len(start_h), 1), first[kept], last[kept], share[kept]
