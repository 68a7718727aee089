"""Runs a study for the record."""

from collections.abc import Sequence
from typing import Any

from pydantic import TypeAdapter

from app.accreditation.chain import Ratings
from app.database.session import Session
from app.decisions.hashing import content_hash
from app.studies.method import chain_of
from app.studies.run import run_study
from app.studies.study import Study
from app.study_runs import frozen
from app.study_runs.models import StoredResult, StoredStudy
from app.study_runs.registry import component_orders
from app.terminal import OnProgress

_RATINGS = TypeAdapter(Ratings)


def compute(study: Study, readings: Sequence[str], on_progress: OnProgress) -> StoredResult:
    """The row has no id yet, and is in no session."""
    result = run_study(study, on_progress=on_progress, other_readings=readings)
    return StoredResult(
        name=study.settings.name,
        delivery_year=study.settings.delivery_year,
        rulebook=chain_of(study.settings).rulebook.id,
        input_hash=frozen.input_hash(study, readings),
        versions=frozen.versions(study),
        # Both the files as they were given and their frozen copies earn some of the warnings.
        result=result.to_json() | {"warnings": list(dict.fromkeys(result.warnings))},
        ratings=_RATINGS.dump_python(result.ratings, mode="json"),
    )


def keep(session: Session, stored: StoredStudy, study: Study, result: StoredResult) -> StoredResult:
    """The study's result: this one, unless it has one already."""
    if first := session.get(StoredResult, stored.id):
        return first
    result.id = stored.id
    for resource_id, order in component_orders(
        session, study.resources, stored.delivery_year
    ).items():
        own = result.ratings["resources"].get(resource_id, {})
        if len(adjustments := own.get("component_adjustments", ())) == len(order):
            own["component_adjustments"] = [adjustments[at] for at in order]
    session.add(result)
    session.flush()
    return result


def comparison(first: StoredResult, again: StoredResult) -> dict[str, Any]:
    """Warnings name files, and so may differ where no figure does."""
    before, after = first.result, again.result
    differences = [
        name
        for name in sorted(before.keys() - {"warnings"})
        if content_hash(before[name]) != content_hash(after.get(name))
    ]
    return {
        "study_id": first.id,
        "matches": not differences,
        "differences": differences,
        "changed_versions": {
            name: {"was": first.versions.get(name), "now": now}
            for name, now in again.versions.items()
            if first.versions.get(name) != now
        },
    }
