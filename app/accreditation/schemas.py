from datetime import datetime
from typing import Literal
from uuid import UUID

from pydantic import ConfigDict

from app.auctions.schemas import Source
from app.fields import Name, Number, ResourceId, Schema, Year

Status = Literal["accredited", "undetermined", "withdrawn"]


class Factor(Schema):
    id: int
    """Of the accreditation. A later one has a higher id."""
    resource_id: str
    delivery_year: Year
    status: Status
    elcc_class: str | None
    effective_nameplate_mw: Number | None
    icap_mw: Number | None
    cir_mw: Number | None
    aucap_mw: Number | None
    aucap_factor: Number | None
    """AUCAP over ICAP, at most 1. A Demand Resource has none."""
    adjustment_assumed: bool
    """No performance adjustment was known, and 1 was taken."""
    reason: str | None
    """Why it is not accredited."""
    contested: list[str]
    decision_id: UUID
    posting_id: int
    ratings_source: Source | Literal["study"]
    """`study` is a simulation of ours, and not PJM's. The others mark a table of PJM's."""
    rulebook: str
    rules_changed: bool
    """An upgrade has changed its rulebook. It holds until a planner accredits the year again."""
    supersedes_id: int | None
    recorded_at: datetime


class Selection(Schema):
    """A factor must meet every criterion that is given."""

    resource_ids: list[ResourceId] | None = None
    provider: Name | None = None
    status: Status | None = None
    elcc_class: Name | None = None


class Changes(Schema):
    items: list[Factor]
    next_cursor: str
    """Where to resume, now or later. It is given even when there is nothing new."""
    caught_up: bool
    """Nothing more had been recorded, so the items so far end on a whole transaction."""


class Cause(Schema):
    kind: Literal["fact", "posting", "rules", "reading"]
    detail: str
    record_id: int | None = None


class PastFactor(Factor):
    recorded_by: str
    stale: bool
    """Something that it rested on has changed, and another accreditation holds in its place."""
    superseded_by: Factor | None
    stale_because: list[Cause]


class AccreditationRequest(Schema):
    model_config = ConfigDict(json_schema_extra={"examples": [{"resource_ids": ["WIND-1"]}]})

    resource_ids: list[ResourceId] | None = None
    """Without it, every registered resource."""


class AccreditationRun(Schema):
    new_accreditations: int
    """A resource whose facts, posting and rules are unchanged keeps the one it has."""
