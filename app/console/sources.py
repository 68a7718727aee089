"""Which ratings stand behind the figures on a page, and how far to trust them."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any
from uuid import UUID

import sqlalchemy as sa

from app.accreditation.models import Accreditation
from app.database.session import Session
from app.database.tables import among
from app.postings import service as postings
from app.postings.models import Posting
from app.study_runs.models import StoredResult
from rules import DeliveryYear

OURS = "Our simulation, not PJM's ratings"
_MARKS = {
    "study": OURS,
    "primary": "From PJM's own text",
    "secondary": "From a secondary source",
    "unverified": "Unverified source",
}


@dataclass(frozen=True)
class Source:
    posting: Posting
    marks: list[str]


def among_records(session: Session, record_ids: Collection[int]) -> list[Source]:
    """Of those of the records that are postings."""
    query = sa.select(Posting).where(among(Posting.id, record_ids)).order_by(Posting.id)
    return [Source(posting, _marks(session, posting)) for posting in session.scalars(query).all()]


def marks_by_decision(session: Session, decision_ids: Collection[UUID]) -> dict[UUID, list[str]]:
    """For those of the decisions that end an accreditation."""
    query = sa.select(Accreditation.decision_id, Accreditation.posting_id)
    posted = dict(
        session.execute(query.where(among(Accreditation.decision_id, decision_ids))).all()
    )
    marks = {one.posting.id: one.marks for one in among_records(session, set(posted.values()))}
    return {decision_id: marks[posting_id] for decision_id, posting_id in posted.items()}


def study_marks(provenance: Mapping[str, Any] | None) -> list[str]:
    kinds = {entry["kind"] for entry in (provenance or {}).values()} - {"real"}
    return [OURS, *(f"{kind.capitalize()} inputs" for kind in sorted(kinds))]


def years_to_show(
    session: Session, asked: DeliveryYear | None
) -> tuple[DeliveryYear, list[DeliveryYear]]:
    """The year of a page, and those on offer. By default, the nearest that has ratings."""
    present, posted = DeliveryYear.containing(session.today), sorted(postings.years(session))
    coming = [year for year in posted if year >= present]
    year = asked or (coming or posted[-1:] or [present])[0]
    return year, sorted({year, *posted})


def _marks(session: Session, posting: Posting) -> list[str]:
    if posting.study_id is None:
        return [_MARKS[posting.source]]
    query = sa.select(StoredResult.result["provenance"]).where(StoredResult.id == posting.study_id)
    return study_marks(session.scalar(query))
