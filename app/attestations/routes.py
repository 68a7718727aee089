from app.attestations import service
from app.attestations.models import Attestation
from app.attestations.schemas import AttestationOut, NewAttestation
from app.fields import RecordId, ResourceId
from app.records import service as records
from app.records.schemas import Reason
from app.resources.listing import page_of
from app.web.paging import Page, Paging
from app.web.roles import PLANNERS, READERS, SUBMITTERS
from app.web.routing import Reading, Writing, subject_router

router = subject_router("Dual fuel")


@router.post("/resources/{id}/attestations", status_code=201, openapi_extra=SUBMITTERS)
def attest(session: Writing, id: ResourceId, body: NewAttestation) -> AttestationOut:
    """Attest that a gas unit is, or is no longer, dual fuel. Its class follows in those years."""
    return AttestationOut.model_validate(service.attest(session, id, body))


@router.get("/resources/{id}/attestations", openapi_extra=READERS)
def list_attestations(session: Reading, paging: Paging, id: ResourceId) -> Page[AttestationOut]:
    """Every attestation, accepted or not, oldest first."""
    return page_of(session, paging, id, Attestation, AttestationOut)


@router.post("/attestations/{attestation_id}/withdrawal", openapi_extra=PLANNERS)
def withdraw_attestation(
    session: Writing, attestation_id: RecordId, body: Reason
) -> AttestationOut:
    """Set aside an attestation that was recorded in error, or that PJM could not confirm."""
    withdrawn = records.withdraw_id(session, Attestation, attestation_id, body.reason)
    return AttestationOut.model_validate(withdrawn)
