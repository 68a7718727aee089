"""The shipped rulebooks, and what must hold of the core rules for any facts."""

import json
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules import (
    DeliveryYear,
    MissingFactsError,
    NoRulebookError,
    Rulebook,
    UnknownRulebookError,
    UnknownRuleError,
    rulebook_for,
    shipped_rulebooks,
)
from rules.cases import read_cases, run_case
from tests.rules.books import YEAR

BOOK = rulebook_for(YEAR)
every_book = pytest.mark.parametrize("book", shipped_rulebooks(), ids=lambda book: book.id)
megawatts = st.decimals(0, 2000, places=7)


@pytest.mark.parametrize(
    ("start", "book_id"),
    [(2023, "schedule-9.1"), (2024, "schedule-9.1"), (2025, "manual-21b"), (2060, "manual-21b")],
)
def test_the_delivery_year_picks_the_rulebook(start, book_id):
    assert rulebook_for(DeliveryYear(start)).id == book_id


def test_what_does_not_exist_is_named():
    with pytest.raises(NoRulebookError, match="2022/23; the first applies from 2023/24"):
        rulebook_for(DeliveryYear(2022))
    with pytest.raises(UnknownRulebookError, match="no rulebook 'common'; there are manual-21a"):
        rulebook_for(YEAR, "common")
    with pytest.raises(UnknownRuleError, match="did you mean elcc_class"):
        BOOK.evaluate("elc_class", {}, YEAR)


@every_book
def test_a_shipped_book_loads_from_its_own_text_and_describes_every_rule(book):
    copy = Rulebook.from_sources(book.id, dict(reversed(book.sources.items())))
    assert copy.digest == book.digest
    for name in book.rules:
        assert json.loads(json.dumps(copy.describe(name))) == book.describe(name)


def test_the_reference_cases_pass(shared):
    cases = [case for case in read_cases(shared / "cases") if case.rule in BOOK.rules]
    assert len(cases) >= 25
    assert {case.name: faults for case in cases if (faults := run_case(case))} == {}


@every_book
@pytest.mark.parametrize("category", ["variable", "limited_duration", "combination", "unlimited"])
def test_the_hourly_caps_cover_every_hour_once(book, category):
    facts = {"category": category, "effective_nameplate_mw": 9, "cir_mw": 5}
    caps = book.evaluate("hourly_caps", facts, YEAR).outputs["caps"]
    covered = [slot for cap in caps for slot in product(cap["months"], cap["hours"])]
    assert sorted(covered) == list(product(range(1, 13), range(24)))


WIND = {
    "category": "variable",
    "effective_nameplate_mw": 100,
    "icap_mw": 35,
    "cir_mw": 35,
    "class_rating": 0.41,
    "performance_adjustment": 1,
}


@pytest.mark.parametrize("fact", WIND)
def test_leaving_out_a_needed_fact_names_it(fact):
    with pytest.raises(MissingFactsError) as refusal:
        BOOK.evaluate("accredited_ucap", WIND | {fact: None}, YEAR)
    assert refusal.value.facts == [fact]


@given(megawatts, megawatts, megawatts, megawatts, st.sampled_from([4, 6, 8, 10]))
def test_a_battery_never_sells_past_a_limit_and_its_decisions_replay(mw, mwh, mfo, cir, hours):
    battery = {"technology": "battery", "capability_mw": mw, "energy_mwh": mwh}
    facts = {"components": [battery], "duration_hours": hours, "mfo_mw": mfo, "cir_mw": cir}
    capacity = BOOK.evaluate("installed_capacity", facts, YEAR)
    icap = capacity.outputs["icap_mw"]
    assert 0 <= min(mw, mwh / hours, mfo, cir) - icap < 1e-6

    rated = {"category": "limited_duration", "class_rating": 0.97, "performance_adjustment": 1.07}
    sized = {"effective_nameplate_mw": icap, "icap_mw": icap, "cir_mw": cir}
    ucap = BOOK.evaluate("accredited_ucap", rated | sized, YEAR)
    assert ucap.outputs["aucap_mw"] <= cir
    assert 0 <= ucap.outputs["aucap_factor"] <= 1

    for decision in capacity, ucap:
        stored = json.loads(json.dumps(decision.to_json()))
        assert BOOK.evaluate(decision.rule, stored["inputs"], YEAR).to_json() == stored
