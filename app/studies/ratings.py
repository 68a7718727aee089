"""From the simulation's estimates to the figures that are published, and the AUCAP they give."""

from decimal import ROUND_HALF_UP, Decimal

import simulation
from app.accreditation.chain import Chain, Ratings, ResourceRating
from app.studies.fleet import Member

PLACES = Decimal("0.0001")


def published(
    found: simulation.StudyResult, members: list[Member], chain: Chain, band: Decimal | None
) -> Ratings:
    estimates = _of_hybrids_generators(found, members) | {
        name: result.rating for name, result in found.classes.items() if result.rating
    }
    classes = {name: _rounded(estimate.mean) for name, estimate in estimates.items()}
    if band:
        classes = {name: _banded(rating, band, chain) for name, rating in classes.items()}
    return Ratings(classes, {name: _own(result) for name, result in found.resources.items()})


def _of_hybrids_generators(
    found: simulation.StudyResult, members: list[Member]
) -> dict[str, simulation.Estimate]:
    """A hybrid's generator takes its class's rating, even if that class has no other member."""
    return {
        alone["elcc_class"]: component.rating
        for member in members
        if (result := found.resources.get(member.id)) and result.components
        for alone, component in zip(
            member.classified.outputs["components"], result.components, strict=True
        )
        if alone["category"] == "variable" and component.rating
    }


def _own(result: simulation.ResourceResult) -> ResourceRating:
    adjustment, specific = result.performance_adjustment, result.specific_rating
    return ResourceRating(
        performance_adjustment=None if adjustment is None else _rounded(adjustment),
        resource_elcc=None if specific is None else _rounded(specific.mean),
        component_adjustments=tuple(
            _rounded(component.performance_adjustment) for component in result.components
        ),
    )


def _rounded(estimate: float) -> Decimal:
    """Sampling error can carry a worthless class just below zero, but nobody sells less."""
    return Decimal(repr(max(0.0, float(estimate)))).quantize(PLACES, ROUND_HALF_UP)


def _banded(rating: Decimal, width: Decimal, chain: Chain) -> Decimal:
    decision = chain.decide("rating_band", {"class_rating": rating, "band_width": width})
    return Decimal(decision.outputs["banded_rating"])


def aucap_of(member: Member, ratings: Ratings, chain: Chain) -> dict[str, Decimal | None]:
    """`aucap_mw` and `aucap_factor`. Raises the evaluator's own errors."""
    own = ratings.resources.get(member.id, ResourceRating())
    decision = chain.accredit(member.facts, member.classified, member.sized, ratings.classes, own)
    factor = None if member.icap_mw is None else decision.outputs["aucap_factor"]
    return {"aucap_mw": decision.outputs["aucap_mw"], "aucap_factor": factor}
