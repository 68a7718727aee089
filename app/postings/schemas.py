from datetime import date, datetime
from typing import Literal

from app.fields import Number, Schema, Year

Status = Literal["preliminary", "final"]
Source = Literal["study", "primary", "secondary", "unverified"]


class PostingOut(Schema):
    id: int
    delivery_year: Year
    status: Status
    posted_on: date
    title: str
    source: Source
    """`study` is a simulation of ours, and not PJM's. The others say how a figure reached us."""
    rulebook: str
    study_id: int | None
    class_ratings: dict[str, Number]
    recorded_at: datetime
    recorded_by: str
