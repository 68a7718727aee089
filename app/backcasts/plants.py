"""Reads each kind of plant's weather, and gives its untuned hourly output."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np
import pandas as pd

from app.backcasts.schemas import Hydro, LandfillGas, Solar, Wind
from app.errors import UnavailableError
from app.files.columns import Column
from app.files.faults import Faults
from app.files.hourly import read_hourly
from app.files.tables import read_table
from app.resources.description import Component
from app.study_builder.recipes import DataFile
from app.study_builder.series import hours_of, local_days, read_output
from simulation.backcasts.fleet import fleet_mean
from simulation.backcasts.hydro import RiverPlant, hydro_output

MIDDLE_OF_HOUR = pd.Timedelta(minutes=30)
LIGHT_AIR_M_S = 1.0
FARTHEST_WEATHER_DEG = 1.0
WIND_SPEED = Column("wind_speed_m_s", "float", minimum=0, maximum=75)
SKY = [
    Column("ghi_w_m2", "float", minimum=0, maximum=1600, aliases=("ghi",)),
    Column("dni_w_m2", "float", required=False, minimum=0, maximum=1600, aliases=("dni",)),
    Column("dhi_w_m2", "float", required=False, minimum=0, maximum=1600, aliases=("dhi",)),
    Column("temp_f", "float", minimum=-80, maximum=135),
    Column("wind_speed_m_s", "float", required=False, minimum=0, maximum=75),
]


class MissingExtraError(UnavailableError):
    pass


@contextmanager
def _needs_extra() -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        raise MissingExtraError(
            f"solar and wind backcasts need {error.name}, which comes with the optional extra "
            "`backcasts`. In aucap's folder and environment, run: pip install '.[backcasts]'"
        ) from None


def solar(site: Solar, plant: Component, faults: Faults) -> pd.Series:
    with _needs_extra():
        from simulation.backcasts.solar import Sky, SolarPlant, solar_output, split_global

    weather, places = _weather(site.weather, SKY, faults)
    for file, place in places.items():
        for name, ours in (("latitude", site.latitude), ("longitude", site.longitude)):
            if abs(place.get(name, ours) - ours) > FARTHEST_WEATHER_DEG:
                faults.stop(
                    file, None, f"its {name} is {place[name]:g}, far from the plant's {ours:g}"
                )
    panels = SolarPlant(
        site.latitude,
        site.longitude,
        ac_mw=float(plant.capability_mw),
        fixed_dc_mw=float(plant.fixed_dc_mw or 0),
        tracking_dc_mw=float(plant.tracking_dc_mw or 0),
        tilt_deg=site.tilt_deg,
        azimuth_deg=site.azimuth_deg,
        losses=site.losses,
    )
    times, ghi = pd.DatetimeIndex(weather.index) + MIDDLE_OF_HOUR, weather["ghi_w_m2"].to_numpy()
    if "dni_w_m2" in weather and "dhi_w_m2" in weather:
        dni, dhi = weather["dni_w_m2"].to_numpy(), weather["dhi_w_m2"].to_numpy()
    else:
        dni, dhi = split_global(panels, times, ghi)
    wind = weather.get("wind_speed_m_s", pd.Series(LIGHT_AIR_M_S, weather.index))
    temp_c = (weather["temp_f"] - 32) / 1.8
    sky = Sky(times, ghi, dni, dhi, temp_c.to_numpy(), np.asarray(wind, dtype=float))
    return pd.Series(solar_output(panels, sky), weather.index)


def wind(site: Wind, faults: Faults) -> pd.Series:
    with _needs_extra():
        from simulation.backcasts.wind import WindFarm, wind_output

    columns = [WIND_SPEED, Column("power_kw", "float", minimum=0)]
    table = read_table(site.power_curve.file, columns, faults, site.power_curve, others="warn")
    curve = _one_row_each(table.frame, "wind_speed_m_s", table.file, faults)
    if len(curve) < 3 or not curve["power_kw"].any():
        faults.stop(table.file, None, "a power curve needs three speeds or more, and some power")
    farm = WindFarm(
        site.hub_height_m,
        curve.index.to_numpy(),
        curve["power_kw"].to_numpy(),
        site.shear_exponent,
        site.turbulence_intensity,
        site.losses,
    )
    speed_m_s = _weather(site.weather, [WIND_SPEED], faults)[0]["wind_speed_m_s"]
    return pd.Series(wind_output(farm, speed_m_s.to_numpy(), site.measured_at_m), speed_m_s.index)


def hydro(site: Hydro, timezone: str, faults: Faults) -> pd.Series:
    source = site.streamflow
    columns = [
        Column("date", "date", aliases=("datetime", "time")),
        Column(source.column, "float", minimum=0),
    ]
    table = read_table(source.file, columns, faults, source, others="ignore")
    daily_cfs = _one_row_each(table.frame, "date", table.file, faults)[source.column]
    hours = hours_of(daily_cfs.index[0], daily_cfs.index[-1], timezone)
    gauge_cfs = daily_cfs.reindex(local_days(hours, timezone).date).to_numpy()
    plant = RiverPlant(**site.model_dump(exclude={"streamflow"}))
    return pd.Series(hydro_output(plant, gauge_cfs), hours)


def landfill_gas(site: LandfillGas, timezone: str, faults: Faults) -> pd.Series:
    outputs = [read_output(plant, None, timezone, faults).values for plant in site.fleet]
    fleet = pd.concat(outputs, axis=1, sort=True)
    weights = [plant.capacity_mw or np.nan for plant in site.fleet]
    return pd.Series(fleet_mean(list(fleet.to_numpy().T), weights), fleet.index)


def _weather(
    sources: Sequence[DataFile], columns: list[Column], faults: Faults
) -> tuple[pd.DataFrame, dict[str, dict[str, float]]]:
    """Each hour from the first file that has it, and the place that each file names."""
    files = [
        read_hourly(source.file, columns, faults, source, others="ignore", allow_gaps=True)
        for source in sources
    ]
    weather = pd.concat([file.frame for file in files]).groupby(level=0).first()
    return weather, {file.file: file.site for file in files}


def _one_row_each(frame: pd.DataFrame, key: str, file: str, faults: Faults) -> pd.DataFrame:
    for row in frame.index[frame.duplicated(key)]:
        faults.add(file, row, f"an earlier row has the same {key}")
    faults.raise_if_any()
    if frame.empty:
        faults.stop(file, None, "there are no rows below the header")
    return frame.set_index(key).sort_index()
