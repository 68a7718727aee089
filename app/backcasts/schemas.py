"""What must be known of a plant to backcast it, beyond its row in `resources`."""

from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from app.fields import Day, ResourceId, Schema, Year
from app.study_builder.recipes import DataFile
from app.study_builder.series import ColumnFile, OutputFile, Positive

Share = Annotated[float, Field(ge=0, lt=1)]
Flow = Annotated[float, Field(ge=0, allow_inf_nan=False)]


class Solar(Schema):
    SUITS: ClassVar = {"solar"}

    weather: Annotated[list[DataFile], Field(min_length=1)]
    """The NSRDB has one file for each year."""
    latitude: Annotated[float, Field(ge=-90, le=90)]
    longitude: Annotated[float, Field(ge=-180, le=180)]
    tilt_deg: Annotated[float, Field(ge=0, le=90)] = 25
    azimuth_deg: Annotated[float, Field(ge=0, le=360)] = 180
    losses: Share = 0.14


class Wind(Schema):
    SUITS: ClassVar = {"onshore_wind", "offshore_wind"}

    weather: Annotated[list[DataFile], Field(min_length=1)]
    measured_at_m: Positive
    hub_height_m: Positive
    power_curve: DataFile
    shear_exponent: Share = 1 / 7
    turbulence_intensity: Annotated[float, Field(ge=0, le=0.5)] = 0.15
    losses: Share = 0.15


class Hydro(Schema):
    SUITS: ClassVar = {"run_of_river_hydro"}

    streamflow: ColumnFile
    rated_flow_cfs: Positive
    lowest_flow_cfs: Flow = 0
    bypass_flow_cfs: Flow = 0
    drainage_ratio: Positive = 1


class LandfillGas(Schema):
    SUITS: ClassVar = {"landfill_gas"}

    fleet: Annotated[list[OutputFile], Field(min_length=1)]

    @model_validator(mode="after")
    def _has_weights(self) -> Self:
        if not all(plant.capacity_mw for plant in self.fleet):
            raise ValueError("each plant of the fleet needs its capacity_mw")
        return self


class Backcast(Schema):
    resource: ResourceId
    solar: Solar | None = None
    wind: Wind | None = None
    hydro: Hydro | None = None
    landfill_gas: LandfillGas | None = None
    actual: OutputFile | None = None

    @property
    def models(self) -> list[Solar | Wind | Hydro | LandfillGas]:
        return [model for model in (self.solar, self.wind, self.hydro, self.landfill_gas) if model]

    @model_validator(mode="after")
    def _has_one_model(self) -> Self:
        if len(self.models) != 1:
            raise ValueError("give one of solar, wind, hydro and landfill_gas")
        if self.actual and (self.actual.fill_days or self.actual.fill_gaps):
            raise ValueError("gaps in actual output are estimated by the backcast, not filled")
        return self


class BackcastRecipe(Schema):
    delivery_year: Year
    """Its rulebook sets the caps."""
    first_day: Day | None = None
    """Where the histories begin, if not where that rulebook has them begin."""
    resources: DataFile
    backcasts: Annotated[list[Backcast], Field(min_length=1)]
