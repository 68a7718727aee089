"""Sums over the history's hours, always added in the same order."""

from simulation.arrays import HOURS, Floats, Ints
from simulation.kernels.compiling import kernel


@kernel
def hourly_output(
    capability_mw: float,
    profile: Floats,
    caps_mw: Floats,
    months: Ints,
    start_hour: Ints,
    end_hour: Ints,
    unavailable_mw: Floats,
    output_mw: Floats,
) -> None:
    """`min(cap, capability × profile − outages)`, and never below 0. Series are flat, by hour."""
    for hour in range(len(output_mw)):
        output_mw[hour] = capability_mw * profile[hour]
    for event in range(len(start_hour)):
        for hour in range(max(start_hour[event], 0), min(end_hour[event], len(output_mw))):
            output_mw[hour] -= unavailable_mw[event]
    for day in range(len(months)):
        today_mw, cap_mw = output_mw[day * HOURS :], caps_mw[months[day]]
        for hour in range(HOURS):
            today_mw[hour] = min(max(today_mw[hour], 0.0), cap_mw[hour])


@kernel
def weigh_hours(series: Floats, hours: Ints, weights: Floats, totals: Floats) -> None:
    """Add `series[hours] @ weights` to `totals`."""
    for place in range(len(hours)):
        value, row = series[hours[place]], weights[place]
        if value != 0:
            for column in range(len(totals)):
                totals[column] += value * row[column]


@kernel
def add_rows(totals: Floats, places: Ints, rows: Floats, weight: float) -> None:
    """Add each weighted row to its place in `totals`, one after another."""
    for index in range(len(places)):
        total, row = totals[places[index]], rows[index]
        for column in range(len(row)):
            total[column] += weight * row[column]
