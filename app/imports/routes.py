from typing import Annotated, Any, Literal

from fastapi import File, Path, Query, Response, UploadFile

from app.fields import Name, ResourceId, Year
from app.files.writers import CSV_MEDIA_TYPE, XLSX_MEDIA_TYPE
from app.imports import capability_tests, data_submissions, registry, specimens, submission_sheet
from app.imports.batch import run
from app.imports.schemas import ImportOptions, ImportReport, JudgedImportOptions
from app.readings.service import chain_for
from app.resources.standings import standing
from app.web.paging import Page
from app.web.roles import PLANNERS, READERS, SUBMITTERS
from app.web.routing import Reading, Writing, subject_router
from app.web.uploads import uploaded

router = subject_router("Bulk entry")

Sheet = Annotated[UploadFile, File(description="CSV, gzip, zip, xlsx or Parquet.")]
Judging = Annotated[JudgedImportOptions, Query()]
_MEDIA_TYPES = {"csv": CSV_MEDIA_TYPE, "xlsx": XLSX_MEDIA_TYPE}


def _gives(*formats: str) -> dict[str, Any]:
    """The options of a route that answers with a file."""
    body = {"schema": {"type": "string", "format": "binary"}}
    content = {_MEDIA_TYPES[name]: body for name in formats}
    return {"response_class": Response, "responses": {200: {"content": content}}}


def _download(content: bytes, stem: str, file_format: str = "xlsx") -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{stem}.{file_format}"'}
    return Response(content, media_type=_MEDIA_TYPES[file_format], headers=headers)


@router.post("/imports/resources", openapi_extra=PLANNERS)
def import_resources(
    session: Writing, file: Sheet, options: Annotated[ImportOptions, Query()]
) -> ImportReport:
    """Register or change the resources in a sheet, all or none. A repeat changes nothing."""
    return run(session, registry.load, uploaded(file), options)


@router.post("/imports/capability-tests", openapi_extra=SUBMITTERS)
def import_capability_tests(session: Writing, file: Sheet, options: Judging) -> ImportReport:
    """Judge and record the tests in a sheet, all or none."""
    return run(session, capability_tests.load, uploaded(file), options)


@router.post("/imports/data-submissions", openapi_extra=SUBMITTERS)
def import_data_submissions(session: Writing, file: Sheet, options: Judging) -> ImportReport:
    """Submit the data in a filled-in template, all or none."""
    return run(session, data_submissions.load, uploaded(file), options)


@router.get("/resources.{format}", openapi_extra=READERS, **_gives("csv", "xlsx"))
def export_resources(session: Reading, format: Literal["csv", "xlsx"]) -> Response:
    """The registry, with every effective period, as a sheet that imports back unchanged."""
    return _download(registry.export(session, format), "resources", format)


@router.get("/templates/resources.xlsx", openapi_extra=READERS, **_gives("xlsx"))
def get_resources_template() -> Response:
    """A blank sheet of resources."""
    return _download(registry.template(), "resources")


@router.get("/templates/capability-tests.xlsx", openapi_extra=READERS, **_gives("xlsx"))
def get_capability_tests_template() -> Response:
    """A blank sheet of capability tests."""
    return _download(capability_tests.template(), "capability-tests")


@router.get("/delivery-years/{year}/submission-templates", openapi_extra=READERS)
def list_submission_templates(
    session: Reading, year: Year, rulebook: Name | None = None
) -> Page[str]:
    """The year's ELCC classes, each of which has a template."""
    return Page(items=list(specimens.by_class(chain_for(session, year, rulebook).rulebook, year)))


@router.get(
    "/delivery-years/{year}/submission-templates/{elcc_class}.xlsx",
    openapi_extra=READERS,
    **_gives("xlsx"),
)
def get_class_submission_template(
    session: Reading,
    year: Year,
    elcc_class: Annotated[Name, Path(examples=["onshore_wind"])],
    rulebook: Name | None = None,
) -> Response:
    """A sheet for the data that the rulebook asks of a class."""
    chain = chain_for(session, year, rulebook)
    return _download(submission_sheet.class_template(chain, elcc_class, session.today), elcc_class)


@router.get(
    "/resources/{id}/delivery-years/{year}/submission-template.xlsx",
    openapi_extra=READERS,
    **_gives("xlsx"),
)
def get_resource_submission_template(
    session: Reading, id: ResourceId, year: Year, rulebook: Name | None = None
) -> Response:
    """A sheet for the data that the rulebook asks of one resource, whatever its components."""
    chain, facts = chain_for(session, year, rulebook), standing(session, id, year).facts
    return _download(submission_sheet.template(chain, [facts], session.today, id), "submission")
