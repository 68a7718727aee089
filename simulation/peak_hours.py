"""The gross and net load peaks on which the average method judges output (Schedule 9.1 F(2))."""

import numpy as np

from simulation.arrays import HOURS, Floats, Ints
from simulation.engine import Engine
from simulation.errors import InvalidStudyError
from simulation.output import generators_of
from simulation.results import PeakHour

_DAYS_IN_YEAR = 365.25


class PeakHours:
    def __init__(self, engine: Engine) -> None:
        self._dates = engine.history.dates
        gross_mw = _load_over_history_mw(engine).ravel()
        net_mw = gross_mw - _variable_output_mw(engine).ravel()
        count = min(engine.settings.peak_hours, int(np.isfinite(gross_mw).sum()))
        self._gross = np.argsort(-gross_mw, kind="stable")[:count]
        self._net = np.argsort(-net_mw, kind="stable")[:count]
        self.gross = self._listed(self._gross, gross_mw)
        self.net = self._listed(self._net, net_mw)

    def mean_mw(self, output_mw: Floats) -> float:
        hourly_mw = output_mw.ravel()
        return float(hourly_mw[self._gross].mean() + hourly_mw[self._net].mean()) / 2

    def _listed(self, hours: Ints, load_mw: Floats) -> tuple[PeakHour, ...]:
        return tuple(
            PeakHour(self._dates[hour // HOURS].item(), hour % HOURS, float(load_mw[hour]))
            for hour in hours.tolist()
        )


def _load_over_history_mw(engine: Engine) -> Floats:
    """The load as given, averaged where load years share a date, and −∞ where it does not count."""
    history = engine.history
    total_mw, counts = np.zeros((history.days, HOURS)), np.zeros(history.days)
    for load_year in engine.load_years:
        days = (load_year.first_day - history.first_day).days + np.arange(len(load_year.load_mw))
        known = (days >= 0) & (days < history.days)
        total_mw[days[known]] += load_year.load_mw[known]
        counts[days[known]] += 1
    if not counts.any():
        raise InvalidStudyError(
            "The average method judges output in the hours of highest load, "
            "but the load and the history share no date."
        )
    end = np.flatnonzero(counts)[-1] + 1
    counts[: max(end - int(np.ceil(engine.settings.peak_hour_years * _DAYS_IN_YEAR)), 0)] = 0
    load_mw = np.full_like(total_mw, -np.inf)
    return np.divide(total_mw, counts[:, None], out=load_mw, where=counts[:, None] > 0)


def _variable_output_mw(engine: Engine) -> Floats:
    output = engine.fleet.output
    total_mw = output.zeros()
    for resource in engine.fleet.resources:
        variable = [place for place, g in generators_of(resource).items() if g.variable]
        if variable:
            series = output.of_generators(resource)
            for place in variable:
                total_mw += series[place] * resource.deployment
    return total_mw
