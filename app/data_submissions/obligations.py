"""The data that is due for each Base Residual Auction still to open."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date

import rules
from app.accreditation.chain import Chain
from app.auctions import service as auctions
from app.auctions.schemas import Auction
from app.data_submissions import items, service
from app.data_submissions.covering import covering
from app.data_submissions.models import Submission
from app.database.session import Session
from app.decisions.drafts import NO_ANSWER
from app.obligations.obligation import Obligation
from app.readings.service import chain_for
from app.resources.standings import Standing

# The deadline, its citation, and whether it has been met.
Duty = tuple[date, str, bool]


def owed(
    session: Session, standings: Mapping[str, Standing], start: date, end: date
) -> Iterator[Obligation]:
    kinds = {resource_id: standing.likeness() for resource_id, standing in standings.items()}
    for auction in auctions.calendar(session):
        if auction.name == "BRA" and auction.opens >= max(session.today, start):
            title = f"Submit ELCC data for {auction.label}"
            with suppress(rules.NoRulebookError):
                for resource_id, (due_on, cited, met) in _duties(
                    session, auction, standings, kinds
                ):
                    if start <= due_on <= end:
                        yield Obligation(resource_id, "data_submission", title, due_on, cited, met)


def _duties(
    session: Session,
    auction: Auction,
    standings: Mapping[str, Standing],
    kinds: Mapping[str, Hashable],
) -> Iterator[tuple[str, Duty]]:
    chain = chain_for(session, auction.delivery_year)
    submitted = covering(session, standings, auction.delivery_year)
    unsubmitted: dict[Hashable, Duty | None] = {}
    for resource_id, standing in standings.items():
        kind = kinds[resource_id]
        if standing.sells_nothing:
            continue
        if resource_id in submitted:
            duty = _duty(chain, auction, standing, submitted[resource_id])
        elif kind in unsubmitted:
            duty = unsubmitted[kind]
        else:
            duty = unsubmitted[kind] = _duty(chain, auction, standing, [])
        if duty:
            yield resource_id, duty


def _duty(
    chain: Chain, auction: Auction, standing: Standing, submissions: Sequence[Submission]
) -> Duty | None:
    given = service.circumstances(submissions)
    # A resource with no category is already listed as undetermined.
    with suppress(*NO_ANSWER):
        due = service.deadline(chain, auction, standing.facts)
        day = due.outputs["deadline"]
        if items.requirements(chain, standing.facts, given, day).must_submit:
            judged = service.judge_standing(chain, standing, submissions, given, day)
            return day, due.citations[0], not judged.owed
    return None
