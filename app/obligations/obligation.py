"""What a subject puts on the calendar. Its `obligations.py` has

    def owed(session, standings: Mapping[str, Standing], start: date, end: date)
        -> Iterable[Obligation]

giving those due from `start` to `end`, both included, for the whole fleet in a few queries.
"""

from collections.abc import Hashable
from dataclasses import dataclass
from datetime import date

from app.resources.standings import Standing


@dataclass(frozen=True, slots=True)
class Obligation:
    resource_id: str
    kind: str
    """Such as `summer_test`. With the resource and the day, it names the obligation."""
    title: str
    due_on: date
    """The last day on which it can be met."""
    citation: str
    met: bool


def likeness(standing: Standing) -> Hashable:
    """Resources that are alike in this share their categories, so one can be judged for all."""
    parts = standing.description.components
    alike = tuple((p.technology, p.fuel, p.runs_24h, p.energy_mwh is None) for p in parts)
    return alike, *map(standing.facts.get, ("reclassified_intermittent", "duration_hours"))
