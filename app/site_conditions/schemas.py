from datetime import date
from typing import Annotated, Any, Literal

from pydantic import Field

from app.capability_tests.fields import OutputAndLoads, Season, Signed, SiteReadings
from app.fields import Day, Name, Number, Position, Quantity, Schema, example
from app.records.schemas import JudgedOut


class CurvePoint(Schema):
    at: Signed
    output_mw: Quantity


class Curve(Schema):
    """The unit's output as one condition varies."""

    condition: Literal[
        "dry_bulb_f",
        "wet_bulb_f",
        "intake_f",
        "relative_humidity_pct",
        "dew_point_f",
        "pressure_inhg",
        "streamflow_cfs",
        "head_ft",
    ]
    points: Annotated[list[CurvePoint], Field(min_length=2, max_length=200)]


class Peak(Schema):
    """The site at the hour of one year's PJM peak."""

    day: Day
    readings: SiteReadings = SiteReadings()
    supplemental_load_mw: Quantity | None = None
    """Load that is used only in extreme conditions, if it was in use."""


class NewSiteConditions(Schema):
    model_config = example(
        season="summer",
        plant="Example station",
        weather_source="Plant weather station",
        peaks=[
            {"day": f"{year}-07-20", "readings": {"dry_bulb_f": "92"}} for year in range(2011, 2026)
        ],
        curves=[
            {
                "condition": "dry_bulb_f",
                "points": [{"at": "50", "output_mw": "225"}, {"at": "110", "output_mw": "195"}],
            }
        ],
        output={"gross_mw": "204", "station_load_mw": "3"},
    )

    component: Position | None = None
    """Needed only where more than one component is tested."""
    season: Season
    plant: Name | None = None
    """A provider's units at one plant share a weather source, and its stores test together."""
    cooling: (
        Annotated[list[Literal["once_through", "wet_tower", "dry"]], Field(max_length=3)] | None
    ) = None
    """Of the steam cycle."""
    inlet_cooling: bool | None = None
    weather_source: Name | None = None
    peaks: list[Peak] = Field(default_factory=list, max_length=50)
    curves: list[Curve] = Field(default_factory=list, max_length=8)
    output: OutputAndLoads | None = None
    """At rated conditions. It gives the rated capability, above which no CAPMOD may go."""
    determined_on: Day | None = None
    """Today, unless a planner states another day."""


class SiteConditionsOut(JudgedOut):
    status: Literal["accepted", "refused"]
    component: int
    season: Season
    plant: str | None
    determined_on: date
    refresh_by: date | None
    rated: dict[str, Number]
    rated_capability_mw: Number | None
    submitted: dict[str, Any]
