from datetime import date
from typing import Annotated, Literal, Self
from uuid import UUID

from pydantic import Field, model_validator

from app.fields import (
    Day,
    Fraction,
    Name,
    Number,
    Position,
    Quantity,
    ResourceId,
    Schema,
    Text,
    example,
)
from app.records.schemas import WithdrawableOut

# The field of a notice that states what is left, by its kind.
REMAINING = {
    "power": "maximum_power_mw",
    "conversion": "effectiveness",
    "energy": "energy_mwh",
    "degradation": "energy_mwh",
}


class AgreementMember(Schema):
    resource_id: ResourceId
    stated_share_mw: Quantity | None = None
    """The part of the Maximum Facility Output that the agreement clearly gives it."""
    submitted_mw: Quantity | None = None
    """Its maximum power, as the provider submitted and the planner found valid."""
    estimated_peak_mw: Quantity | None = None
    """Its highest hourly output, where the stored output is short or has gaps."""


class NewDetermination(Schema):
    model_config = example(
        agreement_executed_on="2012-03-01",
        mfo_mw="150",
        resources=[
            {"resource_id": "WIND-1", "stated_share_mw": "100"},
            {"resource_id": "WIND-2", "stated_share_mw": "50"},
        ],
    )

    resources: Annotated[list[AgreementMember], Field(min_length=1, max_length=50)]
    """All those of one agreement."""
    has_agreement: bool = True
    agreement_executed_on: Day | None = None
    mfo_mw: Quantity | None = None
    """Of the whole agreement. For a lone resource, its description's by default."""
    determined_on: Day | None = None
    """Output counts up to this day. Today by default."""
    effective_on: Day | None = None
    """By default, the day of the determination."""
    reference: Text | None = None
    rulebook: Name | None = None

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if len({member.resource_id for member in self.resources}) < len(self.resources):
            raise ValueError("a resource is named twice")
        if self.agreement_executed_on and not self.has_agreement:
            raise ValueError("agreement_executed_on is given, and has_agreement is false")
        return self


class NewNotice(Schema):
    model_config = example(kind="degradation", energy_mwh="188")

    kind: Literal["power", "conversion", "energy", "degradation"]
    component: Position | None = None
    """The position of the store, from 0, where a resource has several components."""
    maximum_power_mw: Quantity | None = None
    """For `power`: what the whole resource can now reach."""
    effectiveness: Fraction | None = None
    """For `conversion`: the fraction of its former effectiveness that is left."""
    energy_mwh: Quantity | None = None
    """For `energy` and `degradation`: what the full store now delivers."""
    effective_on: Day | None = None
    """By default, the day it is received. Only a planner may state a day that has passed."""
    received_on: Day | None = None
    """Today, unless a planner states another day."""
    reference: Text | None = None

    @model_validator(mode="after")
    def _fits_its_kind(self) -> Self:
        stated = {name for name in REMAINING.values() if getattr(self, name) is not None}
        if stated != {REMAINING[self.kind]}:
            raise ValueError(f"a {self.kind} notice states {REMAINING[self.kind]}, and only that")
        if self.component is not None and REMAINING[self.kind] != "energy_mwh":
            raise ValueError(f"a {self.kind} notice is about the whole resource, not a component")
        return self


class NameplateEntryOut(WithdrawableOut):
    kind: str
    component: int | None
    effective_on: date
    received_on: date
    before: Number | None
    after: Number
    """MW for a determination or power, MWh for energy or degradation, else a fraction."""
    changes: Literal["nameplate", "stored_energy", "performance_adjustment"] | None
    """Null if it was refused."""
    reasons: list[str]
    explanation: str
    reference: str | None
    decision_id: UUID
