"""When load is lost: by month and hour, by day of history and by load year."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap

from app.reports.drawing import INK, Chart, chart
from app.reports.wording import MONTHS, Json, in_order, share
from simulation.arrays import Floats

SHOWN_DAYS = 10
_FROM_JUNE = [*range(5, 12), *range(5)]
_NO_RISK = "#f1f3f5"
_STEPS = (0, 0.001, 0.01, 0.03, 0.1)
_SHADES = {
    "under 0.1%": "#fde8d0",
    "to 1%": "#f9c489",
    "to 3%": "#ef8f4a",
    "to 10%": "#cf4f22",
    "above": "#7f1d12",
}
"""One for each step."""


@dataclass(frozen=True)
class Part:
    name: str
    lole_days: float
    eue_mwh: float
    share: float
    """Of all unserved energy."""


@dataclass(frozen=True)
class Breakdown:
    charts: list[Chart]
    days: list[Part]
    load_years: list[Part]


def breakdown(result: Json) -> Breakdown | None:
    if not result["eue_mwh"]["mean"]:
        return None
    charts = [
        chart(figure, title, partial(_draw, shares(result, figure)), _SHADES, height_pt=250)
        for figure, title in (("eue_mwh", "Unserved energy"), ("lolh", "Hours of lost load"))
    ]
    by_year = result["risk"]["by_load_year"]
    load_years = [_part(name, by_year[name], result) for name in in_order(by_year)]
    return Breakdown(charts, riskiest_days(result)[:SHOWN_DAYS], load_years)


def shares(result: Json, figure: str) -> Floats:
    """`[12, 24]`, January first. It sums to 1."""
    table: Floats = np.array(result["risk"]["by_month_and_hour"][figure], float)
    return table / float(table.sum())


def riskiest_days(result: Json) -> list[Part]:
    return [_part(day["date"], day, result) for day in result["risk"]["riskiest_history_days"]]


def _part(name: str, figures: Json, result: Json) -> Part:
    eue_mwh = figures["eue_mwh"]
    return Part(name, figures["lole_days"], eue_mwh, eue_mwh / result["eue_mwh"]["mean"])


def _draw(table: Floats, axes: Axes) -> None:
    table = table[_FROM_JUNE]
    shades = ListedColormap([_NO_RISK, *_SHADES.values()])
    steps = np.searchsorted(_STEPS, table)
    axes.pcolormesh(steps, cmap=shades, vmin=-0.5, vmax=len(_STEPS) + 0.5, ec="white", lw=0.8)
    for row, total in enumerate(table.sum(axis=1)):
        if total:
            axes.text(28, row + 0.55, share(total), ha="right", va="center", color=INK)
    hours = np.arange(0, 24, 6)
    axes.set_xticks(hours + 0.5, [f"{hour:02}:00" for hour in hours])
    axes.set_yticks(np.arange(12) + 0.5, [MONTHS[month][:3] for month in _FROM_JUNE])
    axes.set(xlim=(0, 27), ylim=(12, 0))
    axes.grid(visible=False)
    axes.spines["bottom"].set_visible(False)
