"""The recipe of `aucap study build`."""

from typing import Annotated, Any, Self

from pydantic import Field, field_validator, model_validator

from app.backcasts.schemas import Backcast
from app.fields import Fraction, Name, Schema, Year
from app.outage_records.schemas import Rates, Records
from app.resources.description import Technology
from app.studies.settings import StudySettings
from app.study_builder.recipes import DataFile
from app.study_builder.series import OutputFile, Positive, SeriesFile


class Years(Schema):
    first: Year
    last: Year

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.last < self.first:
            raise ValueError("last is before first")
        return self


class Station(DataFile):
    weight: Positive = 1


class WeatherRecipe(Schema):
    hourly: list[Station] = Field([])
    daily: list[Station] = Field([])
    fill_from_other_stations: bool = False

    @model_validator(mode="after")
    def _has_a_station(self) -> Self:
        if not self.hourly and not self.daily:
            raise ValueError("name a station under hourly or daily")
        return self


class LoadRecipe(Schema):
    files: Annotated[list[SeriesFile], Field(min_length=1)]
    rotate: bool = True
    shift_days: Annotated[int, Field(ge=0, le=14)] = 6
    remove_growth: bool = True

    @model_validator(mode="after")
    def _nothing_unused(self) -> Self:
        if not self.rotate and self.model_fields_set & {"shift_days", "remove_growth"}:
            raise ValueError("shift_days and remove_growth do nothing unless rotate is true")
        return self


class Inventory(DataFile):
    without: list[Technology] = Field([])
    """Technologies that a better file covers."""


class StorageAssumptions(Schema):
    efficiency: Fraction
    duration_hours: Annotated[int, Field(gt=0)]
    """The class that is elected, and the store's size where the inventory has no MWh."""


class FleetRecipe(Schema):
    inventories: Annotated[list[Inventory], Field(min_length=1)]
    plants: DataFile | None = None
    """EIA-860's plant sheet, to keep the plants of one balancing authority."""
    balancing_authority: Name = "PJM"
    unit_types: DataFile | None = None
    """EPA's NEEDS, to tell steam units and engines from turbines in PyPSA-USA's list."""
    battery: StorageAssumptions | None = None
    pumped_storage: StorageAssumptions | None = None


class OutageRecipe(Schema):
    records: Records | None = None
    rates: Rates | None = None


class Recipe(Schema):
    study: StudySettings
    """The settings of `study.yaml`."""
    weather_years: Years
    history_years: Years | None = None
    """Of output and outages. The weather years, if it is left out."""
    weather: WeatherRecipe
    load: LoadRecipe
    resources: DataFile | None = None
    fleet: FleetRecipe | None = None
    profiles: dict[Name, OutputFile] = Field({})
    backcasts: list[Backcast] = Field([])
    outages: OutageRecipe = OutageRecipe()

    @property
    def history(self) -> Years:
        return self.history_years or self.weather_years

    @field_validator("study", mode="before")
    @classmethod
    def _binned_by_default(cls, given: Any) -> Any:
        return {"sampling": "weather_bins", **given} if isinstance(given, dict) else given

    @model_validator(mode="after")
    def _has_resources(self) -> Self:
        if not self.resources and not self.fleet:
            raise ValueError("give resources, fleet, or both")
        return self
