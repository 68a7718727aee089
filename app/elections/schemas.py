from datetime import date, datetime
from typing import Annotated, Literal, Self
from uuid import UUID

from pydantic import ConfigDict, Field, model_validator

from app.auctions.schemas import Auction, AuctionName
from app.elections.models import ElectionAnswer, ElectionRequest
from app.fields import Day, ResourceId, Schema, Text, Year, example
from app.records.schemas import WithdrawableOut

Kind = Literal["duration", "modelling"]
Modelling = Literal["single", "stand_alone"]
Status = Literal["pending", "granted", "denied", "withdrawn"]


class NewElection(Schema):
    model_config = example(duration_hours=6, delivery_year="2030/31")

    duration_hours: Annotated[int, Field(gt=0, le=1000)] | None = None
    modelling: Modelling | None = None
    delivery_year: Year
    """With `auction`, it names the auction in which the resource means to offer."""
    auction: AuctionName = "BRA"
    documentation: Text | None = None
    """What supports the choice, or where that is filed. A change needs it."""
    requested_on: Day | None = None
    """Today, unless a planner states another day."""

    @model_validator(mode="after")
    def _chooses_one_thing(self) -> Self:
        if (self.duration_hours is None) == (self.modelling is None):
            raise ValueError("give either duration_hours or modelling")
        return self

    @property
    def kind(self) -> Kind:
        return "modelling" if self.modelling else "duration"


class NewChange(NewElection):
    model_config = example(duration_hours=8, delivery_year="2030/31", documentation="Cells added")


class NewAnswer(Schema):
    model_config = example(granted=False, reason="No energy test was filed")

    granted: bool
    reason: Text | None = None
    """A denial needs one."""
    answered_on: Day | None = None


class RequestOut(Schema):
    id: int
    resource_id: str
    kind: Kind
    duration_hours: int | None
    modelling: Modelling | None
    initial: bool
    auction: Auction
    """As the calendar had it when the request was made."""
    requested_on: date
    documentation: str | None
    deadline: date
    decide_by: date | None
    decision_id: UUID
    effective_delivery_year: Year | None
    """While it is pending, the year from which a timely grant is expected to apply."""
    status: Status = "pending"
    reasons: list[str] = Field(default_factory=list)
    answered_on: date | None = None
    answered_late: bool = False
    answer_decision_id: UUID | None = None

    @classmethod
    def of(cls, request: ElectionRequest, answer: ElectionAnswer | None) -> Self:
        asked = cls.model_validate(request)
        if answer is None:
            return asked
        return asked.model_copy(
            update={
                "status": answer.status,
                "reasons": answer.reasons,
                "answered_on": answer.answered_on,
                "answered_late": answer.late,
                "effective_delivery_year": answer.effective_delivery_year,
                "answer_decision_id": answer.decision_id,
            }
        )


class ElectionOut(WithdrawableOut):
    kind: Kind
    duration_hours: int | None
    modelling: Modelling | None
    first_year: Year
    term_ends: Year
    """The last year of the term as elected. It stays in force afterwards, until it is changed."""
    replaced_from: Year | None = None
    request_id: int
    decision_id: UUID


class NewFacility(Schema):
    model_config = example(
        stand_alone_ids=["SITE-SOLAR", "SITE-BATTERY"],
        significant_interaction=False,
        reason="Each component has its own inverters and meter",
    )

    stand_alone_ids: Annotated[list[ResourceId], Field(max_length=50)]
    """The same plant, registered as separate resources. An empty list unties them."""
    significant_interaction: bool
    reason: Text
    first_year: Year | None = None
    """Without it, the record holds in every year."""


class FacilityOut(NewFacility):
    model_config = ConfigDict(json_schema_extra=None)

    id: int
    resource_id: str
    may_stand_alone: bool
    decision_id: UUID
    recorded_at: datetime
    recorded_by: str
