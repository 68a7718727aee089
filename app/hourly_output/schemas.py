from collections.abc import Sequence
from datetime import datetime
from typing import Self

from pydantic import Field

from app.fields import Number, Position, Schema
from app.files.faults import Fault
from app.files.options import ReadOptions
from app.hourly_output.models import Series
from app.hourly_output.packing import History, exact


class OutputOptions(ReadOptions):
    component: Position | None = None
    """The position of one component in the description, from 0. By default, the whole resource."""


class UploadOut(Schema):
    id: int
    component: int | None = None
    file: str
    first_hour: datetime
    last_hour: datetime
    missing_hours: int
    """Between the first and the last. They leave earlier uploads as they were."""
    filled_hours: int
    """Made up on request, with the option `fill_gaps`."""
    recorded_at: datetime
    recorded_by: str
    withdrawn_because: str | None = None
    warnings: list[str] = Field(default_factory=list)
    """What the reader noticed. Given once, in answer to the upload."""

    @classmethod
    def of(cls, upload: Series, warnings: Sequence[Fault]) -> Self:
        return cls.model_validate(upload).model_copy(update={"warnings": list(map(str, warnings))})


class HoursOut(Schema):
    first_hour: datetime | None
    """The beginning of the first hour. The others follow without a break."""
    mw: list[Number | None]
    """Null for an hour that no upload has."""
    upload_ids: list[int]

    @classmethod
    def of(cls, history: History) -> Self:
        known = zip(history.mw.tolist(), history.mw.notna().tolist(), strict=True)
        return cls(
            first_hour=history.mw.index[0].to_pydatetime() if len(history.mw) else None,
            mw=[exact(mw) if is_known else None for mw, is_known in known],
            upload_ids=history.upload_ids,
        )
