import sqlalchemy as sa

import rules
from app.accreditation.chain import Chain
from app.database.session import Session
from app.readings.models import ReadingChoice


def other_readings(session: Session) -> list[str]:
    """The ids of the passages that the operator reads the other way."""
    # Asked for at every decision, and a fleet makes thousands in one transaction.
    if "other_readings" not in session.info:
        choices = session.scalars(sa.select(ReadingChoice).order_by(ReadingChoice.id))
        latest = {choice.reading: choice.takes_other for choice in choices}
        session.info["other_readings"] = sorted(name for name in latest if latest[name])
    return list(session.info["other_readings"])


def chain_for(session: Session, year: rules.DeliveryYear, rulebook_id: str | None = None) -> Chain:
    """The year's rules, or those of the rulebook named, under the operator's readings."""
    return Chain(rules.rulebook_for(year, rulebook_id), year, other_readings(session))


def choose(session: Session, reading_id: str, *, takes_other: bool, reason: str) -> ReadingChoice:
    choice = ReadingChoice(reading=reading_id, takes_other=takes_other, reason=reason)
    session.add(choice)
    session.flush()
    session.info.pop("other_readings", None)
    return choice
