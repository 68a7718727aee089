"""The worst day of a study's worst simulated year, hour by hour, with the days either side."""

from typing import Any

import numpy as np

import simulation
from app.studies.assembly.system import Assembly
from simulation.arrays import Floats

_KINDS = {"onshore_wind": "wind", "offshore_wind": "wind", "solar": "solar"}
_PLACES = 4


def worst_event(assembly: Assembly, found: simulation.StudyResult) -> dict[str, Any] | None:
    """None where no load is lost. Supply is summed by kind, and names no resource."""
    from simulation.replay import Replay  # loads Numba

    years = found.loss_years
    if not len(years.draw):
        return None
    worst = int(years.eue_mwh.argmax())
    load_year, draw = found.risk.load_year_names[years.load_year[worst]], int(years.draw[worst])
    trace = Replay(assembly.system, found.load_scale).trace(load_year, draw)
    unserved_mw = np.where(trace.loss, -trace.margin_mw, 0.0)
    day = int(unserved_mw.sum(axis=1).argmax())
    days = slice(max(day - 1, 0), day + 2)

    def hourly(values: Floats) -> list[float]:
        # Adding zero turns -0.0 into 0.0.
        return [round(value, _PLACES) + 0.0 for value in values[days].ravel().tolist()]

    stored_mwh = np.sum(list(trace.stored_mwh.values()), axis=0)
    return {
        "load_year": load_year,
        "draw": draw,
        "date": str(trace.dates[day]),
        "dates": list(map(str, trace.dates[days])),
        "history_dates": list(map(str, trace.history_dates[days])),
        "load_mw": hourly(trace.load_mw),
        "supply_mw": {kind: hourly(mw) for kind, mw in _supply_mw(assembly, trace).items()},
        "unserved_mw": hourly(unserved_mw),
        "stored_mwh": hourly(stored_mwh) if trace.stored_mwh else None,
    }


def _supply_mw(assembly: Assembly, trace: simulation.YearTrace) -> dict[str, Floats]:
    """Thermal supply is what was available. Storage is net of charging."""
    supply_mw = {
        "thermal": trace.thermal_mw - trace.ambient_derate_mw - trace.winter_peak_outage_mw,
        "demand_response": trace.demand_response_mw,
    }
    for name, output_mw in sorted(trace.output_mw.items()):
        kind = "storage" if name and name in trace.stored_mwh else _kind_of(name, assembly)
        supply_mw[kind] = supply_mw.get(kind, 0.0) + output_mw
    return dict(sorted(supply_mw.items()))


def _kind_of(elcc_class: str, assembly: Assembly) -> str:
    kinds = {
        _KINDS.get(component.technology, "other")
        for member in assembly.members
        if member.elcc_class == elcc_class
        for component in member.description.components
    }
    return kinds.pop() if len(kinds) == 1 else "other"
