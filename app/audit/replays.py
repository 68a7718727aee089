"""Replays whole chains, from class to AUCAP, for one resource or the fleet."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

import sqlalchemy as sa

import rules
from app.accreditation import factors, service
from app.accreditation.figures import CHAIN_RULES, OUTPUTS, figures
from app.accreditation.models import Accreditation
from app.accreditation.schemas import Selection
from app.audit.schemas import ChainReplay, FleetReplay, FleetReplayRequest
from app.database.session import Session
from app.database.tables import among
from app.decisions import replays
from app.decisions.drafts import Draft
from app.decisions.models import Decision
from app.errors import NotFoundError
from app.postings import service as postings

Replayed = Iterator[tuple[Accreditation, list[Draft]]]

_COMPARED = "status", *OUTPUTS


def replay_fleet(
    session: Session, year: rules.DeliveryYear, request: FleetReplayRequest
) -> FleetReplay:
    held = _held(session, year, request.resource_ids)
    if request.rulebook is None:
        replayed = _as_stored(session, held)
    else:
        replayed = _under(session, held, replays.named_rulebook(session, request.rulebook))
    items, total_mw, without_aucap = [], Decimal(0), 0
    for row, steps in replayed:
        again = figures(steps[-1].outcome, [step.body for step in steps])
        total_mw += Decimal(again["aucap_mw"] or 0)
        without_aucap += row.aucap_mw is not None and again["aucap_mw"] is None
        stored = {name: rules.to_json(getattr(row, name)) for name in _COMPARED}
        if differences := replays.differences(stored, {name: again[name] for name in _COMPARED}):
            items.append(
                ChainReplay(
                    resource_id=row.resource_id,
                    decision_id=row.decision_id,
                    differences=differences,
                    explanations=[step.explanation for step in steps],
                )
            )
    return FleetReplay(
        matches=not items,
        replayed=len(held),
        stored_aucap_mw=sum((row.aucap_mw or 0 for row in held.values()), Decimal(0)),
        replayed_aucap_mw=total_mw,
        without_aucap=without_aucap,
        items=sorted(items, key=lambda item: item.resource_id),
    )


def _held(
    session: Session, year: rules.DeliveryYear, resource_ids: list[str] | None
) -> dict[str, Accreditation]:
    rows = factors.select(session, year, Selection(resource_ids=resource_ids))
    held = {row.resource_id: row for row in rows}
    for resource_id in resource_ids or ():
        if resource_id not in held:
            raise factors.NotAccreditedError(resource_id, year)
    if not held:
        raise NotFoundError(f"there is no accreditation for {year} to replay")
    return held


def _as_stored(session: Session, held: dict[str, Accreditation]) -> Replayed:
    """Each step from its own stored inputs, under the text that made it."""
    for batch in service.batches(held):
        last = _chain_decisions(session, [held[id].decision_id for id in batch])
        earlier = _chain_decisions(session, [id for step in last for id in step.rests_on])
        steps = defaultdict(list)
        for step in (*earlier, *last):
            again = replays.repeat(session, step)
            if bool(again.outputs) == bool(step.outputs):
                again.outcome = step.outcome
            steps[step.resource_id].append(again)
        yield from ((held[id], steps[id]) for id in batch)


def _chain_decisions(session: Session, ids: Sequence[object]) -> Sequence[Decision]:
    query = sa.select(Decision).where(among(Decision.id, ids), among(Decision.rule, CHAIN_RULES))
    return session.scalars(query.order_by(Decision.sequence)).all()


def _under(session: Session, held: dict[str, Accreditation], rulebook: rules.Rulebook) -> Replayed:
    """From the facts themselves: another rulebook may need some that the first did not take."""
    by_posting = defaultdict(list)
    for resource_id, row in held.items():
        by_posting[row.posting_id].append(resource_id)
    for posting_id, ids in by_posting.items():
        posting = postings.get(session, posting_id)
        for batch in service.batches(ids):
            assessor = service.Assessor(session, posting, rulebook, batch)
            yield from ((held[id], assessor.steps(id)) for id in batch)
