"""What a decision says of itself, and how one rulebook builds on another."""

import json
import re
from datetime import time
from decimal import Decimal
from pathlib import Path

import pytest

from rules import MissingFactsError, OutsideRulebookError, Rulebook
from tests.rules.books import YEAR, book_of, book_with, decided

MANUAL = (Path(__file__).parents[2] / "docs/rule-language.md").read_text(encoding="utf-8")
EXAMPLE = next(
    block for block in re.findall(r"```yaml\n(.*?)```", MANUAL, re.S) if "types:" in block
)
BOOK = book_of(EXAMPLE)


def review(*metrics, book=BOOK, year=YEAR, readings=()):
    years = [{"year": 2020 + at, "metric_mw": mw} for at, mw in enumerate(metrics)]
    facts = {"cir_mw": 100, "reviewed_on": "2026-01-01", "years": years}
    return book.evaluate("example", facts, year, readings)


def entry(decision, step, kind="step"):
    (found,) = (e for e in decision.trace if (e["step"], e["kind"]) == (step, kind))
    return found


def test_the_manuals_example_explains_itself():
    answer = review(95, 90).to_json()
    assert answer["outputs"] == {
        "kept_mw": "95",
        "warnings": ["5 MW is lost"],
        "answer_by": "2026-01-31",
    }
    assert answer["explanation"] == "It keeps 95 MW of 100 MW (Example §1)"
    assert answer["citations"] == ["Example §1", "Example §3", "Example §2"]
    assert json.loads(json.dumps(answer)) == answer


def test_the_outputs_may_be_had_without_the_reasons():
    years = [{"year": 2020, "metric_mw": 95}, {"year": 2021, "metric_mw": 90}]
    facts = {"cir_mw": 100, "reviewed_on": "2026-01-01", "years": years}
    brief = BOOK.evaluate_without_reasons("example", facts, YEAR)
    assert (brief.outputs, brief.trace) == (review(95, 90).outputs, [])
    with pytest.raises(MissingFactsError, match="cir_mw"):
        BOOK.evaluate_without_reasons("example", facts | {"cir_mw": None}, YEAR)


def test_the_trace_shows_the_bound_the_default_and_the_assumption_when_they_are_used():
    short = review(95, 90)
    assert entry(short, "kept_mw")["bound_by"] == "metric_mw + spare_mw"
    assert entry(short, "spare_mw", "default")["value"] == "0"
    assert entry(short, "kept_mw", "assumption")["value"].startswith("Spare capability counts")
    assert {e["kind"] for e in review(100).trace} == {"step", "constant"}


def test_a_reading_is_contested_only_where_it_would_change_the_answer():
    assert review(95, 90).contested == ["best-or-latest"]
    assert review(90, 95).contested == []
    switched = review(95, 90, readings=["best-or-latest", "of-another-book"])
    assert (switched.outputs["kept_mw"], switched.contested) == (90, ["best-or-latest"])
    assert entry(switched, "best-or-latest", "reading")["value"] == "The latest."


def test_an_amendment_applies_from_its_year_and_is_marked_as_secondary():
    later = review(100, year=YEAR + 1)
    assert str(later.outputs["answer_by"]) == "2026-02-15"
    assert entry(later, "answer_days", "constant")["secondary"] is True
    assert "A trade report (secondary source)" in later.citations


def test_a_child_overrides_a_step_and_a_constant_and_leaves_its_parent_whole():
    sources = BOOK.sources | {
        "u/rulebook.yaml": "title: U\nextends: t",
        "u/a.yaml": "constants: {answer_days: {value: 1, cite: U}}\n"
        "rules: {example: {steps: {metric_mw: '7'}}}",
    }
    child, parent = (Rulebook.from_sources(book_id, sources) for book_id in "ut")
    outputs = review(95, book=child).outputs
    assert (outputs["kept_mw"], str(outputs["answer_by"])) == (7, "2026-01-02")
    assert (child.sources, parent.sources) == (sources, BOOK.sources)
    assert parent.digest == BOOK.digest != child.digest


def test_a_decision_replays_from_its_stored_text_after_the_rulebook_has_changed():
    stored = json.loads(json.dumps({"sources": BOOK.sources, **review(95).to_json()}))
    revised = book_of(EXAMPLE.replace("value: 30", "value: 31"))
    old = Rulebook.from_sources("t", stored["sources"])
    assert old.digest == BOOK.digest != revised.digest
    assert old.evaluate("example", stored["inputs"], YEAR).to_json()["outputs"] == stored["outputs"]
    assert review(95, book=revised).to_json()["outputs"] != stored["outputs"]


def test_scalars_are_read_as_they_are_written_and_cannot_be_altered_by_a_caller():
    book = book_of("""
        constants:
          c: {cite: C, value: {at: 14:00, ratio: 1.10, word: no, code: "007", months: [6]}}
        rules:
          r: {title: R, cite: C, outputs: [c]}
    """)
    book.evaluate("r", {}, YEAR).outputs["c"]["months"].append(7)
    expected = {"at": time(14), "ratio": Decimal("1.1"), "word": "no", "code": "007", "months": [6]}
    assert book.evaluate("r", {}, YEAR).outputs["c"] == expected


CALLS = book_of("""
    rules:
      third:
        title: A third
        cite: Inner
        inputs: {mw: quantity, extra_mw: quantity = 0}
        steps: {share: (mw + extra_mw) / 3}
        outputs: [share]
      total:
        title: Total
        cite: Outer
        inputs: {units: [{mw: quantity, name: text}]}
        outputs: [total: 'sum(third(u).share for u in units)']
      lost: {title: Lost, cite: Old §1, outside: It is in Manual 21}
      asks: {title: Asks, cite: C, outputs: [x: 'lost(any=1).thing']}
""")


def test_a_called_rule_keeps_exact_values_and_a_short_trace():
    decision = CALLS.evaluate("total", {"units": [{"mw": 1}] * 1104}, YEAR)
    assert decision.outputs == {"total": 368}
    assert decision.citations == ["Outer", "Inner"]
    assert len(decision.trace) == 13
    assert decision.trace[-1]["value"].startswith("2,196 repeats")


def test_a_called_rule_names_a_missing_fact_as_the_caller_knows_it():
    with pytest.raises(MissingFactsError, match=r"^Cannot determine total without units\[1\].mw$"):
        CALLS.evaluate("total", {"units": [{"mw": 1}, {"name": "b"}]}, YEAR)


@pytest.mark.parametrize("rule", ["lost", "asks"])
def test_a_rule_outside_the_book_says_so(rule):
    with pytest.raises(OutsideRulebookError, match=r"^It is in Manual 21 \(Old §1\)$"):
        CALLS.evaluate(rule, {"whatever": 1} if rule == "lost" else {}, YEAR)


def test_a_long_list_is_abridged_in_the_trace_and_whole_in_the_outputs():
    decision = decided("through(1, 1104)")
    assert decision.trace[0]["value"] == [1, 2, 3, 4, 5, "… 1,104 in all"]
    assert len(decision.outputs["x"]) == 1104


def test_a_rule_with_no_explanation_lists_its_outputs():
    assert book_with("1 / 8").evaluate("r", {}, YEAR).explanation == "R: x 0.125 (Test §1)"
