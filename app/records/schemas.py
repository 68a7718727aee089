from datetime import datetime
from typing import Annotated
from uuid import UUID

from pydantic import StringConstraints

from app.fields import Schema, Text, example


class Reason(Schema):
    model_config = example(reason="Entered in error")

    reason: Annotated[Text, StringConstraints(strip_whitespace=True)]


class RecordOut(Schema):
    id: int
    resource_id: str
    recorded_at: datetime
    recorded_by: str


class WithdrawableOut(RecordOut):
    withdrawn_because: str | None
    """If it is set, the record counts for nothing."""


class JudgedOut(WithdrawableOut):
    decision_id: UUID
    status: str
    reasons: list[str]
    """Every reason for a refusal."""
