"""What the rules need to judge a deadline."""

from datetime import date
from typing import Any

from app.auctions.schemas import Auction


def auction_facts(auction: Auction, announced_deadline: date | None) -> dict[str, Any]:
    return {
        "auction_opens": auction.opens,
        "auction_name": auction.name,
        "auction_source": auction.source,
        "announced_deadline": announced_deadline,
    }
