"""Where a study's risk lies, and what it finds with each weather year or storm left out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

import simulation
from app.analyses import figures
from app.analyses.runner import NO_ANSWER, Runner, UnanswerableError, with_system
from app.analyses.schemas import DayShare, Fragility, FragilityRequest, LeftOut, Share, Storm
from app.studies.assembly.series import Bins
from app.studies.assembly.system import Assembly
from app.studies.calendar import Span, history_span
from app.studies.result import StudyResult
from app.studies.study import Study
from rules import DeliveryYear
from simulation.arrays import MONTHS, Dates, Floats, Ints
from simulation.results import Risk

LEAST_EVENT_SHARE = 0.02
LONGEST_EVENT_DAYS = 7
EVENT_EDGE = 0.01
"""An event spreads over the neighbouring days that carry this share of its worst day's risk."""


@dataclass(frozen=True, eq=False)
class _Omission:
    kind: Literal["weather_year", "storm", "event"]
    name: str
    dates: Dates
    load_year: simulation.LoadYear | None = None
    """Left out whole, even where other load years share its dates."""


def examine(study: Study, asked: FragilityRequest, runner: Runner) -> Fragility:
    figures.check_known(study, asked.resources)
    assembly = runner.assemble(study)
    storms = [_storm(storm, assembly.system) for storm in asked.storms]
    whole = runner.run("The whole study", study, assembly)
    risk = whole.found.risk
    years = list(_weather_years(assembly.system)) if asked.weather_years else []
    omissions = [*years, *storms, *_riskiest_events(risk, asked.events)]
    left_out = [_leave_out(omission, whole, asked, runner) for omission in omissions]
    by_time, by_day = risk.by_month_and_hour, risk.by_history_day
    summer = np.isin(np.arange(MONTHS) + 1, study.settings.summer_months)
    seasons = np.array([summer, ~summer], float)
    by_season = _shares(seasons @ by_time.lole_days.sum(1), seasons @ by_time.eue_mwh.sum(1))
    day_shares = _shares(by_day.lole_days, by_day.eue_mwh)
    riskiest = np.argsort(-by_day.eue_mwh, kind="stable")[: np.count_nonzero(by_day.eue_mwh)]
    return Fragility(
        whole=figures.figures(figures.estimates_of(whole, asked.resources)),
        by_season=dict(zip(("summer", "winter"), by_season, strict=True)),
        by_hour=_shares(by_time.lole_days.sum(0), by_time.eue_mwh.sum(0)),
        by_history_day=[
            DayShare(day=risk.history_dates[at].item(), **dict(day_shares[at])) for at in riskiest
        ],
        left_out=left_out,
        weather_year_stderr=_jackknife(left_out[: len(years)]),
        notes=[*figures.cautions(whole), *figures.why_no_aucap(whole, asked.resources)],
    )


def _fractions(values: Floats) -> Floats:
    return values / float(values.sum() or 1)


def _shares(lole_days: Floats, eue_mwh: Floats) -> list[Share]:
    pairs = zip(_fractions(lole_days), _fractions(eue_mwh), strict=True)
    return [Share(lole=lole, eue=eue) for lole, eue in pairs]


def _history(system: simulation.Study) -> simulation.History:
    assert system.history is not None  # an assembly always has one
    return system.history


def _load_dates(system: simulation.Study) -> Dates:
    return np.concatenate([year.dates for year in system.load_years])


def _storm(storm: Storm, system: simulation.Study) -> _Omission:
    dates = np.arange(np.datetime64(storm.first_day), np.datetime64(storm.last_day) + 1)
    if not np.isin(dates, [*_history(system).dates, *_load_dates(system)]).any():
        raise UnanswerableError(f"no day of {storm.name} is in the study's load or history")
    return _Omission("storm", storm.name, dates)


def _weather_years(system: simulation.Study) -> Iterator[_Omission]:
    """Each load year, then by delivery year whatever history no load year covers."""
    for year in system.load_years:
        yield _Omission("weather_year", year.name, year.dates, year)
    if system.settings.sampling == "weather_bins":
        spare = np.setdiff1d(_history(system).dates, _load_dates(system))
        names = np.array([str(DeliveryYear.containing(day)) for day in spare.tolist()], str)
        for name in np.unique(names):
            yield _Omission("weather_year", f"{name} (history)", spare[names == name])


def _riskiest_events(risk: Risk, count: int) -> Iterator[_Omission]:
    shares = _fractions(risk.by_history_day.eue_mwh)
    for _ in range(count):
        first = last = worst = int(shares.argmax())
        while last - first + 1 < LONGEST_EVENT_DAYS:
            earlier = shares[first - 1] if first else 0.0
            later = shares[last + 1] if last + 1 < len(shares) else 0.0
            if max(earlier, later) <= EVENT_EDGE * shares[worst]:
                break
            first, last = (first - 1, last) if earlier > later else (first, last + 1)
        # A storm's first and last days show their risk only once its worst are gone.
        days = slice(max(first - 1, 0), last + 2)
        if shares[days].sum() < LEAST_EVENT_SHARE:
            return
        yield _Omission("event", f"Around {risk.history_dates[worst]}", risk.history_dates[days])
        shares[days] = 0


def _leave_out(
    omission: _Omission, whole: StudyResult, asked: FragilityRequest, runner: Runner
) -> LeftOut:
    risk, dates = whole.found.risk, _dates_lost(omission, whole.assembly.system)
    case = LeftOut(
        kind=omission.kind,
        name=omission.name,
        first_day=omission.dates[0].item(),
        last_day=omission.dates[-1].item(),
        eue_share=_fractions(risk.by_history_day.eue_mwh)[np.isin(risk.history_dates, dates)].sum(),
    )
    try:
        assembly = _without(whole, dates, omission.load_year)
        result = runner.run(f"Without {omission.name}", whole.study, assembly)
    except NO_ANSWER as error:
        return case.model_copy(update={"cause": str(error)})
    before, after = (figures.estimates_of(each, asked.resources) for each in (whole, result))
    found = {"figures": figures.figures(after), "change": figures.change(before, after)}
    return case.model_copy(update=found)


def _dates_lost(omission: _Omission, system: simulation.Study) -> Dates:
    """A load year takes with it only the days that no other load year has."""
    dates = omission.dates
    for other in system.load_years if omission.load_year else ():
        if other is not omission.load_year:
            dates = np.setdiff1d(dates, other.dates)
    return dates


def _without(whole: StudyResult, dates: Dates, dropped: simulation.LoadYear | None) -> Assembly:
    """The days carry no load and are never drawn. Thin bins merge again; the 50/50 peak stays."""
    system, span = whole.assembly.system, history_span(whole.study)
    bins = Bins(whole.study, span, left_out=dates)
    history_bins = bins.of(span)
    if history_bins is not None:
        history_bins = np.where(np.isin(span.dates, dates), -1, history_bins)
    years = [
        _year_without(year, dates, bins, history_bins, span)
        for year in system.load_years
        if year is not dropped
    ]
    peak_mw = system.settings.median_peak_mw or whole.found.solved_peak_mw / whole.found.load_scale
    return with_system(
        whole.assembly,
        settings=replace(system.settings, median_peak_mw=peak_mw),
        load_years=tuple(year for year in years if year.load_mw.any()),
        history=replace(_history(system), bins=history_bins),
    )


def _year_without(
    year: simulation.LoadYear, dates: Dates, bins: Bins, history_bins: Ints | None, history: Span
) -> simulation.LoadYear:
    lost = np.isin(year.dates, dates)
    own_bins = bins.of(Span(year.first_day, year.dates[-1].item(), history.settings))
    if own_bins is not None and history_bins is not None:
        # A day with no load still draws, so it needs some bin that has history.
        own_bins = np.where(lost & ~np.isin(own_bins, history_bins), history_bins.max(), own_bins)
    return replace(year, load_mw=np.where(lost[:, None], 0.0, year.load_mw), bins=own_bins)


def _jackknife(years: list[LeftOut]) -> dict[str, float]:
    """Empty unless the study has an answer without each year."""
    found = [year.figures.ratings for year in years if year.figures]
    if len(found) < max(len(years), 2):
        return {}
    return {
        name: math.sqrt((len(found) - 1) * np.var([ratings[name].mean for ratings in found]))
        for name in found[0]
        if all(name in ratings for ratings in found)
    }
