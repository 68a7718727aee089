"""Run a study from start to finish."""

from simulation.execution import Executor, Progress, map_on_threads
from simulation.results import StudyResult
from simulation.study import Study


def run_study(
    study: Study,
    *,
    progress: Progress | None = None,
    executor: Executor = map_on_threads,
    batch_years: int | None = None,
) -> StudyResult:
    """Calibrate the load (unless the method is `adequacy`), measure risk and rate resources.

    The result does not depend on the executor, on `batch_years`, or on the order of the
    resources and load years. Raises a `SimulationError` where there is no answer.
    """
    raise NotImplementedError
