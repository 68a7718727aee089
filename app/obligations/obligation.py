"""What a subject puts on the calendar. Its `obligations.py` has

    def owed(session, standings: Mapping[str, Standing], start: date, end: date)
        -> Iterable[Obligation]

giving those due from `start` to `end`, both included, for the whole fleet in a few queries.
None of the resources is barred. What one owes may turn only on its own records, its facility's,
the auction calendar and the readings: any other write leaves its kept obligations as they are.
"""

from datetime import date
from typing import NamedTuple


class Obligation(NamedTuple):
    resource_id: str
    kind: str
    """Such as `summer_test`. With the resource and the day, it names the obligation."""
    title: str
    due_on: date
    """The last day on which it can be met."""
    citation: str
    met: bool
