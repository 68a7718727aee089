from datetime import datetime
from typing import Any, NotRequired
from uuid import UUID

from pydantic import ConfigDict, with_config
from typing_extensions import TypedDict

from app.fields import Instant, Name, ResourceId, Schema, Year


@with_config(extra="allow", use_attribute_docstrings=True)
class TraceEntry(TypedDict):
    kind: str
    """Such as `step`, `constant`, `default`, `assumption` or `reading`."""
    rule: str
    step: str
    value: Any
    cite: NotRequired[str]
    secondary: NotRequired[bool]
    """The citation is known only at second hand."""
    when: NotRequired[str]
    """The condition of the row that applied."""
    formula: NotRequired[str]
    bound_by: NotRequired[str]
    """The term that was the least, or the greatest."""
    note: NotRequired[str]


class Answer(Schema):
    """What a rule said, and why."""

    explanation: str
    inputs: dict[str, Any]
    outputs: dict[str, Any]
    """Each rule has its own inputs and outputs: see `/v1/rulebooks/{rulebook}/rules/{rule}`."""
    trace: list[TraceEntry]
    citations: list[str]
    contested: list[str]
    """The unclear passages whose other reading would have changed this answer."""


class DecisionOut(Answer):
    id: UUID
    sequence: int
    """Its place in the log."""
    rule: str
    outcome: str
    resource_id: str | None
    delivery_year: Year
    other_readings: list[str]
    """The passages that the operator had switched at the time."""
    fact_ids: list[int]
    rests_on: list[UUID]
    """The decisions whose outputs it took as facts."""
    rulebook: str
    rulebook_hash: str
    engine_version: str
    recorded_at: datetime
    recorded_by: str
    digest: str
    previous_hash: str
    hash: str


class DecisionStanding(DecisionOut):
    stale: bool | None
    """Its accreditation has been superseded. Null for a decision that is no step of one."""
    superseded_by: UUID | None
    """The last decision of the accreditation that took its place."""
    rules_changed: bool
    """This version's rulebook or engine is not the one that made it."""


class DecisionSummary(Schema):
    id: UUID
    sequence: int
    rule: str
    outcome: str
    resource_id: str | None
    delivery_year: Year
    explanation: str
    contested: list[str]
    rulebook: str
    recorded_at: datetime
    recorded_by: str


class Search(Schema):
    """A decision must meet every criterion that is given."""

    resource_id: ResourceId | None = None
    provider: Name | None = None
    rule: Name | None = None
    outcome: Name | None = None
    delivery_year: Year | None = None
    recorded_from: Instant | None = None
    recorded_before: Instant | None = None
    contested: Name | None = None
    """The id of a reading, or `any`."""


class ReplayRequest(Schema):
    model_config = ConfigDict(json_schema_extra={"examples": [{"rulebook": "schedule-9.1"}]})

    rulebook: Name | None = None
    """The id of one of this version's rulebooks, or the hash of a stored text."""


class Difference(Schema):
    name: str
    stored: Any
    replayed: Any


class Replay(Schema):
    matches: bool
    """The replay gave the stored outputs."""
    rulebook: str
    rulebook_hash: str
    outputs: dict[str, Any]
    explanation: str
    differences: list[Difference]
    unused_facts: list[str]
    """Stored inputs that the other rulebook's rule does not take."""
