"""Where a fleet's forced outages come from."""

from datetime import date
from typing import Annotated

from pydantic import Field

from app.fields import Schema
from app.study_builder.recipes import DataFile


class Records(Schema):
    events: DataFile
    performance: DataFile
    in_service: DataFile | None = None
    """`resource` and `date`, for units younger than the history or not yet built."""


class Storm(Schema):
    """Days on which the whole fleet is known to have been out more than its rates would say."""

    first_day: date
    last_day: date
    percent_out: Annotated[float, Field(gt=0, lt=100)]


class Rates(DataFile):
    mean_repair_h: Annotated[float, Field(ge=1, le=8760)] = 48
    storms: list[Storm] = Field([])
