"""The records and tuples that the kernels read and write."""

from typing import Any, NamedTuple, cast

import numpy as np

from simulation.arrays import HOURS, MONTHS, Flags, Floats, Ints

Record = Any
Records = Any

NOTHING = 0
"""The shape, and the day pattern, that is 0 in every hour."""
STEADY = 1
"""The shape, and the day pattern, that is 1 in every hour."""

# Numba compiles a function afresh for each Python integer constant passed to it, but not for these.
NOWHERE = cast(int, np.int64(-1))
FIRST = cast(int, np.int64(0))
LAST_HOUR = cast(int, np.int64(HOURS - 1))

RECHARGED, REFILLED_DAILY, RESERVOIR = range(3)


def record(**fields: Any) -> np.dtype[np.void]:
    return np.dtype(list(fields.items()), align=True)


STORE = record(
    kind=np.int64,
    rank=np.int64,  # lower is dispatched first; equals share pro rata to nameplate
    nameplate_mw=float,
    efficiency=float,
    max_output_mw=float,  # shared with its own generator
    max_import_mw=float,
    source_shape=np.int64,  # its own generator, or a reservoir's inflow
    source_mw=float,
    minimum_flow_shape=np.int64,
    minimum_flow_mw=float,
    downstream=np.int64,
    downstream_ratio=float,
    copy_of=np.int64,  # an increment of a reservoir gets a scaled copy of the original's water
    copy_ratio=float,
    monthly_power_mw=(float, MONTHS),
    monthly_capacity_mwh=(float, MONTHS),
    monthly_exigent_mwh=(float, MONTHS),  # the bottom of the capacity
    # Set each day:
    power_mw=float,
    capacity_mwh=float,
    exigent_mwh=float,
    source_pattern=np.int64,
    minimum_flow_pattern=np.int64,
    # Set each hour:
    level_mwh=float,
    arriving_mwh=float,
    inflow_mw=float,
    available_mw=float,
    room_mw=float,
    output_mw=float,
)

UNIT = record(key=np.uint64, mw=float, shape=np.int64, mttf_h=float, mttr_h=float)
"""A generator that leaves service at random or by plan. `mttr_h` is 0 if never at random."""

MEMBER = record(unit=np.int64, size=float)

CASE = record(
    supply=np.int64,
    added_shape=np.int64,
    added_mw=float,
    first_store=np.int64,
    end_store=np.int64,
    first_member=np.int64,  # units whose size differs from the base case's, and by how much
    end_member=np.int64,
    adds_stores=np.bool_,
    adds_only_output=np.bool_,
)
"""One variant of the system: the base, the base with an increment, or with classes left out."""

DAY = record(
    month=np.int64,
    first_in_pool=np.int64,
    pool_size=np.int64,
    anchor=np.int64,  # the day of its block that draws the history for all of them
    derate_mw=float,
    reservoirs_change=np.bool_,
    # Drawn when first needed:
    drawn_for=np.uint64,
    history_day=np.int64,
    load_factor=float,
)

LOSS = record(day=np.int64, since=np.int64, hours=np.int64, mwh=float, last_hour=np.int64)
"""A day that lost load. Every store was last full as day `since` began."""

SPAN = record(
    first=np.int64,
    last=np.int64,
    last_hour=np.int64,
    first_risky=np.int64,  # its places in the list of risky days
    end_risky=np.int64,
    base_mwh=float,
    perfect_mwh=float,
    is_direct=np.bool_,  # added output saves just itself, in the hours that the base loses
)
"""Days `first` to `last`. No case loses load after `last_hour` of the last."""


class Shapes(NamedTuple):
    """Hourly series over the history. Most days are all 0 or all 1, and share those patterns."""

    pattern_of: Any
    """`[shapes, history days]`"""
    patterns: Floats
    """`[patterns, 24]`"""


class Rules(NamedTuple):
    demand_response_first: bool
    reserves_mw: float
    tolerance_mw: float
    response_spares_stores: bool
    """A shortfall that demand response covers touches no store, in any case."""


class Model(NamedTuple):
    """The cases that one pass over the years compares. Case 0 is the base."""

    cases: Records
    supply_mw: Floats
    """`[rows, history days, 24]`: what needs no dispatch, with every unit in service."""
    demand_response: Floats
    """`[cases, 12, 24]`: the MW on offer for each MW of uncalibrated load."""
    stores: Records
    shapes: Shapes
    units: Records
    members: Records
    base_members: int
    """So many of the first members make up the base case."""
    rules: Rules


class Calendar(NamedTuple):
    """One load year, and what a batch of its draws needs."""

    key: np.uint64
    first_draw: int
    days: Records
    load_mw: Floats
    """`[1 or draws, days, 24]`"""
    thermal_mw: Floats
    """`[0 or draws, days, 24]`"""
    month_factors: Floats
    """`[scenarios, 12]`"""
    load_error: float
    pool: Ints
    """History days, bin by bin."""
    drawable: Flags
    planned_hours: Ints
    """`[units, 2]`: the start and end of each planned outage."""
    is_bounded: bool
    """Only history and load factors vary, so each day has a known worst case."""


class Year(NamedTuple):
    """One draw of a load year."""

    key: np.uint64
    days: Records
    load_mw: Floats
    month_factors: Floats
    load_error: float
    pool: Ints
    drawable: Flags


class System(NamedTuple):
    """One case in one year."""

    supply_mw: Floats
    added_shape: int
    added_mw: float
    demand_response: Floats
    out_mw: Floats
    """`[days, 24]`: derates and units out of service, less any given thermal capacity."""
    stores: Records
    shapes: Shapes
    rules: Rules


class Stress(NamedTuple):
    load_scale: float
    firm_mw: float
    """Perfect capacity added in every hour."""
    probe_hour: int
    probe_mw: float
    """Perfect capacity added in that one hour of the year."""
    last_hour: int
    """A walk ends with this hour of its last day."""


class Log(NamedTuple):
    """What the screen and the latest walk found."""

    tight_days: Ints
    """In order, and ended by a day beyond the year."""
    losses: Records
    shortfall_mw: Floats
    pivotal: Flags
    """Hours in which one more MW would have left more energy in store."""


class Scratch(NamedTuple):
    out_mw: Floats
    case_out_mw: Floats
    steps_mw: Floats
    spells: Ints


def new_log(days: int) -> Log:
    return Log(
        np.zeros(days + 1, np.int64),
        np.zeros(days, LOSS),
        np.zeros((days, HOURS)),
        np.zeros((days, HOURS), np.bool_),
    )


def new_scratch(days: int) -> Scratch:
    hours = days * HOURS
    return Scratch(
        np.zeros((days, HOURS)),
        np.zeros((days, HOURS)),
        np.zeros(hours + 1),
        np.zeros((hours + 1, 2), np.int64),
    )
