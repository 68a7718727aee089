"""A run-of-river plant's output from streamflow, at a constant head."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class RiverPlant:
    rated_flow_cfs: float
    """Through the turbines at full output."""
    lowest_flow_cfs: float
    """With less than this the turbines stop."""
    bypass_flow_cfs: float
    """Must be left in the river."""
    drainage_ratio: float
    """The area that drains to the plant, over the area that drains to the gauge."""


def hydro_output(plant: RiverPlant, gauge_cfs: NDArray[np.float64]) -> NDArray[np.float64]:
    usable_cfs = gauge_cfs * plant.drainage_ratio - plant.bypass_flow_cfs
    turbine_cfs = np.where(usable_cfs < plant.lowest_flow_cfs, 0.0, usable_cfs)
    return np.minimum(turbine_cfs / plant.rated_flow_cfs, 1.0)
