"""What `study.yaml` may say. `docs/study-format.md` gives each setting's source."""

from decimal import Decimal
from typing import Annotated, Literal

from pydantic import AfterValidator, ConfigDict, Field, ValidationError

from app.fields import Fraction, Name, Schema, Text, Year
from app.files.options import ReadOptions

Method = Literal["adequacy", "marginal", "average"]
TableName = Literal[
    "resources", "load", "profiles", "outages", "weather", "reservoirs", "monthly_peaks", "forecast"
]

Megawatts = Annotated[float, Field(ge=0, le=1e10)]
Positive = Annotated[float, Field(gt=0, le=1e10)]
Months = Annotated[tuple[Annotated[int, Field(ge=1, le=12)], ...], Field(min_length=1)]


def _known_zone(name: str) -> str:
    try:
        ReadOptions(timezone=name)
    except ValidationError as error:
        raise error.errors()[0]["ctx"]["error"] from None
    return name


class Provenance(Schema):
    kind: Literal["real", "filled", "modelled", "assumed", "synthetic"]
    note: Text | None = None


class Window(Schema):
    """Hours beginning, in some months."""

    months: Months
    hours: tuple[Annotated[int, Field(ge=0, le=23)], ...]


class PeakDerate(Schema):
    """Capacity that is out in each load year's highest-load weeks of these months."""

    mw: Positive
    months: Months
    weeks: Annotated[int, Field(ge=1, le=53)]


class StudySettings(Schema):
    """A setting that is None takes its value from the rulebook or from the data."""

    model_config = ConfigDict(allow_inf_nan=False)

    format: Annotated[int, Field(ge=1, le=1)] = 1
    name: Name = "Unnamed study"
    method: Method
    delivery_year: Year
    rulebook: Name | None = None
    """Left out, the one in force in the delivery year."""
    timezone: Annotated[Name, AfterValidator(_known_zone)] = "America/New_York"
    sampling: Literal["weather_bins", "chronological"] = "chronological"
    draws: Annotated[int, Field(ge=1, le=10**8)] = 100
    """For each load year."""
    seed: Annotated[int, Field(ge=0, lt=2**63)] = 0
    load_error: Annotated[float, Field(ge=0, le=0.5)] = 0
    """The standard deviation of one normal factor a day."""
    target_lole: Annotated[float, Field(gt=0, lt=366)] = 0.1
    increment_mw: Positive = 100
    loss_tolerance_mw: Megawatts = 0.1
    primary_reserves_mw: Megawatts = 0

    weights: dict[Name, Positive] | None = None
    """Of each load year, by name."""
    median_peak_mw: Positive | None = None
    """The 50/50 peak."""
    repeated_hour: Literal["first", "second"] = "first"
    """Which of autumn's two like-named hours the simulated day keeps."""
    skipped_hour: Literal["before", "after"] = "before"
    """Which neighbour fills the hour that spring skips."""

    summer_months: Months = (5, 6, 7, 8, 9, 10)
    """Binned on the day's highest index; the other months on its lowest."""
    least_bin_days: Annotated[int, Field(ge=1)] = 10
    block_days: Annotated[int, Field(ge=1, le=366)] = 1
    """Draw this many consecutive history days at a time."""

    demand_response_windows: tuple[Window, ...] | None = None
    demand_response_first: bool | None = None
    longest_first: bool | None = None
    exigent_storage: Literal["shortfall", "always", "never"] = "shortfall"
    """When a reservoir's exigent storage is open."""
    winter_cap: Literal["nameplate", "rights"] = "nameplate"
    """What holds a variable resource's winter output where no deliverability is given."""
    ambient_derate: PeakDerate | None = None
    winter_peak_outage: PeakDerate | None = None

    tie_benefit: Annotated[float, Field(ge=0, lt=1)] = 0.015
    """Help from neighbours, as a share of the peak. It lowers the reserve margin."""
    rating_band: Annotated[Fraction, Field(ge=Decimal("0.0001"))] | None = None
    """The width of the bands into which the 2020 proposal rounds class ratings."""

    provenance: dict[Name, Provenance] = Field(default_factory=dict)
    read: dict[TableName, ReadOptions] = Field(default_factory=dict)
    """How to read a table whose file does not say."""

    def is_changed(self, name: str) -> bool:
        """Whether a setting differs from its default."""
        default = type(self).model_fields[name].get_default(call_default_factory=True)
        return bool(getattr(self, name) != default)
