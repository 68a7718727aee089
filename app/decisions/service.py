"""Making and storing decisions.

    draft = decide(session, "cir_retention", facts, year, about=standing)
    draft.outcome = "lost" if draft.outputs["lost_mw"] else "retained"
    record(session, [draft])
    session.add(CirLoss(decision_id=draft.id, ...))

A dry run is the same without the last two lines.
"""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any
from uuid import UUID

import sqlalchemy as sa

import rules
from app.accreditation.figures import CHAIN_RULES
from app.callers import Role
from app.database.session import Session
from app.decisions import drafts
from app.decisions.drafts import Draft
from app.decisions.hashing import GENESIS, chain_hash, decision_digest
from app.decisions.models import Decision, RulebookText
from app.errors import NotFoundError
from app.readings.service import other_readings
from app.resources.standings import Standing

_FOR_EXCHANGES = {*CHAIN_RULES, "offer", "posting_force"}


class DecisionNotFoundError(NotFoundError):
    pass


def decide(
    session: Session,
    rule: str,
    facts: Mapping[str, Any],
    year: rules.DeliveryYear,
    *,
    rulebook_id: str | None = None,
    about: Standing | None = None,
    or_undetermined: bool = False,
) -> Draft:
    """Evaluate a rule under the operator's readings, and store nothing.

    A rule with no answer raises, which refuses a request. Across a fleet, `or_undetermined`
    makes it an undetermined draft instead, so that one resource does not block the rest.
    """
    rulebook, readings = rules.rulebook_for(year, rulebook_id), other_readings(session)
    if or_undetermined:
        draft = drafts.attempt(rulebook, rule, facts, year, readings)
    else:
        made = rulebook.evaluate(rule, facts, year, readings)
        draft = Draft(rule, rulebook, year, readings, made.outputs, made.to_json())
    if about is not None:
        draft.resource_id = about.description.id
        draft.fact_ids, draft.rests_on = tuple(about.fact_ids), tuple(about.decision_ids)
    return draft


def record(session: Session, made: Sequence[Draft]) -> None:
    """Append to the log, in the transaction of the change that the decisions justify."""
    for rulebook in {draft.rulebook.digest: draft.rulebook for draft in made}.values():
        _keep_text(session, rulebook)
    # The table and not the model: a provider's decisions join a chain that it cannot read.
    log = Decision.__table__.c
    last = sa.select(log.sequence, log.hash, log.recorded_at).order_by(log.sequence.desc()).limit(1)
    sequence, head_hash, then = session.execute(last).one_or_none() or (0, GENESIS, session.now)
    # Should the clock be set back, the log's time stands still: searches count on its order.
    now = max(then, session.now)
    session.copy_in(Decision, _chained(made, sequence + 1, head_hash, now, session.caller.name))


def get(session: Session, decision_id: str) -> Decision:
    try:
        decision = session.get(Decision, UUID(decision_id))
    except ValueError:
        decision = None
    if decision is None or not may_read(session, decision):
        raise DecisionNotFoundError(f"there is no decision {decision_id!r}")
    return decision


def may_read(session: Session, decision: Decision) -> bool:
    """An exchange reads how a factor was reached, and no resource's compliance record."""
    return decision.rule in _FOR_EXCHANGES or session.caller.role != Role.EXCHANGE


def _keep_text(session: Session, rulebook: rules.Rulebook) -> None:
    if not session.scalar(sa.select(sa.exists().where(RulebookText.hash == rulebook.digest))):
        session.add(
            RulebookText(hash=rulebook.digest, rulebook=rulebook.id, sources=rulebook.sources)
        )


def _chained(
    made: Sequence[Draft], first_sequence: int, previous_hash: str, now: datetime, caller: str
) -> Iterator[dict[str, Any]]:
    for sequence, draft in enumerate(made, first_sequence):
        row = {
            **draft.body,
            "id": draft.id,
            "sequence": sequence,
            "resource_id": draft.resource_id,
            "delivery_year": draft.year,
            "rule": draft.rule,
            "outcome": draft.outcome,
            "other_readings": list(draft.other_readings),
            "fact_ids": list(draft.fact_ids),
            "rests_on": list(draft.rests_on),
            "rulebook": draft.rulebook.id,
            "rulebook_hash": draft.rulebook.digest,
            "engine_version": rules.ENGINE_VERSION,
            "recorded_at": now,
            "recorded_by": caller,
            "previous_hash": previous_hash,
        }
        row["digest"] = decision_digest(row)
        row["hash"] = previous_hash = chain_hash(previous_hash, row["digest"])
        yield row
