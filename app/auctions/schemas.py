from datetime import datetime
from typing import Literal, Self

from pydantic import ConfigDict, model_validator

from app.fields import Day, Schema, Year, example

AuctionName = Literal["BRA", "1IA", "2IA", "3IA"]
"""The Base Residual Auction, and the three Incremental Auctions."""
Source = Literal["primary", "secondary", "unverified"]


class AuctionDates(Schema):
    model_config = example(opens="2028-05-10", source="unverified", data_deadline="2027-09-01")

    opens: Day
    source: Source
    """`primary` is PJM's own notice, `secondary` a third party's, and `unverified` has none."""
    election_deadline: Day | None = None
    """A deadline announced for this auction. Without one, the rulebook's applies."""
    attestation_deadline: Day | None = None
    data_deadline: Day | None = None

    @model_validator(mode="after")
    def _deadlines_come_first(self) -> Self:
        for name in ("election_deadline", "attestation_deadline", "data_deadline"):
            if (deadline := getattr(self, name)) and deadline > self.opens:
                raise ValueError(f"{name} must not come after the auction opens")
        return self


class Auction(AuctionDates):
    model_config = ConfigDict(json_schema_extra=None)

    delivery_year: Year
    name: AuctionName
    fact_id: int | None = None
    """The edit that set these dates. Shipped dates have none."""

    @property
    def label(self) -> str:
        """For any text that rests on the date, which must carry its mark."""
        return f"the {self.delivery_year} {self.name} (opens {self.opens}, {self.source})"


class AuctionEditOut(Schema):
    id: int
    delivery_year: Year
    name: AuctionName
    dates: AuctionDates | None
    """Null where the auction was removed."""
    recorded_at: datetime
    recorded_by: str
