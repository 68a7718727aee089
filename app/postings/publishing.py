"""Posts ratings and re-accredits in one transaction, so no reader sees one without the other."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from decimal import Decimal

import sqlalchemy as sa

import rules
from app.accreditation import service as accreditation
from app.accreditation.models import Accreditation
from app.database.session import Session
from app.errors import ConflictError, InvalidInputError, NotFoundError
from app.fields import plain
from app.postings import service
from app.postings.classes import is_class
from app.postings.models import Posting
from app.postings.schemas import PostingOut, Publication, Published, RatingsTable
from app.postings.tables import shipped_tables
from app.records import service as records
from app.resources import service as resources
from app.study_runs.models import StoredResult
from rules import DeliveryYear


class UnregisteredResourcesError(ConflictError):
    pass


class UnknownClassError(InvalidInputError):
    pass


class NothingRatedError(ConflictError):
    pass


class LastPostingError(ConflictError):
    pass


def publish_study(session: Session, publication: Publication) -> Published:
    study = session.get(StoredResult, publication.study_id)
    if study is None:
        raise NotFoundError(f"there is no study result {publication.study_id}")
    if not (study.ratings["classes"] or study.ratings["resources"]):
        raise NothingRatedError(f"study {study.id} measured risk, and has no ratings to post")
    if unknown := sorted(study.ratings["resources"].keys() - set(resources.all_ids(session))):
        raise UnregisteredResourcesError(
            f"{len(unknown)} of the study's resources are not registered, such as {unknown[0]!r}"
        )
    day = publication.posted_on or session.today
    own_year = service.add_from_study(session, study, publication.status, day)
    return _take_effect(session, [own_year, *service.add_forecast(session, study, day)])


def publish_table(session: Session, year: DeliveryYear, table: RatingsTable) -> Published:
    rulebook = rules.rulebook_for(year, table.rulebook)
    if unknown := [name for name in table.class_ratings if not is_class(rulebook, year, name)]:
        raise UnknownClassError(
            f"{table.title}: {rulebook.id} has no class {', '.join(unknown[:20])} in {year}"
        )
    new = _posting(session, year, table)
    # Only the last is a repeat: posting an earlier table again brings it back.
    posting = _same(new, service.of_year(session, year)[-1:]) or service.add(session, new)
    return _take_effect(session, [posting], [year])


def publish_shipped(session: Session) -> Published:
    """PJM's published tables. One that was loaded before, even if since withdrawn, is left."""
    loaded = session.scalars(sa.select(Posting).where(Posting.study_id.is_(None))).all()
    tables = [_posting(session, year, table) for year, table in shipped_tables()]
    postings = [_same(new, loaded) or service.add(session, new) for new in tables]
    count = accreditation.refresh(session, years={posting.delivery_year for posting in postings})
    return Published(postings=_shown(postings), new_accreditations=count, warnings=[])


def withdraw(session: Session, posting_id: int, reason: str) -> Published:
    posting = records.get_held(session, Posting, posting_id)
    year = posting.delivery_year
    applied = service.current(session, year) is posting
    records.withdraw(session, posting, reason)
    if applied and service.current(session, year) is None and _has_accreditations(session, year):
        raise LastPostingError(
            f"the accreditations for {year} would rest on nothing: post the right ratings first"
        )
    count = accreditation.refresh(session)
    return Published(postings=_shown([posting]), new_accreditations=count, warnings=[])


def _shown(postings: Sequence[Posting]) -> list[PostingOut]:
    return [PostingOut.model_validate(posting) for posting in postings]


def _take_effect(
    session: Session, postings: Sequence[Posting], years: Collection[DeliveryYear] | None = None
) -> Published:
    """Without `years`, all: a study's adjustments carry over into the other years."""
    return Published(
        new_accreditations=accreditation.refresh(session, years=years),
        postings=_shown(postings),
        warnings=[warning for posting in postings for warning in _warnings(session, posting)],
    )


def _warnings(session: Session, posting: Posting) -> Iterator[str]:
    year = posting.delivery_year
    if service.current(session, year) is not posting:
        yield f"posting {posting.id} is on record, but is not the one that applies to {year}"


def _has_accreditations(session: Session, year: DeliveryYear) -> bool:
    return bool(session.scalar(sa.select(sa.exists().where(Accreditation.delivery_year == year))))


def _posting(session: Session, year: DeliveryYear, table: RatingsTable) -> Posting:
    return Posting(
        **table.model_dump(include={"status", "title", "source", "auction"}),
        delivery_year=year,
        posted_on=table.posted_on or session.today,
        rulebook=rules.rulebook_for(year, table.rulebook).id,
        class_ratings=_spelt(table.class_ratings),
    )


def _spelt(ratings: Mapping[str, Decimal]) -> dict[str, str]:
    return {name: plain(rating) for name, rating in ratings.items()}


def _same(new: Posting, postings: Sequence[Posting]) -> Posting | None:
    names = "delivery_year", *RatingsTable.model_fields
    return next((p for p in postings if all(getattr(p, n) == getattr(new, n) for n in names)), None)
