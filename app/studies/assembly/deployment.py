"""How much of each resource the system holds: what it offers, grown to the forecast."""

from collections import defaultdict
from dataclasses import replace

from app.studies.fleet import Member
from app.studies.method import chain_of
from app.studies.study import Study
from rules import DeliveryYear


def deployed_mw(members: list[Member]) -> dict[str, float]:
    """The nameplate that each class offers, before any forecast."""
    totals: dict[str, float] = defaultdict(float)
    for member in members:
        if member.elcc_class:
            totals[member.elcc_class] += float(member.nameplate_mw) * member.offered_fraction
    return dict(totals)


def deployments(study: Study, members: list[Member]) -> dict[str, float]:
    """By resource id, as a multiple of the resource. A class not forecast stays as it is."""
    growth: dict[str | None, float] = {}
    if study.forecast is not None:
        today_mw = deployed_mw(members)
        rows = study.forecast[study.forecast["delivery_year"] == str(study.settings.delivery_year)]
        for name, forecast_mw in zip(rows["elcc_class"], rows["nameplate_mw"], strict=True):
            growth[name] = forecast_mw / today_mw[name]
    return {
        member.id: member.offered_fraction * growth.get(member.elcc_class, 1.0)
        for member in members
    }


def forecast_years(study: Study) -> dict[str, Study]:
    """A study for each later year of the forecast, under this study's rulebook."""
    if study.forecast is None:
        return {}
    years, rulebook = study.forecast["delivery_year"], chain_of(study.settings).rulebook.id
    return {
        year: replace(
            study,
            settings=study.settings.model_copy(
                update={"delivery_year": DeliveryYear.parse(year), "rulebook": rulebook}
            ),
            forecast=study.forecast[years == year],
        )
        for year in sorted(set(years[years > str(study.settings.delivery_year)]))
    }
