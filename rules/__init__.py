"""The rule language and the rulebooks: facts in, a traced decision out."""

from rules.decision import Decision
from rules.declarations import Constant, Reading
from rules.delivery_year import DeliveryYear
from rules.errors import (
    InvalidDeliveryYearError,
    InvalidFactsError,
    MissingFactsError,
    NoRulebookError,
    OutsideRulebookError,
    RulebookError,
    RuleError,
    UnknownRulebookError,
    UnknownRuleError,
)
from rules.library import rulebook_for, shipped_rulebook, shipped_rulebooks
from rules.rule import Rule
from rules.rulebook import Rulebook
from rules.values import to_json

# Stored with each decision. Raise it when the same rulebook text could give another answer.
ENGINE_VERSION = "1"

__all__ = [
    "ENGINE_VERSION",
    "Constant",
    "Decision",
    "DeliveryYear",
    "InvalidDeliveryYearError",
    "InvalidFactsError",
    "MissingFactsError",
    "NoRulebookError",
    "OutsideRulebookError",
    "Reading",
    "Rule",
    "RuleError",
    "Rulebook",
    "RulebookError",
    "UnknownRuleError",
    "UnknownRulebookError",
    "rulebook_for",
    "shipped_rulebook",
    "shipped_rulebooks",
    "to_json",
]
