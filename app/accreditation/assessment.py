"""Takes one resource through the chain, keeping each decision for the log."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal

import rules
from app.accreditation.chain import Chain, Facts
from app.decisions import drafts
from app.decisions.drafts import Draft
from app.postings import floors
from app.postings.service import Terms
from app.resources.standings import NotDescribedError, Standing

ACCREDITED = "accredited"
WITHDRAWN = "withdrawn"


@dataclass(frozen=True)
class _KeepingChain(Chain):
    made: list[Draft] = field(default_factory=list)
    floor_ratings: floors.FloorRatings = field(default_factory=dict)

    def decide(self, rule: str, facts: Facts) -> rules.Decision:
        if self.floor_ratings:  # set once only the AUCAP is left to decide
            facts = floors.with_floors(facts, self.floor_ratings)
        accepted, readings = self.rulebook.accepted(rule, facts), list(self.other_readings)
        try:
            decision = self.rulebook.evaluate(rule, accepted, self.year, readings)
        except drafts.NO_ANSWER as error:
            self.made.append(
                drafts.undetermined(self.rulebook, rule, accepted, self.year, readings, error)
            )
            raise
        self.made.append(
            Draft(rule, self.rulebook, self.year, readings, decision.outputs, decision.to_json())
        )
        return decision


def assess(
    chain: Chain,
    standing: Standing,
    posting_id: int,
    class_ratings: Mapping[str, Decimal],
    terms: Terms,
) -> list[Draft]:
    """The decisions in order. The last is the AUCAP, or the first that had no answer."""
    keeping = _KeepingChain(chain.rulebook, chain.year, chain.other_readings)
    facts = standing.facts
    with suppress(*drafts.NO_ANSWER):
        classified = keeping.classify(facts)
        sized = keeping.size(facts, classified)
        if terms.floors:
            applying = floors.applying(keeping, terms.floors, classified.outputs, sized.outputs)
            keeping.floor_ratings.update(applying)
        own = terms.own(chain, facts, classified.outputs)
        aucap_mw = keeping.accredit(facts, classified, sized, class_ratings, own).outputs[
            "aucap_mw"
        ]
        keeping.made[-1].outcome = drafts.UNDETERMINED if aucap_mw is None else ACCREDITED
    for index, draft in enumerate(keeping.made):
        draft.resource_id = standing.description.id
        draft.fact_ids = standing.fact_ids
        draft.rests_on = [*standing.decision_ids, *(before.id for before in keeping.made[:index])]
    keeping.made[-1].fact_ids = [*standing.fact_ids, posting_id, *terms.fact_ids]
    return keeping.made


def withdraw(chain: Chain, resource_id: str, standing: Standing | None) -> Draft:
    """For a resource that is barred, or not described, in the year: no rule has facts to go on."""
    day = chain.year.first_day
    cause = standing.sells_nothing if standing else NotDescribedError(resource_id, day)
    draft = drafts.undetermined(chain.rulebook, "elcc_class", {}, chain.year, [], cause)
    draft.outcome, draft.resource_id = WITHDRAWN, resource_id
    if standing:
        draft.fact_ids, draft.rests_on = standing.fact_ids, standing.decision_ids
    return draft
