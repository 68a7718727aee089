"""What a subject puts on the calendar. Its `obligations.py` has

    def owed(session, standings: Mapping[str, Standing], start: date, end: date)
        -> Iterable[Obligation]

giving those due from `start` to `end`, both included, for the whole fleet in a few queries.
"""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True)
class Obligation:
    resource_id: str
    kind: str
    """Such as `summer_test`. With the resource and the day, it names the obligation."""
    title: str
    due_on: date
    """The last day on which it can be met."""
    citation: str
    met: bool
