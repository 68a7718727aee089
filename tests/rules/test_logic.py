"""Missing facts and tables."""

from itertools import product

import pytest

from rules import InvalidFactsError, MissingFactsError, OutsideRulebookError, RulebookError
from tests.rules.books import YEAR, book_with, decided, value_of


def lacking(call, *args, **facts):
    with pytest.raises(MissingFactsError) as refusal:
        call(*args, **facts)
    return refusal.value.facts


@pytest.mark.parametrize(
    "expression",
    [
        "p and q",
        "p or q",
        "not p or q",
        "any([p, q])",
        "all([p, q])",
        "true if p else q",
        "true in [p, q]",
    ],
)
def test_a_missing_fact_stops_an_answer_exactly_when_it_could_change_it(expression):
    book = book_with(expression)

    def answer(p, q):
        return book.evaluate("r", {"p": p, "q": q}, YEAR).outputs["x"]

    for p, q in product([True, False, None], repeat=2):
        fillings = product(*([True, False] if fact is None else [fact] for fact in (p, q)))
        possible = {answer(*filling) for filling in fillings}
        if len(possible) == 1:
            assert {answer(p, q)} == possible
        else:
            assert {{"p": p, "q": q}[name] for name in lacking(answer, p, q)} == {None}


def test_every_missing_fact_is_named_at_once_with_its_place():
    units = [{"mw": 1}, {"site": "a"}, {}]
    names = lacking(value_of, "a + min(b, sum(u.mw for u in units))", units=units)
    assert names == ["a", "b", "units[1].mw", "units[2].mw"]


def test_one_passing_item_decides_whatever_the_gaps():
    expression = 'any(m >= 5 for m in [missing("summer {n}"), a])'
    assert value_of(expression, n=2025, a=5) is True
    assert lacking(value_of, expression, n=2025, a=4) == ["summer 2025"]


def test_a_rule_can_name_several_missing_things():
    expression = 'missing(["hour {at}" for at in indexes(xs)])'
    assert lacking(value_of, expression, xs=[7, 7]) == ["hour 0", "hour 1"]


def test_a_list_keeps_its_known_items():
    assert value_of("known([a, b])", b=2) == [2]
    assert value_of("[given(a), given(b), given(null)]", b=0) == [False, True, False]


def test_an_unknown_filter_hides_the_whole_list():
    assert lacking(value_of, "len([u for u in units if u.mw > 1])", units=[{}]) == ["units[0].mw"]


def test_an_unknown_guard_still_guards():
    assert lacking(value_of, "p and 1 / a > 1", a=0) == ["p"]
    assert lacking(value_of, "1 / a if p else 0", a=0) == ["p"]


OVERLAPPING = """
    {form}:
      - when: a > 1
        then: "big"
      - when: b > 1
        then: "wide"
"""


def test_a_table_must_match_exactly_one_row():
    table = OVERLAPPING.format(form="table")
    assert decided(table, a=0, b=2).outputs == {"x": "wide"}
    with pytest.raises(RulebookError, match="the rows at lines 8 and 10 match at once"):
        decided(table, a=2, b=2)
    with pytest.raises(RulebookError, match="line 8: no row of this table matches"):
        decided(table, a=0, b=0)


def test_a_missing_fact_never_falls_through_to_a_later_row():
    assert decided(OVERLAPPING.format(form="first"), a=2).outputs == {"x": "big"}
    assert lacking(decided, OVERLAPPING.format(form="first"), b=2) == ["a"]
    assert lacking(decided, OVERLAPPING.format(form="table") + '      - then: "small"', b=0) == [
        "a"
    ]


def test_every_row_that_matches_is_listed():
    every = OVERLAPPING.format(form="every")
    assert decided(every, a=2, b=2).outputs == {"x": ["big", "wide"]}
    assert decided(every, a=0, b=0).outputs == {"x": []}
    assert lacking(decided, every, a=2) == ["b"]


def test_one_sure_reason_is_enough_and_the_trace_says_what_went_unchecked():
    reasons = OVERLAPPING.format(form="reasons")
    decision = decided(reasons, a=2)
    assert decision.outputs == {"x": ["big"]}
    assert decision.trace[-1]["note"] == "more may apply; not checked without b"
    assert lacking(decided, reasons, a=0) == ["b"]


def test_a_row_can_refuse_or_point_outside_the_book():
    table = """
        first:
          - when: a < 0
            refuse: a is {a}
            cite: Test §2
          - outside: See Manual 21
    """
    with pytest.raises(InvalidFactsError, match=r"^a is -1 \(Test §2\)$"):
        decided(table, a=-1)
    with pytest.raises(OutsideRulebookError, match=r"^See Manual 21$"):
        decided(table, a=1)
    assert lacking(decided, table) == ["a"]
