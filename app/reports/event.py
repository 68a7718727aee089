"""The dispatch of the worst event."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator

from app.reports.drawing import ALARM, INK, Chart, chart
from app.reports.wording import Json, counted, day, quantity
from simulation.arrays import HOURS, Floats

_KINDS = {
    "thermal": ("Thermal, available", "#c3cad2"),
    "other": ("Other supply", "#7d8b99"),
    "wind": ("Wind", "#56b4e9"),
    "solar": ("Solar", "#f0c73b"),
    "demand_response": ("Demand response", "#009e73"),
    "storage": ("Storage and hybrids", "#5e4fa2"),
    "unserved": ("Unserved", ALARM),
}
_LAST_RESORTS = ("demand_response", "storage", "unserved")


@dataclass(frozen=True)
class Story:
    summary: str
    charts: list[Chart]
    worst_hour: str
    balance_mw: dict[str, float]
    """What met the load in the worst hour, then the load."""


def story(result: Json) -> Story | None:
    if not (event := result["worst_event"]):
        return None
    supply_mw = event["supply_mw"]
    layers = {kind: np.array(supply_mw[kind]) for kind in _KINDS if any(supply_mw.get(kind, ()))}
    layers["unserved"] = np.array(event["unserved_mw"])
    first = HOURS * event["dates"].index(event["date"])
    unserved_mw = layers["unserved"][first : first + HOURS]
    hour = int(unserved_mw.argmax())
    summary = (
        f"With the load of {day(event['date'])}, {quantity(unserved_mw.sum())} MWh "
        f"went unserved over {counted(int(np.count_nonzero(unserved_mw)), 'hour')}, "
        f"and {quantity(unserved_mw[hour])} MW at worst."
    )
    history_date = event["history_dates"][first // HOURS]
    if history_date != event["date"]:
        summary += f" That load met the outages and output of {day(history_date)}."
    balance_mw = {_KINDS[kind][0]: float(mw[first + hour]) for kind, mw in layers.items()}
    balance_mw["Load"] = event["load_mw"][first + hour]
    return Story(summary, _charts(event, layers), f"{hour:02}:00", balance_mw)


def _charts(event: Json, layers: dict[str, Floats]) -> list[Chart]:
    resorts = {kind: mw for kind, mw in layers.items() if kind in _LAST_RESORTS}
    charts = [
        chart(
            "supply",
            "Supply and load, MW",
            partial(_draw_supply, event, layers),
            {"Load": INK, **dict(map(_KINDS.__getitem__, layers))},
        ),
        chart(
            "resorts",
            "Last resorts and lost load, MW",
            partial(_draw_resorts, event, resorts),
            dict(map(_KINDS.__getitem__, resorts)),
        ),
    ]
    if any(event["stored_mwh"] or ()):
        charts.append(chart("stored", "Energy in store, MWh", partial(_draw_stored, event), {}))
    return charts


def _draw_supply(event: Json, layers: dict[str, Floats], axes: Axes) -> None:
    """Most of the thermal supply is cut off, so that the rest can be seen."""
    top_mw = _stack({kind: np.maximum(mw, 0) for kind, mw in layers.items()}, axes).max()
    axes.stairs(event["load_mw"], baseline=None, color=INK, lw=1.4)
    floor_mw = min(*event["load_mw"], *event["supply_mw"]["thermal"])
    _frame(event, max(floor_mw - (top_mw - floor_mw) / 4, 0), axes)


def _draw_resorts(event: Json, layers: dict[str, Floats], axes: Axes) -> None:
    _stack({kind: np.maximum(mw, 0) for kind, mw in layers.items()}, axes)
    charging_mw = _stack({kind: np.minimum(mw, 0) for kind, mw in layers.items()}, axes)
    _frame(event, 1.1 * charging_mw.min(), axes)


def _draw_stored(event: Json, axes: Axes) -> None:
    ends, colour = np.arange(len(event["stored_mwh"])) + 1, _KINDS["storage"][1]
    axes.fill_between(ends, event["stored_mwh"], color=colour, alpha=0.15, lw=0)
    axes.plot(ends, event["stored_mwh"], color=colour, lw=1.6)
    _frame(event, 0, axes)


def _stack(layers: dict[str, Floats], axes: Axes) -> Floats:
    """Gives the layers' sum."""
    total = np.zeros_like(layers["unserved"])
    for kind, values in layers.items():
        if values.any():
            axes.stairs(total + values, baseline=total, fill=True, color=_KINDS[kind][1], lw=0)
            total = total + values
    return total


def _frame(event: Json, bottom: float, axes: Axes) -> None:
    """A long tick marks each midnight, and a short one each noon."""
    hours = len(event["load_mw"])
    axes.set_xlim(0, hours)
    axes.set_ylim(bottom=bottom)
    axes.set_xticks(range(0, hours + 1, HOURS), [])
    axes.set_xticks(range(HOURS // 2, hours, HOURS), map(day, event["dates"]), minor=True)
    axes.tick_params(axis="x", which="major", length=18)
    axes.tick_params(axis="x", which="minor", length=3)
    axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: quantity(value)))
