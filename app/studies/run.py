"""Runs a study: the rules, the simulation, then the rules again."""

from collections.abc import Collection
from dataclasses import replace

import rules
import simulation.run
from app.studies.assembly.deployment import forecast_years
from app.studies.assembly.system import Assembly, assemble
from app.studies.method import BriefChain, chain_of
from app.studies.ratings import aucap_of, published
from app.studies.result import NO_AUCAP, StudyResult
from app.studies.study import Study
from app.terminal import OnProgress
from simulation.execution import Executor, map_on_threads


def quiet(step: str, fraction: float) -> None:
    pass


def run_study(
    study: Study,
    on_progress: OnProgress = quiet,
    other_readings: Collection[str] = (),
    *,
    executor: Executor = map_on_threads,
) -> StudyResult:
    """Run the study's own year, then each later year of its forecast."""
    result = _run_year(study, on_progress, other_readings, executor)
    return with_forecast(result, on_progress, other_readings, executor)


def with_forecast(
    result: StudyResult,
    on_progress: OnProgress,
    other_readings: Collection[str],
    executor: Executor,
) -> StudyResult:
    later = {
        year: _run_year(future, labelled(year, on_progress), other_readings, executor)
        for year, future in forecast_years(result.study).items()
    }
    return replace(result, forecast=later)


def labelled(label: str, on_progress: OnProgress) -> OnProgress:
    return lambda step, fraction: on_progress(f"{label}: {step}", fraction)


def _run_year(
    study: Study, on_progress: OnProgress, other_readings: Collection[str], executor: Executor
) -> StudyResult:
    on_progress("Applying the rules", 0)
    assembly = assemble(study, other_readings)
    return run_assembly(study, assembly, on_progress, other_readings, executor)


def run_assembly(
    study: Study,
    assembly: Assembly,
    on_progress: OnProgress,
    other_readings: Collection[str],
    executor: Executor,
) -> StudyResult:
    """Simulate a system that is laid out already, and accredit its members."""
    found = simulation.run.run_study(assembly.system, progress=on_progress, executor=executor)
    chain = BriefChain.of(chain_of(study.settings, other_readings))
    ratings = published(found, assembly.members, chain, study.settings.rating_band)
    # With no file type or row, so that the same content always gives the same result.
    warnings = sorted(f"{w.file.partition('.')[0]}: {w.cause}" for w in assembly.warnings)
    warnings += found.warnings
    accredited = {}
    for member in assembly.members:
        if member.elcc_class is None or study.settings.method == "adequacy":
            continue
        try:
            accredited[member.id] = aucap_of(member, ratings, chain)
        except (rules.MissingFactsError, rules.InvalidFactsError) as error:
            accredited[member.id] = {"aucap_mw": None, "aucap_factor": None}
            warnings.append(f"{member.id}{NO_AUCAP}{error}")
    return StudyResult(study, assembly, found, ratings, accredited, tuple(warnings))
