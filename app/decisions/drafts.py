"""A decision that has been made and not yet stored, and making one again. No database."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID, uuid4

import rules

UNDETERMINED = "undetermined"
NOT_APPLIED = "not_applied"
NO_ANSWER = (rules.MissingFactsError, rules.InvalidFactsError, rules.OutsideRulebookError)


@dataclass
class Draft:
    rule: str
    rulebook: rules.Rulebook
    year: rules.DeliveryYear
    other_readings: Sequence[str]
    outputs: Mapping[str, Any]
    """Typed, to act on. `body` holds their JSON form."""
    body: dict[str, Any]
    outcome: str = "decided"
    """One word that an auditor can search by, such as `granted` or `failed`."""
    resource_id: str | None = None
    fact_ids: Sequence[int] = ()
    rests_on: Sequence[UUID] = ()
    id: UUID = field(default_factory=uuid4)

    @property
    def explanation(self) -> str:
        return str(self.body["explanation"])


def attempt(
    rulebook: rules.Rulebook,
    rule: str,
    facts: Mapping[str, Any],
    year: rules.DeliveryYear,
    other_readings: Sequence[str],
) -> Draft:
    """Evaluate a rule. Where it has no answer, the draft is undetermined and says why."""
    try:
        made = rulebook.evaluate(rule, facts, year, other_readings)
    except NO_ANSWER as error:
        return undetermined(rulebook, rule, facts, year, other_readings, error)
    return Draft(rule, rulebook, year, other_readings, made.outputs, made.to_json())


def undetermined(
    rulebook: rules.Rulebook,
    rule: str,
    facts: Mapping[str, Any],
    year: rules.DeliveryYear,
    other_readings: Sequence[str],
    cause: object,
) -> Draft:
    """The cause is the rule's own error, or something that kept it from being applied."""
    reason = {"kind": NOT_APPLIED, "rule": rule, "step": "…", "value": str(cause)}
    body = {
        "inputs": rules.to_json(facts),
        "outputs": {},
        "trace": [] if isinstance(cause, rules.RuleError) else [reason],
        "citations": [],
        "contested": [],
        "explanation": str(cause),
    }
    return Draft(rule, rulebook, year, other_readings, {}, body, UNDETERMINED)


def was_applied(trace: Sequence[Mapping[str, Any]]) -> bool:
    """If the rule never saw the inputs, there is nothing to make again."""
    return not trace or trace[0]["kind"] != NOT_APPLIED


def rules_changed(rulebook_id: str, rulebook_hash: str, engine_version: str) -> bool:
    """Whether an upgrade has replaced the text or the engine that made a decision."""
    try:
        shipped = rules.shipped_rulebook(rulebook_id)
    except rules.UnknownRulebookError:
        return True
    return (shipped.digest, rules.ENGINE_VERSION) != (rulebook_hash, engine_version)
