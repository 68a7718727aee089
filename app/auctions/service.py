from collections.abc import Sequence
from datetime import date
from functools import cache
from pathlib import Path

import sqlalchemy as sa
import yaml

from app.auctions.models import AuctionEdit
from app.auctions.schemas import Auction, AuctionDates, AuctionName
from app.database.session import Session
from app.errors import InvalidInputError, NotFoundError
from rules import DeliveryYear


class AuctionNotFoundError(NotFoundError):
    def __init__(self, year: DeliveryYear, name: str) -> None:
        super().__init__(f"the calendar has no {year} {name}; a planner can add it")


class CalendarGapError(InvalidInputError):
    pass


def calendar(session: Session) -> list[Auction]:
    """Every auction, in the order in which they open."""
    found = {(auction.delivery_year, str(auction.name)): auction for auction in _shipped()}
    for row in session.scalars(sa.select(AuctionEdit).order_by(AuctionEdit.id)):
        if row.dates is None:
            found.pop((row.delivery_year, row.name), None)
        else:
            which = {"delivery_year": row.delivery_year, "name": row.name, "fact_id": row.id}
            found[row.delivery_year, row.name] = Auction.model_validate(row.dates | which)
    return sorted(found.values(), key=order)


def order(auction: Auction) -> tuple[str, int, str]:
    return auction.opens.isoformat(), auction.delivery_year.start_year, auction.name


def get(session: Session, year: DeliveryYear, name: AuctionName = "BRA") -> Auction:
    for auction in calendar(session):
        if (auction.delivery_year, auction.name) == (year, name):
            return auction
    raise AuctionNotFoundError(year, name)


def put(session: Session, year: DeliveryYear, name: AuctionName, dates: AuctionDates) -> Auction:
    if dates.opens > year.last_day:
        raise InvalidInputError(f"opens: {year} is over by {dates.opens}")
    session.add(AuctionEdit(delivery_year=year, name=name, dates=dates.model_dump(mode="json")))
    return get(session, year, name)


def remove(session: Session, year: DeliveryYear, name: AuctionName) -> None:
    get(session, year, name)
    session.add(AuctionEdit(delivery_year=year, name=name, dates=None))


def first_unauctioned(auctions: Sequence[Auction], day: date) -> Auction:
    """The first auction of the next delivery year that has had none before the day.

    A year that the calendar lacks may have been auctioned, so it is refused and not assumed.
    """
    auctioned = [auction.delivery_year for auction in auctions if auction.opens < day]
    first_elcc_year = _shipped()[0].delivery_year
    year = max(max([DeliveryYear.containing(day), *auctioned]) + 1, first_elcc_year)
    to_come = [auction for auction in auctions if auction.delivery_year == year]
    if not to_come:
        raise CalendarGapError(
            f"the calendar has no auction for {year}, so it cannot say whether one is held "
            f"before {day}; a planner can add it"
        )
    return min(to_come, key=order)


@cache
def _shipped() -> list[Auction]:
    years = yaml.safe_load(Path(__file__).with_name("shipped.yaml").read_text(encoding="utf-8"))
    return [
        Auction(delivery_year=year, name=name, **dates)
        for year, auctions in years.items()
        for name, dates in auctions.items()
    ]
