"""Joins a plant's actual output to a tuned, capped estimate of the hours that it lacks."""

from collections.abc import Sequence
from dataclasses import asdict
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

import rules
from app.accreditation.chain import Chain
from app.backcasts import plants
from app.backcasts.schemas import Backcast, Hydro, Solar, Wind
from app.errors import InvalidInputError
from app.resources.description import Component, Description
from app.study_builder.output import Output
from app.study_builder.series import read_output
from simulation.backcasts.tuning import FEWEST_HOURS, Tuning, match_mean, match_quantiles, tune


class CannotBackcastError(InvalidInputError):
    pass


def backcast_all(
    backcasts: Sequence[Backcast],
    resources: Sequence[Description],
    chain: Chain,
    first_day: date | None,
    timezone: str,
    output: Output,
) -> tuple[dict[str, pd.Series], list[Description]]:
    """The profiles by name, and the resources with those names. Other tables go to `output`."""
    first_day = first_day or chain.rulebook.constants["history_starts"].value_in(chain.year)
    start = pd.Timestamp(first_day, tz=timezone)
    by_id = {resource.id: resource for resource in resources}
    profiles: dict[str, pd.Series] = {}
    hours, errors = [], []
    for backcast in backcasts:
        if backcast.resource not in by_id:
            raise CannotBackcastError(f"{backcast.resource} is not among the resources")
        resource = by_id[backcast.resource]
        plant = _plant_of(resource, backcast)
        name = resource.id if len(resource.components) == 1 else f"{resource.id} {plant.technology}"
        if name in profiles:
            raise CannotBackcastError(f"{resource.id} is backcast twice")
        every_hour, tuning = _history(backcast, plant, timezone, output)
        history, reach = _from(start, every_hour, name)
        caps_mw = _caps_mw(resource, pd.DatetimeIndex(history.index).tz_convert(timezone), chain)
        capped_hours = int((history["estimated_mw"] > caps_mw).sum())
        history["estimated_mw"] = np.minimum(history["estimated_mw"], caps_mw)
        output_mw = history["actual_mw"].fillna(history["estimated_mw"])
        profiles[name] = (output_mw / float(plant.capability_mw)).round(6)
        hours.append(history.round(6).reset_index().assign(profile=name))
        errors += _errors(name, tuning)
        _record(name, history, tuning, capped_hours, reach, output)
        named = plant.model_copy(update={"profile": name})
        components = [named if part is plant else part for part in resource.components]
        by_id[resource.id] = resource.model_copy(update={"components": components})
    if hours:
        output.tables["details/backcast_hours.csv"] = pd.concat(hours)
    if errors:
        output.tables["details/backcast_errors.csv"] = pd.DataFrame(errors).round(6)
    return profiles, list(by_id.values())


def _plant_of(resource: Description, backcast: Backcast) -> Component:
    model = backcast.models[0]
    found = [part for part in resource.components if {part.technology, part.fuel} & model.SUITS]
    if len(found) != 1 or not found[0].capability_mw:
        wanted = " or ".join(sorted(model.SUITS))
        raise CannotBackcastError(f"{resource.id} must have one {wanted} row, with some capability")
    if isinstance(model, Solar) and not (found[0].fixed_dc_mw or found[0].tracking_dc_mw):
        raise CannotBackcastError(f"{resource.id} needs fixed_dc_mw or tracking_dc_mw")
    return found[0]


def _history(
    backcast: Backcast, plant: Component, timezone: str, output: Output
) -> tuple[pd.DataFrame, Tuning]:
    """`actual_mw` and `estimated_mw`, of which an hour has one at most."""
    faults, capability_mw, method = output.faults, float(plant.capability_mw), match_quantiles
    match backcast.models[0]:
        case Solar() as site:
            modelled = plants.solar(site, plant, faults)
        case Wind() as farm:
            modelled = plants.wind(farm, faults)
        case Hydro() as river:
            modelled = plants.hydro(river, timezone, faults)
        case landfill:
            modelled, method = plants.landfill_gas(landfill, timezone, faults), match_mean
    actual = pd.Series(np.nan, modelled.index)
    if backcast.actual:
        actual = read_output(backcast.actual, capability_mw, timezone, faults).values
    both = pd.concat({"modelled": modelled, "actual": actual}, axis=1, sort=True).asfreq("h")
    tuning = tune(both["modelled"].to_numpy(), both["actual"].to_numpy(), method)
    history = pd.DataFrame(
        {
            "actual_mw": both["actual"],
            "estimated_mw": np.where(both["actual"].isna(), tuning.estimate, np.nan),
        }
    )
    return history.rename_axis("time") * capability_mw, tuning


def _from(start: pd.Timestamp, history: pd.DataFrame, name: str) -> tuple[pd.DataFrame, str]:
    """Also gives a sentence, if the files begin before `start` or after it."""
    kept, day = history[history.index >= start].copy(), f"{start:%Y-%m-%d}"
    if kept.empty:
        raise CannotBackcastError(
            f"the files of {name} end before {day}, where its history is to begin; "
            "give later files, or begin earlier"
        )
    if earlier := len(history) - len(kept):
        return kept, f"{earlier:,} hours before {day} are left out. "
    return kept, f"Its files do not reach back to {day}. " if kept.index[0] > start else ""


def _caps_mw(resource: Description, local: pd.DatetimeIndex, chain: Chain) -> np.ndarray:
    facts = resource.facts()
    try:
        classified = chain.classify(facts)
        sized = chain.size(facts, classified)
        decision = chain.decide("hourly_caps", facts | classified.outputs | sized.outputs)
    except rules.RuleError as error:
        raise CannotBackcastError(f"the caps of {resource.id} are not known: {error}") from None
    caps_mw = np.full(len(local), np.inf)
    for cap in decision.outputs["caps"]:
        if cap["cap_mw"] is not None:
            months, hours = ([int(n) for n in cap[name]] for name in ("months", "hours"))
            caps_mw[local.month.isin(months) & local.hour.isin(hours)] = float(cap["cap_mw"])
    return caps_mw


def _errors(name: str, tuning: Tuning) -> list[dict[str, Any]]:
    return [
        {"profile": name, "estimate": estimate, "hours": tuning.compared_hours, **asdict(score)}
        for estimate, score in (("untuned", tuning.untuned), ("held out", tuning.held_out))
        if score
    ]


def _record(
    name: str, history: pd.DataFrame, tuning: Tuning, capped_hours: int, reach: str, output: Output
) -> None:
    actual, estimated = history.count()
    note = (
        f"From {history.index[0]:%Y-%m-%d} to {history.index[-1]:%Y-%m-%d}: {actual:,} actual "
        f"hours and {estimated:,} estimated, of which {capped_hours:,} are capped. {reach}"
    )
    if unknown := len(history) - actual - estimated:
        note += f"{unknown:,} hours have neither weather nor output, and are blank. "
    if tuning.held_out and tuning.untuned:
        note += (
            f"On weeks held out from tuning, the mean error is {tuning.held_out.mean_absolute:.1%} "
            f"of capability and the bias {tuning.held_out.bias:+.1%} "
            f"(untuned: {tuning.untuned.mean_absolute:.1%} and {tuning.untuned.bias:+.1%})."
        )
    else:
        note += (
            f"Not tuned: that takes {FEWEST_HOURS} hours with both weather and actual output, "
            f"and there are {tuning.compared_hours}."
        )
    output.record(f"backcast {name}", "modelled" if estimated else "real", note)
