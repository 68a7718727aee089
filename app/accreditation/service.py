"""Writes accreditations. One is never altered: when its basis changes, a new one supersedes it."""

import gc
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

import sqlalchemy as sa

import rules
from app.accreditation import factors
from app.accreditation.assessment import assess, withdraw
from app.accreditation.chain import Chain
from app.accreditation.figures import figures
from app.accreditation.models import Accreditation
from app.database.session import Session
from app.database.tables import RECORD_IDS, among
from app.decisions import service as decisions
from app.decisions.drafts import Draft
from app.decisions.hashing import content_hash
from app.postings import service as postings
from app.postings.models import PostedResourceRating, Posting
from app.readings.service import other_readings
from app.resources import service as resources
from app.resources.standings import standings
from rules import DeliveryYear

# Bounds the decisions held in memory, whatever the size of the fleet.
_BATCH_SIZE = 1000


def accredit(session: Session, year: DeliveryYear, resource_ids: Collection[str]) -> int:
    """Accredit under the posting that applies, and count the accreditations that are new."""
    posting = postings.current(session, year)
    if posting is None:
        raise postings.NoPostingError(year)
    return _accredit(session, posting, resource_ids)


def refresh(
    session: Session,
    resource_ids: Collection[str] | None = None,
    years: Collection[DeliveryYear] | None = None,
) -> int:
    """Bring up to date whatever the postings cover: by default, all resources in all years."""
    ids = resources.all_ids(session) if resource_ids is None else resource_ids
    applying = (postings.current(session, year) for year in years or postings.years(session))
    return sum(
        _accredit(session, posting, _covered(session, posting, ids))
        for posting in applying
        if posting is not None
    )


def _covered(session: Session, posting: Posting, ids: Collection[str]) -> Collection[str]:
    """A published table is for everyone; a study, for its fleet and those accredited before."""
    if posting.study_id is None:
        return ids
    studied = sa.select(PostedResourceRating.resource_id).where(
        PostedResourceRating.posting_id == posting.id, among(PostedResourceRating.resource_id, ids)
    )
    accredited = sa.select(Accreditation.resource_id).where(
        Accreditation.delivery_year == posting.delivery_year, among(Accreditation.resource_id, ids)
    )
    return {*session.scalars(studied), *session.scalars(accredited)}


def batches(resource_ids: Collection[str]) -> Iterator[list[str]]:
    ids = sorted(set(resource_ids))
    return (ids[start : start + _BATCH_SIZE] for start in range(0, len(ids), _BATCH_SIZE))


class Assessor:
    """What some resources' accreditations rest on, under one posting and rulebook."""

    def __init__(
        self, session: Session, posting: Posting, rulebook: rules.Rulebook, ids: Sequence[str]
    ) -> None:
        self.posting = posting
        self.chain = Chain(rulebook, posting.delivery_year, other_readings(session))
        self.standings = standings(session, ids, posting.delivery_year)
        self._terms = postings.terms(session, posting, ids)
        self._ratings = {name: Decimal(value) for name, value in posting.class_ratings.items()}

    def basis_hash(self, resource_id: str) -> str:
        rules_in_use = self.chain.rulebook.digest, self.chain.other_readings, rules.ENGINE_VERSION
        standing = self.standings.get(resource_id)
        basis = standing and (standing.facts, standing.fact_ids, standing.barred)
        own_figures = self._terms[resource_id].fact_ids
        return content_hash([self.posting.id, rules_in_use, basis, own_figures])

    def steps(self, resource_id: str) -> list[Draft]:
        standing = self.standings.get(resource_id)
        if standing is None or standing.sells_nothing:
            return [withdraw(self.chain, resource_id, standing)]
        return assess(
            self.chain, standing, self.posting.id, self._ratings, self._terms[resource_id]
        )


def _accredit(session: Session, posting: Posting, resource_ids: Collection[str]) -> int:
    return sum(_accredit_batch(session, posting, batch) for batch in batches(resource_ids))


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A batch's traces all live until it is stored. Scanning them took a fifth of the time."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@_collector_paused()
def _accredit_batch(session: Session, posting: Posting, ids: Sequence[str]) -> int:
    year = posting.delivery_year
    assessor = Assessor(session, posting, rules.rulebook_for(year, posting.rulebook), ids)
    held = {row.resource_id: row for row in factors.latest(session, year, ids)}
    made: list[Draft] = []
    rows = []
    for resource_id in ids:
        standing, before = assessor.standings.get(resource_id), held.get(resource_id)
        basis_hash = assessor.basis_hash(resource_id)
        if (before is None and standing is None) or (before and before.basis_hash == basis_hash):
            continue
        steps = assessor.steps(resource_id)
        made += steps
        rows.append(
            {
                **_summarise(steps),
                "cir_mw": standing and standing.facts.get("cir_mw"),
                "posting_id": posting.id,
                "ratings_source": posting.source,
                "basis_hash": basis_hash,
                "supersedes_id": before and before.id,
            }
        )
    if rows:
        decisions.record(session, made)
        _store(session, rows)
    return len(rows)


def _summarise(steps: Sequence[Draft]) -> dict[str, Any]:
    last = steps[-1]
    return {
        **figures(last.outcome, [step.body for step in steps]),
        "resource_id": last.resource_id,
        "delivery_year": last.year,
        "decision_id": last.id,
        "rulebook": last.rulebook.id,
        "rulebook_hash": last.rulebook.digest,
        "engine_version": rules.ENGINE_VERSION,
    }


def _store(session: Session, rows: Sequence[dict[str, Any]]) -> None:
    numbers = sa.select(RECORD_IDS.next_value()).select_from(sa.func.generate_series(1, len(rows)))
    stamp = {"recorded_at": session.now, "recorded_by": session.caller.name}
    numbered = zip(sorted(session.scalars(numbers)), rows, strict=True)
    session.copy_in(Accreditation, ({"id": id, **row, **stamp} for id, row in numbered))
