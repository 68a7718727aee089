"""Verifies the log in the database."""

import sqlalchemy as sa
from sqlalchemy.orm import aliased

from app.accreditation.models import Accreditation
from app.audit import log
from app.audit.checking import BrokenLogError, Checker
from app.audit.schemas import Verification
from app.database.session import Session
from app.database.tables import Base
from app.terminal import OnProgress

_REPORT_EVERY = 1000


def verify(
    session: Session,
    saved_head: str | None = None,
    *,
    replay: bool = False,
    on_progress: OnProgress = lambda *_: None,
) -> Verification:
    """Holds only a few records in memory, and keeps no writer waiting."""
    checker, (last, _) = Checker(saved_head, replay=replay), log.head(session)
    try:
        checker.start_after(0, checker.hash)
        for decision, accreditation in log.decisions(session, log.DECISIONS.c.sequence <= last):
            wanted = decision["rulebook_hash"]
            if wanted not in checker.texts and (text := log.rulebook_text(session, wanted)):
                checker.rulebook(text)
            checker.decision(decision, accreditation)
            if checker.sequence % _REPORT_EVERY == 0:
                on_progress("Verifying", checker.sequence / last)
        checker.finish()
        _expect_no_orphans(session, checker.sequence)
        _expect_true_succession(session)
    except BrokenLogError as fault:
        return checker.result(fault)
    return checker.result()


def _expect_no_orphans(session: Session, last: int) -> None:
    """A record whose decision is gone shows a cut log, even with no saved head."""
    decision_id = log.DECISIONS.c.id
    for table in Base.metadata.tables.values():
        for column in (key.parent for key in table.foreign_keys if key.column is decision_id):
            gone = column.is_not(None), ~sa.exists().where(decision_id == column)
            if orphan := session.scalar(sa.select(column).where(*gone).limit(1)):
                raise BrokenLogError(
                    f"decision {last + 1} is missing: a row of {table.name} rests on {orphan}, "
                    "which is not in the log"
                )


def _expect_true_succession(session: Session) -> None:
    row = aliased(Accreditation)
    before = sa.func.lag(row.id).over(
        partition_by=(row.delivery_year, row.resource_id), order_by=row.id
    )
    rows = sa.select(row.id, row.supersedes_id, before.label("before")).subquery().c
    query = sa.select(sa.func.min(rows.id)).where(rows.supersedes_id.is_distinct_from(rows.before))
    if altered := session.scalar(query):
        raise BrokenLogError(f"accreditation {altered} does not supersede the one before it")
