import sqlalchemy as sa

from app.auctions import service
from app.auctions.models import AuctionEdit
from app.auctions.schemas import Auction, AuctionDates, AuctionEditOut, AuctionName
from app.fields import Year
from app.web.paging import Page, Paging
from app.web.roles import EVERYONE, PLANNERS
from app.web.routing import Reading, Writing, subject_router

router = subject_router("Auctions")


@router.get("/auctions", openapi_extra=EVERYONE)
def list_auctions(session: Reading, paging: Paging) -> Page[Auction]:
    """The calendar, in the order in which the auctions open."""
    after = tuple(paging.after(str, int, str) or ())
    rest = [auction for auction in service.calendar(session) if service.order(auction) > after]
    items, cursor = paging.cut(rest, service.order)
    return Page(items=list(items), next_cursor=cursor)


@router.get("/auctions/{year}/{name}", openapi_extra=EVERYONE)
def get_auction(session: Reading, year: Year, name: AuctionName) -> Auction:
    """An auction's dates, and where they came from."""
    return service.get(session, year, name)


@router.put("/auctions/{year}/{name}", openapi_extra=PLANNERS)
def put_auction(session: Writing, year: Year, name: AuctionName, body: AuctionDates) -> Auction:
    """Add an auction, or replace all its dates. Decisions already made stand."""
    return service.put(session, year, name, body)


@router.delete("/auctions/{year}/{name}", status_code=204, openapi_extra=PLANNERS)
def remove_auction(session: Writing, year: Year, name: AuctionName) -> None:
    """Take a cancelled or mistaken auction off the calendar."""
    service.remove(session, year, name)


@router.get("/auction-edits", openapi_extra=EVERYONE)
def list_auction_edits(session: Reading, paging: Paging) -> Page[AuctionEditOut]:
    """Every change to the shipped calendar, oldest first."""
    query = sa.select(AuctionEdit)
    return paging.page(session, query, AuctionEdit.id, AuctionEditOut.model_validate)
