from datetime import date
from typing import Annotated, Literal, Self
from uuid import UUID

from pydantic import AfterValidator, Field, model_validator

from app.fields import Day, Name, Number, Position, Quantity, ResourceId, Schema, Text, example
from app.records.schemas import WithdrawableOut

CalendarYear = Annotated[int, Field(ge=1950, le=2150)]
MOST_MEMBERS = 50


def _distinct(ids: list[str]) -> list[str]:
    if len(set(ids)) < len(ids):
        raise ValueError("a resource is named twice")
    return ids


class Dated(Schema):
    effective_on: Day
    effective_to: Day | None = None
    """The first day on which it no longer holds."""
    reference: Text | None = None
    """The agreement, study or letter behind it."""

    @model_validator(mode="after")
    def _period_is_not_empty(self) -> Self:
        if self.effective_to and self.effective_to <= self.effective_on:
            raise ValueError("effective_to must come after effective_on")
        return self


class NewRightsEntry(Dated):
    model_config = example(kind="grant", mw="10", effective_on="2026-05-01")

    kind: Literal[
        "grant",
        "surrender",
        "in_service",
        "transitional",
        "winter_cir",
        "winter_deliverability",
        "light_load_deliverability",
    ]
    """`in_service` dates the opening balance. A grant is in service from its own day."""
    mw: Quantity | None = None
    """The change that a grant or a surrender makes, or the whole level of an award."""

    @model_validator(mode="after")
    def _fits_its_kind(self) -> Self:
        if (self.mw is None) != (self.kind == "in_service"):
            raise ValueError("mw is needed for every kind but in_service, which takes none")
        if self.effective_to and self.kind in ("grant", "surrender", "in_service"):
            raise ValueError(f"a {self.kind} entry has no effective_to")
        return self


class NewAggregate(Dated):
    model_config = example(resource_ids=["CT-1", "CT-2"], effective_on="2015-06-01")

    resource_ids: Annotated[
        list[ResourceId], Field(min_length=2, max_length=MOST_MEMBERS), AfterValidator(_distinct)
    ]


class ExpectedOutput(Schema):
    component: Position | None = None
    """Of a hybrid, the position of a variable component, from 0."""
    mw: Quantity
    """The 95th percentile of summer output; under the 2020 proposal, the 368-hour mean."""


Expectations = Annotated[list[ExpectedOutput], Field(default_factory=list, max_length=50)]


class NewRightsRequest(Schema):
    model_config = example(requested_mw="40", expected_output=[{"mw": "42"}])

    requested_mw: Quantity
    """The whole level sought, with the rights already held."""
    expected_output: Expectations
    """Where none is given, the stored output of the last summers is used."""
    on: Day | None = None
    """The day whose description and rulebook apply. Today by default."""
    rulebook: Name | None = None


class Share(Schema):
    resource_id: ResourceId
    cir_mw: Quantity
    expected_output: Expectations


class NewAllocation(Schema):
    model_config = example(
        facility_cir_mw="80",
        effective_on="2026-06-01",
        shares=[
            {"resource_id": "WIND-1", "cir_mw": "30", "expected_output": [{"mw": 42}]},
            {"resource_id": "BATTERY-1", "cir_mw": "50"},
        ],
    )

    facility_cir_mw: Quantity
    shares: Annotated[list[Share], Field(min_length=2, max_length=MOST_MEMBERS)]
    effective_on: Day
    reference: Text | None = None

    @model_validator(mode="after")
    def _one_share_each(self) -> Self:
        _distinct([share.resource_id for share in self.shares])
        return self


class RightsEntryOut(WithdrawableOut):
    kind: str
    effective_on: date
    effective_to: date | None
    mw: Number | None
    """Of a loss, a split or an allocation, the level that it leaves."""
    members: list[str]
    icap_held_until: date | None
    reference: str | None
    decision_id: UUID | None
    refused_because: str | None


class RightsRequestOut(Schema):
    entry_id: int
    within_limit: bool
    most_mw: Number
    explanation: str
    contested: list[str]
    decision_id: UUID


class Movement(Schema):
    entry_id: int
    kind: str
    effective_on: date
    before_mw: Number | None
    after_mw: Number | None
    decision_id: UUID | None


class Rights(Schema):
    """What a resource holds on one day. Null is unknown, or none."""

    resource_id: str
    on: date
    opening_cir_mw: Number | None
    cir_mw: Number | None
    transitional_mw: Number | None
    winter_cir_mw: Number | None
    winter_deliverability_mw: Number | None
    light_load_deliverability_mw: Number | None
    aggregated_with: list[str]
    movements: list[Movement]
    """Every change of the CIRs in date order, with those still to come."""


class RetentionRequest(Schema):
    model_config = example(year=2026, dry_run=True)

    year: CalendarYear
    """The last of the summers to judge."""
    dry_run: bool = False
    resource_ids: Annotated[list[ResourceId], Field(max_length=100_000)] | None = None
    """Without it, every resource. Those pooled with a named one are judged with it."""
    decided_on: Day | None = None
    """Today by default. The summer must be over by then."""


class Assessment(Schema):
    resource_id: str
    year: int
    status: Literal["retained", "lost", "undetermined"]
    cir_mw: Number | None
    retained_cir_mw: Number | None
    lost_mw: Number | None
    lost_on: date | None
    reduce_icap_on: date | None
    reduce_icap_to_mw: Number | None
    pooled_with: list[str]
    explanation: str
    contested: list[str]
    decision_id: UUID | None
    """A dry run stores no decision."""


class RetentionRun(Schema):
    dry_run: bool
    changed: int
    """Assessments that are new, or would be. A run repeated on the same evidence has none."""
    items: list[Assessment]
    """With those of later years that a corrected loss reopened."""


class Outlook(Schema):
    resource_id: str
    year: int
    status: Literal["at_risk", "unproven", "undetermined", "safe"]
    """`unproven`: nothing on record shows the level, but earlier summers are missing."""
    cir_mw: Number | None
    required_mw: Number | None
    """The metric to reach this summer. For pooled units, all figures are the pool's."""
    at_risk_mw: Number | None
    """By how much the best summer on record falls short."""
    explanation: str
    contested: list[str]
