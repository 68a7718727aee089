"""A study whose load, resource mix, history and settings each come from one of two studies."""

from collections.abc import Collection
from typing import Any

import numpy as np
import pandas as pd

from app.analyses.mixed_history import MixedHistory
from app.analyses.runner import UnanswerableError
from app.analyses.schemas import Group
from app.resources.description import Component, Description
from app.studies.calendar import Span, history_span, load_years
from app.studies.checks.resources import PROFILE_COLUMNS
from app.studies.settings import StudySettings, TableName
from app.studies.study import Study

LOAD_SETTINGS = {"weights", "median_peak_mw"}
LABELS = {"name", "provenance", "read"}
PERFORMANCE_FACTS = (*PROFILE_COLUMNS, "eford", "mttf_h", "mttr_h", "planned_outage_weeks")
_OTHER_SETTINGS = StudySettings.model_fields.keys() - LOAD_SETTINGS - LABELS
_TABLES: dict[Group, tuple[TableName, ...]] = {
    "load": ("load", "monthly_peaks"),
    "resource_mix": ("reservoirs", "forecast"),
    "performance_history": ("profiles", "outages", "weather"),
    "settings": (),
}


class Mixer:
    def __init__(self, before: Study, after: Study) -> None:
        if before.settings.timezone != after.settings.timezone:
            raise UnanswerableError("the studies keep different time zones, so cannot be mixed")
        self.before, self.after = before, after
        self._borrowers: set[str] = set()

    def may_differ(self, group: Group) -> bool:
        """A quick look. It may say so of a group that turns out to change nothing."""
        one, other = self.before, self.after
        tables = [(one.frames.get(name), other.frames.get(name)) for name in _TABLES[group]]
        return _facts(one, group) != _facts(other, group) or not all(
            a is b or (a is not None and b is not None and a.equals(b)) for a, b in tables
        )

    def mix(self, from_after: Collection[Group]) -> Study:
        load, fleet, past, rules = (
            self.after if group in from_after else self.before for group in _TABLES
        )
        spare = self.before if past is self.after else self.after
        settings = StudySettings.model_construct(
            **_settings(rules, _OTHER_SETTINGS), **_settings(load, LOAD_SETTINGS)
        )
        draws_days = settings.sampling == "weather_bins"
        # Chronological sampling ties each day's history to that day's load.
        span = history_span(past if draws_days else load)
        resources = _with_performance(fleet.resources, past)
        history = MixedHistory(resources, span, past, spare)
        study = Study(
            settings=settings,
            resources=resources,
            load=load.load,
            monthly_peaks=load.monthly_peaks,
            profiles=history.profiles(),
            outages=history.outages(),
            weather=_weather(past, spare, load, span) if draws_days else None,
            reservoirs=fleet.reservoirs,
            forecast=_own_forecast(fleet, settings),
        )
        self._borrowers |= history.borrowers
        return study

    def notes(self) -> list[str]:
        """Of the mixtures made so far."""
        one, other = ({r.id for r in study.resources} for study in (self.before, self.after))
        notes = []
        if one != other:
            notes.append(
                f"Resources in one study only ({len(one - other):,} earlier, {len(other - one):,} "
                "later) count under resource mix, with their own history."
            )
        if self._borrowers:
            notes.append(
                f"On days that their own study lacks, resources ({len(self._borrowers):,}, such as "
                f"{min(self._borrowers)}) take the history of the most alike in the other study."
            )
        return notes


def _settings(study: Study, names: Collection[str]) -> dict[str, Any]:
    return {name: getattr(study.settings, name) for name in names}


def _facts(study: Study, group: Group) -> object:
    if group == "settings":
        return _settings(study, _OTHER_SETTINGS)
    if group == "load":
        return _settings(study, LOAD_SETTINGS)
    if group == "resource_mix":
        # The delivery year picks the rows of the forecast.
        return study.resources, study.forecast is not None and study.settings.delivery_year
    span = history_span(study)
    return study.resources, span.first_day, span.last_day


def _with_performance(resources: list[Description], past: Study) -> list[Description]:
    known = {resource.id: resource for resource in past.resources}
    return [_performing_as(resource, known.get(resource.id, resource)) for resource in resources]


def _performing_as(resource: Description, twin: Description) -> Description:
    """Components are matched by technology, in order. One with no match keeps its own facts."""
    if resource == twin:
        return resource
    unmatched = list(twin.components)

    def matched(part: Component) -> Component:
        match = next((other for other in unmatched if other.technology == part.technology), None)
        if match is None:
            return part
        unmatched.remove(match)
        return part.model_copy(update={name: getattr(match, name) for name in PERFORMANCE_FACTS})

    return resource.model_copy(update={"components": list(map(matched, resource.components))})


def _weather(past: Study, spare: Study, load: Study, history: Span) -> pd.DataFrame | None:
    """Weather goes with the history, and the other study supplies the days that it lacks."""
    tables = [study.weather for study in (past, spare) if study.weather is not None]
    if not tables:
        return None
    needed = np.concatenate([history.dates, *(year.span.dates for year in load_years(load))])
    weather = pd.concat(tables, ignore_index=True).drop_duplicates("date")
    weather = weather[np.isin(weather["date"].to_numpy("datetime64[D]"), needed)]
    lacks_bins = "bin" in weather and weather["bin"].isna().any()
    return weather.drop(columns="bin") if lacks_bins else weather


def _own_forecast(fleet: Study, settings: StudySettings) -> pd.DataFrame | None:
    """What that study deploys in its own year."""
    if fleet.forecast is None:
        return None
    rows = fleet.forecast[fleet.forecast["delivery_year"] == str(fleet.settings.delivery_year)]
    return rows.assign(delivery_year=str(settings.delivery_year)) if len(rows) else None
