from collections.abc import Collection, Sequence
from typing import Any

import sqlalchemy as sa

from app.attestations.models import Attestation, AttestationWithdrawal
from app.attestations.schemas import AttestationOut, Capability, NewAttestation
from app.auctions import service as auctions
from app.auctions.deadlines import auction_facts, day_of
from app.database.session import Session
from app.database.tables import among
from app.decisions import service as decisions
from app.errors import ConflictError, NotFoundError
from app.resources.standings import standing


def attest(session: Session, resource_id: str, new: NewAttestation) -> Attestation:
    about = standing(session, resource_id, new.first_year)
    auction = auctions.get(session, new.first_year, new.auction) if new.capable else None
    day = day_of(session, new.submitted_on)
    facts = {
        **(auction_facts(auction, auction.attestation_deadline) if auction else {}),
        **(_capability_facts(new.capability) if new.capability else {}),
        "components": about.facts["components"],
        "submitted_on": day,
        "first_year": new.first_year,
        "last_year": new.last_year,
        "capable": new.capable,
        "documented": _written(new.documentation),
        "changes_earlier": any(
            row.first_year <= new.last_year and new.first_year <= row.last_year
            for row in held(session, [resource_id])
        ),
    }
    draft = decisions.decide(session, "dual_fuel_attestation", facts, new.first_year, about=about)
    draft.outcome = "accepted" if draft.outputs["accepted"] else "refused"
    if auction and auction.fact_id is not None:
        draft.fact_ids = [*draft.fact_ids, auction.fact_id]
    decisions.record(session, [draft])
    row = Attestation(
        resource_id=resource_id,
        first_year=new.first_year,
        last_year=new.last_year,
        auction=auction and auction.model_dump(mode="json"),
        submitted_on=day,
        capable=new.capable,
        capability=new.capability and new.capability.model_dump(mode="json"),
        documentation=new.documentation,
        accepted=draft.outputs["accepted"],
        reasons=list(draft.outputs["reasons"]),
        deadline=draft.outputs["deadline"],
        decision_id=draft.id,
    )
    session.add(row)
    session.flush()
    return row


def withdraw(session: Session, attestation_id: int, reason: str) -> Attestation:
    row = session.get(Attestation, attestation_id)
    if row is None:
        raise NotFoundError(f"there is no attestation {attestation_id}")
    if row not in held(session, [row.resource_id]):
        raise ConflictError(f"attestation {attestation_id} was turned down, or is withdrawn")
    session.add(
        AttestationWithdrawal(resource_id=row.resource_id, attestation_id=row.id, reason=reason)
    )
    return row


def held(session: Session, resource_ids: Collection[str]) -> Sequence[Attestation]:
    """Those accepted and not withdrawn, oldest first."""
    query = sa.select(Attestation).where(
        among(Attestation.resource_id, resource_ids),
        Attestation.accepted,
        Attestation.id.not_in(sa.select(AttestationWithdrawal.attestation_id)),
    )
    return session.scalars(query.order_by(Attestation.id)).all()


def shown(session: Session, rows: Sequence[Attestation]) -> list[AttestationOut]:
    query = sa.select(AttestationWithdrawal).where(
        among(AttestationWithdrawal.attestation_id, [row.id for row in rows])
    )
    why = {row.attestation_id: row.reason for row in session.scalars(query)}
    return [
        AttestationOut.model_validate(row).model_copy(update={"withdrawn_because": why.get(row.id)})
        for row in rows
    ]


def _capability_facts(capability: Capability) -> dict[str, Any]:
    return {
        **capability.model_dump(exclude={"schedule", "commitment"}),
        "has_schedule": _written(capability.schedule),
        "has_commitment": _written(capability.commitment),
    }


def _written(text: str | None) -> bool:
    return bool(text and text.strip())
