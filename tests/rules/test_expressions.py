from datetime import date
from decimal import Decimal, localcontext
from fractions import Fraction
from math import floor

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules import DeliveryYear, InvalidFactsError, RulebookError, to_json
from tests.rules.books import YEAR, book_with, value_of

UNITS = [{"mw": 3, "site": "b"}, {"mw": 1, "site": "a", "tested": True}, {"mw": 2, "site": "b"}]
EASTERN = '"America/New_York"'
megawatts = st.decimals(0, 10_000, places=3)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("0.1 + 0.2 >= 0.3 and 0.1 + 0.2 <= 0.3", True),
        ("0.10000000000000000000001 > 0.1", True),
        ("1 / 3 * 3", "1"),
        ("2 / 3", "0.666666"),
        ("-2 / 3", "-0.666667"),
        ("7 - 2 * 3", 1),
        ("-7 % 5", 3),
        ("1e3", "1000"),
        ("abs(-1.5)", "1.5"),
        ("[round(2.5), round_down(2.9), round_up(2.1)]", [3, 2, 3]),
        ("round(0.12345, 4)", "0.1235"),
        ("1 < 2 <= 2 < 3", True),
        ("1 < 3 < 2", False),
        ("min(3, null, 2)", 2),
        ("max(null, null)", None),
        ("mean([1, 2])", "1.5"),
        ("sum([])", "0"),
        ("percentile([40, 10, 20, 30], 95)", "38.5"),
        ("nearest_rank([40, 10, 20, 30], 75)", "30"),
        ("nearest_rank([40, 10, 20, 30], 76)", "40"),
        ("interpolate([90, 60], [100, 112], 70)", "108"),
        ("interpolate([60], [112], 60)", "112"),
        ("sort([3, 1, 2])[1:]", [2, 3]),
        ("reverse(distinct([1, 2, 1]))", [2, 1]),
        ("[i * j for i in through(1, 3) for j in through(1, i) if j != 2]", [1, 2, 3, 9]),
        ("sort_by(units, [u.mw for u in units])[-1].site", "b"),
        ("[sum(u.mw for u in g) for g in group_by(units, [u.site for u in units])]", ["5", "1"]),
        ("len([u for u in units if u.tested])", 1),
        ('"c" not in [u.site for u in units]', True),
        ('{red: 1, green: 2}["green"]', 2),
        ('"blue" in {red: 1}', False),
        ("({a: 1} if false else {b: 2}).a", None),
        ('"{1 / 8} of {[1, 2]}: {true}, {null}"', "0.125 of 1, 2: yes, none"),
        ('join([words("a_b"), trim(" c ")], "; ") + "!"', "a b; c!"),
        ("add_years(date(2024, 2, 29), 5)", "2029-02-28"),
        ("add_months(date(2026, 6, 1), -5)", "2026-01-01"),
        ("add_days(date(2024, 2, 28), 2)", "2024-03-01"),
        ("days_between(date(2024, 1, 1), date(2025, 1, 1))", 366),
        ("delivery_year + 5", "2031/32"),
        ("delivery_year - delivery_year_starting(2020)", 6),
        ("delivery_year_of(date(2026, 5, 31)).last_day", "2026-05-31"),
        ('delivery_year >= "2027/28"', False),
        ('"09:59" < clock(10, 0)', True),
        (f"local_hour(instant(date(2026, 8, 3), clock(9, 0), 'America/Chicago'), {EASTERN})", 10),
        (
            f"add_hours(instant(date(2026, 1, 1), clock(0, 0), {EASTERN}), 1.5)",
            "2026-01-01T06:30:00+00:00",
        ),
    ],
)
def test_an_expression_gives(expression, expected):
    result = to_json(value_of(expression, units=UNITS))
    assert (result, type(result)) == (expected, type(expected))


@pytest.mark.parametrize(("day", "hours"), [("2024-11-03", 25), ("2024-03-10", 23)])
def test_a_day_on_which_the_clocks_change_has_its_true_length(day, hours):
    start, end = (f"instant({d}, clock(0, 0), {EASTERN})" for d in ("day", "add_days(day, 1)"))
    assert value_of(f"hours_between({start}, {end})", day=day) == hours


@pytest.mark.parametrize("moment", ["2024-11-03T01:30", "2024-03-10T02:30"])
def test_a_skipped_or_repeated_clock_time_needs_its_offset(moment):
    with pytest.raises(InvalidFactsError, match="give its UTC offset"):
        value_of(f"instant(at, {EASTERN})", at=moment)
    assert value_of(f"instant(at, {EASTERN})", at=f"{moment}-05:00").hour == int(moment[11:13]) + 5


def test_floats_are_read_as_they_are_written():
    assert value_of("a + b == 0.3", a=0.1, b=0.2) is True


def test_the_callers_decimal_context_changes_nothing():
    with localcontext(prec=2):
        assert value_of("a * b", a="123.456", b=Decimal("1.001")) == Decimal("123.579456")


@pytest.mark.parametrize(
    ("expression", "cause"),
    [
        ("1 / (n - 1)", "divides by zero"),
        ("max(xs)", "the list is empty"),
        ("xs[0]", "a list of 0 has no item 0"),
        ("{red: 1}[colour]", "no entry for green"),
        ("date(2026, 2, 29 + n)", "day"),
        ("add_days(date(2026, 1, 1), 999999999999)", "Cannot work out x of r"),
        ("delivery_year + 999999", "No delivery year starts in"),
        ("interpolate([1, 2], [1, 2], 3)", "beyond the ends of the curve"),
        ("interpolate([1, 1], [1, 2], 1)", "two points at one place"),
        ("percentile([1], 101)", "between 0 and 100"),
        ('instant(date(2026, 1, 1), clock(0, 0), "../etc")', "not a time zone"),
        ("through(1, 999999999999)", "longer than 250,000"),
        (" * ".join(["999999999999"] * 9), "out of range"),
        ("round(1.5, 999999999)", "out of range"),
    ],
)
def test_what_cannot_be_worked_out_is_refused(expression, cause):
    with pytest.raises(InvalidFactsError, match=cause):
        value_of(expression, n=1, xs=[], colour="green")


@pytest.mark.parametrize("inner", ["[j for j in xs]", "sum(xs)", "-1 in xs", "through(1, 200)"])
def test_work_that_grows_with_the_square_of_the_facts_is_cut_short(inner, monkeypatch):
    monkeypatch.setattr("rules.run.MAX_WORK", 1000)
    assert len(value_of(f"[{inner} for i in xs]", xs=[1] * 20)) == 20
    with pytest.raises(InvalidFactsError, match="more than 1,000 steps of work"):
        value_of(f"[{inner} for i in xs]", xs=[1] * 200)


def test_arithmetic_on_null_is_the_rulebooks_fault():
    with pytest.raises(RulebookError, match="line 7: x of r uses a value that is null here"):
        value_of("(null if p else 1) + 1", p=True)


ARITHMETIC = book_with("(a * b - a) / (b + 1)")
PERCENTILES = book_with("[percentile(xs, n), nearest_rank(xs, n)]")


@given(megawatts, megawatts)
def test_arithmetic_is_exact_and_then_rounded_down(a, b):
    exact = (Fraction(a) * Fraction(b) - Fraction(a)) / (Fraction(b) + 1)
    result = ARITHMETIC.evaluate("r", {"a": a, "b": b}, YEAR).outputs["x"]
    assert Fraction(result) == Fraction(floor(exact * 10**6), 10**6)


@given(st.lists(megawatts, min_size=1, max_size=30), st.integers(0, 100))
def test_percentiles_follow_their_definitions(values, percent):
    linear, nearest = PERCENTILES.evaluate("r", {"xs": values, "n": percent}, YEAR).outputs["x"]
    assert float(linear) == pytest.approx(np.percentile(np.array(values, float), percent), abs=2e-6)
    covers = [v for v in values if 100 * sum(x <= v for x in values) >= percent * len(values)]
    assert nearest == min(covers)


@given(st.dates(date(1990, 1, 1), date(2200, 1, 1)))
def test_every_day_lies_in_its_delivery_year(day):
    year = DeliveryYear.containing(day)
    assert year.first_day <= day <= year.last_day < (year + 1).first_day
    assert DeliveryYear.parse(str(year)) == DeliveryYear.parse(str(year).replace("/", "-")) == year


@pytest.mark.parametrize("text", ["2026/28", "2026", "26/27", "", "0000/01", "9999/00", None])
def test_a_malformed_delivery_year_is_a_value_error(text):
    with pytest.raises(ValueError, match="delivery year"):
        DeliveryYear.parse(text)
