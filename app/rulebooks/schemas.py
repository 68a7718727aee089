from typing import Any

from pydantic import ConfigDict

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
