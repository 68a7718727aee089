from datetime import date
from typing import Literal

from app.fields import Day, Name, ResourceId, Schema

Status = Literal["overdue", "open", "met"]


class Selection(Schema):
    start: Day | None = None
    """The first due date. By default, a year ago."""
    end: Day | None = None
    """The last due date. By default, a year ahead."""
    provider: Name | None = None
    resource_id: ResourceId | None = None
    kind: Name | None = None
    status: Status | None = None


class ObligationOut(Schema):
    resource_id: str
    provider: str | None
    kind: str
    title: str
    due_on: date
    """The last day on which it can be met."""
    status: Status
    citation: str


class ProviderSummary(Schema):
    provider: str | None
    overdue: int
    open: int
    met: int
    next_due_on: date | None
    """Of those that are open."""
