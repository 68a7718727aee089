"""Every worked case passes, and together they reach every branch of every shipped rule."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from rules import shipped_rulebooks
from rules.cases import read_cases, run_case, unreached
from rules.library import FOLDER

CASES = Path(__file__).parent / "cases"


def names_under(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*.yaml"))


@cache
def outcome(file):
    """The faults of a file's cases and the branches that they reach."""
    reached, faults = set(), []
    for case in read_cases(CASES / file):
        # Our own cases must list every reading that they turn on.
        for fault in run_case(replace(case, contested=case.contested or []), reached):
            faults.append(f"line {case.line}, {case.name}: {fault}")
    return faults, reached


@pytest.mark.parametrize("file", names_under(CASES))
def test_the_cases_pass(file):
    faults, reached = outcome(file)
    assert not faults, "\n".join(faults)
    assert reached


@cache
def gaps():
    reached = set().union(*(outcome(file)[1] for file in names_under(CASES)))
    return unreached(shipped_rulebooks(), reached)


@pytest.mark.parametrize("file", names_under(FOLDER))
def test_some_case_reaches_every_branch(file):
    missed = [f"line {gap.line}: {gap.label}" for gap in gaps() if gap.file == file]
    assert not missed, "\n".join(missed)
