"""What a study found, and its JSON."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

import numpy as np

import simulation
from app.accreditation.chain import Ratings, ResourceRating
from app.studies.assembly.system import Assembly
from app.studies.fleet import Member
from app.studies.method import chain_of
from app.studies.study import Study
from app.studies.worst_event import worst_event
from simulation.results import Risk, RiskTable

Json = dict[str, Any]
RISKIEST_DAYS = 20
NO_AUCAP = " has no AUCAP: "
"""In a warning, between a resource's id and the cause."""


@dataclass(frozen=True, eq=False)
class StudyResult:
    study: Study
    assembly: Assembly
    found: simulation.StudyResult
    """The estimates, unrounded."""
    ratings: Ratings
    """As they are published."""
    accredited: Mapping[str, Mapping[str, Decimal | None]]
    """`aucap_mw` and `aucap_factor`, by resource id."""
    warnings: tuple[str, ...]
    forecast: Mapping[str, "StudyResult"] = field(default_factory=dict)
    """The preliminary results of later delivery years."""

    def to_json(self) -> Json:
        settings = self.study.settings
        members = {member.id: member for member in self.assembly.members}
        return {
            **settings.model_dump(mode="json", include={"name", "method", "delivery_year"}),
            "rulebook": chain_of(settings).rulebook.id,
            "digest": self.study.digest,
            **self._system(),
            "resources": {name: self._resource(members[name]) for name in sorted(self.accredited)},
            "risk": _risk(self.found.risk),
            "worst_event": worst_event(self.assembly, self.found),
            "assumptions": self._assumptions(),
            "forecast": {year: later._summary() for year, later in self.forecast.items()},
            "settings": settings.model_dump(mode="json", exclude={"provenance", "read"}),
            **settings.model_dump(mode="json", include={"provenance"}),
            "warnings": list(self.warnings),
        }

    def _assumptions(self) -> Json:
        """What the settings leave to the rulebook or to the data."""
        system = self.assembly.system
        total_weight = sum(year.weight for year in system.load_years)
        dates = self.found.risk.history_dates
        return {
            "tables": ["resources", *self.study.frames],
            "resources": len(system.resources),
            "load_year_weights": {
                year.name: year.weight / total_weight
                for year in sorted(system.load_years, key=lambda year: year.name)
            },
            "history": {"first_day": str(dates[0]), "last_day": str(dates[-1])},
            "demand_response_first": system.settings.dispatch.demand_response_first,
            "longest_first": system.settings.dispatch.longest_first,
        }

    def _summary(self) -> Json:
        return {**self._system(), "warnings": list(self.found.warnings)}

    def _system(self) -> Json:
        found = self.found
        return {
            "simulated_years": int(found.simulated_years),
            "load_scale": float(found.load_scale),
            "solved_peak_mw": float(found.solved_peak_mw),
            "lole_days": _estimate(found.lole_days),
            "lolh": _estimate(found.lolh),
            "eue_mwh": _estimate(found.eue_mwh),
            **_megawatts("portfolio_ucap", found.portfolio_ucap_mw),
            **(self._requirement() if self.study.settings.method == "marginal" else {}),
            **self._classes(),
        }

    def _classes(self) -> Json:
        rated, unrated = {}, {}
        for name, result in sorted(self.found.classes.items()):
            entry: Json = {"nameplate_mw": float(result.nameplate_mw)}
            entry |= _megawatts("ucap", result.ucap_mw)
            if result.ucap_mw:
                entry |= {"first_in_mw": result.first_in_mw, "last_in_mw": result.last_in_mw}
            if result.rating:
                rating = {"published_rating": float(self.ratings.classes[name])}
                rated[name] = {"rating": _estimate(result.rating), **rating, **entry}
            else:
                unrated[name] = entry
        return {"classes": rated, "unrated_classes": unrated}

    def _resource(self, member: Member) -> Json:
        own = self.ratings.resources.get(member.id, ResourceRating())
        result = self.found.resources.get(member.id, simulation.ResourceResult(elcc_class=""))
        return {
            "elcc_class": member.elcc_class,
            "nameplate_mw": float(member.nameplate_mw),
            "icap_mw": _number(member.icap_mw),
            "performance_adjustment": _number(own.performance_adjustment),
            "components": [
                {"rating": _estimate(part.rating), "performance_adjustment": _number(adjustment)}
                for part, adjustment in zip(
                    result.components, own.component_adjustments, strict=True
                )
            ],
            "resource_elcc": _estimate(result.specific_rating),
            "marginal_elcc": _estimate(result.marginal_elcc),
            **{name: _number(value) for name, value in self.accredited[member.id].items()},
        }

    def _requirement(self) -> Json:
        """The reserve margin and Forecast Pool Requirement. Nominated MW count as ICAP."""
        shares = {resource.id: resource.deployment for resource in self.assembly.system.resources}
        members = [member for member in self.assembly.members if member.id in self.accredited]
        icap_mw = sum(
            shares[m.id] * float(m.nameplate_mw if m.icap_mw is None else m.icap_mw)
            for m in members
        )
        margin = icap_mw / self.found.solved_peak_mw - 1 - self.study.settings.tie_benefit
        aucaps = [(shares[m.id], self.accredited[m.id]["aucap_mw"]) for m in members]
        aucap_mw = sum(share * float(mw or 0) for share, mw in aucaps)
        is_known = icap_mw > 0 and all(mw is not None or not share for share, mw in aucaps)
        return {
            "total_icap_mw": icap_mw,
            "total_aucap_mw": aucap_mw if is_known else None,
            "reserve_margin": margin,
            "forecast_pool_requirement": (1 + margin) * aucap_mw / icap_mw if is_known else None,
        }


def _estimate(estimate: simulation.Estimate | None) -> Json | None:
    if estimate is None:
        return None
    return {"mean": _number(estimate.mean), "stderr": _number(estimate.stderr)}


def _megawatts(name: str, estimate: simulation.Estimate | None) -> Json:
    if estimate is None:
        return {}
    return {f"{name}_mw": _number(estimate.mean), f"{name}_stderr_mw": _number(estimate.stderr)}


def _number(value: Decimal | float | None) -> float | None:
    """JSON has no NaN."""
    return None if value is None or not np.isfinite(float(value)) else float(value)


def _risk(risk: Risk) -> Json:
    by_day = risk.by_history_day
    worst = np.argsort(-by_day.eue_mwh, kind="stable")[:RISKIEST_DAYS]
    return {
        "by_month_and_hour": {
            name: table.tolist() for name, table in vars(risk.by_month_and_hour).items()
        },
        "by_load_year": {
            name: _figures(risk.by_load_year, at) for at, name in enumerate(risk.load_year_names)
        },
        "riskiest_history_days": [
            {"date": str(risk.history_dates[at]), **_figures(by_day, at)}
            for at in worst
            if by_day.eue_mwh[at] > 0
        ],
    }


def _figures(table: RiskTable, at: int) -> dict[str, float]:
    return {name: float(values[at]) for name, values in vars(table).items()}
