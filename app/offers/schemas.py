from typing import Annotated, Literal, Self
from uuid import UUID

from pydantic import Field, model_validator

from app.auctions.schemas import AuctionName
from app.fields import Number, Quantity, Schema, Year, example
from app.records.schemas import RecordOut, WithdrawableOut

Kind = Literal["sell_offer", "frr_commitment"]


class OfferIn(Schema):
    model_config = example(delivery_year="2026/27", auction="BRA", ucap_mw="30", must_offer=False)

    delivery_year: Year
    kind: Kind = "sell_offer"
    auction: AuctionName | None = None
    """A Sell Offer names one, and an FRR commitment does not."""
    ucap_mw: Annotated[Quantity, Field(gt=0)]
    must_offer: bool | None = None
    """It is under the must-offer obligation. Needed to offer less than is left."""

    @model_validator(mode="after")
    def _auction_goes_with_a_sell_offer(self) -> Self:
        if (self.kind == "sell_offer") != (self.auction is not None):
            raise ValueError("a Sell Offer names its auction, and an FRR commitment does not")
        return self


class ClearingOut(RecordOut):
    cleared_mw: Number


class OfferOut(WithdrawableOut):
    delivery_year: Year
    kind: Kind
    auction: AuctionName | None
    ucap_mw: Number
    must_offer: bool | None
    status: Literal["accepted", "refused", "cleared", "withdrawn"]
    reasons: list[str]
    held_mw: Number
    """How much of it counts against the Accredited UCAP."""
    clearings: list[ClearingOut]
    decision_id: UUID


class Clearing(Schema):
    model_config = example(cleared_mw="20")

    cleared_mw: Quantity


class Position(Schema):
    aucap_mw: Number | None
    adjustment_assumed: bool
    held_mw: Number
    """On offer, cleared or committed to an FRR plan."""
    available_mw: Number
    excess_mw: Number
    """Held beyond the Accredited UCAP, as when a later posting has lowered it."""
    explanation: str
