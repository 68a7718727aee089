"""The rule language and the rulebooks: facts in, a traced decision out."""

from rules.errors import RuleError

__all__ = ["RuleError"]
