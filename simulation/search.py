"""Finding the load, or the perfect capacity, at which a case just meets the LOLE target.

Both are searches for the least *relief* that meets it. One pass over the years finds the relief
at which each day stops being lost, within a bracket; the answer is a weighted quantile of those.
Smaller samples narrow the bracket first, so the full sample is normally passed over once.
"""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from simulation.calendars import Batch
from simulation.curve import Curve, exceeds
from simulation.engine import Engine
from simulation.errors import UnreachableTargetError
from simulation.kernels.layout import LOSS, Model, Records, new_log, new_scratch
from simulation.kernels.search import BRACKET, THRESHOLD, Search, search_years

_FIRST_WIDTH = 0.03
_NARROWEST_RETRY = 0.002
_MOST_RELIEF = 30.0
_FIRST_PILOT_DAYS = 12
_PILOT_GROWTH = 10
_PILOT_HALVINGS = 7
_RESOLUTION = 3e-8
_SAFETY_SIGMAS = 3.3


class Question(NamedTuple):
    """Relief r scales the load by exp(−r × `load_cut`) and adds r × `firm_mw`."""

    case: int
    guess: float
    load_scale: float
    load_cut: float
    firm_mw: float


def solve(engine: Engine, step: str, model: Model, questions: Sequence[Question]) -> list[Curve]:
    """For each question, a curve that holds the target."""
    target = engine.settings.target_lole
    brackets = np.zeros(len(questions), BRACKET)
    for name in ("case", "load_scale", "load_cut", "firm_mw"):
        brackets[name] = [getattr(question, name) for question in questions]
    brackets["hard"] = [question.guess - _FIRST_WIDTH / 2 for question in questions]
    brackets["easy"] = brackets["hard"] + _FIRST_WIDTH
    brackets["halvings"] = _PILOT_HALVINGS
    for draws in _pilot_draws(engine):
        curves = _bracket_target(engine, f"{step} (first look)", model, brackets, draws)
        margin = _SAFETY_SIGMAS / math.sqrt(target * draws * len(engine.load_years))
        for bracket, curve in zip(brackets, curves, strict=True):
            beyond = min(curve.easy - curve.hard, _FIRST_WIDTH) / 4
            bracket["hard"], bracket["easy"] = curve.bracket_around(target, margin, beyond)
    widths = np.maximum(brackets["easy"] - brackets["hard"], _NARROWEST_RETRY)
    brackets["halvings"] = np.ceil(np.log2(widths / _RESOLUTION))
    return _bracket_target(engine, step, model, brackets, engine.settings.draws)


def _pilot_draws(engine: Engine) -> list[int]:
    draws = math.ceil(_FIRST_PILOT_DAYS / engine.settings.target_lole / len(engine.load_years))
    pilots = [min(draws, engine.settings.draws)]
    while pilots[-1] * _PILOT_GROWTH * 4 <= engine.settings.draws:
        pilots.append(pilots[-1] * _PILOT_GROWTH)
    return pilots


def _bracket_target(
    engine: Engine, step: str, model: Model, brackets: Records, draws: int
) -> list[Curve]:
    """Pass over the years, moving any bracket that misses, until each holds the target."""
    target = engine.settings.target_lole
    curves: dict[int, Curve] = {}
    open_ones = list(range(len(brackets)))
    while open_ones:
        found = _one_pass(engine, step, model, brackets[open_ones], draws)
        curves.update(zip(open_ones, found, strict=True))
        open_ones = [i for i in open_ones if _moved(brackets[i], curves[i], target)]
    return [curves[index] for index in range(len(brackets))]


def _moved(bracket: Records, curve: Curve, target: float) -> bool:
    width = 2 * max(curve.easy - curve.hard, _NARROWEST_RETRY)
    if exceeds(curve.easy_lole, target):
        bracket["hard"], bracket["easy"] = curve.easy, curve.easy + width
        cause = "load is lost too often however little of it there is"
    elif not exceeds(curve.hard_lole, target):
        # Years with many loss days are slow, so the steps stop growing once risk is in sight.
        width = min(width, _FIRST_WIDTH) if curve.hard_lole > target / 10 else width
        bracket["hard"], bracket["easy"] = curve.hard - width, curve.hard
        cause = "too few days can lose load, however high it is"
    else:
        return False
    if min(abs(curve.hard), abs(curve.easy)) > _MOST_RELIEF:
        raise UnreachableTargetError(f"LOLE cannot be brought to {target:g} days a year: {cause}.")
    return True


def _one_pass(
    engine: Engine, step: str, model: Model, brackets: Records, draws: int
) -> list[Curve]:
    sample = engine.sample_of(draws)
    curves = [Curve(bracket, sample) for bracket in brackets]
    step = engine.name_step(step, search_years)
    for load_year, thresholds in engine.run(step, partial(_search_batch, model, brackets), draws):
        for index, curve in enumerate(curves):
            curve.add(load_year, thresholds[thresholds["bracket"] == index])
    for curve in curves:
        curve.close()
    return curves


def _search_batch(model: Model, brackets: Records, batch: Batch) -> Records:
    calendar = batch.open()
    days = len(calendar.days)
    model = model._replace(stores=model.stores.copy())
    search = Search(
        brackets.copy(),
        np.zeros((len(brackets), days), np.int64),
        np.zeros(days, LOSS),
        np.empty(days * len(brackets) + 10_000, THRESHOLD),
    )
    log, scratch = new_log(days), new_scratch(days)
    draw, parts = calendar.first_draw, []
    while draw < batch.end_draw:
        draw, count = search_years(model, calendar, draw, batch.end_draw, search, log, scratch)
        parts.append(search.thresholds[:count].copy())
    return np.concatenate(parts)
