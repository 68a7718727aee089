from datetime import datetime
from typing import Annotated, Literal, Self

from fastapi import UploadFile
from pydantic import ConfigDict, Field, model_validator

from app.fields import Day, Schema, Year
from app.jobs.schemas import JobOut, Status

Source = Literal["registry", "folder"]
ResourceIds = Annotated[str, Field(max_length=10**6, pattern=r"^[^\x00]*[^\s\x00][^\x00]*$")]


class NewStudy(Schema):
    """Either `folder`, or `settings` and what else a study of the registry's resources needs."""

    model_config = ConfigDict(
        json_schema_extra={
            "examples": [{"settings": '{"method": "marginal", "delivery_year": "2026/27"}'}]
        }
    )

    folder: UploadFile | None = None
    """A whole study folder, zipped."""
    settings: UploadFile | Annotated[str, Field(max_length=100_000)] | None = None
    """What a `study.yaml` holds, in YAML or JSON: as a file, or as text."""
    resource_ids: Annotated[list[ResourceIds], Field(max_length=1000)] = []  # noqa: RUF012
    """One on each line, or in each field. By default, every resource described in the year."""
    load: UploadFile | None = None
    """By default, the stored load."""
    first_day: Day | None = None
    """Of the stored load to use. By default, its first."""
    last_day: Day | None = None
    """By default, its last."""
    profiles: UploadFile | None = None
    """A variable resource with no column here takes its stored output."""
    outages: UploadFile | None = None
    weather: UploadFile | None = None
    reservoirs: UploadFile | None = None
    monthly_peaks: UploadFile | None = None
    forecast: UploadFile | None = None
    load_scenarios: UploadFile | None = None
    """A zip like PJM's `Load_Scenarios`."""
    thermal_scenarios: UploadFile | None = None
    """A zip like PJM's `Available_Unlimited_Thermal_Scenarios`."""
    draws: Annotated[int, Field(ge=1, le=10**8)] | None = None
    """In place of the one in the settings."""
    seed: Annotated[int, Field(ge=0, lt=2**63)] | None = None
    """In place of the one in the settings."""

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        others = [name for name, value in self if value and name not in ("folder", "draws", "seed")]
        if self.folder and others:
            raise ValueError(f"a folder is a whole study, so {others[0]} would be ignored")
        if not self.folder and not self.settings:
            raise ValueError("give settings, or a zipped study folder as folder")
        return self


class StudyOut(Schema):
    id: int
    name: str
    method: str
    delivery_year: Year
    rulebook: str
    source: Source
    """Where its resources came from."""
    status: Status
    """`succeeded` once it has a result. Until then, that of its latest run."""
    job: JobOut | None
    """Its latest run, with progress or the cause of a failure. `aucap accredit` needs no job."""
    input_hash: str
    """SHA-256 of `digest`, `versions` and `other_readings`."""
    digest: str
    """Of the inputs alone, as `aucap study check` gives it."""
    versions: dict[str, str]
    other_readings: list[str]
    warnings: list[str]
    recorded_at: datetime
    recorded_by: str
