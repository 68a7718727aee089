"""What the report leads with."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate

from app.reports import forecast, ratings, risk
from app.reports.change import Change
from app.reports.wording import (
    MONTHS,
    Json,
    counted,
    day,
    label,
    listed,
    percent,
    points,
    quantity,
    share,
)
from app.studies.printing import estimate_text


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
        figures.append(("Reserve margin", percent(result["reserve_margin"]), "ICAP above the peak"))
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
        yield f"{whole.name} goes from {first} to {last} by {max(result['forecast'])}."


def warnings(result: Json) -> list[str]:
    """A later year's warning is left out where the study's own year has it too."""
    own = list(dict.fromkeys(result["warnings"]))
    if "precision" in result and not result["precision"]["is_met"]:
        own.insert(0, result["precision"]["summary"])
    later: dict[str, list[str]] = defaultdict(list)
    for year, figures in sorted(result["forecast"].items()):
        for warning in figures["warnings"]:
            if warning not in own:
                later[warning].append(year)
    return own + [f"{listed(years)}: {warning}" for warning, years in later.items()]


def _range_of_ratings(result: Json) -> str:
    ranked = sorted((entry["rating"]["mean"], name) for name, entry in result["classes"].items())
    (lowest, least), (highest, most) = ranked[0], ranked[-1]
    if len(ranked) == 1:
        return f"{label(most)}, the only rated class, is rated {percent(highest)}."
    if percent(lowest) == percent(highest):
        return f"Every rated class is rated {percent(highest)}."
    return (
        f"Class ratings run from {percent(lowest)} ({label(least).lower()}) "
        f"to {percent(highest)} ({label(most).lower()})."
    )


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
    worst = f"{day(days[0].name)}, carries {share(days[0].share)}"
    totals = list(accumulate(one.share for one in days))
    count = next((at for at, total in enumerate(totals, 1) if total >= 0.5), len(days))
    if count == 1:
        return f"One day of history, {worst} of the unserved energy."
    return (
        f"{count} days of history carry {share(totals[count - 1])} of the unserved energy. "
        f"The riskiest, {worst}."
    )


def _largest_change(change: Change) -> str:
    moves = {c.name: c.difference.mean for c in change.classes if c.difference and c.is_clear}
    if not moves:
        return "Since the last study, no class rating has moved by more than sampling error."
    name = max(moves, key=lambda name: abs(moves[name]))
    return (
        f"Since the last study, {counted(len(moves), 'class rating')} moved by more than sampling "
        f"error. {label(name)} moved most: {'up' if moves[name] > 0 else 'down'} "
        f"{points(abs(moves[name]))} points."
    )
