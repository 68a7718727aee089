import sqlalchemy as sa

from app.fields import RecordId, ResourceId, Year
from app.offers import service
from app.offers.models import Offer
from app.offers.schemas import Clearing, OfferIn, OfferOut, Position
from app.records.schemas import Reason
from app.resources.listing import page_of
from app.web.paging import Page, Paging
from app.web.roles import EVERYONE, PLANNERS, SUBMITTERS
from app.web.routing import Reading, Writing, subject_router

router = subject_router("Offers")


@router.post("/resources/{id}/offers", status_code=201, openapi_extra=SUBMITTERS)
def submit_offer(session: Writing, id: ResourceId, body: OfferIn) -> OfferOut:
    """Submit a Sell Offer or FRR commitment. One that does not fit is recorded as `refused`."""
    return OfferOut.model_validate(service.submit(session, id, body))


@router.get("/resources/{id}/offers", openapi_extra=EVERYONE)
def list_resource_offers(session: Reading, paging: Paging, id: ResourceId) -> Page[OfferOut]:
    """A resource's offers and commitments, oldest first."""
    return page_of(session, paging, id, Offer, OfferOut)


@router.get("/delivery-years/{year}/offers", openapi_extra=EVERYONE)
def list_year_offers(session: Reading, paging: Paging, year: Year) -> Page[OfferOut]:
    """The offers and commitments for a delivery year, oldest first."""
    query = sa.select(Offer).where(Offer.delivery_year == year)
    return paging.page(session, query, Offer.id, OfferOut.model_validate)


@router.get("/resources/{id}/delivery-years/{year}/position", openapi_extra=EVERYONE)
def get_position(session: Reading, id: ResourceId, year: Year) -> Position:
    """How much of its AUCAP is offered or committed, and how much is left."""
    return service.position(session, id, year)


@router.post("/offers/{offer_id}/clearing", openapi_extra=PLANNERS)
def clear_offer(session: Writing, offer_id: RecordId, body: Clearing) -> OfferOut:
    """Record how much cleared. The rest may be offered again."""
    return OfferOut.model_validate(service.clear(session, offer_id, body.cleared_mw))


@router.post("/offers/{offer_id}/withdrawal", openapi_extra=SUBMITTERS)
def withdraw_offer(session: Writing, offer_id: RecordId, body: Reason) -> OfferOut:
    """Take back an offer. Only a planner releases one that has cleared, or an FRR commitment."""
    return OfferOut.model_validate(service.withdraw(session, offer_id, body.reason))
