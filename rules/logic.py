"""Three-valued logic: a missing fact stops an answer only where it could change it."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from rules.errors import RuleError
from rules.run import FAULTS, Branch, Code, Frame
from rules.values import Unknown, settled, spelled

FAILURES = (RuleError, *FAULTS)


class Row(NamedTuple):
    when: Code | None
    then: Code
    branch: Branch


def decided_by(decisive: bool, values: Iterable[Any]) -> bool:
    """`or` when one true value decides, and `and` when one false value does."""
    unknowns = []
    for value in values:
        if isinstance(value, Unknown):
            unknowns.append(value)
        elif bool(value) is decisive:
            return decisive
    if unknowns:
        raise Unknown.of(unknowns)
    return not decisive


def connective(decisive: bool, terms: list[Code]) -> Code:
    """As `decided_by`, but evaluating no term after the one that decides."""

    def code(frame: Frame) -> bool:
        unknowns: tuple[Unknown, ...] = ()
        for term in terms:
            try:
                if bool(term(frame)) is decisive:
                    return decisive
            except Unknown as unknown:
                unknowns += (unknown,)
            except FAILURES:
                # An earlier term may be the guard of this one, as in `n > 0 and total / n > 1`.
                if not unknowns:
                    raise
        if unknowns:
            raise Unknown.of(unknowns)
        return not decisive

    return code


def take(row: Row, frame: Frame) -> Any:
    frame.run.reached.add(row.branch)
    return row.then(frame)


def first_match(rows: Sequence[Row], no_match: Code) -> Code:
    def code(frame: Frame) -> Any:
        for row in rows:
            try:
                if row.when and not row.when(frame):
                    continue
            except Unknown as unknown:
                rest = first_match(rows[rows.index(row) + 1 :], no_match)
                return _either_way(unknown, row.then, rest, frame)
            frame.run.reached.add(row.branch)
            return row.then(frame)
        return no_match(frame)

    return code


def _either_way(unknown: Unknown, one: Code, other: Code, frame: Frame) -> Any:
    """The value that both arms of an undecided choice agree on."""
    run = frame.run
    entry, reached = frame.entry, run.reached
    frame.entry, run.reached = dict(entry), set()
    try:
        value = settled(one(frame))
        agreed = value == settled(other(frame))
    except (Unknown, *FAILURES):
        agreed = False
    finally:
        frame.entry, run.reached = entry, reached
    if not agreed:
        raise unknown
    entry["note"] = f"the same with or without {spelled(list(unknown.facts))}"
    return value
