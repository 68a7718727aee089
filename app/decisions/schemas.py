from datetime import datetime
from typing import Any
from uuid import UUID

from app.fields import Schema, Year


class Answer(Schema):
    """What a rule said, and why."""

    explanation: str
    inputs: dict[str, Any]
    outputs: dict[str, Any]
    trace: list[dict[str, Any]]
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
    previous_hash: str
    hash: str


class Replay(Schema):
    matches: bool
    """The replay gave the stored outputs."""
    rulebook: str
    rulebook_hash: str
    outputs: dict[str, Any]
    explanation: str
