from collections.abc import Iterator
from tempfile import TemporaryFile
from typing import IO, Annotated

from fastapi import Query
from fastapi.responses import StreamingResponse

from app.accreditation import factors, history
from app.audit import bundles, export, lineage, log, replays, verification
from app.audit.schemas import (
    FleetReplay,
    FleetReplayRequest,
    Head,
    Lineage,
    SavedHead,
    Verification,
)
from app.callers import Role
from app.fields import RecordId, ResourceId, Year
from app.web.routing import Reading, allow, subject_router

router = subject_router("Audit")

AUDITORS = allow(Role.PLANNER, Role.AUDITOR)
READERS = allow(Role.PLANNER, Role.PROVIDER, Role.AUDITOR)
_BUNDLE = {bundles.MEDIA_TYPE: {"schema": {"type": "string", "format": "binary"}}}


@router.get("/delivery-years/{year}/aucap-factors/{id}/lineage", openapi_extra=allow(*Role))
def get_factor_lineage(session: Reading, year: Year, id: ResourceId) -> Lineage:
    """The decisions, facts, tests, posting and study behind a factor, and who entered each."""
    return lineage.trace(session, factors.get(session, year, id))


@router.get("/accreditations/{accreditation_id}/lineage", openapi_extra=allow(*Role))
def get_accreditation_lineage(session: Reading, accreditation_id: RecordId) -> Lineage:
    """The lineage of any accreditation, even a stale one."""
    return lineage.trace(session, history.get(session, accreditation_id))


@router.post("/delivery-years/{year}/replay", openapi_extra=READERS)
def replay_accreditations(session: Reading, year: Year, body: FleetReplayRequest) -> FleetReplay:
    """Decide class, ICAP and AUCAP again, under the stored rules or others. Nothing is stored."""
    return replays.replay_fleet(session, year, body)


@router.get("/audit/head", openapi_extra=allow(*Role))
def get_log_head(session: Reading) -> Head:
    """The end of the decision log, to keep elsewhere and verify against later."""
    sequence, head_hash = log.head(session)
    return Head(head=f"{sequence}:{head_hash}")


@router.get("/audit/verification", openapi_extra=AUDITORS)
def verify_log(
    session: Reading,
    head: Annotated[SavedHead | None, Query(description="A head that you saved.")] = None,
) -> Verification:
    """Read the whole log, and name the first record that is altered or missing."""
    return verification.verify(session, head)


@router.get(
    "/audit/bundle",
    response_class=StreamingResponse,
    responses={200: {"content": _BUNDLE}},
    openapi_extra=READERS,
)
def export_bundle(
    session: Reading, resource_id: ResourceId | None = None, delivery_year: Year | None = None
) -> StreamingResponse:
    """Evidence that `aucap audit verify --bundle` checks and replays with no database."""
    # Spooled to disk, so that a slow download holds neither memory nor a connection.
    file = TemporaryFile()  # noqa: SIM115
    export.write_bundle(session, file, resource_id, delivery_year)
    headers = {"Content-Disposition": 'attachment; filename="aucap-evidence.jsonl.gz"'}
    return StreamingResponse(_chunks(file), headers=headers, media_type=bundles.MEDIA_TYPE)


def _chunks(file: IO[bytes]) -> Iterator[bytes]:
    with file:
        file.seek(0)
        yield from iter(lambda: file.read(2**20), b"")
