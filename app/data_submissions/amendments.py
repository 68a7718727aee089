"""Only validated items reach the rules. Of two that hold for a year, the later submitted wins."""

from collections.abc import Mapping
from datetime import date

from app.data_submissions import feeds
from app.data_submissions.covering import covering
from app.database.session import Session
from app.resources.standings import Standing
from rules import DeliveryYear


def amend(
    session: Session, standings: Mapping[str, Standing], year: DeliveryYear, on: date | None
) -> None:
    for resource_id, submissions in covering(session, standings, year).items():
        standing = standings[resource_id]
        for submission in submissions:
            if not submission.validations:
                continue
            validation = submission.validations[-1]
            holding = [
                feed
                for feed in feeds.of(submission)
                if feed.key not in validation.invalid_items
                and not feed.is_overtaken(standing.description)
            ]
            for feed in holding:
                whole, at = standing.facts, feed.component
                (whole if at is None else whole["components"][at])[feed.fact] = feed.value
            if holding:
                standing.rests_on(submission, submission.decision_id)
                standing.rests_on(validation, validation.decision_id)
