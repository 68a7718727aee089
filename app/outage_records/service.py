"""Turns filed records into a study's outages, hourly availability and EFORd."""

from dataclasses import asdict
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from app.files.faults import Faults
from app.outage_records.gads import Filing, Period, read_events, read_filings
from app.outage_records.schemas import Records
from app.outage_records.units import Unit, with_components
from app.study_builder.output import Output
from simulation.arrays import Floats
from simulation.backcasts.fleet import fleet_mean
from simulation.outage_records.eford import downtime, eford
from simulation.outage_records.events import Losses, Spell, hourly_losses, spells

# Filed hours are rounded, and some owners file by a clock that never changes.
SLACK_H = 1.01


def recorded_outages(
    records: Records,
    units: dict[str, Unit],
    span: tuple[date | None, date | None],
    timezone: str,
    output: Output,
) -> tuple[pd.DataFrame, set[str]]:
    """The outages of the units on record, and their ids. Other tables go to `output`.

    `span` is the first and last month; by default, the first and last that any unit filed.
    """
    faults, file = output.faults, records.performance.file.name
    filings = read_filings(records.performance, units, faults)
    filed = [month for months in filings.values() for month in months]
    period = Period(span[0] or min(filed), span[1] or max(filed), timezone)
    if not any(period.first_month <= month <= period.last_month for month in filed):
        cause = f"nothing is filed from {period.first_month:%Y-%m} to {period.last_month:%Y-%m}"
        faults.stop(file, None, cause)
    months = period.months()
    start = pd.Timestamp(period.first_month, tz=timezone).tz_convert("UTC")
    edges = pd.date_range(start, periods=round(months[period.last_month][1]) + 1, freq="h")
    events = read_events(records, units, filings, period, faults)
    histories = {unit: spells(events[unit]) for unit in sorted(events)}
    summary = pd.DataFrame(
        {"resource": unit, **_statistics(history, filings.get(unit, {}), months, file, faults)}
        for unit, history in histories.items()
    )
    losses = {unit: hourly_losses(history, len(edges) - 1) for unit, history in histories.items()}
    estimates = _from_similar_units(losses, units, edges, file, faults)
    outages, bases, availability = [], [], {}
    for unit, lost in losses.items():
        forced = lost.forced + estimates[unit]
        runs = _runs(unit, (forced * units[unit].capability_mw).round(6), "unavailable_mw", edges)
        outages.append(runs[runs["unavailable_mw"] > 0])
        basis = np.select([lost.inactive > 0, lost.unfiled > 0], ["estimated", "unfiled"], "filed")
        bases.append(_runs(unit, basis, "basis", edges))
        available = np.where(lost.inactive > 0, np.nan, 1 - lost.forced - lost.scheduled)
        availability[unit] = available.clip(0, 1).round(6)
    output.tables["details/eford.csv"] = summary.round(6)
    output.tables["details/outage_basis.csv"] = pd.concat(bases)
    hourly = pd.DataFrame(availability, edges[:-1])
    output.tables["details/availability.parquet"] = hourly.rename_axis("time").reset_index()
    _record(summary, records, period, output)
    return with_components(pd.concat(outages), units.values()), set(histories)


def _statistics(
    history: list[Spell],
    filings: dict[date, Filing],
    months: dict[date, tuple[float, float]],
    file: str,
    faults: Faults,
) -> dict[str, Any]:
    filings = {month: filing for month, filing in filings.items() if month in months}
    service_hours = 0.0
    for month, filing in filings.items():
        start_h, end_h = months[month]
        down = downtime(history, start_h, end_h)
        room_h = end_h - start_h - down.unavailable_hours - down.reserve_shutdown_hours
        filed_h = room_h if filing.service_hours is None else filing.service_hours
        if filed_h > room_h + SLACK_H:
            cause = f"service_hours is {filed_h:g}, but the month's events leave only {room_h:g}"
            faults.add(file, filing.row, cause)
        service_hours += min(filed_h, room_h)
    period_h = max(end_h for _, end_h in months.values())
    down = downtime(history, 0, period_h)
    totals = {
        "available_hours": period_h - down.unavailable_hours,
        "service_hours": service_hours,
        "attempted_starts": sum(filing.attempted_starts for filing in filings.values()),
        "actual_starts": sum(filing.actual_starts for filing in filings.values()),
    }
    return {"eford": eford(down, **totals), **totals, **asdict(down)}


def _from_similar_units(
    losses: dict[str, Losses],
    units: dict[str, Unit],
    edges: pd.DatetimeIndex,
    file: str,
    faults: Faults,
) -> dict[str, Floats | float]:
    """The forced share of each unit in the hours that it was not in service (Manual 21B §9).

    Unfiled months are a penalty, not performance, so they are not passed on to other units.
    """
    estimates: dict[str, Floats | float] = dict.fromkeys(losses, 0.0)
    for unit in (unit for unit, lost in losses.items() if lost.inactive.any()):
        similar = {
            other: lost for other, lost in losses.items() if units[unit].is_like(units[other])
        }
        mean = fleet_mean(
            [np.where(s.inactive + s.unfiled > 0, np.nan, s.forced) for s in similar.values()],
            [units[other].capability_mw for other in similar],
        )
        inactive = losses[unit].inactive
        if len(unknown := np.flatnonzero((inactive > 0) & np.isnan(mean))):
            faults.add(
                file,
                None,
                f"{unit} is not in service at {edges[unknown[0]]:%Y-%m-%dT%H:%MZ}, and no unit of "
                "its technology and fuel has filed for that hour; add one, or shorten the period",
            )
        estimates[unit] = inactive * np.nan_to_num(mean)
    return estimates


def _runs(unit: str, values: np.ndarray, name: str, edges: pd.DatetimeIndex) -> pd.DataFrame:
    starts = np.flatnonzero(np.r_[True, values[1:] != values[:-1]])
    ends = np.r_[starts[1:], len(values)]
    return pd.DataFrame(
        {"resource": unit, "start": edges[starts], "end": edges[ends], name: values[starts]}
    )


def _record(summary: pd.DataFrame, records: Records, period: Period, output: Output) -> None:
    file = records.performance.file.name
    note = f"Forced outages and derates of {len(summary):,} unit(s) in {records.events.file.name}"
    note += f", from {period.first_month:%Y-%m} to {period.last_month:%Y-%m}."
    for unit, hours in zip(summary["resource"], summary["unfiled_hours"], strict=True):
        if hours:
            cause = f"{unit} has {hours:,.0f} unfiled hours, which count as a forced outage"
            output.faults.warn(file, None, f"{cause}; if it is young, give its in-service date")
    if unfiled_h := summary["unfiled_hours"].sum():
        note += f" {unfiled_h:,.0f} unfiled unit-hours count as forced outages."
    if inactive_h := summary["inactive_hours"].sum():
        note += f" {inactive_h:,.0f} unit-hours out of service are estimated from similar units."
    output.record("outages from records", "filled" if unfiled_h or inactive_h else "real", note)
