from datetime import date, datetime
from typing import Annotated, Literal, Self
from uuid import UUID

from pydantic import Field, StringConstraints, model_validator

from app.auctions.schemas import AuctionName, Source
from app.fields import (
    Day,
    Name,
    Number,
    Position,
    Quantity,
    RecordId,
    ResourceId,
    Schema,
    Year,
    example,
)
from app.records.schemas import RecordOut

Status = Literal["preliminary", "final"]
Ground = Literal[
    "misrepresented", "diminished", "changed_class", "class_redefined", "portfolio_exceeded"
]
ClassName = Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]{0,79}$")]
# Noise can carry a rating past 1. A percentage given as a fraction is refused.
Rating = Annotated[Number, Field(ge=0, le=2, decimal_places=20)]
Adjustment = Annotated[Quantity, Field(le=10)]


class TableHeading(Schema):
    status: Status
    title: Name
    source: Source
    """`primary` is PJM's own text, `secondary` a third party's, and `unverified` has none."""
    posted_on: Day | None = None
    """Today by default."""
    auction: AuctionName | None = None
    """The auction for which the ratings were posted."""
    rulebook: Name | None = None
    """The rulebook under which they were made. By default, the delivery year's."""


class RatingsTable(TableHeading):
    model_config = example(
        status="preliminary",
        title="Example ratings",
        source="unverified",
        class_ratings={"onshore_wind": "0.41", "gas_ct": "0.6"},
    )

    class_ratings: Annotated[dict[ClassName, Rating], Field(min_length=1, max_length=500)]
    """Fractions: 41% is 0.41."""


class Publication(Schema):
    model_config = example(study_id=1, status="preliminary")

    study_id: RecordId
    """The id of a stored study result."""
    status: Status
    """Of the study's own year. The later years of its forecast are preliminary."""
    posted_on: Day | None = None
    """Today by default."""


class PostingOut(Schema):
    id: int
    delivery_year: Year
    status: Status
    posted_on: date
    auction: AuctionName | None
    title: str
    source: Literal["study"] | Source
    """`study` is a simulation of ours, and not PJM's. The others say how a figure reached us."""
    rulebook: str
    study_id: int | None
    class_ratings: dict[str, Number]
    decision_id: UUID | None
    withdrawn_because: str | None = None
    recorded_at: datetime
    recorded_by: str


class Published(Schema):
    postings: list[PostingOut]
    """One that had been posted already is listed, and is not posted again."""
    new_accreditations: int
    warnings: list[str]


class ApplicablePosting(Schema):
    posting: PostingOut
    binding: bool
    """If not, it is only indicative."""
    on_time: bool | None
    """Of a final posting."""
    explanation: str


class Schedule(Schema):
    final_due_on: date
    final: Literal["on_time", "late", "overdue", "awaited"]
    preliminary_years: list[Year]
    years_not_posted: list[Year]
    explanation: str


class OwnFigures(Schema):
    model_config = example(performance_adjustment="0.97")

    performance_adjustment: Adjustment | None = None
    resource_elcc: Rating | None = None
    """Where its class has no rating: a fraction of nameplate, or of ICAP if it is unlimited."""
    component_adjustments: list[Adjustment | None] = Field(default_factory=list, max_length=50)
    """Of a hybrid's components, in their order, where the method rates them apart."""


class ResourceFigures(OwnFigures):
    model_config = example(performance_adjustment="0.97", source="primary")

    source: Source
    assumed: bool = False
    """The figures are a guess. The accreditation then says so."""


class ResourceFiguresOut(Schema):
    id: int
    performance_adjustment: Number | None
    resource_elcc: Number | None
    component_adjustments: list[Number | None]
    posting_id: int
    elcc_class: str | None
    source: Literal["study"] | Source
    assumed: bool
    recorded_at: datetime
    recorded_by: str


class Estimate(Schema):
    posting: PostingOut
    elcc_class: str | None
    icap_mw: Number | None
    aucap_mw: Number | None
    aucap_factor: Number | None
    adjustment_assumed: bool
    explanation: str


class Floor(Schema):
    delivery_year: Year
    rating: Rating
    component: Position | None = None
    """Of a hybrid: the position of the component, from 0."""


class FloorsIn(Schema):
    model_config = example(
        rulebook="manual-21a-draft",
        cohort=2021,
        floors=[{"delivery_year": "2024/25", "rating": "0.2"}],
    )

    rulebook: Name
    """Only `manual-21a-draft` has floors."""
    cohort: Annotated[int, Field(ge=1900, le=2200)]
    floors: Annotated[list[Floor], Field(min_length=1, max_length=500)]
    ground: Ground | None = None
    """Why floors that were issued must change."""
    transferred_from: ResourceId | None = None

    @model_validator(mode="after")
    def _each_floor_is_given_once(self) -> Self:
        if len({(floor.delivery_year, floor.component) for floor in self.floors}) < len(
            self.floors
        ):
            raise ValueError("floors: a delivery year is given twice")
        return self


class FloorsOut(RecordOut):
    cohort: int
    elcc_class: str | None
    nameplate_mw: Number
    floors: list[Floor]
    ground: Ground | None
    status: Literal["issued", "refused"]
    reasons: list[str]
    decision_id: UUID
