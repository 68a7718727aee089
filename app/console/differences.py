"""How two rulebooks differ, rule by rule, from their descriptions."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from rules import Rulebook

Described = dict[str, Any]


class Change(NamedTuple):
    part: str
    name: str
    before: Any
    after: Any
    """Either is None where that book has no such part."""


@dataclass(frozen=True)
class RuleDifference:
    name: str
    before: Described | None
    after: Described | None
    changes: list[Change]

    @property
    def kind(self) -> Literal["changed", "one_sided", "recited", "same"]:
        if not (_answers(self.before) and _answers(self.after)):
            return "same" if _answers(self.before) == _answers(self.after) else "one_sided"
        if any(_uncited(one.before) != _uncited(one.after) for one in self.changes):
            return "changed"
        return "same" if _cited(self.before) == _cited(self.after) else "recited"

    @property
    def title(self) -> str:
        return str((self.after or self.before or {})["title"])


def between(before: Rulebook, after: Rulebook) -> list[RuleDifference]:
    found = []
    for name in sorted({*before.rules, *after.rules}):
        old, new = (book.describe(name) if name in book.rules else None for book in (before, after))
        changes = list(_changes(old, new)) if old and new else []
        found.append(RuleDifference(name, old, new, changes))
    return found


def _answers(rule: Described | None) -> bool:
    return rule is not None and not rule["outside"]


def _changes(old: Described, new: Described) -> Iterator[Change]:
    before, after = _parts(old), _parts(new)
    for key in before | after:
        if before.get(key) != after.get(key):
            yield Change(*key, before.get(key), after.get(key))


def _parts(rule: Described) -> dict[tuple[str, str], Any]:
    return {
        ("assumption", ""): rule["assume"],
        ("checks", ""): rule["checks"] or None,
        **{("input", field["name"]): field for field in rule["inputs"]},
        **{("constant", name): editions for name, editions in rule["constants"].items()},
        **{("step", step["name"]): step for step in rule["steps"]},
        **{("output", field["name"]): field for field in rule["outputs"]},
        **{("reading", name): reading for name, reading in rule["readings"].items()},
    }


def _cited(rule: Described | None) -> object:
    return rule and (rule["citation"], _parts(rule))


def _uncited(part: Any) -> Any:
    if isinstance(part, dict):
        return {key: _uncited(item) for key, item in part.items() if key != "cite"}
    return [_uncited(item) for item in part] if isinstance(part, list) else part
