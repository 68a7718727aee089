from datetime import date
from typing import Literal
from uuid import UUID

from app.capability_tests.fields import Signed
from app.fields import Day, Number, Schema, example
from app.records.schemas import JudgedOut


class NewCapmod(Schema):
    model_config = example(cause="reduction", effective_on="2027-06-01", change_mw="-5")

    cause: Literal["new_unit", "entering_market", "uprate", "duration_change", "reduction"]
    """A `new_unit`, or one `entering_market` for the first time or again, starts from zero."""
    effective_on: Day
    change_mw: Signed
    released: bool | None = None
    """The builder has handed a new unit over, and it has an emissions permit."""
    restored_by: Day | None = None
    """When the owner means to restore a reduced capability, if ever."""
    submitted_on: Day | None = None
    """Today, unless a planner states another day."""


class CapmodOut(JudgedOut):
    status: Literal["accepted", "refused"]
    cause: str
    effective_on: date
    change_mw: Number | None
    ceiling_mw: Number | None
    """Of a cut: the most that ICAP may be from that day."""


class SubmittedCapmod(CapmodOut):
    icap_mw: Number
    """The sum of the CAPMODs on its effective date."""
    test_due_on: date | None


class LedgerLine(Schema):
    capmod_id: int | None
    """Null for the ICAP with which the ledger opens."""
    cause: str
    effective_on: date
    change_mw: Number
    total_mw: Number


class Review(Schema):
    model_config = example(reviewed_on="2027-09-15")

    reviewed_on: Day | None = None
    """Today by default. A cut takes effect on this day."""


class ReviewOut(Schema):
    status: Literal["not_required", "proved", "awaited", "failed", "overdue"]
    due_on: date | None
    shown_mw: Number
    shortfall_mw: Number
    cut: CapmodOut | None
    explanation: str
    decision_id: UUID
