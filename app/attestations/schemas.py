from datetime import date
from typing import Annotated, Self
from uuid import UUID

from pydantic import Field, model_validator

from app.auctions.schemas import Auction, AuctionName
from app.fields import Day, Quantity, Schema, Text, Year, example
from app.records.schemas import WithdrawableOut


class Capability(Schema):
    """What the resource can do on its alternate fuel."""

    starts_on_alternate_fuel: bool
    fuel_on_site: bool
    winter_alternate_fuel_mw: Quantity
    consecutive_days: Annotated[int, Field(ge=0, le=366)]
    """Days in a row on which it can hold that output."""
    hours_a_day: Annotated[Quantity, Field(le=24)]
    ready_on: Day | None = None
    """For a capability that is only planned. It then needs a schedule and a commitment."""
    schedule: Text | None = None
    commitment: Text | None = None


class NewAttestation(Schema):
    model_config = example(
        first_year="2030/31",
        last_year="2032/33",
        capable=True,
        capability={
            "starts_on_alternate_fuel": True,
            "fuel_on_site": True,
            "winter_alternate_fuel_mw": "200",
            "consecutive_days": 2,
            "hours_a_day": "16",
        },
    )

    first_year: Year
    last_year: Year
    auction: AuctionName = "BRA"
    """The auction for `first_year` in which it means to offer, which sets the deadline."""
    capable: bool
    """False attests that it is not, or is no longer, dual fuel."""
    capability: Capability | None = None
    documentation: Text | None = None
    """What supports it, or where that is filed. A change to an earlier attestation needs it."""
    submitted_on: Day | None = None
    """Today, unless a planner states another day."""

    @model_validator(mode="after")
    def _a_claim_has_its_facts(self) -> Self:
        if self.capable != (self.capability is not None):
            raise ValueError("give capability if, and only if, capable is true")
        return self


class AttestationOut(WithdrawableOut):
    first_year: Year
    last_year: Year
    auction: Auction | None
    """As the calendar had it. Attesting to no capability has no deadline, and so no auction."""
    submitted_on: date
    capable: bool
    capability: Capability | None
    documentation: str | None
    accepted: bool
    reasons: list[str]
    deadline: date | None
    decision_id: UUID
