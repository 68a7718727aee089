from datetime import datetime
from typing import Annotated, Any
from uuid import UUID

from pydantic import ConfigDict, Field, StringConstraints

from app.accreditation.schemas import PastFactor
from app.decisions.schemas import DecisionOut, Difference, ReplayRequest
from app.fields import Number, ResourceId, Schema
from app.postings.schemas import PostingOut

SavedHead = Annotated[str, StringConstraints(pattern=r"^[0-9]{1,15}:[0-9a-f]{64}$")]


class Entry(Schema):
    """A row of any subject's table."""

    id: int
    kind: str
    """Its table, such as `capability_tests` or `rights_entries`."""
    resource_id: str | None
    recorded_at: datetime
    recorded_by: str
    values: dict[str, Any] | None
    """Withheld from an exchange where it is a compliance record. Uploaded files are left out."""


class LineageEntry(Entry):
    used: bool
    """One of the lineage's decisions cites it. The rest is the resource's other history."""


class StudyIdentity(Schema):
    id: int
    name: str
    rulebook: str
    input_hash: str
    result_hash: str
    versions: dict[str, Any]
    recorded_at: datetime
    recorded_by: str


class Lineage(Schema):
    factor: PastFactor
    decisions: list[DecisionOut]
    """Class, ICAP, AUCAP and every decision that they rest on, oldest first."""
    posting: PostingOut
    study: StudyIdentity | None
    records: list[LineageEntry]


class FleetReplayRequest(ReplayRequest):
    model_config = ConfigDict(
        json_schema_extra={"examples": [{"rulebook": "schedule-9.1", "resource_ids": ["WIND-1"]}]}
    )

    resource_ids: Annotated[list[ResourceId], Field(max_length=100_000)] | None = None
    """Without it, every resource that has an accreditation in the year."""


class ChainReplay(Schema):
    resource_id: str
    decision_id: UUID
    differences: list[Difference]
    explanations: list[str]
    """Of each step of the replay: class, ICAP and AUCAP."""


class FleetReplay(Schema):
    matches: bool
    replayed: int
    stored_aucap_mw: Number
    replayed_aucap_mw: Number
    without_aucap: int
    """Resources that had an AUCAP and get none. They add nothing to `replayed_aucap_mw`."""
    items: list[ChainReplay]
    """Only the resources that differ."""


class Head(Schema):
    head: SavedHead
    """The last decision's sequence number and hash. Keep it where this database's owner cannot."""


class Verification(Schema):
    whole: bool
    fault: str | None
    """The first record that is altered or missing. The counts are of what came before it."""
    decisions: int
    accreditations: int
    replayed: int
    left_out: int
    """Decisions outside a bundle's scope, for which their digests stand."""
    head: str
