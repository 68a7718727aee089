"""A resource's own figures, given as inputs: recorded by a planner, or tried by an owner."""

from dataclasses import replace
from decimal import Decimal

from app.accreditation import service as accreditation
from app.accreditation.assessment import ACCREDITED, assess
from app.accreditation.chain import Facts, ResourceRating
from app.database.session import Session
from app.errors import InvalidInputError
from app.postings import service
from app.postings.models import PostedResourceRating
from app.postings.schemas import (
    Estimate,
    OwnFigures,
    PostingOut,
    ResourceFigures,
    ResourceFiguresOut,
)
from app.postings.terms import RATING, is_rated_by_component, terms
from app.readings.service import chain_for
from app.resources.standings import standing
from rules import DeliveryYear


class NoEstimateError(InvalidInputError):
    pass


def record(
    session: Session, resource_id: str, year: DeliveryYear, new: ResourceFigures
) -> PostedResourceRating:
    """Replace the resource's figures for the year, and re-accredit it."""
    about = standing(session, resource_id, year)
    posting = service.require_current(session, year)
    classified = chain_for(session, year, posting.rulebook).classify(about.facts).outputs
    rating = _rating(new, classified, assumed=new.assumed)
    if rating == ResourceRating(assumed=new.assumed):
        raise InvalidInputError(
            "give performance_adjustment, resource_elcc or component_adjustments"
        )
    row = PostedResourceRating(
        resource_id=resource_id,
        posting_id=posting.id,
        elcc_class=classified["elcc_class"],
        rating=RATING.dump_python(rating, mode="json"),
        source=new.source,
    )
    session.add(row)
    accreditation.refresh(session, [resource_id])
    return row


def estimate(session: Session, resource_id: str, year: DeliveryYear, tried: OwnFigures) -> Estimate:
    """The AUCAP that these figures would give. With none, those on record or an assumed one."""
    about = standing(session, resource_id, year)
    if about.sells_nothing:
        raise NoEstimateError(about.sells_nothing)
    posting = service.require_current(session, year)
    chain = chain_for(session, year, posting.rulebook)
    classified = chain.classify(about.facts).outputs
    own = replace(terms(session, posting, [resource_id])[resource_id], may_assume=True)
    if tried != OwnFigures():
        rating = _rating(tried, classified, assumed=True)
        own = replace(own, rating=rating, elcc_class=classified["elcc_class"])
    class_ratings = {name: Decimal(rating) for name, rating in posting.class_ratings.items()}
    steps = assess(chain, about, posting.id, class_ratings, own)
    last = steps[-1]
    if last.outcome != ACCREDITED:
        raise NoEstimateError(last.explanation)
    return Estimate(
        posting=PostingOut.model_validate(posting),
        elcc_class=classified["elcc_class"],
        icap_mw=last.body["inputs"].get("icap_mw"),
        aucap_mw=last.outputs["aucap_mw"],
        aucap_factor=last.outputs["aucap_factor"],
        adjustment_assumed=last.body["inputs"]["adjustment_assumed"],
        explanation=last.explanation,
    )


def shown(row: PostedResourceRating) -> ResourceFiguresOut:
    stored = "id", "posting_id", "elcc_class", "source", "recorded_at", "recorded_by"
    figures = vars(RATING.validate_python(row.rating))
    return ResourceFiguresOut(**figures, **{name: getattr(row, name) for name in stored})


def _rating(given: OwnFigures, classified: Facts, *, assumed: bool) -> ResourceRating:
    """Refuses a figure that the resource's class would not use."""
    count = len(classified["components"]) if is_rated_by_component(classified) else 0
    if count and (
        given.performance_adjustment is not None or len(given.component_adjustments) != count
    ):
        raise InvalidInputError(
            f"it is rated by component: give {count} component_adjustments alone"
        )
    if not count and given.component_adjustments:
        raise InvalidInputError("component_adjustments: this resource is rated as a whole")
    if given.resource_elcc is not None and classified["class_rated"]:
        raise InvalidInputError(f"resource_elcc: {classified['elcc_class']} takes a class rating")
    return ResourceRating(
        given.performance_adjustment,
        given.resource_elcc,
        tuple(given.component_adjustments),
        assumed,
    )
