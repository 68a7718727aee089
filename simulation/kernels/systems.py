"""Setting up one case for one year."""

from simulation.arrays import HOURS
from simulation.kernels.compiling import inlined, step
from simulation.kernels.days import draw_year
from simulation.kernels.layout import FIRST, Calendar, Model, Scratch, System, Year
from simulation.kernels.outages import add_outages


@inlined
def begin_year(model: Model, calendar: Calendar, draw: int, scratch: Scratch) -> Year:
    """Draw the year, and leave the base case's outages in `scratch.out_mw`."""
    year = draw_year(calendar, draw)
    if draw == calendar.first_draw or not calendar.is_bounded:
        _draw_base_outages(model, calendar, year, draw - calendar.first_draw, scratch)
    return year


@step
def _draw_base_outages(
    model: Model, calendar: Calendar, year: Year, scenario: int, scratch: Scratch
) -> None:
    days, out_mw = len(year.days), scratch.out_mw
    for day in range(days):
        derate_mw = year.days[day].derate_mw
        for hour in range(HOURS):
            out_mw[day, hour] = derate_mw
        if len(calendar.thermal_mw):
            for hour in range(HOURS):
                out_mw[day, hour] -= calendar.thermal_mw[scenario, day, hour]
    members = model.members[: model.base_members]
    planned = calendar.planned_hours
    add_outages(model.units, members, model.shapes, planned, year, FIRST, days, scratch, out_mw)


@inlined
def system_of(model: Model, index: int, scratch: Scratch) -> System:
    case = model.cases[index]
    return System(
        model.supply_mw[case.supply],
        case.added_shape,
        case.added_mw,
        model.demand_response[index],
        scratch.case_out_mw if case.end_member > case.first_member else scratch.out_mw,
        model.stores[case.first_store : case.end_store],
        model.shapes,
        model.rules,
    )


@inlined
def draw_case_outages(
    model: Model,
    index: int,
    calendar: Calendar,
    year: Year,
    first_day: int,
    end_day: int,
    scratch: Scratch,
) -> None:
    """Where a case holds more or less of some units, its outages differ from the base case's."""
    case = model.cases[index]
    if case.end_member == case.first_member:
        return
    out_mw = scratch.case_out_mw
    for day in range(first_day, end_day):
        for hour in range(HOURS):
            out_mw[day, hour] = scratch.out_mw[day, hour]
    members = model.members[case.first_member : case.end_member]
    planned = calendar.planned_hours
    add_outages(
        model.units, members, model.shapes, planned, year, first_day, end_day, scratch, out_mw
    )
