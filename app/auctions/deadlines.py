"""What the rules need to judge a deadline."""

from datetime import date
from typing import Any

from app.auctions.schemas import Auction
from app.callers import Role
from app.database.session import Session
from app.errors import ForbiddenError


def auction_facts(auction: Auction, announced_deadline: date | None) -> dict[str, Any]:
    return {
        "auction_opens": auction.opens,
        "auction_name": auction.name,
        "auction_source": auction.source,
        "announced_deadline": announced_deadline,
    }


def day_of(session: Session, stated: date | None) -> date:
    """Today, unless a planner says that it happened on another day."""
    if stated not in (None, session.today) and session.caller.role is Role.PROVIDER:
        raise ForbiddenError("only a planner may state a day other than today")
    return stated or session.today
