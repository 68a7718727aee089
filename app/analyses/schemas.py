"""What each analysis is asked, and what it answers. Ratings are fractions."""

from datetime import date
from typing import Annotated, Literal, Self

from pydantic import ConfigDict, Field, model_validator

from app.fields import Day, Name, Number, RecordId, ResourceId, Schema
from app.resources.description import Description

Group = Literal["load", "resource_mix", "performance_history", "settings"]
Megawatts = Annotated[float, Field(ge=0, le=1e10, allow_inf_nan=False)]
MegawattsAdded = Annotated[float, Field(ge=-1e10, le=1e10, allow_inf_nan=False)]


def _example(**body: object) -> ConfigDict:
    return ConfigDict(json_schema_extra={"examples": [body]})  # type: ignore[list-item]


class Figure(Schema):
    mean: float
    stderr: float | None
    """From sampling alone, and null where it is not estimated."""


class Figures(Schema):
    """A study's headline figures, or the changes in them."""

    ratings: dict[str, Figure]
    """By class."""
    system: dict[str, Figure]
    """`solved_peak_mw` (or `lole_days`, in an adequacy study), `lolh` and `eue_mwh`."""
    aucap_mw: dict[str, Figure]
    """By id, for the resources that were asked after."""


class Followed(Schema):
    resources: list[ResourceId] = Field(default_factory=list, max_length=1000)
    """Report the AUCAP of these too."""


class Analysis(Schema):
    notes: list[str]
    """What was assumed, and what a reader should know before trusting the answer."""


class PrecisionRequest(Schema):
    model_config = _example(precision=0.005)

    precision: Annotated[float, Field(gt=0, lt=1)]
    """The widest standard error of a rating; in an adequacy study, a share of each risk figure."""
    most_draws: Annotated[int, Field(ge=1, le=10**8)] | None = None
    """Of each load year. Left out, as many as make two million years."""


class Precision(Schema):
    target: float
    reached: float | None
    is_met: bool
    widest: str | None
    """The figure whose standard error is `reached`."""
    draws: int
    tried_draws: list[int]
    summary: str


class PreciseRun(Schema):
    """A study's result, as `aucap study run --json` prints it, and the precision reached."""

    model_config = ConfigDict(extra="allow")

    precision: Precision


class AttributionRequest(Followed):
    model_config = _example(before_study_id=1)

    before_study_id: RecordId


class Unmatched(Schema):
    before: Figure | None
    after: Figure | None


class Attribution(Analysis):
    before: Figures
    after: Figures
    change: Figures
    parts: dict[Group, Figures]
    """They sum to `change`."""
    differing: list[Group]
    unmatched_classes: dict[str, Unmatched]
    """Not rated in both studies and all their mixtures, so they have no parts."""


class Storm(Schema):
    name: Name
    first_day: Day
    last_day: Day

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.last_day < self.first_day:
            raise ValueError(f"{self.name} ends before it begins")
        return self


class FragilityRequest(Followed):
    model_config = _example(
        storms=[{"name": "Elliott", "first_day": "2022-12-23", "last_day": "2022-12-26"}]
    )

    storms: list[Storm] = Field(default_factory=list, max_length=50)
    events: Annotated[int, Field(ge=0, le=20)] = 3
    """How many of the riskiest events to find and leave out."""
    weather_years: bool = True


class Share(Schema):
    """Of the study's whole risk."""

    lole: float
    eue: float


class DayShare(Share):
    day: date


class LeftOut(Schema):
    kind: Literal["weather_year", "storm", "event"]
    name: str
    first_day: date
    last_day: date
    eue_share: float
    """What its history days carry in the whole study."""
    figures: Figures | None = None
    change: Figures | None = None
    cause: str | None = None
    """Why the study has no answer without it."""


class Fragility(Analysis):
    whole: Figures
    by_season: dict[str, Share]
    by_hour: list[Share]
    """Hours beginning."""
    by_history_day: list[DayShare]
    """Each that carries any risk, from the most unserved energy down."""
    left_out: list[LeftOut]
    weather_year_stderr: dict[str, float]
    """By class: the jackknife's standard error over weather years."""


class WhatIfRequest(Followed):
    model_config = _example(add_mw={"storage_4h": 5000, "coal": -2000}, block_days=3)

    planned: list[Description] = Field(default_factory=list, max_length=1000)
    retire: list[ResourceId] = Field(default_factory=list, max_length=20_000)
    add_mw: dict[Name, MegawattsAdded] = Field(default_factory=dict, max_length=100)
    """By class, spread over its members. Below zero, it retires MW."""
    block_days: Annotated[int, Field(ge=1, le=366)] | None = None
    winter_ratings: bool = False
    """Simulate thermal units at their `winter_capability_mw` in winter."""

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if not any((self.planned, self.retire, self.add_mw, self.block_days, self.winter_ratings)):
            raise ValueError("a what-if must change something")
        return self


class Accredited(Schema):
    """A resource as the rules would accredit it."""

    elcc_class: str | None
    nameplate_mw: Number
    rating: Figure | None
    """Its class's, or its own where the class has none."""
    performance_adjustment: Number | None
    aucap_mw: Number | None
    aucap_factor: Number | None


class WhatIf(Analysis):
    before: Figures
    after: Figures
    change: Figures
    planned: dict[str, Accredited]


class DurationsRequest(Schema):
    model_config = _example(resource_id="BATTERY-1")

    resource_id: ResourceId


class Duration(Schema):
    duration_hours: int
    is_current: bool
    accredited: Accredited | None = None
    gain_mw: Figure | None = None
    """In AUCAP, over its present class."""
    cause: str | None = None
    """Why it has no AUCAP in this class."""


class Durations(Analysis):
    resource_id: str
    options: list[Duration]
    best_hours: int | None


class PenetrationRequest(Schema):
    model_config = _example(elcc_class="storage_4h", totals_mw=[1000, 5000, 10000])

    elcc_class: Name
    totals_mw: list[Megawatts] = Field(default_factory=list, max_length=50)
    """Left out: half, once, twice, four and eight times what the study holds."""


class PenetrationPoint(Schema):
    total_mw: float
    figures: Figures | None = None
    class_aucap_mw: float | None = None
    cause: str | None = None
    """Why the study has no answer at this size."""


class Penetration(Analysis):
    elcc_class: str
    present_mw: float
    points: list[PenetrationPoint]


class OwnElcc(Schema):
    elcc_class: str
    nameplate_mw: float
    marginal_elcc: Figure
    class_based: float | None
    """The class rating times its performance adjustment, before any cap."""
    aucap_mw: float | None


class OwnElccs(Analysis):
    resources: dict[str, OwnElcc]
