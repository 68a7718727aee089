"""Correcting the record: a planner withdraws what is wrong, and it is submitted again."""

from app.capability_tests import records, simultaneous
from app.capability_tests.models import (
    CapabilityTest,
    ExceptionRequest,
    PeriodResult,
    RecordedSummer,
    SimultaneousOrder,
    Withdrawal,
)
from app.capability_tests.schemas import NewWithdrawal
from app.database.session import Session
from app.resources import service as resources
from app.site_conditions.models import SiteConditions

_KINDS: list[type[records.ResourceRecord]] = [
    CapabilityTest,
    ExceptionRequest,
    PeriodResult,
    RecordedSummer,
    SimultaneousOrder,
    SiteConditions,
]


def withdraw(session: Session, resource_id: str, new: NewWithdrawal) -> Withdrawal:
    row = _find(session, resource_id, new.record_id)
    if isinstance(row, SimultaneousOrder):
        for copy in simultaneous.copies(session, row):
            if copy is not row:
                records.withdraw(session, copy, new.reason)
    return records.withdraw(session, row, new.reason)


def _find(session: Session, resource_id: str, record_id: int) -> records.ResourceRecord:
    resources.get(session, resource_id)
    for model in _KINDS:
        row = session.get(model, record_id)
        if row is not None and row.resource_id == resource_id:
            return records.get(session, model, record_id)
    raise records.RecordNotFoundError(f"{resource_id!r} has no record of testing {record_id}")
