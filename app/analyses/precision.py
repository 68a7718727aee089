"""Runs a study with as many draws as a stated standard error needs."""

import math
from dataclasses import dataclass, replace

from app.analyses.runner import Runner, UnanswerableError, with_settings, with_system
from app.analyses.schemas import Precision, PrecisionRequest
from app.settings import Settings
from app.studies.assembly.system import Assembly
from app.studies.result import Json, StudyResult
from app.studies.run import with_forecast
from app.studies.study import Study
from simulation import NoRiskError
from simulation import StudyResult as Found

USUAL_MOST_YEARS = 2_000_000
ENOUGH_LOSS_YEARS = 100
"""With fewer, a standard error is itself too rough to stop on."""
_FIRST_YEARS = 2_000
_FIRST_DRAWS = 64
_MARGIN = 1.2
_LEAST_GROWTH, _BLIND_GROWTH, _MOST_GROWTH = 1.5, 10, 100


@dataclass(frozen=True)
class PreciseResult:
    result: StudyResult
    precision: Precision

    def to_json(self) -> Json:
        return self.result.to_json() | {"precision": self.precision.model_dump(mode="json")}


def run_to_precision(study: Study, wanted: PrecisionRequest, runner: Runner) -> PreciseResult:
    """The answer is an ordinary run, so its `draws` and seed give the same figures again."""
    assembly = runner.assemble(study)
    load_years = len(assembly.system.load_years)
    most = _most_draws(wanted, load_years)
    draws = min(max(_FIRST_DRAWS, math.ceil(_FIRST_YEARS / load_years)), most)
    tried = []
    while True:
        tried.append(draws)
        try:
            result = _run(study, assembly, draws, runner)
        except NoRiskError:
            if draws == most:
                raise
            growth: float = _BLIND_GROWTH
        else:
            growth = _growth_needed(result, wanted.precision)
            if growth == 1 or draws == most:
                break
        draws = min(math.ceil(draws * growth), most)
    result = with_forecast(result, runner.on_progress, runner.other_readings, runner.executor)
    return PreciseResult(result, _report(result, wanted.precision, tried, is_met=growth == 1))


def _most_draws(wanted: PrecisionRequest, load_years: int) -> int:
    limit = Settings().max_draws
    if wanted.most_draws and wanted.most_draws > limit:
        raise UnanswerableError(f"draws is {wanted.most_draws:,}, and the limit is {limit:,}")
    return wanted.most_draws or min(math.ceil(USUAL_MOST_YEARS / load_years), limit)


def _run(study: Study, assembly: Assembly, draws: int, runner: Runner) -> StudyResult:
    assembly = with_system(assembly, settings=replace(assembly.system.settings, draws=draws))
    return runner.run(f"{draws:,} draws", with_settings(study, draws=draws), assembly)


def _growth_needed(result: StudyResult, target: float) -> float:
    """1 where the target is met. A standard error falls as the root of the draws."""
    if not result.found.is_random:
        return 1
    loss_years = len(result.found.loss_years.draw)
    if not loss_years:
        return _BLIND_GROWTH
    # Bounded before it is squared, as a tiny target would overflow.
    excess = min(max(_errors(result).values(), default=0.0) / target, _MOST_GROWTH)
    short = max(excess**2, ENOUGH_LOSS_YEARS / loss_years)
    return 1 if short <= 1 else min(max(short * _MARGIN, _LEAST_GROWTH), _MOST_GROWTH)


def _errors(result: StudyResult) -> dict[str, float]:
    found = result.found
    if result.study.settings.method == "adequacy":
        return _relative_errors(found)
    ratings = {name: rated.rating for name, rated in found.classes.items()}
    ratings |= {f"resource {name}": own.specific_rating for name, own in found.resources.items()}
    return {name: rating.stderr for name, rating in ratings.items() if rating}


def _relative_errors(found: Found) -> dict[str, float]:
    risks = {"lole_days": found.lole_days, "lolh": found.lolh, "eue_mwh": found.eue_mwh}
    return {name: risk.stderr / risk.mean for name, risk in risks.items() if risk.mean}


def _report(result: StudyResult, target: float, tried: list[int], *, is_met: bool) -> Precision:
    errors = _errors(result)
    widest = max(errors, key=errors.__getitem__, default=None)
    reached = None if widest is None else errors[widest]
    summary = f"The precision of {target:g} was {'' if is_met else 'NOT '}reached "
    summary += f"with {tried[-1]:,} draws{'' if is_met else ', the most allowed'}."
    if reached:
        summary += f" The widest standard error is {reached:.2g}, that of {widest}."
    if not is_met and len(result.found.loss_years.draw) < ENOUGH_LOSS_YEARS:
        summary += " Too few simulated years lost load to trust the standard errors."
    return Precision(
        target=target,
        reached=reached,
        is_met=is_met,
        widest=widest,
        draws=tried[-1],
        tried_draws=tried,
        summary=summary,
    )
