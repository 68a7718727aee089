from typing import Annotated
from urllib.parse import quote

import sqlalchemy as sa
from fastapi import Depends, File, Query, Response, UploadFile

from app.data_submissions import documents, service
from app.data_submissions.models import Document, Submission, Validation
from app.data_submissions.schemas import (
    Circumstances,
    DataStanding,
    DocumentOut,
    Requirements,
    SubmissionIn,
    SubmissionOut,
    ValidationIn,
)
from app.fields import Day, RecordId, ResourceId, Year
from app.records import service as records
from app.resources.listing import page_of
from app.web.paging import Page, Paging
from app.web.roles import PLANNERS, READERS, SUBMITTERS
from app.web.routing import Reading, Writing, subject_router

router = subject_router("Data submissions")


class Download(Response):
    """Always bytes to be saved, whatever the file claims to be."""

    media_type = "application/octet-stream"


@router.get("/resources/{id}/delivery-years/{year}/data-requirements", openapi_extra=READERS)
def get_data_requirements(
    session: Reading, id: ResourceId, year: Year, given: Annotated[Circumstances, Depends()]
) -> Requirements:
    """The items that the resource must or may submit, and who supplies its backcast."""
    return service.requirements(session, id, year, given)


@router.get("/resources/{id}/delivery-years/{year}/data-standing", openapi_extra=READERS)
def get_data_standing(
    session: Reading, id: ResourceId, year: Year, in_service_on: Day | None = None
) -> DataStanding:
    """What the resource is accredited on, and whether it must submit again."""
    return service.data_standing(session, id, year, in_service_on)


@router.post("/resources/{id}/data-submissions", status_code=201, openapi_extra=SUBMITTERS)
def submit_data(session: Writing, id: ResourceId, body: SubmissionIn) -> SubmissionOut:
    """Submit a complete set of data. An incomplete one is recorded as `refused`, with why."""
    return SubmissionOut.model_validate(service.submit(session, id, body))


@router.get("/resources/{id}/data-submissions", openapi_extra=READERS)
def list_resource_submissions(
    session: Reading, paging: Paging, id: ResourceId
) -> Page[SubmissionOut]:
    """A resource's submissions, oldest first."""
    return page_of(session, paging, id, Submission, SubmissionOut)


@router.get("/data-submissions", openapi_extra=READERS)
def list_submissions(
    session: Reading,
    paging: Paging,
    pending: Annotated[bool, Query(description="Only those that await an answer.")] = False,
) -> Page[SubmissionOut]:
    """The fleet's submissions, oldest first."""
    query = sa.select(Submission)
    if pending:
        query = query.where(
            Submission.accepted, Submission.id.not_in(sa.select(Validation.submission_id))
        )
    return paging.page(session, query, Submission.id, SubmissionOut.model_validate)


@router.get("/data-submissions/{submission_id}", openapi_extra=READERS)
def get_submission(session: Reading, submission_id: RecordId) -> SubmissionOut:
    """A submission, with each answer to it."""
    return SubmissionOut.model_validate(records.get(session, Submission, submission_id))


@router.post("/data-submissions/{submission_id}/validation", openapi_extra=PLANNERS)
def validate_submission(
    session: Writing, submission_id: RecordId, body: ValidationIn
) -> SubmissionOut:
    """Find a submission valid, in whole or part, or invalid. What is valid is accredited on."""
    return SubmissionOut.model_validate(service.validate(session, submission_id, body))


@router.post("/resources/{id}/documents", status_code=201, openapi_extra=SUBMITTERS)
def upload_document(
    session: Writing, id: ResourceId, file: Annotated[UploadFile, File(description="Any file.")]
) -> DocumentOut:
    """Store a supporting document. Any of the resource's submissions may then give its id."""
    content = file.file.read(documents.MAX_BYTES + 1)
    return DocumentOut.model_validate(documents.add(session, id, file.filename or "", content))


@router.get("/resources/{id}/documents", openapi_extra=READERS)
def list_documents(session: Reading, paging: Paging, id: ResourceId) -> Page[DocumentOut]:
    """A resource's documents, oldest first."""
    return page_of(session, paging, id, Document, DocumentOut)


@router.get("/documents/{document_id}", response_class=Download, openapi_extra=READERS)
def download_document(session: Reading, document_id: RecordId) -> Download:
    """A document, byte for byte, as an attachment."""
    document = records.get(session, Document, document_id)
    headers = {
        "Content-Disposition": f"attachment; filename*=UTF-8''{quote(document.name, safe='')}",
        "X-Content-Type-Options": "nosniff",
    }
    return Download(document.content, headers=headers)
