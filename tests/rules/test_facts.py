from datetime import date, datetime
from decimal import Decimal

import numpy as np
import pytest

from rules import InvalidFactsError
from tests.rules.books import YEAR, book_with

BOOK = book_with("1")


def read(**facts):
    return BOOK.evaluate("r", facts, YEAR).inputs


def test_python_values_and_their_json_forms_are_the_same_facts():
    typed = {"a": Decimal("1.1"), "n": 4, "day": date(2026, 6, 1), "at": datetime(2026, 6, 1, 14)}
    assert read(**typed) == typed
    assert read(a=1.1, n="4.0", day="2026-06-01", at="2026-06-01T14:00", b=None) == typed
    assert read(a=np.float64(1.1), n=np.int64(4)) == {"a": Decimal("1.1"), "n": 4}


@pytest.mark.parametrize(
    "number",
    [
        float("nan"),
        float("inf"),
        "NaN",
        Decimal("sNaN"),
        "1e999999999",
        "1e-999",
        10**13,
        True,
        "",
        "1_0",
        "1,5",
        [1],
        {},
    ],
    ids=ascii,
)
def test_what_is_no_sane_number_is_refused(number):
    with pytest.raises(InvalidFactsError, match=r"^a must be a number from"):
        read(a=number)


@pytest.mark.parametrize(
    ("facts", "message"),
    [
        ({"a": 10**5000}, "not a number so large"),
        ({"spare_mw": -1}, "spare_mw must be a number from 0 to 10^12, not -1"),
        ({"spare_wm": 1}, "spare_wm is not a fact of this rule (did you mean spare_mw?)"),
        ({"n": 1.5}, "n must be a whole number"),
        ({"p": 1}, "p must be true or false, not 1"),
        ({"colour": "blue"}, "colour must be one of red, green, not blue"),
        ({"day": "2026-02-30"}, "day must be a date such as 2026-06-01"),
        ({"day": datetime(2026, 6, 1)}, "day must be a date"),
        ({"at": "2026-06-01"}, "at must be a time such as"),
        ({"xs": "12"}, "xs must be a list"),
        ({"xs": [1, None]}, "xs[1] must be a number from -10^12 to 10^12, not null"),
        ({"xs": [1] * 250_001}, "not a list of 250,001"),
        ({"units": [{"site": "a\0"}]}, "units[0].site must be text"),
        ({"units": [{"site": "\ud800"}]}, "not '\\ud800'"),
        ({"units": [{}, {"mw": -1, "x": 1}]}, "not -1; units[1].x is not a fact"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_fact_is_refused_by_name(facts, message):
    with pytest.raises(InvalidFactsError) as refusal:
        read(**facts)
    assert message in str(refusal.value)


def test_deep_nesting_and_many_faults_give_a_short_refusal():
    nested = []
    for _ in range(100_000):
        nested = [nested]
    with pytest.raises(InvalidFactsError, match=r"and more$") as refusal:
        read(xs=[nested] * 10_000)
    assert len(str(refusal.value)) < 2000


def test_accepted_keeps_only_what_the_rule_declares():
    facts = {"a": 1, "name": "x", "units": [{"mw": 1, "profile": "y"}]}
    assert BOOK.accepted("r", facts) == {"a": 1, "units": [{"mw": 1}]}
