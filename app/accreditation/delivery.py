"""Sends factors as JSON or as a file, or says that the caller's copy is still good."""

from collections.abc import Callable, Iterable, Sequence
from http import HTTPStatus
from typing import Annotated, Any, Literal

from fastapi import Header, Response
from pydantic import BaseModel

from app.accreditation.schemas import Factor
from app.decisions.hashing import content_hash
from app.files import writers
from rules import DeliveryYear

FileFormat = Literal["csv", "xlsx"]
IfNoneMatch = Annotated[
    str | None, Header(description="The `ETag` of your copy. If it is current, the answer is 304.")
]
UNCHANGED: dict[int | str, dict[str, Any]] = {304: {"description": "Your copy is current"}}
MEDIA_TYPES = {"csv": writers.CSV_MEDIA_TYPE, "xlsx": writers.XLSX_MEDIA_TYPE}


def as_json(answer: BaseModel, if_none_match: str | None) -> Response:
    text = answer.model_dump_json()
    return _unless_held(text, if_none_match, lambda: Response(text, media_type="application/json"))


def as_file(
    factors: Sequence[Factor], year: DeliveryYear, format: FileFormat, if_none_match: str | None
) -> Response:
    headers = [*(name for name in Factor.model_fields if name != "id"), "id"]
    rows = [list(_cells(factor, headers)) for factor in factors]

    def render() -> Response:
        write = writers.csv_bytes if format == "csv" else writers.xlsx_bytes
        name = f"aucap-factors-{year}.{format}".replace("/", "-")
        disposition = {"Content-Disposition": f'attachment; filename="{name}"'}
        return Response(write(headers, rows), headers=disposition, media_type=MEDIA_TYPES[format])

    return _unless_held([format, headers, rows], if_none_match, render)


def _cells(factor: Factor, headers: Sequence[str]) -> Iterable[object]:
    values = (getattr(factor, name) for name in headers)
    return (" ".join(value) if isinstance(value, list) else value for value in values)


def _unless_held(
    content: object, if_none_match: str | None, render: Callable[[], Response]
) -> Response:
    """The tag is weak, as two workbooks with the same cells differ in their bytes."""
    tag = f'"{content_hash(content)[:32]}"'
    held = {one.strip().removeprefix("W/") for one in (if_none_match or "").split(",")}
    response = Response(status_code=HTTPStatus.NOT_MODIFIED) if held & {tag, "*"} else render()
    response.headers["ETag"] = f"W/{tag}"
    response.headers["Cache-Control"] = "private, no-cache"
    return response
