"""Runs the variants of a study that an analysis compares."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any

from app.errors import InvalidInputError
from app.studies.assembly.system import Assembly, assemble
from app.studies.result import StudyResult
from app.studies.run import labelled, quiet, run_assembly
from app.studies.study import Study
from app.terminal import OnProgress
from simulation import InvalidStudyError, NoRiskError, UnreachableTargetError
from simulation.execution import Executor, map_on_threads

NO_ANSWER = (InvalidStudyError, NoRiskError, UnreachableTargetError)
"""A variant's own failures, as against a cluster's."""


class UnanswerableError(InvalidInputError):
    """The question does not fit the study."""


@dataclass(frozen=True)
class Runner:
    on_progress: OnProgress = quiet
    other_readings: Collection[str] = ()
    executor: Executor = map_on_threads

    def assemble(self, study: Study) -> Assembly:
        self.on_progress("Applying the rules", 0)
        return assemble(study, self.other_readings)

    def run(self, label: str, study: Study, assembly: Assembly | None = None) -> StudyResult:
        """The study's own year alone. `assembly` stands in for the system that it describes."""
        assembly = assembly or self.assemble(study)
        on_progress = labelled(label, self.on_progress)
        return run_assembly(study, assembly, on_progress, self.other_readings, self.executor)


def with_settings(study: Study, **changes: Any) -> Study:
    return replace(study, settings=study.settings.model_copy(update=changes))


def with_system(assembly: Assembly, **changes: Any) -> Assembly:
    return replace(assembly, system=replace(assembly.system, **changes))
