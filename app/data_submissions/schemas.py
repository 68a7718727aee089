from datetime import date, datetime
from decimal import Decimal
from typing import Annotated, Any, Literal
from uuid import UUID

from pydantic import Field, StrictBool

from app.auctions.schemas import AuctionName
from app.fields import Day, Name, Schema, Text, Year, example
from app.records.schemas import RecordOut

ItemType = Literal[
    "quantity",
    "fraction",
    "count",
    "latitude",
    "longitude",
    "boolean",
    "text",
    "monthly",
    "document",
    "series",
]
Value = StrictBool | int | Text | Decimal | Annotated[list[Decimal], Field(max_length=12)]


class Item(Schema):
    key: str
    """Its name in a submission's `values`. In a hybrid, `1.energy_mwh` is of component 1."""
    name: str
    component: int | None
    label: str
    type: ItemType
    """`monthly` is twelve numbers from January. A `document` or `series` is a document's id."""
    unit: str | None
    required: bool
    feeds: str | None
    """The fact that it replaces, once validated."""


class Backcast(Schema):
    needed: bool | None
    """Null where it turns on `in_service_on`."""
    supplier: Literal["pjm", "provider", "pjm_with_provider"] | None


class Circumstances(Schema):
    """What decides the items, beside the resource's class."""

    in_service_on: Day | None = None
    """When it entered service, or is planned to."""
    plant_changed: bool = False
    """Its physical configuration has materially changed."""
    unit_backcast: bool = False
    """The provider asks PJM for a unit-specific backcast."""
    own_backcast: bool = False
    """The provider supplies a backcast in place of PJM's."""
    rulebook: Name | None = None
    """By default, the delivery year's."""


class Requirements(Schema):
    must_submit: bool
    items: list[Item]
    backcasts: list[Backcast]
    """For each component."""
    explanation: str


class SubmissionIn(Circumstances):
    model_config = example(
        delivery_year="2030/31",
        valid_through="2032/33",
        in_service_on="2019-05-01",
        values={"latitude": "40.1", "longitude": "-88.2", "hub_height_m": "95"},
    )

    delivery_year: Year
    auction: AuctionName = "BRA"
    valid_through: Year
    """The last delivery year for which the provider expects the data to hold."""
    in_service_on: Day
    """When it entered service, or is planned to."""
    values: Annotated[dict[Name, Value], Field(min_length=1, max_length=2000)]
    """By the `key` of each item."""
    series_through: Day | None = None
    """The last day of the histories, if any are attached."""
    submitted_on: Day | None = None
    """Today by default. Only a planner may state another day."""


class ValidationIn(Schema):
    model_config = example(valid=True, valid_through="2031/32")

    valid: bool
    """False finds the whole submission invalid."""
    invalid_items: list[Name] = Field(default_factory=list, max_length=2000)
    """The keys of any items that are left out of a submission that is otherwise valid."""
    reason: Text | None = None
    valid_through: Year | None = None
    """By default, the submission's delivery year alone."""
    answered_on: Day | None = None


class ValidationOut(Schema):
    status: Literal["validated", "partly_validated", "invalid"]
    invalid_items: list[str]
    reason: str | None
    valid_through: Year
    answered_on: date
    late: bool
    decision_id: UUID
    recorded_at: datetime
    recorded_by: str


Status = Literal["refused", "pending", "validated", "partly_validated", "invalid"]


class SubmissionOut(RecordOut):
    delivery_year: Year
    auction: AuctionName
    valid_through: Year
    status: Status
    reasons: list[str]
    submitted_on: date
    deadline: date
    late: bool
    answer_by: date
    circumstances: Circumstances
    series_through: date | None
    values: dict[str, Any]
    validations: list[ValidationOut]
    """Oldest first. The last holds."""
    decision_id: UUID


class DataStanding(Schema):
    basis: Literal["validated_data", "apparent_class", "registry"]
    owed: bool
    """A submission, or a new one, is required."""
    reasons: list[str]
    explanation: str


class DocumentOut(RecordOut):
    name: str
    size_bytes: int
    sha256: str
