"""A study's results, and what a folder holds, for a person at a terminal."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rich import box
from rich.table import Table

from app.terminal import out

Json = Mapping[str, Any]
NOT_PJM = "These ratings are this study's own estimates. They are not PJM's ratings."


def estimate_text(mean: float, stderr: float | None, *, scale: float = 1) -> str:
    """An estimate to the precision that its standard error allows: `543 ± 28`."""
    if not stderr or stderr < 1e-9 * abs(mean):
        exact = f"{mean * scale:,.4f}".rstrip("0").rstrip(".")
        return exact if stderr is not None else f"{exact} ± ?"
    # A second digit of the error matters only where the first is small.
    places = -math.floor(math.log10(stderr * scale / 3))
    shown = min(max(places, 0), 6)
    return f"{round(mean * scale, places):,.{shown}f} ± {round(stderr * scale, places):,.{shown}f}"


def print_result(result: Json) -> None:
    """`result` is what `StudyResult.to_json` gives."""
    out.print(result["name"], style="bold")
    out.print(
        f"{result['delivery_year']}, {result['method']} method, rulebook {result['rulebook']}, "
        f"{result['simulated_years']:,} simulated years"
    )
    print_table((), _system_rows(result))
    if result["classes"] or result["unrated_classes"]:
        _print_classes(result)
    if result["forecast"]:
        _print_forecast(result)
    out.print("± is one standard error, from sampling alone.")
    if result["method"] != "adequacy":
        out.print(NOT_PJM)
    print_notes(result)


def print_notes(result: Json) -> None:
    """Which inputs are not real, and the warnings."""
    kinds: dict[str, list[str]] = {}
    for name, source in result["provenance"].items():
        kinds.setdefault(source["kind"], []).append(name)
    for kind, names in kinds.items():
        if kind != "real":
            out.print(f"{kind.capitalize()} inputs: {', '.join(names)}.")
    for warning in result["warnings"]:
        out.print(f"Warning: {warning}")


def print_table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    table = Table(*headers, box=box.SIMPLE_HEAD, show_header=bool(headers), pad_edge=False)
    for row in rows:
        table.add_row(*row)
    for column in table.columns[1:]:
        column.justify = "right"
    # A figure is never cut short or folded to fit a narrow terminal.
    table.width = out.measure(table, options=out.options.update_width(1000)).maximum
    out.print(table, crop=False)


def _system_rows(result: Json) -> Iterable[tuple[str, str]]:
    peak = "50/50 peak" if result["method"] == "adequacy" else "Solved peak"
    yield f"{peak}, MW", f"{result['solved_peak_mw']:,.0f}"
    yield "LOLE, days a year", estimate_text(**result["lole_days"])
    yield "LOLH, hours a year", estimate_text(**result["lolh"])
    yield "EUE, MWh a year", estimate_text(**result["eue_mwh"])
    if "portfolio_ucap_mw" in result:
        yield "Portfolio UCAP, MW", _megawatts(result, "portfolio_ucap")
    if "reserve_margin" in result:
        yield "Reserve margin, %", f"{100 * result['reserve_margin']:.1f}"
    if result.get("forecast_pool_requirement") is not None:
        yield "Forecast Pool Requirement", f"{result['forecast_pool_requirement']:.3f}"


def _megawatts(entry: Json, name: str) -> str:
    return estimate_text(entry[f"{name}_mw"], entry[f"{name}_stderr_mw"])


def _print_classes(result: Json) -> None:
    is_average, is_banded = result["method"] == "average", result["settings"]["rating_band"]
    rows = []
    for name, entry in sorted((result["classes"] | result["unrated_classes"]).items()):
        is_rated = "rating" in entry
        rating = estimate_text(**entry["rating"], scale=100) if is_rated else "each its own"
        row = [name, f"{entry['nameplate_mw']:,.0f}", rating]
        if is_banded:
            row.append(f"{100 * entry['published_rating']:g}" if is_rated else "")
        rows.append([*row, _megawatts(entry, "ucap")] if is_average else row)
    headers = ["Class", "MW", "Rating, %", *(["Banded, %"] if is_banded else [])]
    print_table([*headers, "UCAP, MW"] if is_average else headers, rows)
    if is_average and any(each["components"] for each in result["resources"].values()):
        out.print("The rating of a hybrid class is its store's; its UCAP is for the whole plant.")


def _print_forecast(result: Json) -> None:
    years = {result["delivery_year"]: result, **result["forecast"]}
    names = sorted({name for year in years.values() for name in year["classes"]})
    out.print("Class ratings in percent. The later years are preliminary.")
    print_table(
        ["Class", *years],
        (
            [name, *(_percent(year["classes"].get(name)) for year in years.values())]
            for name in names
        ),
    )


def _percent(entry: Json | None) -> str:
    return "" if entry is None else f"{100 * entry['published_rating']:.0f}"


def print_summary(summary: Json) -> None:
    """`summary` is what `summarise` gives."""
    out.print(summary["name"], style="bold")
    out.print(
        f"{summary['delivery_year']}, {summary['method']} method, rulebook {summary['rulebook']}"
    )
    print_table(
        ["Technology" if summary["method"] == "adequacy" else "Class", "Resources", "MW"],
        (
            [name, f"{c['resources']:,}", f"{c['nameplate_mw']:,.0f}"]
            for name, c in summary["classes"].items()
        ),
    )
    print_table(
        ["Load year", "From", "Days", "Peak, MW", "Weight"],
        (
            [name, y["first_day"], str(y["days"]), f"{y['peak_mw']:,.0f}", f"{y['weight']:.3f}"]
            for name, y in summary["load_years"].items()
        ),
    )
    history = summary["history"]
    out.print(f"History: {history['days']:,} days from {history['first_day']}.")
    if history["bins"]:
        thinnest = history["thinnest_bin_days"]
        out.print(f"Weather bins: {history['bins']}; the thinnest has {thinnest} history days.")
    out.print(f"A run would simulate {summary['simulated_years']:,} years. No fault was found.")
    print_notes(summary)
