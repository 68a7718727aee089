"""What the report leads with."""

from collections.abc import Iterator
from itertools import accumulate

from app.reports import forecast, ratings, risk
from app.reports.change import Change
from app.reports.ratings import is_rough
from app.reports.wording import (
    MONTHS,
    Json,
    counted,
    day,
    label,
    percent,
    points,
    quantity,
    share,
)
from app.studies.printing import estimate_text
from app.studies.result import NO_AUCAP


def key_figures(result: Json) -> list[tuple[str, str, str]]:
    """Each is a name, a value and a unit."""
    peak = "50/50 peak" if result["method"] == "adequacy" else "Solved peak"
    figures = [
        (peak, quantity(result["solved_peak_mw"]), "MW"),
        ("Loss of load (LOLE)", estimate_text(**result["lole_days"]), "days a year"),
        ("Hours of loss (LOLH)", estimate_text(**result["lolh"]), "hours a year"),
        ("Unserved energy (EUE)", estimate_text(**result["eue_mwh"]), "MWh a year"),
    ]
    if (whole := ratings.portfolio(result)) and whole.rating:
        ucap = estimate_text(result["portfolio_ucap_mw"], result["portfolio_ucap_stderr_mw"])
        figures.append(("Portfolio UCAP", ucap, "MW"))
        figures.append(("Portfolio rating", percent(whole.rating["mean"]), "of nameplate"))
    if "reserve_margin" in result:
        figures.append(("Reserve margin", percent(result["reserve_margin"]), "of the solved peak"))
    if (requirement := result.get("forecast_pool_requirement")) is not None:
        figures.append(("Forecast Pool Requirement", f"{requirement:.3f}", "UCAP per MW of peak"))
    return figures


def findings(result: Json, change: Change | None) -> Iterator[str]:
    if result["classes"]:
        yield _range_of_ratings(result)
    if result["eue_mwh"]["mean"]:
        yield _season(result)
        yield _days(result)
    else:
        years = counted(result["simulated_years"], "simulated year")
        yield f"No load was lost in {years}. A risk too small for that sample may remain."
    if change and any(one.difference for one in change.classes):
        yield _largest_change(change)
    if result["forecast"] and (whole := forecast.whole_fleet(result)):
        first, *_, last = (percent(rating["mean"]) for rating in whole.ratings if rating)
        name = whole.name[0].lower() + whole.name[1:]
        yield f"The {name} goes from {first} to {last} by {max(result['forecast'])}."


def warnings(result: Json) -> list[str]:
    """Why a resource has no AUCAP may quote its own values, so those warnings are only counted."""
    shown = [text for text in dict.fromkeys(result["warnings"]) if NO_AUCAP not in text]
    if count := sum(NO_AUCAP in text for text in result["warnings"]):
        resources = counted(count, "resource")
        shown.append(f"No AUCAP could be found for {resources}. The result's JSON says why.")
    if "precision" in result and not result["precision"]["is_met"]:
        shown.insert(0, result["precision"]["summary"])
    if years := list(forecast.warnings(result)):
        shown.append(
            f"The forecast has further warnings, in {counted(len(years), 'later year')}. "
            "They follow its table."
        )
    return shown


def _range_of_ratings(result: Json) -> str:
    rated = {name: entry["rating"] for name, entry in result["classes"].items()}
    ranked = sorted(rated, key=lambda name: (rated[name]["mean"], name))
    least, most = ranked[0], ranked[-1]
    lowest, highest = percent(rated[least]["mean"]), percent(rated[most]["mean"])
    text = f"Class ratings run from {lowest} ({label(least).lower()}) "
    text += f"to {highest} ({label(most).lower()})."
    if len(ranked) == 1:
        text = f"{label(most)}, the only class with a rating, is rated {highest}."
    elif lowest == highest:
        text = f"Every class rating is {highest}."
    if rough := sum(map(is_rough, rated.values())):
        text += f" Sampling error leaves {counted(rough, 'rating')} too rough to use."
    return text


def _season(result: Json) -> str:
    energy, hours = risk.shares(result, "eue_mwh"), risk.shares(result, "lolh")
    month = int(energy.sum(axis=1).argmax())
    return (
        f"{MONTHS[month]} carries {share(energy[month].sum())} of the unserved energy and "
        f"{share(hours[month].sum())} of the hours of loss. "
        f"Its riskiest hour begins at {energy[month].argmax():02}:00."
    )


def _days(result: Json) -> str:
    days = risk.riskiest_days(result)
    totals = list(accumulate(one.share for one in days))
    count = next((at for at, total in enumerate(totals, 1) if total >= 0.5), len(days))
    behind = f"lie behind {share(totals[count - 1])} of the unserved energy"
    if count == 1:
        return f"The outages and output of one day of history, {day(days[0].name)}, {behind}."
    return (
        f"The outages and output of {count} days of history {behind}. "
        f"The riskiest is {day(days[0].name)}, with {share(days[0].share)}."
    )


def _largest_change(change: Change) -> str:
    moves = {c.name: c.difference.mean for c in change.classes if c.difference and c.is_clear}
    if not moves:
        return "Since the last study, no change in a class rating stands out from sampling error."
    name = max(moves, key=lambda name: abs(moves[name]))
    return (
        f"Since the last study, {counted(len(moves), 'class rating')} moved by more than sampling "
        f"error. {label(name)} moved most: {'up' if moves[name] > 0 else 'down'} "
        f"{points(abs(moves[name]))} points."
    )
