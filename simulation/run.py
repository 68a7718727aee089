"""Run a study from start to finish."""

from simulation.assessment import Tally, assess
from simulation.average import rate_on_average
from simulation.calibration import Calibration, calibrate
from simulation.cautions import cautions
from simulation.engine import Engine
from simulation.errors import NoRiskError
from simulation.execution import Executor, Progress, map_on_threads
from simulation.marginal import rate_at_the_margin
from simulation.ratings import Ratings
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
    engine = Engine(study, progress, executor, batch_years)
    calibration = Calibration(1.0) if study.settings.method == "adequacy" else calibrate(engine)
    tally, ratings = _measure_and_rate(engine, calibration.load_scale)
    sample, risk = engine.sample, tally.risk()
    lole, lolh, eue_mwh = map(sample.replicates, tally.by_group.T)
    # A sample with more loss days would have been calibrated to a lower load, unless LOLE rises
    # in steps so tall that every sample stops at the same one.
    load_would_move = calibration.step_days <= 2 * sample.estimate(lole).stderr
    excess_days = lole - lole[0] if load_would_move else 0.0
    return StudyResult(
        simulated_years=study.settings.draws * len(study.load_years),
        is_random=engine.is_random,
        load_scale=calibration.load_scale,
        solved_peak_mw=calibration.load_scale * engine.peak_mw,
        lole_days=sample.estimate(lole),
        lolh=sample.estimate(lolh - excess_days * calibration.hours_per_day),
        eue_mwh=sample.estimate(eue_mwh - excess_days * calibration.mwh_per_day),
        risk=risk,
        loss_years=tally.loss_years(),
        classes=ratings.classes,
        resources=dict(sorted(ratings.resources.items())),
        portfolio_ucap_mw=ratings.portfolio_ucap_mw,
        gross_peak_hours=ratings.gross_peak_hours,
        net_peak_hours=ratings.net_peak_hours,
        warnings=(*cautions(engine, risk, tally.loss_days), *ratings.warnings),
    )


def _measure_and_rate(engine: Engine, load_scale: float) -> tuple[Tally, Ratings]:
    if engine.settings.method == "marginal":
        return rate_at_the_margin(engine, load_scale)
    tally = assess(engine, engine.new_cases().model(load_scale), load_scale)
    if engine.settings.method == "adequacy":
        return tally, Ratings()
    if tally.loss_days == 0:
        raise NoRiskError
    return tally, rate_on_average(engine, load_scale)
