"""What the simulation needs to know of a resource.

Every day has 24 clock hours. A `[12, 24]` table is month (January first) by hour beginning.
"""

from dataclasses import dataclass
from typing import Literal

from simulation.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Outages:
    """Forced outages and derates. Those that overlap add up, to at most the whole component."""

    start_hour: Ints
    """Clock hours since the history began: 24 × day + hour. Clipped to the history."""
    end_hour: Ints
    """Not included."""
    unavailable_mw: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class Generator:
    """Output that needs no dispatch: `min(cap, capability × profile − outages)`.

    Beside a store it is part of a combination, whose forced outages are not simulated: they
    lower its performance adjustment instead.
    """

    capability_mw: float
    variable: bool = False
    """A Variable Resource: part of net load, and judged on the peak hours by the average method."""
    profile: str | None = None
    """A key of `History.profiles`. Without one the output is flat."""
    caps_mw: Floats | float | None = None
    """The most that counts: one figure, or `[12, 24]`."""
    outages: Outages | None = None
    mttf_h: float | None = None
    """With `mttr_h`, the unit also fails at random, as a two-state chain."""
    mttr_h: float | None = None
    eford: float | None = None
    """Only for the generator of a combination, in place of its outages."""
    planned_outage_weeks: int = 0
    """Taken in one piece each year, in the weeks that keep reserves most level."""
    component_class: str | None = None
    """In a combination, the class that it would be in alone. The average method needs it."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Store:
    """Storage, or another limited duration resource. Its forced outages are never simulated."""

    power_mw: float
    """Effective Nameplate Capacity."""
    duration_h: float
    """The class duration. A full store delivers `power_mw × duration_h`."""
    efficiency: float = 1.0
    """Round trip, all paid on charging."""
    charging: Literal["grid", "own_generator", "daily"] = "grid"
    """Open loop, closed loop, or (other limited duration) full again each midnight at no cost."""
    outages: Outages | None = None
    eford: float | None = None
    """Takes the place of `outages` in the performance adjustment."""
    component_class: str | None = None
    """In a combination, the class that it would be in alone. The average method needs it."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Reservoir:
    """Hydro with non-pumped storage. Water is measured in the MWh that it makes at this plant."""

    capability_mw: float
    storage_mwh: Floats | float
    """Ordinary storage: one figure, or one for each month."""
    exigent_storage_mwh: Floats | float = 0.0
    """Opens only when every other resource is spent."""
    monthly_power_mw: Floats | None = None
    """`[12]`, where the head or a licence holds it below `capability_mw`."""
    inflow_profile: str | None = None
    """A key of `History.profiles`: the plant's own inflow as a fraction of `capability_mw`."""
    minimum_flow_mw: Floats | float = 0.0
    """Inflow that may not be held back: one figure, `[12]`, or `[history days, 24]`."""
    downstream: str | None = None
    """The id of the reservoir that receives what this one releases."""
    downstream_mwh_per_mwh: float = 1.0
    """What the water of one MWh here makes at that plant."""
    outages: Outages | None = None
    eford: float | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class DemandResponse:
    """Offers `nominated_mw` × the hour's load ÷ the solved peak."""

    nominated_mw: float
    window: Floats | None = None
    """`[12, 24]`: 1 (or True) where it may be called, else 0. Without one, in every hour."""


Component = Generator | Store | Reservoir | DemandResponse


@dataclass(frozen=True, eq=False, kw_only=True)
class Resource:
    id: str
    components: tuple[Component, ...]
    nameplate_mw: float
    """What its rating multiplies: Effective Nameplate Capacity, ICAP or nominated MW."""
    elcc_class: str | None = None
    """An opaque label. None serves load but is not accredited: thermal units and demand
    response under the average method, or an Energy Resource that shapes net load."""
    class_is_rated: bool = True
    """False gives each member of the class a resource-specific ELCC instead."""
    max_output_mw: float | None = None
    """Holds the components' joint output: Maximum Facility Output, or CIRs."""
    deployment: float = 1.0
    """How much of it the system holds: the share offered, a forecast's growth, or 0 to leave
    it out of the system (it is still judged against its class)."""
