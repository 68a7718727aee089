"""The report's file, and the earlier result that it is compared with."""

import json
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from app.errors import InvalidInputError
from app.files.drafts import scratch_beside, write_whole
from app.reports import render
from app.reports.change import Earlier
from app.reports.wording import Json


class CannotReportError(InvalidInputError):
    pass


class ReportFile:
    """Made before a run, so that a bad path or a bad earlier result costs no waiting."""

    def __init__(self, path: Path, previous: Path | None) -> None:
        if path.suffix.lower() not in (".html", ".htm"):
            raise CannotReportError(f"{path}: the name of a report must end in .html")
        if path.is_dir():
            raise CannotReportError(f"{path} cannot be written: it is a folder")
        with scratch_beside(path):
            pass
        self._path = path
        self._previous = None if previous is None else _read_result(previous)

    def write(self, result: Json) -> None:
        write_whole(self._path, render(result, self._previous).encode(errors="replace"))


def _read_result(path: Path) -> dict[str, Any]:
    refusal = f"{path} is not what `aucap study run --json` prints"
    try:
        # Given bytes, this also reads the UTF-16 that PowerShell redirects to.
        result: dict[str, Any] = json.loads(path.read_bytes())
        Earlier.model_validate(result)
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(map(str, fault["loc"]))
        cause = f"{place}: {fault['msg']}" if place else "it holds no JSON object"
        raise CannotReportError(f"{refusal}: {cause}") from None
    except (ValueError, RecursionError) as error:
        raise CannotReportError(f"{refusal}: {error}") from None
    return result
