import sqlalchemy as sa

from app.attestations import service
from app.attestations.models import Attestation
from app.attestations.schemas import AttestationOut, NewAttestation
from app.callers import Role
from app.elections.schemas import Reason
from app.fields import RecordId, ResourceId
from app.resources import service as resources
from app.web.paging import Page, Paging
from app.web.routing import Reading, Writing, allow, subject_router

router = subject_router("Dual fuel")


@router.post(
    "/resources/{id}/attestations",
    status_code=201,
    openapi_extra=allow(Role.PLANNER, Role.PROVIDER),
)
def attest(session: Writing, id: ResourceId, body: NewAttestation) -> AttestationOut:
    """Attest that a gas unit is, or is no longer, dual fuel. Its class follows in those years."""
    return AttestationOut.model_validate(service.attest(session, id, body))


@router.get(
    "/resources/{id}/attestations",
    openapi_extra=allow(Role.PLANNER, Role.PROVIDER, Role.AUDITOR),
)
def list_attestations(session: Reading, paging: Paging, id: ResourceId) -> Page[AttestationOut]:
    """Every attestation, accepted or not, oldest first."""
    resources.get(session, id)
    query = sa.select(Attestation).where(Attestation.resource_id == id)
    page = paging.page(session, query, Attestation.id, lambda row: row)
    return Page(items=service.shown(session, page.items), next_cursor=page.next_cursor)


@router.post(
    "/attestations/{attestation_id}/withdrawal", status_code=201, openapi_extra=allow(Role.PLANNER)
)
def withdraw_attestation(
    session: Writing, attestation_id: RecordId, body: Reason
) -> AttestationOut:
    """Set aside an attestation that was recorded in error, or that PJM could not confirm."""
    return service.shown(session, [service.withdraw(session, attestation_id, body.reason)])[0]
