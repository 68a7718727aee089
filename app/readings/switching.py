"""Lists the contested readings, and switches one."""

import sqlalchemy as sa
from sqlalchemy.orm import aliased

import rules
from app.accreditation import service as accreditation
from app.accreditation.models import Accreditation
from app.database.session import Session
from app.errors import NotFoundError
from app.readings import service
from app.readings.models import ReadingChoice
from app.readings.schemas import ChoiceOut, ContestedReading, Switch, Switched

_COMPARED = "status", "elcc_class", "icap_mw", "aucap_mw"


class UnknownReadingError(NotFoundError):
    pass


def catalogue(session: Session) -> list[ContestedReading]:
    choices = session.scalars(sa.select(ReadingChoice).order_by(ReadingChoice.id)).all()
    books = rules.shipped_rulebooks()
    declared = {name: reading for book in books for name, reading in book.readings.items()}
    return [
        ContestedReading(
            id=name,
            citation=reading.cite,
            text=reading.text,
            ours=reading.ours,
            other=reading.other,
            rulebooks=[book.id for book in books if name in book.readings],
            taken="other" if name in service.other_readings(session) else "ours",
            choices=[_shown(choice) for choice in choices if choice.reading == name],
        )
        for name, reading in sorted(declared.items())
    ]


def get(session: Session, reading_id: str) -> ContestedReading:
    listed = {reading.id: reading for reading in catalogue(session)}
    if reading_id not in listed:
        raise UnknownReadingError(
            f"there is no reading {reading_id!r}; there are {', '.join(listed)}"
        )
    return listed[reading_id]


def switch(session: Session, reading_id: str, new: Switch) -> Switched:
    """Take one side from now on, and re-accredit. Taking the side already taken changes nothing."""
    reading = get(session, reading_id)
    if reading.taken == new.take:
        return Switched(reading=reading, new_accreditations=0, changed_accreditations=0)
    choice = service.choose(session, reading_id, takes_other=new.take == "other", reason=new.reason)
    return Switched(
        new_accreditations=accreditation.refresh(session),
        changed_accreditations=_changed_since(session, choice.id),
        reading=get(session, reading_id),
    )


def _changed_since(session: Session, record_id: int) -> int:
    new, old = Accreditation, aliased(Accreditation)
    differs = (getattr(new, name).is_distinct_from(getattr(old, name)) for name in _COMPARED)
    query = sa.select(sa.func.count(new.id)).join(old, new.supersedes_id == old.id)
    return session.scalars(query.where(new.id > record_id, sa.or_(*differs))).one()


def _shown(choice: ReadingChoice) -> ChoiceOut:
    return ChoiceOut(
        take="other" if choice.takes_other else "ours",
        reason=choice.reason,
        recorded_at=choice.recorded_at,
        recorded_by=choice.recorded_by,
    )
