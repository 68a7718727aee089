from typing import Any, NotRequired

from pydantic import ConfigDict, with_config
from typing_extensions import TypedDict

from app.decisions.schemas import Answer
from app.fields import Name, Schema, Year


class WhatIf(Schema):
    model_config = ConfigDict(
        json_schema_extra={
            "examples": [
                {
                    "delivery_year": "2026/27",
                    "facts": {
                        "category": "variable",
                        "effective_nameplate_mw": "100",
                        "icap_mw": "35",
                        "cir_mw": "35",
                        "class_rating": "0.41",
                        "performance_adjustment": "1",
                    },
                }
            ]
        }
    )

    delivery_year: Year
    rulebook: Name | None = None
    """Without it, the delivery year picks the rulebook."""
    facts: dict[str, Any]


class Evaluation(Answer):
    rulebook: str
    rulebook_hash: str


class RulebookOut(Schema):
    id: str
    title: str
    hash: str
    rules: list[str]


@with_config(extra="allow", use_attribute_docstrings=True)
class RuleField(TypedDict):
    """An input or an output. A list also has `item`, and a record has `fields`."""

    name: str
    type: str
    choices: NotRequired[list[str]]
    default: NotRequired[Any]
    note: NotRequired[str]


class RuleOut(Schema):
    name: str
    rulebook: str
    title: str
    citation: str
    outside: str | None
    """Why this rulebook does not answer the question, if it does not."""
    assume: str | None
    inputs: list[RuleField]
    checks: list[dict[str, Any]]
    steps: list[dict[str, Any]]
    """Checks and steps are in the rule language, as the rulebook has them."""
    outputs: list[RuleField]
    constants: dict[str, list[dict[str, Any]]]
    """The editions of each, oldest first."""
    readings: dict[str, dict[str, str]]
    calls: list[str]
    """The other rules that it applies."""
