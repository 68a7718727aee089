"""Why a rulebook did not load or a rule gave no answer."""


class RuleError(Exception):
    """The base of every error of this package. Its message is fit to show to a user."""
