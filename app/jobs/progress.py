"""How far a job has come. Each note is a transaction of its own, outside the writer's turn."""

import time
from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import insert

from app.database.connection import Database
from app.jobs.models import JobEnding, JobProgress
from app.terminal import OnProgress

_LEAST_INTERVAL_S = 0.25


def begin(database: Database, job_id: int) -> None:
    start = {"step": "Starting", "fraction": 0.0}
    first = insert(JobProgress).values(job_id=job_id, attempts=1, **start)
    again = {"attempts": JobProgress.attempts + 1, **start}
    with database.engine.begin() as connection:
        connection.execute(first.on_conflict_do_update(index_elements=["job_id"], set_=again))


def hand_back(database: Database, job_id: int) -> None:
    """A worker that is asked to stop is no fault of the job's, so the attempt does not count."""
    _update(database, job_id, step=None, attempts=JobProgress.attempts - 1)


def reporter(database: Database, job_id: int) -> OnProgress:
    last_step, last_time = "", 0.0

    def report(step: str, fraction: float) -> None:
        nonlocal last_step, last_time
        if step != last_step or time.monotonic() - last_time >= _LEAST_INTERVAL_S:
            last_step, last_time = step, time.monotonic()
            _update(database, job_id, step=step, fraction=float(fraction))

    return report


def _update(database: Database, job_id: int, **values: Any) -> None:
    has_ended = sa.exists().where(JobEnding.job_id == job_id)
    update = sa.update(JobProgress).where(JobProgress.job_id == job_id, ~has_ended)
    with database.engine.begin() as connection:
        connection.execute(update.values(values))
