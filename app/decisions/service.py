"""Making, storing and replaying decisions.

    draft = decide(session, "cir_retention", facts, year, about=standing)
    draft.outcome = "lost" if draft.outputs["lost_mw"] else "retained"
    record(session, [draft])
    session.add(CirLoss(decision_id=draft.id, ...))

A dry run is the same without the last two lines.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any
from uuid import UUID

import sqlalchemy as sa

import rules
from app.database.session import Session
from app.decisions import drafts
from app.decisions.drafts import Draft
from app.decisions.hashing import GENESIS, decision_hash
from app.decisions.models import Decision, RulebookText
from app.decisions.schemas import Replay
from app.errors import NotFoundError
from app.readings.service import other_readings
from app.resources.standings import Standing

_loaded_rulebooks: dict[str, rules.Rulebook] = {}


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
    head = session.execute(sa.select(log.sequence, log.hash).order_by(log.sequence.desc()).limit(1))
    sequence, head_hash = head.one_or_none() or (0, GENESIS)
    session.copy_in(Decision, _chained(session, made, sequence + 1, head_hash))


def get(session: Session, decision_id: str) -> Decision:
    try:
        decision = session.get(Decision, UUID(decision_id))
    except ValueError:
        decision = None
    if decision is None:
        raise DecisionNotFoundError(f"there is no decision {decision_id!r}")
    return decision


def replay(session: Session, decision: Decision) -> Replay:
    rulebook = stored_rulebook(session, decision.rulebook_hash)
    again = drafts.attempt(
        rulebook, decision.rule, decision.inputs, decision.delivery_year, decision.other_readings
    )
    return Replay(
        matches=again.body["outputs"] == decision.outputs,
        rulebook=rulebook.id,
        rulebook_hash=rulebook.digest,
        outputs=again.body["outputs"],
        explanation=again.explanation,
    )


def stored_rulebook(session: Session, rulebook_hash: str) -> rules.Rulebook:
    if rulebook_hash not in _loaded_rulebooks:
        text = session.get_one(RulebookText, rulebook_hash)
        _loaded_rulebooks[rulebook_hash] = rules.Rulebook.from_sources(text.rulebook, text.sources)
    return _loaded_rulebooks[rulebook_hash]


def _keep_text(session: Session, rulebook: rules.Rulebook) -> None:
    if not session.scalar(sa.select(sa.exists().where(RulebookText.hash == rulebook.digest))):
        session.add(
            RulebookText(hash=rulebook.digest, rulebook=rulebook.id, sources=rulebook.sources)
        )


def _chained(
    session: Session, made: Sequence[Draft], first_sequence: int, previous_hash: str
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
            "recorded_at": session.now,
            "recorded_by": session.caller.name,
            "previous_hash": previous_hash,
        }
        row["hash"] = previous_hash = decision_hash(row)
        yield row
