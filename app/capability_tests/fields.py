"""Field types that tests, site conditions and CAPMODs share."""

from datetime import datetime
from functools import cache
from typing import Annotated, Any, Literal
from uuid import UUID
from zoneinfo import available_timezones

from pydantic import AfterValidator, ConfigDict, Field

from app.fields import Number, Quantity, Schema, Text

_zones = cache(available_timezones)


def _known_zone(name: str) -> str:
    if name not in _zones():
        raise ValueError("it is not a time zone such as America/Chicago")
    return name


def _in_range(time: datetime) -> datetime:
    if not 1900 <= time.year < 2200:
        raise ValueError("the year must be from 1900 to 2199")
    return time


Season = Literal["summer", "winter"]
Zone = Annotated[str, AfterValidator(_known_zone)]
PlantTime = Annotated[datetime, AfterValidator(_in_range)]
SummerYear = Annotated[int, Field(ge=1900, lt=2200)]
Position = Annotated[int, Field(ge=0, lt=50, description="Its place in `components`, from 0.")]
Signed = Annotated[Number, Field(ge=-(10**10), le=10**10, decimal_places=20)]
Fahrenheit = Annotated[Number, Field(ge=-100, le=200, decimal_places=20)]


def example(**body: Any) -> ConfigDict:
    return ConfigDict(json_schema_extra={"examples": [body]})


class SiteReadings(Schema):
    dry_bulb_f: Fahrenheit | None = None
    wet_bulb_f: Fahrenheit | None = None
    intake_f: Fahrenheit | None = None
    """Water at the intake from the cooling body."""
    relative_humidity_pct: Annotated[Quantity, Field(le=100)] | None = None
    dew_point_f: Fahrenheit | None = None
    pressure_inhg: Quantity | None = None
    """Corrected to the plant's elevation."""
    streamflow_cfs: Quantity | None = None
    head_ft: Quantity | None = None


class OutputAndLoads(Schema):
    gross_mw: Quantity
    station_load_mw: Quantity
    """Auxiliaries and other station use."""
    host_load_mw: Quantity | None = None
    """Host and process load behind the point of interconnection."""
    shared_load_mw: Quantity | None = None
    """The unit's share of load that serves the whole plant."""


class RecordOut(Schema):
    id: int
    resource_id: str
    recorded_at: datetime
    recorded_by: str


class JudgedOut(RecordOut):
    decision_id: UUID
    status: str
    reasons: list[str]
    """Every reason for a refusal."""


class Reason(Schema):
    model_config = example(reason="Entered against the wrong unit")

    reason: Text
