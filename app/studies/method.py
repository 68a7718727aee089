"""Which rulebook a study follows, and what that rulebook says of the method."""

from collections.abc import Collection
from typing import Any

import rules
from app.accreditation.chain import Chain, Facts
from app.studies.settings import StudySettings


def chain_of(settings: StudySettings, other_readings: Collection[str] = ()) -> Chain:
    rulebook = rules.rulebook_for(settings.delivery_year, settings.rulebook)
    return Chain(rulebook, settings.delivery_year, frozenset(other_readings))


class BriefChain(Chain):
    """For a study's thousands of decisions, whose reasons are neither shown nor stored."""

    @classmethod
    def of(cls, chain: Chain) -> "BriefChain":
        return cls(chain.rulebook, chain.year, chain.other_readings)

    def decide(self, rule: str, facts: Facts) -> rules.Decision:
        book, accepted = self.rulebook, self.rulebook.accepted(rule, facts)
        return book.evaluate_without_reasons(rule, accepted, self.year, self.other_readings)


def method_of(chain: Chain) -> dict[str, Any]:
    """The outputs of the rule `study_method`."""
    return chain.decide("study_method", {}).outputs


def suits(chain: Chain, settings: StudySettings) -> bool:
    return settings.method in ("adequacy", method_of(chain)["method"])


def substitute_rulebook(settings: StudySettings) -> str | None:
    """Where none is named and the year's own cannot serve, the earliest in force that can."""
    try:
        if settings.rulebook or suits(chain_of(settings), settings):
            return None
    except rules.NoRulebookError:
        pass
    return min(
        (book.header.first_year, book.id)
        for book in rules.shipped_rulebooks()
        if book.header.first_year and suits(Chain(book, settings.delivery_year), settings)
    )[1]
