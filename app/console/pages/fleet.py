from math import ceil
from typing import Annotated

from fastapi import Query, Request, Response

from app.accreditation import routes as api
from app.accreditation.delivery import MEDIA_TYPES, FileFormat
from app.console import concerns, fleet, sources
from app.console.fleet import FleetFilters, Line
from app.console.guard import console_router
from app.console.rendering import HEADERS, page
from app.console.roles import mirrors
from app.files import writers
from app.resources.routes import list_resources
from app.web.routing import Reading

router = console_router()

PAGE_SIZE = 50

Wanted = Annotated[FleetFilters, Query()]


@router.get("/", openapi_extra=mirrors(list_resources, api.list_factors))
def fleet_page(request: Request, session: Reading, wanted: Wanted) -> Response:
    year, years = sources.years_to_show(session, wanted.year)
    everyone = fleet.lines(session, year)
    matching = fleet.matching(everyone, wanted)
    lines = fleet.concerning(matching, wanted.concern)
    pages = max(1, ceil(len(lines) / PAGE_SIZE))
    number = min(wanted.page, pages)
    return page(
        request,
        "fleet.html",
        wanted=wanted,
        year=year,
        years=years,
        is_empty=not everyone,
        providers=sorted({line.provider for line in everyone if line.provider}),
        classes={line.elcc_class for line in everyone if line.elcc_class},
        sources=sources.among_records(session, _posting_ids(everyone)),
        sees_concerns=concerns.visible(session),
        counts={name: sum(map(has, matching)) for name, has in fleet.HAS_CONCERN.items()},
        matching_count=len(matching),
        accredited_mw=[line.aucap_mw for line in lines if line.aucap_mw is not None],
        line_count=len(lines),
        lines=lines[(number - 1) * PAGE_SIZE : number * PAGE_SIZE],
        number=number,
        pages=pages,
    )


@router.get("/fleet.{format}", openapi_extra=mirrors(list_resources, api.export_factors))
def fleet_file(session: Reading, format: FileFormat, wanted: Wanted) -> Response:
    """All that the filters find, in the order of the page."""
    year, _ = sources.years_to_show(session, wanted.year)
    lines = fleet.concerning(fleet.matching(fleet.lines(session, year), wanted), wanted.concern)
    marks: dict[int | None, str] = {
        source.posting.id: "; ".join(source.marks)
        for source in sources.among_records(session, _posting_ids(lines))
    }
    hidden = () if concerns.visible(session) else ("cir_outlook", "overdue_obligations")
    names = [name for name in Line._fields if name not in hidden]
    rows = (
        [*(_cell(line, name) for name in names), str(year), marks.get(line.posting_id)]
        for line in lines
    )
    write = writers.csv_bytes if format == "csv" else writers.xlsx_bytes
    file_name = f"fleet-{year}.{format}".replace("/", "-")
    return Response(
        write([*names, "delivery_year", "ratings_source"], rows),
        headers=HEADERS | {"Content-Disposition": f'attachment; filename="{file_name}"'},
        media_type=MEDIA_TYPES[format],
    )


def _posting_ids(lines: list[Line]) -> set[int]:
    return {line.posting_id for line in lines if line.posting_id}


def _cell(line: Line, name: str) -> object:
    if name == "cir_outlook":
        return line.cir_outlook and line.cir_outlook.status
    return getattr(line, name)
