"""Applying a rule to facts, and the answer with its reasons."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from decimal import localcontext
from typing import Any

from rules.delivery_year import DeliveryYear
from rules.errors import MissingFactsError, RuleError
from rules.facts import Facts, read_facts
from rules.rule import Rule
from rules.run import Branch, Frame, Run, attempt
from rules.types import ANYTHING, Type
from rules.values import ARITHMETIC, Unknown, abridged, rounded_down, settled, spelled, to_json


@dataclass(frozen=True)
class Decision:
    rule: str
    inputs: dict[str, Any]
    outputs: dict[str, Any]
    trace: list[dict[str, Any]]
    """As JSON, in the order in which the values were settled."""
    citations: list[str]
    contested: list[str]
    """The unclear passages whose other reading would change this answer."""
    explanation: str

    def to_json(self) -> dict[str, Any]:
        return {
            "inputs": to_json(self.inputs),
            "outputs": to_json(self.outputs),
            "trace": self.trace,
            "citations": self.citations,
            "contested": self.contested,
            "explanation": self.explanation,
        }


def decide(
    rule: Rule,
    given: Mapping[str, Any],
    year: DeliveryYear,
    other_readings: Collection[str],
    reached: set[Branch],
) -> Decision:
    facts = read_facts({} if rule.outside else given, rule.inputs)
    run = Run(year, other_readings, reached)
    with localcontext(ARITHMETIC):
        frame = Frame(run, rule.name, facts)
        outputs = _outputs(rule, frame)
        contested = [
            reading
            for reading in sorted(run.readings)
            if _differs(rule, facts, Run(year, {*other_readings} ^ {reading}, set()), outputs)
        ]
        explanation = _explanation(rule, frame, outputs)
    return Decision(
        rule.name, facts, outputs, _trace(rule, run), list(run.citations), contested, explanation
    )


def decide_without_reasons(
    rule: Rule, given: Mapping[str, Any], year: DeliveryYear, other_readings: Collection[str]
) -> Decision:
    facts = read_facts({} if rule.outside else given, rule.inputs)
    with localcontext(ARITHMETIC):
        outputs = _outputs(rule, Frame(Run(year, other_readings, set()), rule.name, facts))
    return Decision(rule.name, facts, outputs, [], [], [], "")


def _outputs(rule: Rule, frame: Frame) -> dict[str, Any]:
    try:
        values = settled(rule.apply(frame))
    except Unknown as unknown:
        raise MissingFactsError(rule.name, unknown.facts) from None
    return {name: _finished(values[name], kind) for name, kind in rule.outputs.items()}


def _finished(value: Any, kind: Type) -> Any:
    """Rounded, and copied, so that a caller cannot alter a rulebook's constants."""
    if value is None:
        return None
    if kind.kind == "number":
        return rounded_down(value)
    if isinstance(value, list):
        return [_finished(item, kind.item) for item in value]
    if isinstance(value, dict):
        return {key: _finished(item, kind.fields.get(key, ANYTHING)) for key, item in value.items()}
    return value


def _differs(rule: Rule, facts: Facts, run: Run, outputs: dict[str, Any]) -> bool:
    try:
        values = rule.apply(Frame(run, rule.name, facts))
        return any(
            _finished(settled(values[name]), rule.outputs[name]) != outputs[name]
            for name in rule.verdict
        )
    except (Unknown, RuleError):
        return True  # no answer is a different answer


def _explanation(rule: Rule, frame: Frame, outputs: dict[str, Any]) -> str:
    frame.entry, trace = {}, frame.run.trace
    settled_at = len(trace)
    text = attempt(rule.explain, frame) if rule.explain else None
    # A step that only the explanation needs is wording, and no part of the reasoning.
    trace[settled_at:] = [entry for entry in trace[settled_at:] if entry["kind"] != "step"]
    if not isinstance(text, str):
        listed = "; ".join(f"{name} {spelled(value)}" for name, value in outputs.items())
        text = f"{rule.title}: {listed}"
    return f"{text.rstrip('.')} ({frame.entry.get('cite', rule.citation)})"


def _trace(rule: Rule, run: Run) -> list[dict[str, Any]]:
    for entry in run.trace:
        entry["value"] = abridged(entry["value"])
    if not run.omitted:
        return run.trace
    text = f"{run.omitted:,} repeats of the steps above, for further items, are left out"
    return [*run.trace, {"kind": "omitted", "rule": rule.name, "step": "…", "value": text}]
