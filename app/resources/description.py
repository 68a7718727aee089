"""What a resource is, in the names shared by `resources.csv`, the API and the rules."""

from typing import Annotated, Any, Literal

from pydantic import Field

from app.fields import Fraction, Name, Quantity, ResourceId, Schema

Technology = Literal[
    "solar",
    "onshore_wind",
    "offshore_wind",
    "run_of_river_hydro",
    "reservoir_hydro",
    "battery",
    "pumped_storage",
    "nuclear",
    "steam",
    "combined_cycle",
    "combustion_turbine",
    "reciprocating_engine",
    "fuel_cell",
    "demand_response",
    "other",
]
Fuel = Literal["natural_gas", "coal", "oil", "nuclear", "landfill_gas", "waste", "biomass", "other"]
Hours = Annotated[Quantity, Field(gt=0)]


class Component(Schema):
    """One technology at a resource. A hybrid has several."""

    technology: Technology
    capability_mw: Quantity
    """Summer net capability, AC nameplate or nominated MW."""
    winter_capability_mw: Quantity | None = None
    """Of a thermal unit. Only a what-if with winter ratings uses it."""
    fuel: Fuel | None = None
    energy_mwh: Quantity | None = None
    """Deliverable energy of a full store."""
    reserved_mwh: Quantity | None = None
    """Energy held for black start or other firm commitments."""
    efficiency: Annotated[Fraction, Field(gt=0)] | None = None
    """Round trip."""
    tracking_dc_mw: Quantity | None = None
    fixed_dc_mw: Quantity | None = None
    dual_fuel: bool | None = None
    """A dual-fuel attestation is in force."""
    runs_24h: bool | None = None
    """Needed only for landfill gas and the technology `other`."""
    eford: Fraction | None = None
    profile: Name | None = None
    """The column of a study's `profiles` that holds its hourly output, or a reservoir's inflow."""
    curtailment_profile: Name | None = None
    """The column that holds the output it lost to curtailment, which is added back."""
    mttf_h: Hours | None = None
    mttr_h: Hours | None = None
    planned_outage_weeks: Annotated[int, Field(ge=0, le=52)] | None = None
    """Taken in one piece each year."""
    exigent_mwh: Quantity | None = None
    """A reservoir's Exigent Water Storage, beyond the ordinary storage in `energy_mwh`."""
    minimum_flow_mw: Quantity | None = None
    """Inflow that a reservoir may not hold back."""
    minimum_flow_profile: Name | None = None
    """The column that holds the minimum flow, where it changes from day to day."""
    downstream: ResourceId | None = None
    """The reservoir that receives this one's discharge."""
    downstream_mwh_per_mwh: Annotated[Quantity, Field(gt=0)] | None = None
    """What the water of one MWh here makes at that plant."""


class Description(Schema):
    """The facts of a resource over one effective period."""

    id: ResourceId
    name: Name | None = None
    provider: Name | None = None
    components: Annotated[list[Component], Field(min_length=1, max_length=50)]
    mfo_mw: Quantity | None = None
    """Maximum Facility Output."""
    cir_mw: Quantity | None = None
    """Capacity Interconnection Rights."""
    transitional_mw: Quantity | None = None
    winter_cir_mw: Quantity | None = None
    winter_deliverability_mw: Quantity | None = None
    light_load_deliverability_mw: Quantity | None = None
    duration_hours: Annotated[int, Field(gt=0, le=1000)] | None = None
    """The duration class that the owner chose."""
    grid_charging: bool | None = None
    """A hybrid's store may charge from the grid."""
    energy_only: bool | None = None
    """It is an Energy Resource, which offers no capacity."""
    offered_fraction: Fraction | None = None
    """The share of its AUCAP that it is expected to offer. Left out, all of it."""

    def facts(self) -> dict[str, Any]:
        """What is known, for the rules. An unknown fact is absent, never null or zero."""
        return self.model_dump(exclude_none=True, exclude={"id", "name", "provider"})
