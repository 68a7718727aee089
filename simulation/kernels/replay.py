"""One whole year, with no day skipped."""

from typing import NamedTuple

from simulation.arrays import HOURS, Floats, Ints
from simulation.kernels.compiling import kernel
from simulation.kernels.days import draw_day, draw_year
from simulation.kernels.dispatch import begin_day, dispatch_hour, fill
from simulation.kernels.layout import FIRST, Calendar, Records, Rules, Scratch, Shapes
from simulation.kernels.outages import add_outages


class Hours(NamedTuple):
    """`[days, 24]`, and for the last two `[stores, days, 24]`."""

    margin_mw: Floats
    """Before dispatch on the way in, and after it on the way out."""
    demand_response_mw: Floats
    """Offered on the way in, and called on the way out."""
    output_mw: Floats
    level_mwh: Floats


@kernel
def draw_every_day(
    calendar: Calendar, units: Records, members: Records, shapes: Shapes, scratch: Scratch
) -> None:
    """Draw the calendar's first year, and add the members' outages to `scratch.out_mw`."""
    year = draw_year(calendar, calendar.first_draw)
    days = len(year.days)
    for day in range(days):
        draw_day(year, day)
    planned = calendar.planned_hours
    add_outages(units, members, shapes, planned, year, FIRST, days, scratch, scratch.out_mw)


@kernel
def dispatch_every_hour(
    stores: Records, shapes: Shapes, rules: Rules, months: Ints, history_days: Ints, hours: Hours
) -> None:
    fill(stores, months[0])
    for day in range(len(months)):
        begin_day(stores, shapes, months[day], history_days[day])
        for hour in range(HOURS):
            margin_mw, offered_mw = hours.margin_mw[day, hour], hours.demand_response_mw[day, hour]
            hours.margin_mw[day, hour], hours.demand_response_mw[day, hour], _ = dispatch_hour(
                stores, shapes.patterns, hour, margin_mw, offered_mw, rules
            )
            for index in range(len(stores)):
                hours.output_mw[index, day, hour] = stores[index].output_mw
                hours.level_mwh[index, day, hour] = stores[index].level_mwh
