"""Reads GADS-style event and performance tables into each unit's events."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date, datetime
from itertools import pairwise
from typing import Any

import pandas as pd

from app.files.columns import Column
from app.files.faults import Faults, quoted
from app.files.tables import Table, read_table
from app.outage_records.schemas import Records
from app.study_builder.recipes import DataFile
from simulation.outage_records.events import DERATES, Event, State

CODES = {
    State.FORCED_OUTAGE: "U1 U2 U3 SF",
    State.FORCED_DERATE: "D1 D2 D3",
    State.SCHEDULED_OUTAGE: "PO PE MO ME SE",
    State.SCHEDULED_DERATE: "PD DP D4 DM DE",
    State.RESERVE_SHUTDOWN: "RS",
    State.INACTIVE: "IR MB RU",
    None: "NC PU CO",  # non-curtailing, pumping and condensing take nothing from the unit
}
STATES = {code: state for state, codes in CODES.items() for code in codes.split()}

UNIT = Column("resource", aliases=("unit", "unit_id", "unit_code", "id"))
EVENTS = [
    UNIT,
    Column("event_type", "choice", choices=tuple(STATES), aliases=("type",)),
    Column("start", "instant", aliases=("start_of_event", "event_start")),
    Column("end", "instant", required=False, aliases=("end_of_event", "event_end")),
    Column(
        "available_mw",
        "float",
        required=False,
        minimum=0,
        aliases=("net_available_capacity", "net_available_capacity_mw", "nac"),
    ),
    Column("dominant", required=False, aliases=("dominant_derate", "dominant_derate_code")),
]
PERFORMANCE = [
    UNIT,
    Column("year", "integer", minimum=1960, maximum=2200),
    Column("month", "integer", minimum=1, maximum=12),
    Column(
        "dependable_mw",
        "float",
        minimum=1e-6,
        aliases=("net_dependable_capacity", "net_dependable_capacity_mw", "ndc"),
    ),
    Column("service_hours", "float", required=False, minimum=0, aliases=("sh",)),
    Column("attempted_starts", "integer", minimum=0, aliases=("attempted_unit_starts",)),
    Column("actual_starts", "integer", minimum=0, aliases=("actual_unit_starts",)),
]
IS_DOMINANT = {"d": True, "y": True, "true": True, "n": False, "false": False, "": False}


@dataclass(frozen=True)
class Filing:
    """One row of the performance table."""

    row: int
    dependable_mw: float
    attempted_starts: int
    actual_starts: int
    service_hours: float | None = None


@dataclass(frozen=True)
class Period:
    """Whole months. Times within it are counted in hours from its start."""

    first_month: date
    last_month: date
    timezone: str

    def hour(self, moment: date | datetime) -> float:
        stamp = pd.Timestamp(moment)
        stamp = stamp if stamp.tzinfo else stamp.tz_localize(self.timezone)
        return (stamp - pd.Timestamp(self.first_month, tz=self.timezone)) / pd.Timedelta(hours=1)

    def months(self) -> dict[date, tuple[float, float]]:
        """The start and end of each, by its first day."""
        end = pd.Timestamp(self.last_month) + pd.offsets.MonthBegin()
        starts = pd.date_range(self.first_month, end, freq="MS").date
        edges = [self.hour(start) for start in starts]
        return dict(zip(starts[:-1], pairwise(edges), strict=True))


Filings = dict[str, dict[date, Filing]]


def read_filings(source: DataFile, units: Collection[str], faults: Faults) -> Filings:
    table = read_table(source.file, PERFORMANCE, faults, source, others="warn")
    filings: Filings = {}
    for row, cells in _of_known_units(table, units, faults):
        months = filings.setdefault(cells.pop("resource"), {})
        month = date(cells.pop("year"), cells.pop("month"), 1)
        filing = Filing(row, **cells)
        if month in months:
            faults.add(table.file, row, f"{month:%Y-%m} is also filed in row {months[month].row}")
        if filing.actual_starts > filing.attempted_starts:
            faults.add(table.file, row, "there are more actual starts than attempted ones")
        months[month] = filing
    if not filings:
        faults.stop(table.file, None, "no month is filed")
    faults.raise_if_any()
    return filings


def read_events(
    records: Records, units: Collection[str], filings: Filings, period: Period, faults: Faults
) -> dict[str, list[Event]]:
    """For each unit on record: its events, its unfiled months and the time before its service."""
    table = read_table(records.events.file, EVENTS, faults, records.events, others="warn")
    months = period.months()
    end_h = months[period.last_month][1]
    events: dict[str, list[Event]] = {unit: [] for unit in filings}
    seen: dict[tuple[Any, ...], int] = {}
    for row, cells in _of_known_units(table, units, faults):
        found = events.setdefault(cells["resource"], [])
        if (first := seen.setdefault(tuple(cells.items()), row)) != row:
            faults.warn(table.file, row, f"it repeats row {first}, and is counted once")
            continue
        if "end" not in cells:
            faults.warn(table.file, row, "the event has no end, so it lasts to the period's end")
        try:
            found += _events(cells, filings.get(cells["resource"], {}), period, end_h)
        except ValueError as error:
            faults.add(table.file, row, str(error))
    for unit, day in _in_service(records.in_service, units, faults).items():
        events.setdefault(unit, []).append(Event(State.INACTIVE, 0, period.hour(day)))
    for unit, found in events.items():
        found += _unfiled(months, filings.get(unit, {}))
    faults.raise_if_any()
    return events


def _events(
    cells: dict[str, Any], filings: dict[date, Filing], period: Period, period_end_h: float
) -> list[Event]:
    state, start_h = STATES[cells["event_type"]], period.hour(cells["start"])
    end_h = period.hour(cells["end"]) if "end" in cells else max(period_end_h, start_h)
    if end_h < start_h:
        raise ValueError("the event ends before it starts")
    if state is None:
        return []
    if state not in DERATES:
        if state is not State.RESERVE_SHUTDOWN and cells.get("available_mw"):
            raise ValueError("an outage leaves no available_mw; is it a derate?")
        return [Event(state, start_h, end_h)]
    if "available_mw" not in cells:
        raise ValueError("a derate needs available_mw, the net available capacity")
    dominant = IS_DOMINANT.get(cells.get("dominant", "").lower())
    if dominant is None:
        raise ValueError(f"dominant is {quoted(cells['dominant'])}, not D or blank")
    if not filings:
        return []  # every month is unfiled, and so already a full outage
    began = pd.Timestamp(cells["start"]).tz_convert(period.timezone).date().replace(day=1)
    dependable_mw = filings[min(filings, key=lambda month: abs(month - began))].dependable_mw
    if cells["available_mw"] > dependable_mw:
        raise ValueError(f"available_mw is above the dependable capacity of {dependable_mw:g} MW")
    return [Event(state, start_h, end_h, cells["available_mw"] / dependable_mw, dominant)]


def _unfiled(months: dict[date, tuple[float, float]], filed: Collection[date]) -> list[Event]:
    """Unfiled months in a row are one outage."""
    events: list[Event] = []
    for month, (start_h, end_h) in months.items():
        if month not in filed:
            continues = events and events[-1].end_h == start_h
            events.append(
                Event(State.UNFILED, events.pop().start_h if continues else start_h, end_h)
            )
    return events


def _in_service(source: DataFile | None, units: Collection[str], faults: Faults) -> dict[str, date]:
    if source is None:
        return {}
    table = read_table(source.file, [UNIT, Column("date", "date")], faults, source)
    for row in table.frame.index[table.frame.duplicated("resource")]:
        faults.add(table.file, row, "an earlier row has the same resource")
    return {cells["resource"]: cells["date"] for _, cells in _of_known_units(table, units, faults)}


def _of_known_units(
    table: Table, units: Collection[str], faults: Faults
) -> list[tuple[int, dict[str, Any]]]:
    known = []
    for row, cells in table.records():
        if cells["resource"] in units:
            known.append((row, cells))
        else:
            name = quoted(cells["resource"])
            faults.add(table.file, row, f"{name} is not a resource that can have outage records")
    return known
