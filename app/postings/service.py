"""Stores postings, and finds the one that applies. `publishing` also re-accredits."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

import sqlalchemy as sa

import rules
from app.auctions import service as auctions
from app.database.session import Session
from app.decisions import service as decisions
from app.decisions.drafts import Draft
from app.errors import InvalidInputError, NotFoundError
from app.postings.models import PostedResourceRating, Posting
from app.postings.schemas import ApplicablePosting, PostingOut, Schedule, Status
from app.postings.terms import Terms as Terms
from app.postings.terms import terms as terms
from app.records import service as records
from app.study_runs.models import StoredResult
from rules import DeliveryYear


class NoPostingError(NotFoundError):
    def __init__(self, year: DeliveryYear) -> None:
        super().__init__(f"no posting of ratings applies to {year}")


def get(session: Session, posting_id: int) -> Posting:
    return records.get(session, Posting, posting_id)


def years(session: Session) -> Sequence[DeliveryYear]:
    return session.scalars(sa.select(Posting.delivery_year).distinct()).all()


def of_year(session: Session, year: DeliveryYear) -> Sequence[Posting]:
    """Those that have not been withdrawn, in the order in which they were recorded."""
    query = records.held(Posting).where(Posting.delivery_year == year).order_by(Posting.id)
    return session.scalars(query).all()


def current(session: Session, year: DeliveryYear) -> Posting | None:
    posted = of_year(session, year)
    return _choose(session, year, posted, session.today)[0] if posted else None


def require_current(session: Session, year: DeliveryYear) -> Posting:
    if posting := current(session, year):
        return posting
    raise NoPostingError(year)


def applicable(
    session: Session, year: DeliveryYear, day: date, rulebook_id: str | None = None
) -> ApplicablePosting:
    posting, choice = _choose(session, year, of_year(session, year), day, rulebook_id)
    if posting is None:
        raise NotFoundError(choice.explanation)
    force = _force(session, posting, day)
    return ApplicablePosting(
        posting=PostingOut.model_validate(posting),
        explanation=f"{choice.explanation}. {force.explanation}",
        **force.outputs,
    )


def schedule(session: Session, year: DeliveryYear, day: date) -> Schedule:
    posted = [
        _facts(p, "delivery_year", "status", "posted_on")
        for p in session.scalars(records.held(Posting))
    ]
    draft = decisions.decide(session, "posting_schedule", {"postings": posted, "as_of": day}, year)
    return Schedule(**draft.outputs, explanation=draft.explanation)


def add(session: Session, posting: Posting) -> Posting:
    """Store a posting, with the decision on whether it binds."""
    # Accreditations follow writes and not the clock, so a posting cannot wait for its day.
    if posting.posted_on > session.today:
        raise InvalidInputError(f"posted_on: {posting.posted_on} has not yet come")
    draft = _force(session, posting, posting.posted_on)
    draft.outcome = "binding" if draft.outputs["binding"] else "indicative"
    decisions.record(session, [draft])
    posting.decision_id = draft.id
    return records.add(session, posting)


def add_from_study(
    session: Session, study: StoredResult, status: Status, posted_on: date | None = None
) -> Posting:
    """Post a study's ratings for its own year, unless they are the last that were posted."""
    heading = Posting(
        delivery_year=study.delivery_year,
        status=status,
        posted_on=posted_on or session.today,
        class_ratings=study.ratings["classes"],
    )
    return _add_once(session, study, heading, study.ratings["resources"])


def add_forecast(session: Session, study: StoredResult, posted_on: date) -> list[Posting]:
    """Post each later year of a study's forecast as preliminary, with the study's adjustments."""
    adjustments = {
        resource_id: rating | {"resource_elcc": None}
        for resource_id, rating in study.ratings["resources"].items()
    }
    later = [
        Posting(
            delivery_year=DeliveryYear.parse(year),
            status="preliminary",
            posted_on=posted_on,
            class_ratings={k: str(v["published_rating"]) for k, v in summary["classes"].items()},
        )
        for year, summary in study.result.get("forecast", {}).items()
    ]
    return [_add_once(session, study, posting, adjustments) for posting in later]


def _add_once(
    session: Session, study: StoredResult, posting: Posting, own_ratings: Mapping[str, Any]
) -> Posting:
    for last in of_year(session, posting.delivery_year)[-1:]:
        if last.study_id == study.id and last.status in (posting.status, "final"):
            return last
    posting.title, posting.source = study.name, "study"
    posting.rulebook, posting.study_id = study.rulebook, study.id
    add(session, posting)
    session.add_all(
        PostedResourceRating(
            resource_id=resource_id,
            posting_id=posting.id,
            elcc_class=study.result["resources"][resource_id]["elcc_class"],
            rating=rating,
        )
        for resource_id, rating in own_ratings.items()
    )
    return posting


def _choose(
    session: Session,
    year: DeliveryYear,
    posted: Sequence[Posting],
    day: date,
    rulebook_id: str | None = None,
) -> tuple[Posting | None, Draft]:
    listed = [_facts(posting, "id", "status", "posted_on", "rulebook") for posting in posted]
    facts = {"postings": listed, "as_of": day}
    book_id = rulebook_id or _governing_rulebook(year, posted)
    draft = decisions.decide(session, "applicable_posting", facts, year, rulebook_id=book_id)
    return next((p for p in posted if p.id == draft.outputs["posting_id"]), None), draft


def _governing_rulebook(year: DeliveryYear, posted: Sequence[Posting]) -> str | None:
    """The year's own or, before any applies, the one that its last posting asked for."""
    try:
        return rules.rulebook_for(year).id
    except rules.NoRulebookError:
        return posted[-1].rulebook if posted else None


def _force(session: Session, posting: Posting, day: date) -> Draft:
    year = posting.delivery_year
    facts = {
        **_facts(posting, "status", "posted_on"),
        "as_of": day,
        "for_auction": posting.auction,
        "auction_days": [a.opens for a in auctions.calendar(session) if a.delivery_year == year],
    }
    return decisions.decide(session, "posting_force", facts, year, rulebook_id=posting.rulebook)


def _facts(posting: Posting, *names: str) -> dict[str, Any]:
    return {name: getattr(posting, name) for name in names}
