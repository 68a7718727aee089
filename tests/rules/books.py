"""Small rulebooks, made on the spot."""

from textwrap import dedent, indent

from rules import DeliveryYear, Rulebook

YEAR = DeliveryYear(2026)
INPUTS = """
  a: number
  b: number
  n: integer
  p: boolean
  q: boolean
  xs: list of number
  day: date
  at: local_time
  colour: one of red, green
  spare_mw: quantity = 0
  units:
    - mw: quantity
      site: text
      tested: boolean = false
"""


def book_of(text, **others):
    sources = {"t/rulebook.yaml": "title: Test", "t/a.yaml": dedent(text).lstrip("\n")}
    return Rulebook.from_sources("t", sources | {f"t/{k}.yaml": v for k, v in others.items()})


def book_with_step(step):
    """The rule `r`, whose output `x` is this YAML. The step starts on line 7."""
    return book_of(
        "rules:\n  r:\n    title: R\n    cite: Test §1\n    steps:\n      x:\n"
        + indent(dedent(step).strip("\n"), " " * 8)
        + "\n    outputs: [x]\n    inputs:"
        + indent(INPUTS, " " * 4)
    )


def book_with(expression):
    return book_with_step("'" + expression.replace("'", "''") + "'")


def decided(step, **facts):
    return book_with_step(step).evaluate("r", facts, YEAR)


def value_of(expression, **facts):
    return book_with(expression).evaluate("r", facts, YEAR).outputs["x"]
