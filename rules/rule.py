"""One rule: its inputs, checks, steps, outputs and explanation, compiled."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import DecimalException
from typing import Any, NamedTuple

from rules import types
from rules.declarations import Constant, Reading, Types, check_name, provenance
from rules.documents import Node
from rules.errors import InvalidFactsError, OutsideRulebookError, RuleError, suggestion
from rules.expressions import compile_expression, compile_template, source_of
from rules.facts import Facts, as_facts
from rules.functions import FUNCTIONS
from rules.run import FAULTS, Branch, Code, Expression, Frame, attempt
from rules.tables import compile_check, compile_step
from rules.types import ANYTHING, ExpressionError, Type
from rules.values import Unknown

CALL_WORK = 10
RENAMING = re.compile(r"[a-z_]\w*\.\w+")  # a step that only names a field adds nothing to a trace
OPTIONAL_KEYS = "inputs checks steps explain verdict assume secondary replaces"


@dataclass(frozen=True)
class Rule:
    name: str
    title: str
    citation: str
    definition: Node
    apply: Callable[[Frame], dict[str, Any]]
    branches: frozenset[Branch]
    inputs: Type = field(default_factory=lambda: types.record_of({}))
    outputs: dict[str, Type] = field(default_factory=dict)
    steps: dict[str, Node] = field(default_factory=dict)
    explain: Code | None = None
    verdict: list[str] = field(default_factory=list)
    """The outputs whose change makes a reading contested."""
    outside: str | None = None
    """Why this rulebook cannot answer at all."""
    constants: list[str] = field(default_factory=list)
    readings: list[str] = field(default_factory=list)
    calls: list[str] = field(default_factory=list)


class Book(NamedTuple):
    """What a rule may refer to in its rulebook."""

    id: str
    types: Types
    constants: Mapping[str, Constant]
    readings: Mapping[str, Reading]
    rule_names: list[str]
    rule: Callable[[str], Rule]


def compile_rule(name: str, node: Node, book: Book) -> Rule:
    check_name(name, node)
    if name in FUNCTIONS:
        raise node.error(f"{name} is the name of a function")
    if "outside" in node.entries:
        return _unanswerable(name, node)
    entries = node.keys("title cite outputs", OPTIONAL_KEYS)
    inputs = book.types.read(entries["inputs"]) if "inputs" in entries else types.record_of({})
    if inputs.kind != "record":
        raise entries["inputs"].error("the inputs must be a record")
    scope = RuleScope(name, book, inputs, entries["steps"].entries if "steps" in entries else {})
    checks = [
        _guarded(compile_check(check, scope), "a check", check)
        for check in (entries["checks"].items if "checks" in entries else ())
    ]
    outputs = _outputs(entries["outputs"], scope)
    explain = _explanation(entries["explain"], scope) if "explain" in entries else None
    branch, source = scope.branch(entries["cite"], f"the rule {name}"), provenance(entries)

    def apply(frame: Frame) -> dict[str, Any]:
        frame.run.reached.add(branch)
        frame.attribute_to({}, source)
        for check in checks:
            check(frame)
        return {output: attempt(value.code, frame) for output, value in outputs.items()}

    return Rule(
        name=name,
        title=entries["title"].text,
        citation=entries["cite"].text,
        inputs=inputs,
        outputs={output: value.type for output, value in outputs.items()},
        steps=scope.steps_used(),
        verdict=_verdict(entries.get("verdict"), list(outputs)),
        branches=frozenset(scope.branches),
        definition=node,
        apply=apply,
        explain=explain,
        constants=sorted(scope.constants),
        readings=sorted(scope.readings),
        calls=sorted(scope.calls),
    )


def _unanswerable(name: str, node: Node) -> Rule:
    entries = node.keys("title cite outside")
    title, cite, why = (entries[key].text for key in ("title", "cite", "outside"))
    branch = Branch(node.file, node.line, f"the rule {name}")

    def apply(frame: Frame) -> dict[str, Any]:
        frame.run.reached.add(branch)
        raise OutsideRulebookError(f"{why} ({cite})")

    return Rule(name, title, cite, node, apply, frozenset([branch]), outside=why)


def _outputs(node: Node, scope: "RuleScope") -> dict[str, Expression]:
    outputs = {}
    for item in node.items:
        named = {item.text: item} if isinstance(item.value, str) else item.entries
        for name, target in named.items():
            check_name(name, item)
            if name in outputs:
                raise item.error(f"{name} is given twice")
            code, kind = compile_step(target, scope)
            outputs[name] = Expression(_guarded(code, name, item), kind)
    return outputs


def _verdict(node: Node | None, outputs: list[str]) -> list[str]:
    for item in node.items if node else ():
        if item.text not in outputs:
            raise item.error(f"{item.text} is not an output")
    return [item.text for item in node.items] if node else outputs


def _explanation(node: Node, scope: "RuleScope") -> Code:
    compile_text = compile_step if isinstance(node.value, dict) else compile_template
    code, kind = compile_text(node, scope)
    if kind.kind != "text":
        raise node.error(f"an explanation is text, not {kind}")
    return _guarded(code, "the explanation", node)


def _guarded(code: Code, what: str, node: Node) -> Code:
    def guarded(frame: Frame) -> Any:
        try:
            return code(frame)
        except FAULTS as fault:
            raise _refusal(fault, what, frame.rule, node) from None

    return guarded


def _refusal(fault: Exception, what: str, rule: str, node: Node) -> RuleError:
    if isinstance(fault, TypeError | AttributeError):
        return node.error(f"{what} of {rule} uses a value that is null here")
    cause = str(fault)
    if isinstance(fault, DecimalException | ZeroDivisionError):
        cause = "it divides by zero or is out of range"
    return InvalidFactsError(f"Cannot work out {what} of {rule}: {cause}")


class RuleScope:
    """Gives the names in a rule their meaning: step, else input, else constant."""

    def __init__(self, rule: str, book: Book, inputs: Type, steps: Mapping[str, Node]) -> None:
        self.branches: set[Branch] = set()
        self.constants: set[str] = set()
        self.readings: set[str] = set()
        self.calls: set[str] = set()
        self._rule, self._book, self._inputs, self._steps = rule, book, inputs, steps
        self._compiled: dict[str, Expression] = {}
        self._compiling: list[str] = []
        for name, node in steps.items():
            check_name(name, node)
            if name in inputs.fields:
                raise node.error(f"{name} is both an input and a step")

    def steps_used(self) -> dict[str, Node]:
        """An override may leave an inherited step idle. Any other idle step is a mistake."""
        for name, node in self._steps.items():
            if name not in self._compiled and node.file.startswith(f"{self._book.id}/"):
                raise node.error(f"nothing uses the step {name}")
        return {name: node for name, node in self._steps.items() if name in self._compiled}

    def branch(self, node: Node, label: str) -> Branch:
        branch = Branch(node.file, node.line, label)
        self.branches.add(branch)
        return branch

    def name(self, name: str) -> Expression:
        if name in self._steps:
            return self._step(name)
        if name in self._inputs.fields:
            kind = self._inputs.fields[name]
            return Expression(lambda frame: frame.field(frame.facts, name), kind)
        if name in self._book.constants:
            return self._constant(name, self._book.constants[name])
        if name == "facts":
            return Expression(lambda frame: frame.facts, self._inputs)
        if name == "delivery_year":
            return Expression(lambda frame: frame.run.delivery_year, types.DELIVERY_YEAR)
        names = [*self._steps, *self._inputs.fields, *self._book.constants]
        raise ExpressionError(f"unknown name {name}{suggestion(name, names)}")

    def _step(self, name: str) -> Expression:
        if name in self._compiling:
            circle = [*self._compiling[self._compiling.index(name) :], name]
            raise ExpressionError(f"the steps go in a circle: {', '.join(circle)}")
        if name not in self._compiled:
            self._compiling.append(name)
            node = self._steps[name]
            if isinstance(node.value, str) and RENAMING.fullmatch(source_of(node)):
                self._compiled[name] = compile_expression(node, self)
            else:
                body, kind = compile_step(node, self)
                self._compiled[name] = Expression(_once(self._rule, name, body, node), kind)
            self._compiling.pop()
        return self._compiled[name]

    def _constant(self, name: str, constant: Constant) -> Expression:
        self.constants.add(name)
        self.branches.update(edition.branch for edition in constant.editions)

        def code(frame: Frame) -> Any:
            run = frame.run
            edition = constant.edition_in(run.delivery_year)
            run.reached.add(edition.branch)
            if run.is_new(edition.branch):
                entry = {"kind": "constant", "rule": frame.rule, "step": name}
                frame.attribute_to(entry, edition.provenance)
                run.trace.append(entry | {"value": edition.value})
            return edition.value

        return Expression(code, constant.type)

    def reading(self, reading_id: str) -> Expression:
        if reading_id not in self._book.readings:
            hint = suggestion(reading_id, self._book.readings)
            raise ExpressionError(f"unknown reading {reading_id}{hint}")
        reading = self._book.readings[reading_id]
        self.readings.add(reading_id)

        def code(frame: Frame) -> bool:
            run = frame.run
            switched = reading_id in run.other_readings
            if reading_id not in run.readings:
                run.readings.add(reading_id)
                entry = {"kind": "reading", "rule": frame.rule, "step": reading_id}
                frame.attribute_to(entry, {"cite": reading.cite})
                run.trace.append(entry | {"value": reading.other if switched else reading.ours})
            return switched

        return Expression(code, types.BOOLEAN)

    def inputs_of(self, rule: str) -> Type | None:
        """None for a rule that is outside the rulebook, which refuses whatever it is given."""
        if rule not in self._book.rule_names:
            hint = suggestion(rule, [*self._book.rule_names, *FUNCTIONS])
            raise ExpressionError(f"unknown function or rule {rule}{hint}")
        callee = self._book.rule(rule)
        return None if callee.outside else callee.inputs

    def call(self, rule: str, record: Code | None, named: dict[str, Code]) -> Expression:
        callee = self._book.rule(rule)
        inputs = callee.inputs
        self.calls.add(rule)

        def code(frame: Frame) -> dict[str, Any]:
            frame.run.spend(CALL_WORK)
            facts = as_facts(record(frame) if record else {}, inputs, "")
            if named:
                facts = _with_named(facts, inputs, {k: attempt(v, frame) for k, v in named.items()})
            return callee.apply(Frame(frame.run, rule, facts))

        return Expression(code, ANYTHING if callee.outside else types.record_of(callee.outputs))


def _with_named(record: Facts, inputs: Type, named: dict[str, Any]) -> Facts:
    facts = Facts(record.path, record.defaults)
    facts.update({name: value for name, value in record.items() if name not in named})
    facts.update(as_facts(named, inputs, ""))
    return facts


def _once(rule: str, name: str, body: Code, node: Node) -> Code:
    """A step is worked out when it is first needed, and then written to the trace."""

    def code(frame: Frame) -> Any:
        if name in frame.values:
            value = frame.values[name]
        else:
            outer = frame.entry
            entry = frame.entry = {"kind": "step", "rule": rule, "step": name}
            try:
                value = body(frame)
            except Unknown as unknown:
                value = unknown
            except FAULTS as fault:
                raise _refusal(fault, name, rule, node) from None
            finally:
                frame.entry = outer
            frame.values[name] = entry["value"] = value
            frame.run.record(code, entry)
        if isinstance(value, Unknown):
            raise value
        return value

    return code
