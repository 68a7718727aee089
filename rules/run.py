"""The state of one evaluation, and the shape of the compiled code that works on it."""

from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from rules.delivery_year import DeliveryYear
from rules.errors import InvalidFactsError
from rules.facts import Facts
from rules.types import Type
from rules.values import Unknown

MAX_WORK = 3_000_000  # list items visited: about 20 times what five years of hours need
MAX_REPEATS = 6  # of one step in a trace, when a rule is applied to each item of a list
# What Python raises when the facts defeat a formula, or a formula uses a null.
FAULTS = (ArithmeticError, ValueError, LookupError, TypeError, AttributeError)


class Branch(NamedTuple):
    """A rule, row or arm of an `if`, which some case should reach."""

    file: str
    line: int
    label: str


class Run:
    """What one evaluation has seen, across all the rules that it calls."""

    def __init__(
        self, delivery_year: DeliveryYear, other_readings: Collection[str], reached: set[Branch]
    ) -> None:
        self.delivery_year = delivery_year
        self.other_readings = other_readings
        self.reached = reached
        self.readings: set[str] = set()
        self.citations: dict[str, None] = {}
        self.trace: list[dict[str, Any]] = []
        self.omitted = 0
        self._repeats: dict[object, int] = {}
        self._work = 0

    def spend(self, work: int) -> None:
        self._work += work
        if self._work > MAX_WORK:
            raise InvalidFactsError(f"These facts need more than {MAX_WORK:,} steps of work")

    def record(self, key: object, entry: dict[str, Any]) -> None:
        count = self._repeats[key] = self._repeats.get(key, 0) + 1
        if count <= MAX_REPEATS:
            self.trace.append(entry)
        else:
            self.omitted += 1

    def is_new(self, key: object) -> bool:
        if key in self._repeats:
            return False
        self._repeats[key] = 1
        return True


class Frame:
    """One application of one rule."""

    __slots__ = ("entry", "facts", "rule", "run", "values")

    def __init__(self, run: Run, rule: str, facts: Facts) -> None:
        self.run = run
        self.rule = rule
        self.facts = facts
        self.values: dict[object, Any] = {}  # of steps, and of the variables of loops
        self.entry: dict[str, Any] = {}  # the trace entry of the step in hand

    def field(self, record: dict[str, Any], name: str) -> Any:
        if name in record:
            value = record[name]
            if isinstance(value, Unknown):
                raise value
            return value
        if not isinstance(record, Facts):
            return None
        path = record.path + name
        if name not in record.defaults:
            raise Unknown(path)
        value = record.defaults[name]
        if value is not None and self.run.is_new(("default", path)):
            entry = {"kind": "default", "rule": self.rule, "step": path, "value": value}
            self.run.record(("defaults", name), entry)
        return value

    def attribute_to(self, entry: dict[str, Any], provenance: dict[str, Any]) -> None:
        """Mark a trace entry with its citation, and state the assumption that it rests on."""
        run = self.run
        if cite := provenance.get("cite"):
            entry["cite"] = cite
            run.citations[f"{cite} (secondary source)" if "secondary" in provenance else cite] = (
                None
            )
        if "secondary" in provenance:
            entry["secondary"] = True
        if (text := provenance.get("assume")) and run.is_new(("assumption", text)):
            step = entry.get("step", self.rule)
            run.trace.append({"kind": "assumption", "rule": self.rule, "step": step, "value": text})


Code = Callable[[Frame], Any]


class Expression(NamedTuple):
    code: Code
    type: Type


def attempt(code: Code, frame: Frame) -> Any:
    """The value, or the Unknown that stands for it."""
    try:
        return code(frame)
    except Unknown as unknown:
        return unknown


def each(codes: list[Code], frame: Frame) -> list[Any]:
    """All the values. If some are unknown, every fact that they lack is named at once."""
    values = [attempt(code, frame) for code in codes]
    for value in values:
        if isinstance(value, Unknown):
            raise Unknown.of(value for value in values if isinstance(value, Unknown))
    return values
