"""A wind farm's output from wind speed, hub height and power curve, with windpowerlib."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from windpowerlib import power_curves, power_output, wind_speed

CURVE_STEP_M_S = 0.25


@dataclass(frozen=True)
class WindFarm:
    hub_height_m: float
    curve_speed_m_s: NDArray[np.float64]
    """Rising. Beyond the last speed the turbine shuts down."""
    curve_power: NDArray[np.float64]
    """In any unit: the highest value is full output."""
    shear_exponent: float
    turbulence_intensity: float
    """The spread of speeds across the farm and within the hour, over their mean."""
    losses: float


def wind_output(
    farm: WindFarm, speed_m_s: NDArray[np.float64], measured_at_m: float
) -> NDArray[np.float64]:
    hub_m_s = wind_speed.hellman(
        speed_m_s, measured_at_m, farm.hub_height_m, hellman_exponent=farm.shear_exponent
    )
    output = power_output.power_curve(hub_m_s, *_farm_curve(farm))
    return np.asarray(np.clip(output, 0, 1) * (1 - farm.losses))


def _farm_curve(farm: WindFarm) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Turbines meet different winds, so a farm's curve is smoother than any one turbine's."""
    power = farm.curve_power / farm.curve_power.max()
    if farm.turbulence_intensity == 0:
        return farm.curve_speed_m_s, power
    # windpowerlib's smoothing needs evenly spaced speeds.
    speeds = np.arange(0, farm.curve_speed_m_s[-1] + CURVE_STEP_M_S / 2, CURVE_STEP_M_S)
    smooth = power_curves.smooth_power_curve(
        pd.Series(speeds),
        pd.Series(np.interp(speeds, farm.curve_speed_m_s, power, left=0)),
        block_width=CURVE_STEP_M_S,
        turbulence_intensity=farm.turbulence_intensity,
    )
    return smooth["wind_speed"].to_numpy(), smooth["value"].to_numpy()
