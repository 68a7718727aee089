"""Finding the load, or the perfect capacity, at which a case just meets the LOLE target.

Both are searches for the least *relief* that meets it. One pass over the years finds the relief
at which each day stops being lost, within a bracket; the answer is a weighted quantile of those.
Smaller samples narrow the bracket first, so the full sample is normally passed over once.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from simulation.arrays import Floats
from simulation.calendars import Batch
from simulation.engine import Engine
from simulation.errors import UnreachableTargetError
from simulation.kernels.layout import LOSS, Model, Records, new_log, new_scratch
from simulation.kernels.search import BRACKET, THRESHOLD, Search, search_years
from simulation.sampling import Sample

_FIRST_WIDTH = 0.03
_NARROWEST_RETRY = 0.002
_MOST_RELIEF = 30.0
_FIRST_PILOT_DAYS = 12
_PILOT_GROWTH = 10
_PILOT_HALVINGS = 7
_FINAL_HALVINGS = 18
_SAFETY_SIGMAS = 3.3
_EQUAL = 1 + 1e-9


class Question(NamedTuple):
    """Relief r scales the load by exp(−r × `load_cut`) and adds r × `firm_mw`."""

    case: int
    guess: float
    load_scale: float
    load_cut: float
    firm_mw: float


@dataclass(frozen=True, eq=False)
class Answer:
    relief: Floats
    """Replicates."""
    hours_per_day: float
    """Near the answer, how LOLH moves with LOLE."""
    mwh_per_day: float


def solve(engine: Engine, step: str, model: Model, questions: Sequence[Question]) -> list[Answer]:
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
            bracket["hard"], bracket["easy"] = curve.bracket_around(target, margin)
    brackets["halvings"] = _FINAL_HALVINGS
    curves = _bracket_target(engine, step, model, brackets, engine.settings.draws)
    return [curve.answer(target) for curve in curves]


def _pilot_draws(engine: Engine) -> list[int]:
    draws = math.ceil(_FIRST_PILOT_DAYS / engine.settings.target_lole / len(engine.load_years))
    pilots = [min(draws, engine.settings.draws)]
    while pilots[-1] * _PILOT_GROWTH * 4 <= engine.settings.draws:
        pilots.append(pilots[-1] * _PILOT_GROWTH)
    return pilots


class _Curve:
    """LOLE against relief, within one bracket."""

    def __init__(self, bracket: Records, sample: Sample) -> None:
        self.hard, self.easy = float(bracket["hard"]), float(bracket["easy"])
        self._cell = (self.easy - self.hard) / 2 ** int(bracket["halvings"])
        self._sample = sample
        self._always_lost = np.zeros(sample.groups)
        self._saved = np.zeros((2, sample.groups))
        self._parts: list[tuple[Floats, ...]] = []

    def add(self, load_year: int, thresholds: Records) -> None:
        weight = self._sample.year_weights[load_year]
        groups = self._sample.group_of(load_year, thresholds["draw"])
        inside = np.isfinite(thresholds["relief"])
        np.add.at(self._always_lost, groups[~inside], weight)
        np.add.at(self._saved[0], groups, weight * thresholds["hours_saved"])
        np.add.at(self._saved[1], groups, weight * thresholds["mwh_saved"])
        weights = np.full(inside.sum(), weight)
        self._parts.append((thresholds["relief"][inside], weights, groups[inside]))

    def close(self) -> None:
        relief, weights, groups = map(np.concatenate, zip(*self._parts, strict=True))
        order = np.argsort(-relief, kind="stable")
        self._relief, self._weights, self._groups = relief[order], weights[order], groups[order]
        self.easy_lole = float(self._always_lost.sum())
        self._lole = self.easy_lole + np.cumsum(self._weights)
        self.hard_lole = float(self._lole[-1]) if len(order) else self.easy_lole

    def least_relief(self, lole: float) -> float:
        """For a LOLE that the bracket holds. On a flat step, this is the step's hard end."""
        return float(self._relief[np.searchsorted(self._lole, lole * _EQUAL, side="right")])

    def bracket_around(self, target: float, margin: float) -> tuple[float, float]:
        """Where a larger sample's answer should lie, if LOLE is known to ± `margin`."""
        high, low = target * math.exp(margin), target * math.exp(-margin)
        beyond = min(self.easy - self.hard, _FIRST_WIDTH) / 4
        hard = self.least_relief(high) if self.hard_lole > high * _EQUAL else self.hard - beyond
        easy = self.least_relief(low) if self.easy_lole <= low else self.easy + beyond
        return hard - self._cell, easy

    def answer(self, target: float) -> Answer:
        relief = self.least_relief(target)
        lost = self._always_lost.copy()
        still_lost = self._relief > relief
        np.add.at(lost, self._groups[still_lost], self._weights[still_lost])
        lole = self._sample.replicates(lost)
        days = self.hard_lole - self.easy_lole
        # LOLE falls about exponentially, so its slope at the target comes from its logarithm.
        fall = target * math.log(self.hard_lole / self.easy_lole) if self.easy_lole else days
        replicates = relief + (lole - lole[0]) * (self.easy - self.hard) / fall
        return Answer(replicates, *(self._saved.sum(axis=1) / days))


def _bracket_target(
    engine: Engine, step: str, model: Model, brackets: Records, draws: int
) -> list[_Curve]:
    """Pass over the years, moving any bracket that misses, until each holds the target."""
    target = engine.settings.target_lole
    curves: dict[int, _Curve] = {}
    open_ones = list(range(len(brackets)))
    while open_ones:
        found = _one_pass(engine, step, model, brackets[open_ones], draws)
        curves.update(zip(open_ones, found, strict=True))
        open_ones = [i for i in open_ones if _moved(brackets[i], curves[i], target)]
    return [curves[index] for index in range(len(brackets))]


def _moved(bracket: Records, curve: _Curve, target: float) -> bool:
    width = 2 * max(curve.easy - curve.hard, _NARROWEST_RETRY)
    if curve.easy_lole > target * _EQUAL:
        bracket["hard"], bracket["easy"] = curve.easy, curve.easy + width
        cause = "load is lost too often however little of it there is"
    elif curve.hard_lole <= target * _EQUAL:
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
) -> list[_Curve]:
    sample = engine.sample_of(draws)
    curves = [_Curve(bracket, sample) for bracket in brackets]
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
