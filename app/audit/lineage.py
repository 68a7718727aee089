"""Everything that one factor rests on."""

from collections.abc import Collection
from uuid import UUID

import sqlalchemy as sa

from app.accreditation import history
from app.accreditation.models import Accreditation
from app.audit import records
from app.audit.schemas import Entry, Lineage, LineageEntry, StudyIdentity
from app.callers import Role
from app.database.session import Session
from app.database.tables import among
from app.decisions import service as decisions
from app.decisions.hashing import content_hash
from app.decisions.models import Decision
from app.decisions.schemas import DecisionOut
from app.postings import service as postings
from app.postings.models import PostedResourceRating, Posting
from app.postings.schemas import PostingOut
from app.resources.models import ResourceDescription
from app.study_runs.models import StoredResult

_OPEN_TO_EXCHANGES = {
    model.__tablename__ for model in (ResourceDescription, PostedResourceRating, Posting)
}


def trace(session: Session, accreditation: Accreditation) -> Lineage:
    """The session hides other providers' rows, so a pooled decision leads to none of them."""
    entries = {e.id: e for e in records.of_resource(session, accreditation.resource_id)}
    found: dict[UUID, Decision] = {}
    used = {accreditation.posting_id}
    wanted = {accreditation.decision_id}
    while reached := _decisions(session, wanted - found.keys()):
        found |= {decision.id: decision for decision in reached}
        cited = {fact_id for decision in reached for fact_id in decision.fact_ids} - used
        entries |= {entry.id: entry for entry in records.by_id(session, cited - entries.keys())}
        used |= cited
        wanted = {earlier for decision in reached for earlier in decision.rests_on}
        wanted.update(*(records.decision_ids(entries[id]) for id in cited if id in entries))
    posting = postings.get(session, accreditation.posting_id)
    return Lineage(
        factor=history.explained(session, [accreditation])[0],
        decisions=[
            DecisionOut.model_validate(decision)
            for decision in sorted(found.values(), key=lambda decision: decision.sequence)
            if decisions.may_read(session, decision)
        ],
        posting=PostingOut.model_validate(posting),
        study=_study(session, posting),
        records=[
            _shown(session, entry, id in used)
            for id, entry in sorted(entries.items())
            if id in used or session.caller.role != Role.EXCHANGE
        ],
    )


def _decisions(session: Session, ids: Collection[UUID]) -> list[Decision]:
    return list(session.scalars(sa.select(Decision).where(among(Decision.id, ids))))


def _shown(session: Session, entry: Entry, used: bool) -> LineageEntry:
    is_open = session.caller.role != Role.EXCHANGE or entry.kind in _OPEN_TO_EXCHANGES
    return LineageEntry(**dict(entry) | {"values": entry.values if is_open else None}, used=used)


def _study(session: Session, posting: Posting) -> StudyIdentity | None:
    """Its name and hashes only: its result holds every provider's values."""
    if posting.study_id is None:
        return None
    study = session.get_one(StoredResult, posting.study_id)
    named = StudyIdentity.model_fields.keys() - {"result_hash"}
    return StudyIdentity(
        **{name: getattr(study, name) for name in named}, result_hash=content_hash(study.result)
    )
