"""The submissions that hold for a delivery year."""

from collections import defaultdict
from collections.abc import Collection

import sqlalchemy as sa

from app.data_submissions.models import Submission
from app.database.session import Session
from app.database.tables import among
from rules import DeliveryYear


def covering(
    session: Session, resource_ids: Collection[str], year: DeliveryYear
) -> dict[str, list[Submission]]:
    """Of each resource that has any for the year, in the order in which they were submitted."""
    query = sa.select(Submission).where(
        among(Submission.resource_id, resource_ids),
        Submission.delivery_year <= year,
        Submission.valid_through >= year,
    )
    found = defaultdict(list)
    for submission in session.scalars(query.order_by(Submission.submitted_on, Submission.id)):
        if submission.covers(year):
            found[submission.resource_id].append(submission)
    return dict(found)
