"""Writes accreditations. One is never altered: when its basis changes, a new one supersedes it."""

from collections.abc import Collection, Sequence
from decimal import Decimal

import sqlalchemy as sa

import rules
from app.accreditation import factors
from app.accreditation.assessment import ACCREDITED, assess, withdraw
from app.accreditation.chain import Chain
from app.accreditation.models import Accreditation
from app.database.session import Session
from app.database.tables import among
from app.decisions import service as decisions
from app.decisions.drafts import Draft
from app.decisions.hashing import content_hash
from app.postings import service as postings
from app.postings.models import PostedResourceRating, Posting
from app.readings.service import other_readings
from app.resources import service as resources
from app.resources.standings import Standing, standings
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


def _accredit(session: Session, posting: Posting, resource_ids: Collection[str]) -> int:
    ids = sorted(set(resource_ids))
    batches = (ids[start : start + _BATCH_SIZE] for start in range(0, len(ids), _BATCH_SIZE))
    return sum(_accredit_batch(session, posting, batch) for batch in batches)


def _accredit_batch(session: Session, posting: Posting, ids: Sequence[str]) -> int:
    year = posting.delivery_year
    chain = Chain(rules.rulebook_for(year, posting.rulebook), year, other_readings(session))
    rules_in_use = chain.rulebook.digest, chain.other_readings, rules.ENGINE_VERSION
    class_ratings = {name: Decimal(rating) for name, rating in posting.class_ratings.items()}
    described = standings(session, ids, year)
    terms = postings.terms(session, posting, ids)
    held = {row.resource_id: row for row in factors.latest(session, year, ids)}
    made: list[Draft] = []
    rows = []
    for resource_id in ids:
        standing, before = described.get(resource_id), held.get(resource_id)
        basis = standing and (standing.facts, standing.fact_ids, standing.barred)
        basis_hash = content_hash([posting.id, rules_in_use, basis, terms[resource_id].fact_ids])
        if (before is None and standing is None) or (before and before.basis_hash == basis_hash):
            continue
        if standing is None or standing.barred:
            steps = [withdraw(chain, resource_id, standing)]
        else:
            steps = assess(chain, standing, posting.id, class_ratings, terms[resource_id])
        row = _summarise(steps, standing)
        row.posting_id, row.basis_hash = posting.id, basis_hash
        row.supersedes_id = before.id if before else None
        made += steps
        rows.append(row)
    if rows:
        decisions.record(session, made)
        session.add_all(rows)
        session.flush()
    return len(rows)


def _summarise(steps: Sequence[Draft], standing: Standing | None) -> Accreditation:
    last = steps[-1]
    outputs = {name: value for step in steps for name, value in step.outputs.items()}
    return Accreditation(
        resource_id=last.resource_id,
        delivery_year=last.year,
        decision_id=last.id,
        status=last.outcome,
        elcc_class=outputs.get("elcc_class"),
        effective_nameplate_mw=outputs.get("effective_nameplate_mw"),
        icap_mw=outputs.get("icap_mw"),
        cir_mw=standing.facts.get("cir_mw") if standing else None,
        aucap_mw=outputs.get("aucap_mw"),
        aucap_factor=outputs.get("aucap_factor"),
        adjustment_assumed=bool(last.body["inputs"].get("adjustment_assumed")),
        reason=last.explanation if last.outcome != ACCREDITED else None,
        contested=sorted({reading for step in steps for reading in step.body["contested"]}),
    )
