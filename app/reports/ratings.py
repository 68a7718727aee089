"""The table of class ratings."""

from collections import defaultdict
from dataclasses import dataclass

from app.reports.wording import Json, in_order

FEWEST_TO_POOL = 3
"""The total of fewer resources would tell each owner the other's value."""
ROUGH_STDERR = 0.05


@dataclass(frozen=True)
class Row:
    name: str
    nameplate_mw: float
    rating: Json | None
    published_rating: float | None = None
    ucap_mw: float | None = None
    mark: str = ""
    """`hybrid` or `pooled`: which footnote applies."""


@dataclass(frozen=True)
class Table:
    rows: list[Row]
    portfolio: Row | None
    shows_published: bool
    """Whether a band, or the floor of zero, moved any rating."""


def is_rough(rating: Json) -> bool:
    return bool((rating["stderr"] or 0) > ROUGH_STDERR)


def table(result: Json) -> Table | None:
    rows, unlisted = class_rows(result, result["resources"]), _unlisted_rows(result)
    if not rows and not unlisted:
        return None
    moved = (
        abs(row.published_rating - row.rating["mean"]) > 1e-4
        for row in rows.values()
        if row.rating and row.published_rating is not None
    )
    ranked = sorted(
        rows.values(), key=lambda row: -round(row.rating["mean"], 3) if row.rating else 1
    )
    return Table(ranked + unlisted, portfolio(result), any(moved))


def class_rows(year: Json, resources: Json) -> dict[str, Row]:
    """`year` is a result, or one year of its forecast."""
    rows = {}
    for name in in_order([*year["classes"], *year["unrated_classes"]]):
        members = [own for own in resources.values() if own["elcc_class"] == name]
        if entry := year["classes"].get(name):
            rows[name] = Row(
                name,
                entry["nameplate_mw"],
                entry["rating"],
                entry["published_rating"],
                entry.get("ucap_mw"),
                "hybrid" if any(own["components"] for own in members) else "",
            )
        else:
            rated = sum(own["resource_elcc"] is not None for own in members)
            rows[name] = _pooled(name, year["unrated_classes"][name], rated)
    return rows


def portfolio(year: Json) -> Row | None:
    """The average method's portfolio UCAP, as a share of its nameplate."""
    if "portfolio_ucap_mw" not in year:
        return None
    entries = year["classes"] | year["unrated_classes"]
    nameplate_mw = sum(entry["nameplate_mw"] for _, entry in sorted(entries.items()))
    rating = _per_mw(year, "portfolio_ucap", nameplate_mw)
    return Row("portfolio", nameplate_mw, rating, ucap_mw=year["portfolio_ucap_mw"])


def _pooled(name: str, entry: Json, members: int) -> Row:
    nameplate_mw = entry["nameplate_mw"]
    if members < FEWEST_TO_POOL:
        return Row(name, nameplate_mw, None)
    rating = _per_mw(entry, "ucap", nameplate_mw)
    return Row(name, nameplate_mw, rating, ucap_mw=entry["ucap_mw"], mark="pooled")


def _per_mw(entry: Json, figure: str, nameplate_mw: float) -> Json:
    stderr_mw = entry[f"{figure}_stderr_mw"]
    return {
        "mean": entry[f"{figure}_mw"] / nameplate_mw,
        "stderr": None if stderr_mw is None else stderr_mw / nameplate_mw,
    }


def _unlisted_rows(result: Json) -> list[Row]:
    """The marginal method reports nothing of a class that is rated one by one."""
    nameplates_mw: dict[str, float] = defaultdict(float)
    for _, own in sorted(result["resources"].items()):
        if own["resource_elcc"] and own["elcc_class"] not in result["unrated_classes"]:
            nameplates_mw[own["elcc_class"]] += own["nameplate_mw"]
    return [Row(name, nameplates_mw[name], None) for name in in_order(nameplates_mw)]
