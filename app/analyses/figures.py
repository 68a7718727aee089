"""A result's headline figures, and sums and differences of them across paired studies."""

import math
from collections.abc import Collection, Iterable, Sequence

import numpy as np

from app.analyses.runner import UnanswerableError
from app.analyses.schemas import Accredited, Figure, Figures
from app.files.faults import quoted
from app.studies.result import StudyResult
from app.studies.study import Study
from simulation import Estimate

Estimates = dict[str, dict[str, Estimate]]
"""By the field of `Figures`, then by name."""

_NOT_ESTIMATED = math.nan


def check_known(study: Study, resource_ids: Iterable[str]) -> None:
    for unknown in sorted(set(resource_ids) - {resource.id for resource in study.resources}):
        raise UnanswerableError(f"{study.settings.name} has no resource {quoted(unknown)}")


def check_rated(study: Study) -> None:
    if study.settings.method == "adequacy":
        raise UnanswerableError("an adequacy study rates nothing; use a marginal or average one")


def estimates_of(result: StudyResult, resource_ids: Collection[str] = ()) -> Estimates:
    found = result.found
    first = {"solved_peak_mw": Estimate(found.solved_peak_mw, _NOT_ESTIMATED)}
    if result.study.settings.method == "adequacy":
        first = {"lole_days": found.lole_days}
    aucaps = {name: result.accredited.get(name, {}).get("aucap_mw") for name in resource_ids}
    return {
        "ratings": {name: own.rating for name, own in sorted(found.classes.items()) if own.rating},
        "system": {**first, "lolh": found.lolh, "eue_mwh": found.eue_mwh},
        "aucap_mw": {
            name: Estimate(float(mw), _NOT_ESTIMATED)
            for name, mw in aucaps.items()
            if mw is not None
        },
    }


def figure(estimate: Estimate) -> Figure:
    stderr = estimate.stderr
    return Figure(mean=estimate.mean, stderr=stderr if math.isfinite(stderr) else None)


def figures(estimates: Estimates) -> Figures:
    return weighted_figures([(1.0, estimates)])


def change(before: Estimates, after: Estimates) -> Figures:
    return weighted_figures([(-1.0, before), (1.0, after)])


def weighted_figures(terms: Sequence[tuple[float, Estimates]]) -> Figures:
    """Of the figures that every term has, even a term of no weight."""
    return Figures(
        **{
            field: {
                name: weighted_sum([(weight, each[field][name]) for weight, each in terms])
                for name in names
                if all(name in each[field] for _, each in terms)
            }
            for field, names in terms[0][1].items()
        }
    )


def weighted_sum(terms: Sequence[tuple[float, Estimate]]) -> Figure:
    """Sampling error that the terms share cancels, group of years by group of years."""
    terms = [(weight, estimate) for weight, estimate in terms if weight]
    paired = np.zeros(max((len(estimate.deviations) for _, estimate in terms), default=0))
    unpaired = []
    for weight, estimate in terms:
        if estimate.deviations:
            paired[: len(estimate.deviations)] += weight * np.array(estimate.deviations)
        else:
            unpaired.append(weight * estimate.stderr)
    mean = math.fsum(weight * estimate.mean for weight, estimate in terms)
    return figure(Estimate(mean, math.hypot(*paired, *unpaired)))


def rating_of(result: StudyResult, resource_id: str) -> Estimate | None:
    own = result.found.resources.get(resource_id)
    return (own.specific_rating or result.found.classes[own.elcc_class].rating) if own else None


def accredited(result: StudyResult, resource_id: str) -> Accredited:
    member = next(member for member in result.assembly.members if member.id == resource_id)
    rating, own = rating_of(result, resource_id), result.ratings.resources.get(resource_id)
    outputs = result.accredited.get(resource_id, {})
    return Accredited(
        elcc_class=member.elcc_class,
        nameplate_mw=member.nameplate_mw,
        rating=figure(rating) if rating else None,
        performance_adjustment=own.performance_adjustment if own else None,
        aucap_mw=outputs.get("aucap_mw"),
        aucap_factor=outputs.get("aucap_factor"),
    )


def cautions(*results: StudyResult) -> list[str]:
    """The simulation's warnings, each once."""
    return list(dict.fromkeys(text for result in results for text in result.found.warnings))


def why_no_aucap(result: StudyResult, resource_ids: Iterable[str]) -> list[str]:
    """A sentence for each of these resources that has none."""
    return [
        next(
            (text for text in result.warnings if text.startswith(f"{name} has no AUCAP")),
            f"{name} has no AUCAP, as this study does not accredit it.",
        )
        for name in resource_ids
        if result.accredited.get(name, {}).get("aucap_mw") is None
    ]
