from datetime import datetime
from typing import Literal

from app.fields import Schema, Text, example

Side = Literal["ours", "other"]


class Switch(Schema):
    model_config = example(take="other", reason="PJM answered in writing")

    take: Side
    reason: Text


class ChoiceOut(Schema):
    take: Side
    reason: str
    recorded_at: datetime
    recorded_by: str


class ContestedReading(Schema):
    id: str
    citation: str
    text: str
    """What is unclear."""
    ours: str
    other: str
    rulebooks: list[str]
    taken: Side
    choices: list[ChoiceOut]
    """Every switch, oldest first."""


class Switched(Schema):
    reading: ContestedReading
    new_accreditations: int
    """Each accreditation names the readings that it was made under, so all are made again."""
    changed_accreditations: int
    """Those whose class, ICAP, AUCAP or status now differs."""
