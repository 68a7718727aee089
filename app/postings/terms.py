"""What a posting gives each resource, beside the class ratings."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache
from typing import Any

import sqlalchemy as sa
from pydantic import TypeAdapter
from sqlalchemy.dialects.postgresql import distinct_on

import rules
from app.accreditation.chain import Chain, Facts, ResourceRating
from app.database.session import Session
from app.database.tables import among
from app.decisions import service as decisions
from app.postings import floors
from app.postings.models import FloorTable, PostedResourceRating, Posting

RATING = TypeAdapter(ResourceRating)


@dataclass(frozen=True)
class Terms:
    """What a posting gives one resource, in whichever class the rules then put it."""

    rating: ResourceRating
    elcc_class: str | None = None
    may_assume: bool = False
    fact_ids: Sequence[int] = ()
    floors: FloorTable | None = None

    def own(self, chain: Chain, facts: Facts, classified: Mapping[str, Any]) -> ResourceRating:
        """Its figures, with an assumed adjustment wherever one is needed and may be assumed."""
        # An adjustment compares a resource with its class, so it means nothing in another.
        in_class = self.elcc_class is not None and classified["elcc_class"] == self.elcc_class
        given = self.rating if in_class else ResourceRating()
        if not self.may_assume:
            return given
        components, parts = facts["components"], classified["components"]
        if not is_rated_by_component(classified):
            if given.performance_adjustment is not None:
                return given
            eford = components[0].get("eford") if len(components) == 1 else None
            guess = _assumed(chain.rulebook, chain.year, classified["category"], eford)
            assumed = given.assumed or guess is not None
            return replace(given, performance_adjustment=guess, assumed=assumed)
        if given.component_adjustments:
            return given
        guesses = tuple(
            _assumed(chain.rulebook, chain.year, part["category"], component.get("eford"))
            for component, part in zip(components, parts, strict=True)
        )
        return replace(given, component_adjustments=guesses, assumed=given.assumed or any(guesses))


def is_rated_by_component(classified: Mapping[str, Any]) -> bool:
    """A hybrid whose class has a rating. Any other resource is rated as a whole."""
    categories = {part["category"] for part in classified["components"]}
    return len(categories) > 1 and classified["class_rated"]


@lru_cache(maxsize=1024)
def _assumed(
    rulebook: rules.Rulebook, year: rules.DeliveryYear, category: str, eford: Decimal | None
) -> Decimal | None:
    made = rulebook.evaluate("assumed_adjustment", {"category": category, "eford": eford}, year)
    guess = made.outputs["performance_adjustment"]
    return None if guess is None else Decimal(guess)


def terms(session: Session, posting: Posting, resource_ids: Collection[str]) -> dict[str, Terms]:
    """Each resource's figures in this posting or, failing that, its most recent ones."""
    year = posting.delivery_year
    carry = decisions.decide(
        session,
        "adjustment_carry_over",
        {"status": posting.status},
        year,
        rulebook_id=posting.rulebook,
    )
    this_year = _latest(session, posting, resource_ids, Posting.delivery_year == year)
    any_year = this_year
    if carry.outputs["carries_over"]:
        any_year = _latest(session, posting, resource_ids, sa.true())
    blank = Terms(ResourceRating(), may_assume=posting.study_id is None)
    found = dict.fromkeys(resource_ids, blank)
    for resource_id, row in any_year.items():
        found[resource_id] = _combined(blank, row, this_year.get(resource_id))
    for resource_id, table in floors.held(session, resource_ids).items():
        own = found[resource_id]
        found[resource_id] = replace(own, floors=table, fact_ids=[*own.fact_ids, table.id])
    return found


def _combined(
    blank: Terms, newest: PostedResourceRating, of_year: PostedResourceRating | None
) -> Terms:
    """An adjustment may come from another year. A resource-specific ELCC never does."""
    rating, fact_ids = RATING.validate_python(newest.rating), [newest.id]
    if of_year is None or (of_year is not newest and of_year.elcc_class != newest.elcc_class):
        rating = replace(rating, resource_elcc=None)
    elif of_year is not newest:
        own = RATING.validate_python(of_year.rating)
        assumed = rating.assumed or (own.assumed and own.resource_elcc is not None)
        rating = replace(rating, resource_elcc=own.resource_elcc, assumed=assumed)
        fact_ids.append(of_year.id)
    return replace(blank, rating=rating, elcc_class=newest.elcc_class, fact_ids=fact_ids)


def _latest(
    session: Session, posting: Posting, ids: Collection[str], years: sa.ColumnElement[bool]
) -> dict[str, PostedResourceRating]:
    rated = PostedResourceRating
    # What a planner entered outlives a withdrawn posting. A study's figures do not.
    stands = (rated.source != "study") | Posting.withdrawn_because.is_(None)
    query = (
        sa.select(rated)
        .join(Posting)
        # Each method defines the adjustment in its own way.
        .where(among(rated.resource_id, ids), Posting.rulebook == posting.rulebook, years, stands)
        .ext(distinct_on(rated.resource_id))
        .order_by(rated.resource_id, (rated.posting_id == posting.id).desc(), rated.id.desc())
    )
    return {row.resource_id: row for row in session.scalars(query)}
