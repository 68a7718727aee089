from datetime import date
from uuid import UUID

from app.fields import Day, Number, Schema, Year, example


class NewControlTest(Schema):
    model_config = example(period_starts="2021-06-01")

    period_starts: Day
    """The day on which it entered its class, or `next_period_starts` of the last test."""
    assessed_on: Day | None = None
    """Today by default."""
    dry_run: bool = False


class Measurement(Schema):
    period_starts: date
    assessed_on: date
    passed: bool
    peak_mw: Number
    """Mean output in the highest load hours of the afternoons."""
    other_mw: Number
    """Mean output in the other hours of the same days."""
    required_mw: Number
    days_lacking: int
    """Summer days with a gap in output or load, too few to have changed the result."""
    next_period_starts: date


class ControlTestOut(Measurement):
    id: int | None
    """Null in a dry run, which stores nothing."""
    resource_id: str
    reclassified: bool
    effective_delivery_year: Year
    exceptional_circumstances: str | None
    replaces_id: int | None
    withdrawn_because: str | None = None
    test_decision_id: UUID | None
    decision_id: UUID | None
