from datetime import datetime
from typing import Any, Literal

from app.fields import Schema

Ending = Literal["succeeded", "failed", "cancelled"]
Status = Literal["queued", "running", Ending]


class Progress(Schema):
    step: str
    fraction: float
    """Of this step, from 0 to 1."""


class JobOut(Schema):
    id: int
    kind: str
    study_id: int | None
    arguments: dict[str, Any]
    status: Status
    progress: Progress | None
    """While it runs."""
    attempts: int
    """More than 1 if a worker died with it."""
    cause: str | None
    """Why it failed, or who cancelled it."""
    recorded_at: datetime
    recorded_by: str
    ended_at: datetime | None
