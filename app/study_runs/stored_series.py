"""Stored load and output, as a study's `load` and `profiles`."""

from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from app.database.session import Session
from app.files.faults import Faults
from app.hourly_output import service as hourly
from app.hourly_output.packing import HOUR, History
from app.resources.description import Component, Description
from app.study_runs.registry import REGISTRY, Fleet

STORED_LOAD = "the stored load"
STORED_OUTPUT = "the stored output"

_WEATHER_DRIVEN = ("solar", "onshore_wind", "offshore_wind", "run_of_river_hydro")


def stored_load(
    session: Session, first_day: date | None, last_day: date | None, timezone: str, faults: Faults
) -> tuple[pd.DataFrame, list[int]]:
    """The table, and the uploads that show in it."""
    start, end = (
        datetime.combine(day, time(), ZoneInfo(timezone)) if day else None
        for day in (first_day, last_day and last_day + timedelta(days=1))
    )
    history = hourly.load(session, start, end)
    if not history.upload_ids:
        faults.stop("load", None, "no file is given, and no load is stored for these days")
    if gaps := _gaps(history, timezone):
        faults.stop(STORED_LOAD, None, gaps)
    return history.mw.rename("load_mw").reset_index(), history.upload_ids


def _gaps(history: History, timezone: str) -> str | None:
    missing = pd.DatetimeIndex(history.mw.index[history.mw.isna()])
    if missing.empty:
        return None
    return f"{len(missing):,} hours are missing, from {missing[0].tz_convert(timezone):%F %H:%M}"


class Profiles:
    """Finds a shape for each variable component: in the uploaded table, or else in storage."""

    def __init__(
        self, uploaded: pd.DataFrame | None, load: pd.DataFrame, timezone: str, faults: Faults
    ) -> None:
        self._timezone, self._faults = timezone, faults
        self._table = _hours_of(load) if uploaded is None else uploaded
        self._added: dict[str, pd.Series] = {}

    @property
    def table(self) -> pd.DataFrame | None:
        table = pd.concat([self._table, pd.DataFrame(self._added, self._table.index)], axis=1)
        return table if len(table.columns) > 1 else None

    def give_to(self, session: Session, fleet: Fleet) -> None:
        start, last = self._table["time"].iloc[[0, -1]]
        for at, resource in enumerate(fleet.resources):
            if not any(map(self._lacks_one, resource.components)):
                continue
            # One resource at a time, as a fleet's output over years is large.
            meters = hourly.outputs(session, [resource.id], start, last + HOUR)
            is_single = len(resource.components) == 1
            parts = []
            for position, part in enumerate(resource.components):
                history = meters.get((resource.id, None if is_single else position))
                parts.append(self._with_profile(resource, part, history, fleet))
            fleet.resources[at] = resource.model_copy(update={"components": parts})

    def _lacks_one(self, part: Component) -> bool:
        is_landfill = part.fuel == "landfill_gas" and part.runs_24h is False
        is_variable = is_landfill or part.technology in _WEATHER_DRIVEN
        return is_variable and part.profile not in self._table

    def _with_profile(
        self, resource: Description, part: Component, history: History | None, fleet: Fleet
    ) -> Component:
        if not self._lacks_one(part):
            return part
        if part.profile is None and resource.id in self._table:
            return part.model_copy(update={"profile": resource.id})
        if history and history.upload_ids:
            name = f"upload {history.upload_ids[-1]}"
            self._added[name] = self._fractions(resource.id, history, float(part.capability_mw))
            fleet.fact_ids += history.upload_ids
            return part.model_copy(update={"profile": name})
        if part.profile is None and part.technology in _WEATHER_DRIVEN:
            cause = f"{resource.id}: its {part.technology} has no output stored for the study's "
            self._faults.add(REGISTRY, None, f"{cause}hours, and profiles has no column of its id")
        return part

    def _fractions(self, resource_id: str, history: History, capability_mw: float) -> pd.Series:
        if gaps := _gaps(history, self._timezone):
            self._faults.add(STORED_OUTPUT, None, f"{resource_id}: {gaps}")
        mw = history.mw.to_numpy()
        if outside := np.count_nonzero((mw < 0) | (mw > capability_mw)):
            cause = f"{resource_id}: {outside:,} hours are held to between 0 and its capability"
            self._faults.warn(STORED_OUTPUT, None, cause)
        fractions = pd.Series(np.clip(mw / (capability_mw or 1), 0, 1), history.mw.index)
        return self._table["time"].map(fractions)


def _hours_of(load: pd.DataFrame) -> pd.DataFrame:
    first, last = load["time"].min(), load["time"].max()
    return pd.DataFrame({"time": pd.date_range(first, last, freq="h", unit="s")})
