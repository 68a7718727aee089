from collections.abc import Collection, Sequence
from typing import Any

from app.attestations.models import Attestation
from app.attestations.schemas import Capability, NewAttestation
from app.auctions import service as auctions
from app.auctions.deadlines import auction_facts
from app.database.session import Session
from app.decisions import service as decisions
from app.records import service as records
from app.records.service import day_of, refuse_backdating
from app.resources.standings import standing


def attest(session: Session, resource_id: str, new: NewAttestation) -> Attestation:
    about = standing(session, resource_id, new.first_year)
    auction = auctions.get(session, new.first_year, new.auction) if new.capable else None
    day = day_of(session, new.submitted_on)
    if not new.capable:  # which has no deadline to keep it out of a year that is over
        refuse_backdating(session, "first_year", new.first_year.last_day)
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
    return records.add(session, row)


def held(session: Session, resource_ids: Collection[str]) -> Sequence[Attestation]:
    """Those accepted and not withdrawn, oldest first."""
    return records.of_resources(session, Attestation, resource_ids, Attestation.accepted)


def _capability_facts(capability: Capability) -> dict[str, Any]:
    return {
        **capability.model_dump(exclude={"schedule", "commitment"}),
        "has_schedule": _written(capability.schedule),
        "has_commitment": _written(capability.commitment),
    }


def _written(text: str | None) -> bool:
    return bool(text and text.strip())
