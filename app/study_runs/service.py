from collections.abc import Sequence
from importlib.metadata import version

import sqlalchemy as sa
from pydantic import TypeAdapter

import rules
from app.accreditation.chain import Ratings
from app.database.session import Session
from app.decisions.hashing import content_hash
from app.studies.run import run_study
from app.studies.study import Study
from app.study_runs.models import StoredResult
from app.terminal import OnProgress

_RATINGS = TypeAdapter(Ratings)


def find_result(session: Session, study: Study, readings: Sequence[str]) -> StoredResult | None:
    """The same inputs under the same rules and libraries would only give the same result."""
    query = sa.select(StoredResult).where(StoredResult.input_hash == _input_hash(study, readings))
    return session.scalars(query.order_by(StoredResult.id).limit(1)).first()


def compute_result(study: Study, readings: Sequence[str], on_progress: OnProgress) -> StoredResult:
    """Run a study. The row is not yet in any session."""
    result = run_study(study, on_progress=on_progress, other_readings=readings)
    return StoredResult(
        name=study.settings.name,
        delivery_year=study.settings.delivery_year,
        rulebook=_rulebook(study).id,
        input_hash=_input_hash(study, readings),
        versions=_versions(),
        result=result.to_json(),
        ratings=_RATINGS.dump_python(result.ratings, mode="json"),
    )


def _rulebook(study: Study) -> rules.Rulebook:
    return rules.rulebook_for(study.settings.delivery_year, study.settings.rulebook)


def _versions() -> dict[str, str]:
    return {name: version(name) for name in ("aucap", "numba", "numpy", "pandas", "tzdata")}


def _input_hash(study: Study, readings: Sequence[str]) -> str:
    return content_hash([study.digest, _rulebook(study).digest, readings, _versions()])
