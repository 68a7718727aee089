"""One simulated year, in the columns of `Replications_LOLE`."""

import re
from collections.abc import Iterable, Mapping

import numpy as np
import pyarrow as pa

from simulation import YearTrace
from simulation.arrays import HOURS, Floats

_OPEN_LOOP = r"\w+_solar_storage_\d+h_open_loop"
_CLOSED_LOOP = r"\w+_solar_storage_\d+h_closed_loop"

# In the report's order, each with the classes that it sums.
_CLASSES = {
    "OnshoreWind": "onshore_wind",
    "OffshoreWind": "offshore_wind",
    "SolarFixed": "fixed_tilt_solar",
    "SolarTracking": "tracking_solar",
    "HydroInt": "intermittent_hydro",
    "LandfillInt": "intermittent_landfill_gas",
    "6hrStorage": "storage_6h",
    "HydroNPS": "hydro_non_pumped_storage",
    "OL_Hybrid": _OPEN_LOOP,
    "CL_Hybrid": _CLOSED_LOOP,
    "4hrStorage": "storage_4h",
}


def without_a_column(classes: Iterable[str]) -> list[str]:
    known = "|".join(_CLASSES.values())
    return sorted(name or "(no class)" for name in classes if not re.fullmatch(known, name))


def table_of(year: YearTrace) -> pa.Table:
    hours, none_mw = np.arange(year.load_mw.size), np.zeros_like(year.load_mw)

    def total_mw(by_class: Mapping[str, Floats], pattern: str) -> Floats:
        return sum((mw for name, mw in by_class.items() if re.fullmatch(pattern, name)), none_mw)

    installed_mw = year.thermal_installed_mw
    amounts = {
        "Load": year.load_mw,
        "ThCap": year.thermal_mw,
        "ThOutageRate": 1 - year.thermal_mw / installed_mw if installed_mw else none_mw,
        **{column: total_mw(year.output_mw, pattern) for column, pattern in _CLASSES.items()},
        "DRDispatched": year.demand_response_mw,
        "Ambient": year.ambient_derate_mw,
        "AddPlannedOutages": year.winter_peak_outage_mw,
        "SolarHyOL": total_mw(year.hybrid_generation_mw, _OPEN_LOOP),
        "SolarHyCL": total_mw(year.hybrid_generation_mw, _CLOSED_LOOP),
        "MarginBeforeDR": year.margin_before_demand_response_mw,
        "MarginAfterDR": year.margin_mw,
    }
    return pa.table(
        {
            "": hours,
            # Adding zero turns -0.0 into 0.0.
            **{column: values.ravel().round(5) + 0.0 for column, values in amounts.items()},
            "LOLE": year.loss.ravel().astype(np.int8),
            "Day": hours // HOURS + 1,
            "Hour Beginning": hours % HOURS,
        }
    )
