from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

import sqlalchemy as sa
from pydantic import TypeAdapter
from sqlalchemy.dialects.postgresql import distinct_on

from app.accreditation.chain import ResourceRating
from app.database.session import Session
from app.database.tables import among
from app.errors import NotFoundError
from app.postings.models import PostedResourceRating, Posting
from app.postings.schemas import Status
from app.study_runs.models import StoredResult
from rules import DeliveryYear

_RATING = TypeAdapter(ResourceRating)


class NoPostingError(NotFoundError):
    def __init__(self, year: DeliveryYear) -> None:
        super().__init__(f"no ratings have been posted for {year}")


@dataclass(frozen=True)
class Terms:
    """What a posting gives one resource, in whichever class the rules then put it."""

    rating: ResourceRating
    elcc_class: str | None = None
    may_assume: bool = False
    fact_ids: Sequence[int] = ()

    def in_class(self, elcc_class: str | None) -> ResourceRating:
        # An adjustment compares a resource with its class, so it means nothing in another.
        if elcc_class is not None and elcc_class == self.elcc_class:
            return self.rating
        return ResourceRating(Decimal(1), assumed=True) if self.may_assume else ResourceRating()


def current(session: Session, year: DeliveryYear) -> Posting | None:
    query = sa.select(Posting).where(Posting.delivery_year == year)
    order = (Posting.status == "final").desc(), Posting.posted_on.desc(), Posting.id.desc()
    return session.scalars(query.order_by(*order).limit(1)).first()


def years(session: Session) -> Sequence[DeliveryYear]:
    return session.scalars(sa.select(Posting.delivery_year).distinct()).all()


def terms(session: Session, posting: Posting, resource_ids: Collection[str]) -> dict[str, Terms]:
    """Each resource's value in this posting or, failing that, its most recent one."""
    rated = PostedResourceRating
    query = (
        sa.select(rated, Posting.delivery_year)
        .join(Posting)
        .where(among(rated.resource_id, resource_ids))
        .ext(distinct_on(rated.resource_id))
        .order_by(rated.resource_id, (rated.posting_id == posting.id).desc(), rated.id.desc())
    )
    may_assume = posting.study_id is None
    found = dict.fromkeys(resource_ids, Terms(ResourceRating(), may_assume=may_assume))
    for row, year in session.execute(query):
        rating = _RATING.validate_python(row.rating)
        if year != posting.delivery_year:
            rating = replace(rating, resource_elcc=None)
        found[row.resource_id] = Terms(rating, row.elcc_class, may_assume, [row.id])
    return found


def add_from_study(session: Session, study: StoredResult, status: Status) -> Posting:
    """Post a study's ratings, unless they are the last that were posted for its year."""
    same_year = sa.select(Posting).where(Posting.delivery_year == study.delivery_year)
    last = session.scalars(same_year.order_by(Posting.id.desc()).limit(1)).first()
    if last and last.study_id == study.id and last.status in (status, "final"):
        return last
    posting = Posting(
        delivery_year=study.delivery_year,
        status=status,
        posted_on=session.today,
        title=study.name,
        source="study",
        rulebook=study.rulebook,
        study_id=study.id,
        class_ratings=study.ratings["classes"],
    )
    session.add(posting)
    session.flush()
    session.add_all(
        PostedResourceRating(
            resource_id=resource_id,
            posting_id=posting.id,
            elcc_class=study.result["resources"][resource_id]["elcc_class"],
            rating=rating,
        )
        for resource_id, rating in study.ratings["resources"].items()
    )
    return posting
