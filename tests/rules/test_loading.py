"""A faulty rulebook does not load, and says where the fault is."""

import pytest

from rules import Rulebook, RulebookError, UnknownRulebookError
from tests.rules.books import YEAR, book_of, book_with, book_with_step

RULE = "rules:\n  r:\n    title: R\n    cite: C\n"


def fault(load, *args, **more):
    with pytest.raises(RulebookError) as refusal:
        load(*args, **more)
    return str(refusal.value)


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("spare_wm", "unknown name spare_wm; did you mean spare_mw?"),
        ("units[0].mww", "this record has no mww; did you mean mw?"),
        ("maxx(a, b)", "unknown function or rule maxx; did you mean max?"),
        ('colour == "blue"', "this must be one of red, green, not blue"),
        ('colour in ["red", "blue"]', "this must be one of red, green, not blue"),
        ('day < "2026-13-01"', "this must be a date such as 2026-06-01, not 2026-13-01"),
        ("a == day", "number and date do not mix"),
        ("p < q", "boolean has no order"),
        ("a and p", "expected boolean, found number"),
        ("a / day", "/ takes (number, number), not (number, date)"),
        ("xs[a]", "cannot index list of number by number"),
        ("a in b", "`in` needs a list or a table, not number"),
        ('other_reading("x")', "unknown reading x"),
        ("x + 1", "the steps go in a circle: x, x"),
        ("a +", "cannot read the expression `a +`"),
        ("a is null", "write == or != in place of `is`"),
        ("True", "`True` is not a number, text, true, false or null"),
        ('f"{a}"', '`f"{a}"` is not part of the rule language; write "{x}" without the f'),
        ('"{a"', "a brace in this text has no partner"),
        ("a # + b", "an expression cannot hold # or a backslash"),
        ("9 ** 9 ** 9", "`9 ** 9 ** 9` is not part of the rule language"),
        ("1e999", "this must be a number from -10^12 to 10^12, not 1e999"),
        ("a.__class__", "this number has no __class__"),
        ('__import__("os")', "unknown function or rule __import__"),
        ("(lambda: 1)()", "`(lambda: 1)()` is not part of the rule language"),
        ("-" * 40 + "1", "nested too deeply; split it into steps"),
        ("1+" * 2500 + "1", "longer than 4000 characters; split it into steps"),
    ],
    ids=lambda text: text[:30],
)
def test_a_faulty_expression(expression, message):
    assert fault(book_with, expression) == f"t/a.yaml, line 7: {message}"


@pytest.mark.parametrize(
    ("step", "message"),
    [
        (
            "first:\n- when: p\n  then: 1\n- then: day",
            "8: the rows disagree: integer and date do not mix",
        ),
        (
            "first:\n- then: 1\n- then: 2",
            "8: a table needs rows, and only its last may go without a `when`",
        ),
        ("first:\n- wehn: p\n  then: 1", "8: unknown key wehn; did you mean when?"),
        ("first:\n- when: a\n  then: 1", "8: expected boolean, found number"),
        ("value: 1\nvalue: 2", "8: value is given twice"),
        (
            "cite: C",
            "7: expected exactly one of value, refuse, outside, first, table, every, reasons",
        ),
        ("r()", "3: the rules call each other in a circle: r, r"),
        ("&anchor 1", "7: YAML anchors, aliases and tags are not allowed"),
        ("[" * 100 + "]" * 100, "7: nested too deeply"),
    ],
    ids=lambda text: text[:30],
)
def test_a_faulty_step(step, message):
    assert fault(book_with_step, step) == f"t/a.yaml, line {message}"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (RULE, "3: outputs is required here"),
        (RULE + "    outputs: []\n    steps: {idle: 1}", "6: nothing uses the step idle"),
        (RULE + "    outputs: []\n    verdict: [x]", "6: x is not an output"),
        (
            RULE + "    outputs: []\n    inputs: {a: quantty}",
            "6: unknown type quantty; did you mean quantity?",
        ),
        (RULE + "    outputs: []\n    inputs: {from: date}", "6: from cannot be used as a name"),
        (
            RULE + "    outputs: []\n    inputs: {a: count = -1}",
            "6: a must be a whole number from 0 to 10^12, not -1",
        ),
        (
            RULE + "    outputs: [a]\n    inputs: {a: date}\n    steps: {a: 1}",
            "7: a is both an input and a step",
        ),
        (
            RULE + "    outputs: []\n    checks: [{when: true, then: 1}]",
            "6: a check has a `when`, and a `refuse` or an `outside`",
        ),
        (
            RULE
            + "    outputs: [y: s(b=1)]\n  s: {title: S, cite: C, outputs: [], inputs: {b: date}}",
            "5: b of s is date, not integer",
        ),
        ("types: {a: list of a}", "1: the type a contains itself"),
        ("constants: {c: {value: 1}}", "1: c needs a cite, or an assume if it is our own choice"),
        ("", "1: expected one YAML document, found 0"),
    ],
    ids=lambda text: text[-30:],
)
def test_a_faulty_file(text, message):
    assert fault(book_of, text) == f"t/a.yaml, line {message}"


def test_broken_yaml_gives_its_line():
    assert fault(book_of, "rules:\n  a: b: c").startswith("t/a.yaml, line 2: not YAML")


@pytest.mark.parametrize("line_break", ["\r\n", "\r", "\u2028"], ids=ascii)
def test_a_list_in_brackets_is_read_whole_whatever_ends_the_lines(line_break):
    text = RULE + "    outputs: [x]\n    steps:\n      x: [1,\n        2]"
    assert book_of(text.replace("\n", line_break)).evaluate("r", {}, YEAR).outputs == {"x": [1, 2]}


def test_a_name_is_defined_once_in_a_book():
    text = "constants: {c: {value: 1, cite: C}}"
    assert fault(book_of, text, b=text) == "t/b.yaml, line 1: c is already defined in t/a.yaml"


def test_a_book_extends_one_that_exists_and_is_not_itself():
    def load(parent):
        return Rulebook.from_sources("t", {"t/rulebook.yaml": f"title: T\nextends: {parent}"})

    assert fault(load, "t").endswith("the rulebooks extend each other in a circle")
    assert fault(load, "u").endswith("there is no u to extend")
    with pytest.raises(UnknownRulebookError):
        Rulebook.from_sources("u", {})
