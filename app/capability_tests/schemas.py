from datetime import UTC, date, datetime
from typing import Annotated, Any, Literal, Self
from uuid import UUID
from zoneinfo import ZoneInfo

from pydantic import Field, model_validator

from app.capability_tests.fields import (
    OutputAndLoads,
    PlantTime,
    Season,
    SiteReadings,
    SummerYear,
    Zone,
)
from app.fields import (
    Day,
    Name,
    Number,
    Position,
    Quantity,
    ResourceId,
    Schema,
    Text,
    Year,
    example,
)
from app.records.schemas import JudgedOut, Reason, WithdrawableOut
from rules import DeliveryYear

_RUN = {
    "resource_id": "BATTERY-1",
    "season": "summer",
    "plant_timezone": "America/New_York",
    "start": "2026-07-15T13:00",
    "end": "2026-07-15T17:00",
}
_TEST = {**_RUN, "output": {"gross_mw": "51", "station_load_mw": "0.6"}}
_LONGEST_RUN_DAYS = 366


class PlannedTest(Schema):
    model_config = example(**_RUN)

    resource_id: ResourceId
    component: Position | None = None
    """Needed only where more than one component is tested."""
    kind: Literal["verification", "acceptance", "capmod"] = "verification"
    season: Season
    """The season whose rated conditions it is corrected to."""
    plant_timezone: Zone
    start: PlantTime
    """Without an offset, the clock time at the plant."""
    end: PlantTime
    observed: SiteReadings = SiteReadings()
    weather_source: Name | None = None
    """Of the observed conditions. Needed where the test is corrected."""

    @model_validator(mode="after")
    def _is_one_run(self) -> Self:
        start, end = self.span
        if not 0 <= (end - start).days <= _LONGEST_RUN_DAYS:
            raise ValueError("end must come after start, and within a year of it")
        return self

    def _at_plant(self, time: datetime) -> datetime:
        zone = ZoneInfo(self.plant_timezone)
        return time.astimezone(zone) if time.tzinfo else time.replace(tzinfo=zone)

    @property
    def span(self) -> tuple[datetime, datetime]:
        return self._at_plant(self.start).astimezone(UTC), self._at_plant(self.end).astimezone(UTC)

    @property
    def day(self) -> date:
        return self._at_plant(self.start).date()

    @property
    def last_day(self) -> date:
        return self._at_plant(self.end).date()

    @property
    def delivery_year(self) -> DeliveryYear:
        """A summer verification test belongs to its calendar year, even if it starts early."""
        if (self.kind, self.season) == ("verification", "summer"):
            return DeliveryYear(self.day.year)
        return DeliveryYear.containing(self.day)


class NewTest(PlannedTest):
    model_config = example(**_TEST)

    output: OutputAndLoads
    """Means over the run."""
    submitted_on: Day | None = None
    """Today, unless a planner states another day."""


class JointTests(Schema):
    model_config = example(tests=[_TEST, {**_TEST, "resource_id": "BATTERY-2"}])

    tests: Annotated[list[NewTest], Field(min_length=1, max_length=100)]


class CapabilityTestOut(JudgedOut):
    status: Literal["passed", "failed", "refused"]
    component: int
    kind: str
    season: Season
    delivery_year: Year
    tested_on: date
    in_period: bool
    verifies: bool
    """It serves as the verification test of its period, whatever its kind."""
    net_mw: Number
    corrected_mw: Number | None
    claimed_mw: Number
    """The component's share of ICAP on the day of the test."""
    shortfall_mw: Number | None
    submitted: dict[str, Any]


class PlanVerdict(Schema):
    valid: bool
    verifies: bool
    reasons: list[str]
    must_run_with: list[str]
    """Units whose tests must be run, and submitted, together with this one."""
    explanation: str
    citations: list[str]
    contested: list[str]


class Duty(Schema):
    component: int
    tested: bool
    explanation: str


class NewRecordedSummer(Schema):
    model_config = example(year=2024, corrected_mw="201.5", source="eGADS test report")

    year: SummerYear
    component: Position | None = None
    corrected_mw: Quantity | None
    """The best valid test of the period. Null records that there was none."""
    source: Name


class RecordedSummerOut(WithdrawableOut):
    year: int
    component: int
    corrected_mw: Number | None
    source: str


class SummerOut(Schema):
    year: int
    component: int
    tested_mw: Number | None
    """Null where the summer is on record with no valid test in its period."""
    simultaneous_group: list[str]
    fact_ids: list[int]


class NewException(Schema):
    model_config = example(
        kind="deviation",
        season="summer",
        delivery_year="2026/27",
        grounds="The air permit forbids running at full load in the fallback hours",
    )

    kind: Literal["exemption", "deviation", "out_of_period"]
    """No test at all; a test that misses its conditions, hours or partners; or a late test."""
    season: Season
    delivery_year: Year
    grounds: Text
    reduction_from: Day | None = None
    """For a late test: the first day of the outage or derating."""
    reduction_to: Day | None = None
    """Its last day."""
    reduction_cause: Literal["equipment", "fuel", "water", "licence"] | None = None
    requested_on: Day | None = None
    """Today, unless a planner states another day."""

    @model_validator(mode="after")
    def _reduction_goes_with_a_late_test(self) -> Self:
        parts = self.reduction_from, self.reduction_to, self.reduction_cause
        if any((part is not None) != (self.kind == "out_of_period") for part in parts):
            raise ValueError(
                "the three reduction_ facts are given for out_of_period, and only then"
            )
        return self


class ExceptionAnswer(Reason):
    model_config = example(approved=True, reason="The permit is on file")

    approved: bool


class ExceptionOut(JudgedOut):
    status: Literal["refused", "requested", "approved", "denied"]
    kind: str
    season: Season
    delivery_year: Year
    may_remedy: bool
    answer: str | None
    submitted: dict[str, Any]


class NewOrder(Schema):
    model_config = example(
        plant="Example station",
        members=["CT-1", "CT-2"],
        notified_on="2026-04-10",
        first_day="2026-07-13",
        last_day="2026-07-26",
    )

    plant: Name
    members: Annotated[list[ResourceId], Field(min_length=2, max_length=100)]
    notified_on: Day | None = None
    """Today by default."""
    first_day: Day
    last_day: Day

    @model_validator(mode="after")
    def _members_differ(self) -> Self:
        if len(set(self.members)) < len(self.members):
            raise ValueError("members names a resource twice")
        return self


class OrderOut(JudgedOut):
    status: Literal["ordered", "refused"]
    plant: str
    year: int
    members: list[str]
    notified_on: date
    first_day: date
    last_day: date


class Closing(Schema):
    model_config = example(season="summer", dry_run=True)

    season: Season
    resource_ids: Annotated[list[ResourceId], Field(max_length=100_000)] | None = None
    """By default, the whole fleet."""
    dry_run: bool = False
    closed_on: Day | None = None
    """Today by default."""


class PeriodFinding(Schema):
    resource_id: str
    status: Literal["passed", "failed", "not_submitted", "remedied", "exempt", "undetermined"]
    shortfall_mw: Number | None = None
    charge_due: bool | None = None
    """Null where Manual 18 must say."""
    explanation: str
    decision_id: UUID | None = None
    """Null where nothing is stored."""


class ClosingReport(Schema):
    findings: list[PeriodFinding]
    changed: int
    """How many results are new or, in a dry run, would be."""


class PeriodResultOut(WithdrawableOut):
    season: Season
    delivery_year: Year
    status: str
    shortfall_mw: Number
    charge_due: bool | None
    decision_id: UUID
