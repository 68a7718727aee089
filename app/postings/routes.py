import sqlalchemy as sa

from app.callers import Role
from app.fields import Year
from app.postings.models import Posting
from app.postings.schemas import PostingOut
from app.web.paging import Page, Paging
from app.web.routing import Reading, allow, subject_router

router = subject_router("Postings")


@router.get("/delivery-years/{year}/postings", openapi_extra=allow(*Role))
def list_postings(session: Reading, paging: Paging, year: Year) -> Page[PostingOut]:
    """Every posting of class ratings for the year, in the order that they were recorded."""
    query = sa.select(Posting).where(Posting.delivery_year == year)
    return paging.page(session, query, Posting.id, PostingOut.model_validate)
