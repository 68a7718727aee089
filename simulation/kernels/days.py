"""What each day of a simulated year draws: a history day and a load factor."""

from simulation.kernels.compiling import inlined
from simulation.kernels.layout import Calendar, Year
from simulation.kernels.randomness import branch, fraction, normal


@inlined
def draw_year(calendar: Calendar, draw: int) -> Year:
    key = branch(calendar.key, draw)
    scenario = min(draw - calendar.first_draw, len(calendar.load_mw) - 1)
    peaks = int(fraction(key) * len(calendar.month_factors))
    return Year(
        key,
        calendar.days,
        calendar.load_mw[scenario],
        calendar.month_factors[peaks],
        calendar.load_error,
        calendar.pool,
        calendar.drawable,
    )


@inlined
def draw_day(year: Year, day: int) -> tuple[int, float]:
    """Most days of most years are never looked at, so a day is drawn on first use."""
    today = year.days[day]
    if today.drawn_for != year.key:
        today.drawn_for = year.key
        today.history_day = draw_history_day(year, day)
        today.load_factor = year.month_factors[today.month]
        if year.load_error > 0:
            today.load_factor *= max(0.0, 1.0 + year.load_error * normal(branch(year.key, day)))
    return today.history_day, today.load_factor


@inlined
def draw_history_day(year: Year, day: int) -> int:
    anchor = year.days[day].anchor
    if anchor != day:
        neighbour: int = _from_pool(year, anchor) + day - anchor
        if 0 <= neighbour < len(year.drawable) and year.drawable[neighbour]:
            return neighbour
    return _from_pool(year, day)


@inlined
def _from_pool(year: Year, day: int) -> int:
    today = year.days[day]
    place = int(fraction(branch(year.key, day)) * today.pool_size)
    return int(year.pool[today.first_in_pool + place])
