"""Makes a decision again from its stored inputs, under its own rulebook or another."""

from collections.abc import Iterator, Mapping
from typing import Any

import rules
from app.database.session import Session
from app.decisions import drafts
from app.decisions.drafts import Draft
from app.decisions.models import Decision, RulebookText
from app.decisions.schemas import Difference, Replay

_loaded_rulebooks: dict[str, rules.Rulebook] = {}


def replay(session: Session, decision: Decision, rulebook_name: str | None = None) -> Replay:
    if rulebook_name is None:
        facts, again = decision.inputs, repeat(session, decision)
    else:
        rulebook = named_rulebook(session, rulebook_name)
        facts = rulebook.accepted(decision.rule, decision.inputs)
        again = _attempt(rulebook, decision, facts)
    outputs = again.body["outputs"]
    return Replay(
        matches=outputs == decision.outputs,
        rulebook=again.rulebook.id,
        rulebook_hash=again.rulebook.digest,
        outputs=outputs,
        explanation=again.explanation,
        differences=differences(decision.outputs, outputs),
        unused_facts=list(_left_out(decision.inputs, facts)),
    )


def repeat(session: Session, decision: Decision) -> Draft:
    return _attempt(_stored_rulebook(session, decision.rulebook_hash), decision, decision.inputs)


def named_rulebook(session: Session, name: str) -> rules.Rulebook:
    """A stored text by its hash, or one of this version's rulebooks by its id."""
    if session.get(RulebookText, name):
        return _stored_rulebook(session, name)
    return rules.shipped_rulebook(name)


def differences(stored: Mapping[str, Any], replayed: Mapping[str, Any]) -> list[Difference]:
    return [
        Difference(name=name, stored=stored.get(name), replayed=replayed.get(name))
        for name in {**stored, **replayed}
        if stored.get(name) != replayed.get(name)
    ]


def _attempt(rulebook: rules.Rulebook, decision: Decision, facts: Mapping[str, Any]) -> Draft:
    year, readings = decision.delivery_year, decision.other_readings
    if not drafts.was_applied(decision.trace):
        cause = decision.explanation
        return drafts.undetermined(rulebook, decision.rule, facts, year, readings, cause)
    return drafts.attempt(rulebook, decision.rule, facts, year, readings)


def _stored_rulebook(session: Session, rulebook_hash: str) -> rules.Rulebook:
    if rulebook_hash not in _loaded_rulebooks:
        text = session.get_one(RulebookText, rulebook_hash)
        _loaded_rulebooks[rulebook_hash] = rules.Rulebook(text.rulebook, text.sources)
    return _loaded_rulebooks[rulebook_hash]


def _left_out(given: Any, kept: Any, path: str = "") -> Iterator[str]:
    if isinstance(given, list):
        for index, pair in enumerate(zip(given, kept, strict=True)):
            yield from _left_out(*pair, f"{path}[{index}]")
    elif isinstance(given, dict):
        for name, value in given.items():
            where = f"{path}.{name}" if path else name
            yield from _left_out(value, kept[name], where) if name in kept else [where]
