"""Finding the tight days: those on which a store might discharge or load might be lost."""

from simulation.arrays import HOURS, Ints
from simulation.kernels.compiling import inlined, step
from simulation.kernels.days import draw_day
from simulation.kernels.layout import NOWHERE, Calendar, Stress, System, Year
from simulation.kernels.randomness import LARGEST_NORMAL


@inlined
def _is_tight(
    system: System, year: Year, day: int, history_day: int, factor: float, stress: Stress
) -> bool:
    """Reservoirs' natural flow is left out, which can only add days."""
    response = system.demand_response[year.days[day].month]
    counted = 1.0 if system.rules.response_spares_stores else 0.0
    short_hours = 0
    for hour in range(HOURS):
        need_mw = year.load_mw[day, hour] * factor * (stress.load_scale - counted * response[hour])
        supply_mw = system.supply_mw[history_day, hour] - system.out_mw[day, hour]
        short_hours += need_mw > supply_mw + stress.firm_mw
    return short_hours > 0


@step
def list_suspects(
    system: System, calendar: Calendar, year: Year, stress: Stress, suspects: Ints
) -> int:
    """List the days that some draw could make tight, and return how many there are."""
    count = 0
    for day in range(len(year.days)):
        if _is_suspect(system, calendar, year, day, stress):
            suspects[count] = day
            count += 1
    return count


@inlined
def _is_suspect(system: System, calendar: Calendar, year: Year, day: int, stress: Stress) -> bool:
    today = year.days[day]
    if today.reservoirs_change or today.anchor != day or not calendar.is_bounded:
        return True
    factor = 0.0
    for month_factors in calendar.month_factors:
        factor = max(factor, month_factors[today.month])
    factor *= 1.0 + year.load_error * LARGEST_NORMAL
    for history_day in year.pool[today.first_in_pool : today.first_in_pool + today.pool_size]:
        for extreme in (factor, 0.0):
            if _is_tight(system, year, day, history_day, extreme, stress):
                return True
    return False


@step
def list_tight_days(
    system: System, year: Year, suspects: Ints, stress: Stress, tight_days: Ints
) -> int:
    """List the days to simulate, and return the last that is tight, if there is one."""
    count, last_tight = 0, NOWHERE
    for day in suspects:
        history_day, load_factor = draw_day(year, day)
        tight = _is_tight(system, year, day, history_day, load_factor, stress)
        if tight:
            last_tight = day
        if tight or year.days[day].reservoirs_change:
            tight_days[count] = day
            count += 1
    tight_days[count] = len(year.days)
    return last_tight
