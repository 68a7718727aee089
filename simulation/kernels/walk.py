"""Simulating a stretch of a year: its tight days, and the recharge after each."""

from simulation.arrays import HOURS
from simulation.kernels.compiling import inlined, step
from simulation.kernels.days import draw_day
from simulation.kernels.dispatch import are_full, begin_day, dispatch_hour, fill
from simulation.kernels.layout import Log, Records, Stress, System, Year


@step
def walk(system: System, year: Year, stress: Stress, first: int, last: int, log: Log) -> int:
    """Simulate days `first` to `last`, from full stores. Returns how many `log.losses` it found.

    While the stores are full, a day or an hour that is not tight changes nothing, and is skipped.
    """
    place = 0
    while log.tight_days[place] < first:
        place += 1
    losses, day, since, full = 0, first, first, True
    while True:
        if full:
            day = since = log.tight_days[place]
            if day <= last:
                fill(system.stores, year.days[max(day - 1, 0)].month)
        if day > last:
            return losses
        tight = day == log.tight_days[place]
        end_hour = stress.last_hour + 1 if day == last else HOURS
        hours, mwh, last_hour = _simulate_day(system, year, stress, day, end_hour, tight, log)
        if hours:
            loss = log.losses[losses]
            loss.day, loss.since, loss.hours, loss.mwh = day, since, hours, mwh
            loss.last_hour = last_hour
            losses += 1
        full = are_full(system.stores)
        place += tight
        day += 1


@inlined
def _simulate_day(
    system: System, year: Year, stress: Stress, day: int, end_hour: int, tight: bool, log: Log
) -> tuple[int, float, int]:
    """The hours and MWh lost, and the last hour that lost any."""
    history_day, load_factor = draw_day(year, day)
    month, stores, patterns = year.days[day].month, system.stores, system.shapes.patterns
    response = system.demand_response[month]
    added = system.shapes.pattern_of[system.added_shape, history_day]
    begin_day(stores, system.shapes, month, history_day)
    hours, mwh, last_hour, full = 0, 0.0, 0, False
    for hour in range(end_hour):
        load_mw = year.load_mw[day, hour] * load_factor
        supply_mw = system.supply_mw[history_day, hour] - system.out_mw[day, hour]
        supply_mw += stress.firm_mw + system.added_mw * patterns[added, hour]
        if day * HOURS + hour == stress.probe_hour:
            supply_mw += stress.probe_mw
        margin_mw = supply_mw - load_mw * stress.load_scale
        offered_mw = load_mw * response[hour]
        if full and margin_mw + (offered_mw if system.rules.response_spares_stores else 0.0) >= 0:
            log.shortfall_mw[day, hour], log.pivotal[day, hour] = 0.0, False
            continue
        margin_mw, _, pivotal = dispatch_hour(
            stores, patterns, hour, margin_mw, offered_mw, system.rules
        )
        lost = -margin_mw > system.rules.tolerance_mw
        log.shortfall_mw[day, hour] = -margin_mw if lost else 0.0
        log.pivotal[day, hour] = pivotal
        if lost:
            hours, mwh, last_hour = hours + 1, mwh - margin_mw, hour
        full = are_full(stores)
        if full and not tight:
            break
    return hours, mwh, last_hour


@inlined
def unserved_mwh(losses: Records, count: int) -> float:
    total_mwh = 0.0
    for loss in losses[:count]:
        total_mwh += loss.mwh
    return total_mwh
