from datetime import date
from typing import Annotated, Literal
from uuid import UUID

from pydantic import StringConstraints

from app.fields import Day, RecordId, Schema, example
from app.records.schemas import WithdrawableOut

Month = Annotated[str, StringConstraints(pattern=r"^2[01][0-9]{2}-(0[1-9]|1[0-2])$")]
Status = Literal["not_required", "on_time", "late", "missing", "awaited"]


def first_day(month: str) -> date:
    return date.fromisoformat(f"{month}-01")


class FilingIn(Schema):
    model_config = example(month="2025-07")

    month: Month
    filed_on: Day | None = None
    """Today by default. Only a planner may state another day."""
    document_id: RecordId | None = None
    """The data that was filed, among the resource's documents."""


class FilingOut(WithdrawableOut):
    month: date
    """Its first day."""
    filed_on: date
    status: Status
    """Of the month, once this was recorded. A revision is as timely as the first filing."""
    document_id: int | None
    decision_id: UUID


class MonthOut(Schema):
    month: date
    status: Status
    due_on: date | None
    filed_on: date | None
    assumed_forced_outage: bool
