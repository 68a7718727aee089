"""Why a rulebook did not load or a rule gave no answer."""

from collections.abc import Iterable
from difflib import get_close_matches


class RuleError(Exception):
    """The base of every error of this package. Its message is fit to show to a user."""


class RulebookError(RuleError):
    """A fault in the text of a rulebook or of a file of cases, with its file and line."""


class MissingFactsError(RuleError):
    """The answer turns on facts that were not given."""

    def __init__(self, rule: str, facts: Iterable[str]) -> None:
        self.facts = list(facts)
        super().__init__(f"Cannot determine {rule} without {', '.join(self.facts)}")


class InvalidFactsError(RuleError):
    """The facts are misspelt, of the wrong type, or impossible."""


class InvalidDeliveryYearError(InvalidFactsError, ValueError):
    pass


class OutsideRulebookError(RuleError):
    """The answer lies in a source that this rulebook does not have."""


class UnknownRuleError(RuleError):
    pass


class UnknownRulebookError(RuleError):
    pass


class NoRulebookError(RuleError):
    """No rulebook applies in the delivery year."""


def suggestion(name: str, names: Iterable[str]) -> str:
    """The end of a message about a name that was not found."""
    close = get_close_matches(name[:100], list(names), n=1)
    return f"; did you mean {close[0]}?" if close else ""
