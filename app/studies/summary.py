"""What a study holds, without running it."""

from typing import Any

import numpy as np

import simulation
from app.studies.assembly.system import assemble
from app.studies.method import chain_of
from app.studies.study import Study


def summarise(study: Study) -> dict[str, Any]:
    assembly = assemble(study)
    system, settings = assembly.system, study.settings
    total_weight = sum(year.weight for year in system.load_years)
    return {
        **settings.model_dump(
            mode="json", include={"name", "method", "delivery_year", "provenance"}
        ),
        "rulebook": chain_of(settings).rulebook.id,
        "digest": study.digest,
        "simulated_years": settings.draws * len(system.load_years),
        "classes": _classes(study, system),
        "load_years": {
            year.name: {
                "first_day": str(year.first_day),
                "days": len(year.load_mw),
                "peak_mw": float(year.load_mw.max()),
                "weight": year.weight / total_weight,
            }
            for year in system.load_years
        },
        "history": system.history and _history(system.history),
        "warnings": [str(warning) for warning in assembly.warnings],
    }


def _classes(study: Study, system: simulation.Study) -> dict[str, dict[str, float]]:
    """An adequacy study may lack the facts that settle a class, so it is told by technology."""
    technologies = {
        resource.id: " + ".join(sorted({part.technology for part in resource.components}))
        for resource in study.resources
    }
    classes: dict[str, dict[str, float]] = {}
    for resource in system.resources:
        name = resource.elcc_class or "(no class)"
        if study.settings.method == "adequacy":
            name = technologies[resource.id]
        entry = classes.setdefault(name, {"resources": 0, "nameplate_mw": 0.0})
        entry["resources"] += 1
        entry["nameplate_mw"] += resource.nameplate_mw * resource.deployment
    return dict(sorted(classes.items()))


def _history(history: simulation.History) -> dict[str, Any]:
    days = [] if history.bins is None else np.unique(history.bins, return_counts=True)[1].tolist()
    return {
        "first_day": str(history.first_day),
        "days": history.days,
        "bins": len(days),
        "thinnest_bin_days": min(days, default=None),
    }
