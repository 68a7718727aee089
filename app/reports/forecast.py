"""Ratings over the delivery years of the forecast."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator, PercentFormatter

from app.reports import ratings
from app.reports.drawing import Chart, chart
from app.reports.wording import Json, in_order, label

# Okabe and Ito's colours, which colour-blind readers can tell apart.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00")
_FAMILIES = {
    "Wind": ("wind",),
    "Solar": ("solar",),
    "Storage": ("storage", "other_limited"),
    "Gas": ("gas",),
    "Hydro and landfill gas": ("hydro", "landfill"),
    "Hybrids": ("_loop", "hybrid"),
}
"""A class is charted with the last family that has a word of its name."""
_OTHERS = "Other classes"


@dataclass(frozen=True)
class Series:
    name: str
    ratings: list[Json | None]
    """One for each year."""
    mark: str = ""


@dataclass(frozen=True)
class Outlook:
    years: dict[str, Json]
    classes: list[Series]
    whole: Series | None
    charts: list[Chart]
    warnings: dict[str, list[str]]


def years_of(result: Json) -> dict[str, Json]:
    return {result["delivery_year"]: result, **dict(sorted(result["forecast"].items()))}


def outlook(result: Json) -> Outlook | None:
    if not result["forecast"]:
        return None
    years, whole = years_of(result), whole_fleet(result)
    families = dict(_families(list(_classes(years, result["resources"]))))
    groups = {whole.name: [whole], **families} if whole else families
    charts = [
        chart(f"forecast{at}", title, partial(_draw, list(years), group), _legend(group), 210)
        for at, (title, group) in enumerate(groups.items())
    ]
    classes = [series for family in families.values() for series in family]
    return Outlook(years, classes, whole, charts, warnings(result))


def warnings(result: Json) -> dict[str, list[str]]:
    """By later year, those that the study's own year does not have."""
    further = {
        year: [text for text in figures["warnings"] if text not in result["warnings"]]
        for year, figures in sorted(result["forecast"].items())
    }
    return {year: texts for year, texts in further.items() if texts}


def whole_fleet(result: Json) -> Series | None:
    """The portfolio rating. The marginal method has none, so its accredited share stands in."""
    years = years_of(result).values()
    if result["method"] == "average":
        rows = map(ratings.portfolio, years)
        return Series("Portfolio rating", [row.rating if row else None for row in rows])
    if any(year.get("total_aucap_mw") is None for year in years):
        return None
    shares = (year["total_aucap_mw"] / year["total_icap_mw"] for year in years)
    return Series("Accredited share of ICAP", [{"mean": share, "stderr": None} for share in shares])


def _classes(years: dict[str, Json], resources: Json) -> Iterator[Series]:
    tables = [ratings.class_rows(year, resources) for year in years.values()]
    for name in in_order(name for rows in tables for name in rows if rows[name].rating):
        mark = next(rows[name].mark for rows in tables if name in rows)
        yield Series(name, [rows[name].rating if name in rows else None for rows in tables], mark)


def _families(classes: list[Series]) -> Iterator[tuple[str, list[Series]]]:
    families: dict[str, list[Series]] = defaultdict(list)
    for series in classes:
        fits = [title for title, words in _FAMILIES.items() if any(w in series.name for w in words)]
        families[fits[-1] if fits else _OTHERS].append(series)
    for title in [*_FAMILIES, _OTHERS]:
        for first in range(0, len(families[title]), len(_COLOURS)):
            part = f", part {first // len(_COLOURS) + 1}" if first else ""
            yield title + part, families[title][first : first + len(_COLOURS)]


def _legend(group: list[Series]) -> dict[str, str]:
    names = (label(one.name) + (": its storage" if one.mark == "hybrid" else "") for one in group)
    return dict(zip(names, _COLOURS, strict=False))


def _draw(years: Sequence[str], group: list[Series], axes: Axes) -> None:
    summers = [int(year[:4]) for year in years]
    lowest, highest = 0.0, 0.05
    for at, (series, colour) in enumerate(zip(group, _COLOURS, strict=False)):
        mean = np.array([rating["mean"] if rating else np.nan for rating in series.ratings])
        reach = np.array([2 * ((rating and rating["stderr"]) or 0) for rating in series.ratings])
        axes.fill_between(summers, mean - reach, mean + reach, color=colour, alpha=0.15, lw=0)
        # Each line is thinner than the last, so that lines that coincide all show.
        width = 1.6 + 0.45 * (len(group) - 1 - at)
        axes.plot(summers, mean, "o-", color=colour, lw=width, ms=2.4 * width, mew=0, clip_on=False)
        lowest, highest = min(lowest, np.nanmin(mean)), max(highest, np.nanmax(mean))
    axes.set_ylim(lowest, 1.2 * highest)
    axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter("{x:.0f}")
