"""What a study assumed, and where its inputs came from."""

from collections.abc import Iterator
from dataclasses import dataclass

from app.reports.wording import MONTHS, Json, counted, day, in_order, listed, quantity

UNSTATED = "not stated"
_METHODS = {
    "adequacy": "Adequacy: risk at the load as given. Nothing is rated.",
    "marginal": "Marginal ELCC: the unserved energy that a little more of a class saves, against "
    "that saved by as much perfect capacity.",
    "average": "Average ELCC: the perfect capacity that could replace all ELCC resources, shared "
    "among the classes by the Delta method.",
}


@dataclass(frozen=True)
class Input:
    name: str
    kind: str
    note: str | None


def inputs(result: Json) -> list[Input]:
    stated = result["provenance"]
    unstated = {"kind": UNSTATED, "note": None}
    return [
        Input(name, **stated.get(name, unstated))
        for name in in_order([*result["assumptions"]["tables"], *stated])
    ]


def rows(result: Json) -> Iterator[tuple[str, str]]:
    settings = result["settings"]
    yield "Method", _METHODS[result["method"]]
    yield "Rulebook", result["rulebook"]
    yield from _load(result)
    yield from _sampling(result)
    yield from _fleet(result)
    if result["method"] == "marginal":
        yield "Increment", f"{quantity(settings['increment_mw'])} MW of each class"
        help_from = f"{100 * settings['tie_benefit']:g}% of the peak"
        yield "Help from neighbours", f"{help_from}, taken off the reserve margin but not simulated"
    if settings["rating_band"]:
        yield "Rating bands", f"{100 * float(settings['rating_band']):g} points wide"
    yield "Loss of load", f"An hour short by more than {settings['loss_tolerance_mw']:,g} MW"


def _load(result: Json) -> Iterator[tuple[str, str]]:
    settings, weights = result["settings"], result["assumptions"]["load_year_weights"]
    if result["method"] != "adequacy":
        target = f"{settings['target_lole']:g} days of lost load a year"
        yield "Reliability target", f"{target}, met by scaling load × {result['load_scale']:.4f}"
    names = in_order(weights)
    if len(set(weights.values())) > 1:
        yield "Load years and weights", "; ".join(f"{name}: {weights[name]:.3f}" for name in names)
    else:
        yield "Load years", listed(names) + (", weighted equally" if len(names) > 1 else "")
    if "monthly_peaks" in result["assumptions"]["tables"]:
        yield "Monthly peaks", "Each draw scales the months to one of the given scenarios"
    deviation = f"{100 * settings['load_error']:g}%"
    error = f"A normal factor for each day, with a standard deviation of {deviation}"
    yield "Load error", error if settings["load_error"] else "None"


def _sampling(result: Json) -> Iterator[tuple[str, str]]:
    settings, history = result["settings"], result["assumptions"]["history"]
    yield "History", f"{day(history['first_day'])} to {day(history['last_day'])}"
    pairing = "Each hour of load meets the same hour of history"
    if settings["sampling"] == "weather_bins":
        pairing = "Each day of load meets the outages and output of a history day of like weather"
        if settings["block_days"] > 1:
            pairing += f", drawn {settings['block_days']} days at a time"
    yield "Sampling", pairing
    draws = f"{counted(settings['draws'], 'draw')} of each load year, from seed {settings['seed']}"
    yield "Simulated years", f"{result['simulated_years']:,}: {draws}"
    if "precision" in result:
        yield "Precision", result["precision"]["summary"]
    yield "Clock", f"{settings['timezone']}; an hour is named by its beginning"


def _fleet(result: Json) -> Iterator[tuple[str, str]]:
    settings, assumed = result["settings"], result["assumptions"]
    grown = ", with classes scaled to the deployment forecast"
    yield (
        "Fleet",
        counted(assumed["resources"], "resource")
        + (grown if "forecast" in assumed["tables"] else ""),
    )
    stores = f"storage ({'longest first' if assumed['longest_first'] else 'pro rata'})"
    if assumed["demand_response_first"]:
        yield "Dispatch", f"Generation, then demand response, then {stores}"
    else:
        yield "Dispatch", f"Generation, then {stores}, then demand response"
    reserves_mw = settings["primary_reserves_mw"]
    yield "Primary reserves", f"{quantity(reserves_mw)} MW" if reserves_mw else "None"
    yield "Ambient derate", _derate(settings["ambient_derate"])
    yield "Winter peak outage", _derate(settings["winter_peak_outage"])


def _derate(derate: Json | None) -> str:
    if derate is None:
        return "None added"
    months = listed(MONTHS[month - 1] for month in derate["months"])
    weeks = counted(derate["weeks"], "highest-load week")
    return f"{quantity(derate['mw'])} MW in the {weeks} of {months}"
