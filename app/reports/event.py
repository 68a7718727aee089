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
    given = {**event["supply_mw"], "unserved": event["unserved_mw"]}
    layers = {kind: np.array(given[kind]) for kind in _KINDS if any(given.get(kind, ()))}
    first = HOURS * event["dates"].index(event["date"])
    unserved_mw = np.array(event["unserved_mw"][first : first + HOURS])
    hour = int(unserved_mw.argmax())
    summary = (
        f"On {day(event['date'])}, {quantity(unserved_mw.sum())} MWh went unserved over "
        f"{counted(int(np.count_nonzero(unserved_mw)), 'hour')}, "
        f"and {quantity(unserved_mw[hour])} MW at worst."
    )
    history_date = event["history_dates"][first // HOURS]
    if history_date != event["date"]:
        summary += f" That day's load met the outages and output of {day(history_date)}."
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
            "What was called, and what was lost, MW",
            partial(_draw_stack, event, resorts),
            dict(map(_KINDS.__getitem__, resorts)),
        ),
    ]
    if any(event["stored_mwh"] or ()):
        draw = partial(_draw_stack, event, {"storage": np.array(event["stored_mwh"])})
        charts.append(chart("stored", "Energy in store at the end of each hour, MWh", draw, {}))
    return charts


def _draw_supply(event: Json, layers: dict[str, Floats], axes: Axes) -> None:
    _draw_stack(event, layers, axes)
    axes.stairs(event["load_mw"], baseline=None, color=INK, lw=1.4)


def _draw_stack(event: Json, layers: dict[str, Floats], axes: Axes) -> None:
    """Charging is stacked below zero."""
    hours = len(event["load_mw"])
    for side in (np.maximum, np.minimum):
        base = np.zeros(hours)
        for kind, values in layers.items():
            if (part := side(values, 0.0)).any():
                axes.stairs(base + part, baseline=base, fill=True, color=_KINDS[kind][1], lw=0)
                base = base + part
    axes.set_xlim(0, hours)
    axes.set_xticks(range(0, hours + 1, HOURS), [])
    axes.set_xticks(range(HOURS // 2, hours, HOURS), map(day, event["dates"]), minor=True)
    axes.tick_params(axis="x", which="major", length=18)
    axes.tick_params(axis="x", which="minor", length=3)
    axes.use_sticky_edges = False
    axes.set_ylim(bottom=1.05 * min(axes.dataLim.ymin, 0))
    axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: quantity(value)))
