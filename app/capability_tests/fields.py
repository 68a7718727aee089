"""Field types that tests, site conditions and CAPMODs share."""

from datetime import datetime
from functools import cache
from typing import Annotated, Literal
from zoneinfo import available_timezones

from pydantic import AfterValidator, Field

from app.fields import Number, Quantity, Schema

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
Signed = Annotated[Number, Field(ge=-(10**10), le=10**10, decimal_places=20)]
Fahrenheit = Annotated[Number, Field(ge=-100, le=200, decimal_places=20)]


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
