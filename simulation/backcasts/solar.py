"""A solar plant's output from irradiance: the PVWatts chain of pvlib."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pvlib import iam, inverter, irradiance, pvsystem, solarposition, temperature, tracking

from simulation.errors import SimulationError

POWER_LOSS_PER_C = -0.0037
INVERTER_EFFICIENCY = 0.96
GROUND_ALBEDO = 0.2
TRACKER_LIMIT_DEG = 60
TRACKER_GROUND_COVER = 0.35
# Far enough below the horizon to be dark for the whole of an hour.
NIGHT_ZENITH_DEG = 100
MOST_LIGHT_AT_NIGHT = 0.005


class SunIsDownError(SimulationError):
    pass


@dataclass(frozen=True)
class SolarPlant:
    latitude: float
    longitude: float
    ac_mw: float
    fixed_dc_mw: float
    tracking_dc_mw: float
    """On level north-south axes, with backtracking."""
    tilt_deg: float
    """Of the fixed panels, as is `azimuth_deg` (180 faces south)."""
    azimuth_deg: float
    losses: float


@dataclass(frozen=True)
class Sky:
    times: pd.DatetimeIndex
    """The moment that each value stands for: the middle of its interval, if it is a mean."""
    ghi_w_m2: NDArray[np.float64]
    dni_w_m2: NDArray[np.float64]
    dhi_w_m2: NDArray[np.float64]
    temperature_c: NDArray[np.float64]
    wind_speed_m_s: NDArray[np.float64]


def split_global(
    plant: SolarPlant, times: pd.DatetimeIndex, ghi_w_m2: NDArray[np.float64]
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Direct normal and diffuse irradiance by the Erbs model, where only their sum is known."""
    sun = solarposition.get_solarposition(times, plant.latitude, plant.longitude)
    parts = irradiance.erbs(ghi_w_m2, sun["zenith"].to_numpy(), times.day_of_year.to_numpy())
    return parts["dni"], parts["dhi"]


def solar_output(plant: SolarPlant, sky: Sky) -> NDArray[np.float64]:
    sun = solarposition.get_solarposition(sky.times, plant.latitude, plant.longitude)
    zenith, azimuth = sun["apparent_zenith"].to_numpy(), sun["azimuth"].to_numpy()
    at_night = np.nansum(sky.ghi_w_m2[zenith > NIGHT_ZENITH_DEG])
    if at_night > MOST_LIGHT_AT_NIGHT * np.nansum(sky.ghi_w_m2):
        raise SunIsDownError(
            "The weather has sunshine while the sun is down at the plant. Check the file's time "
            "zone, and that a longitude in the Americas is negative."
        )
    tracker = tracking.singleaxis(
        zenith, azimuth, axis_azimuth=180, max_angle=TRACKER_LIMIT_DEG, gcr=TRACKER_GROUND_COVER
    )
    # A tracker has no angle after sunset, and lies flat.
    tracker_plane = (
        np.nan_to_num(tracker["surface_tilt"]),
        np.nan_to_num(tracker["surface_azimuth"]),
    )
    fixed_plane = np.asarray(plant.tilt_deg), np.asarray(plant.azimuth_deg)
    dc_mw = (1 - plant.losses) * (
        plant.fixed_dc_mw * _panel_output(fixed_plane, (zenith, azimuth), sky)
        + plant.tracking_dc_mw * _panel_output(tracker_plane, (zenith, azimuth), sky)
    )
    ac_mw = inverter.pvwatts(dc_mw, plant.ac_mw / INVERTER_EFFICIENCY, INVERTER_EFFICIENCY)
    return np.where(np.isnan(dc_mw), np.nan, ac_mw / plant.ac_mw)


Angles = tuple[NDArray[np.float64], NDArray[np.float64]]


def _panel_output(plane: Angles, sun: Angles, sky: Sky) -> NDArray[np.float64]:
    """As a fraction of the panels' DC rating."""
    light = irradiance.get_total_irradiance(
        *plane,
        *sun,
        dni=sky.dni_w_m2,
        ghi=sky.ghi_w_m2,
        dhi=sky.dhi_w_m2,
        dni_extra=irradiance.get_extra_radiation(sky.times.day_of_year.to_numpy()),
        albedo=GROUND_ALBEDO,
        model="haydavies",
    )
    through_glass = iam.physical(irradiance.aoi(*plane, *sun))
    absorbed_w_m2 = light["poa_direct"] * through_glass + light["poa_diffuse"]
    cell_c = temperature.faiman(light["poa_global"], sky.temperature_c, sky.wind_speed_m_s)
    return np.asarray(pvsystem.pvwatts_dc(absorbed_w_m2, cell_c, 1.0, POWER_LOSS_PER_C))
