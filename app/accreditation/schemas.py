from datetime import datetime
from typing import Literal
from uuid import UUID

from pydantic import ConfigDict

from app.fields import Number, ResourceId, Schema, Year


class Factor(Schema):
    resource_id: str
    delivery_year: Year
    status: Literal["accredited", "undetermined", "withdrawn"]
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
    recorded_at: datetime


class AccreditationRequest(Schema):
    model_config = ConfigDict(json_schema_extra={"examples": [{"resource_ids": ["WIND-1"]}]})

    resource_ids: list[ResourceId] | None = None
    """Without it, every registered resource."""


class AccreditationRun(Schema):
    new_accreditations: int
    """A resource whose facts, posting and rules are unchanged keeps the one it has."""
