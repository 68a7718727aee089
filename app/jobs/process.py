"""One job, in a process of its own.

There it cannot slow the API's interpreter or exhaust its memory, and it can be stopped at once.
"""

import logging
import os
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryDirectory

import psycopg
import sqlalchemy as sa

from app.callers import Caller, Role
from app.database.connection import Database
from app.errors import AucapError
from app.jobs import progress, service
from app.jobs.kinds import Run, work_of
from rules import RuleError
from simulation import SimulationError

WORKER = Caller("worker", Role.PLANNER)

_MODULE = "app.jobs.process"
_URL = "AUCAP_DATABASE_URL"
_DATABASE_AWAY = (sa.exc.OperationalError, psycopg.OperationalError)
_log = logging.getLogger(_MODULE)


def execute(database: Database, job_id: int) -> None:
    """End the job, unless the database is away: then it is worth another attempt."""
    try:
        _succeed(database, job_id)
    except _DATABASE_AWAY:
        raise
    except (AucapError, RuleError, SimulationError) as error:
        fail(database, job_id, str(error))
    except MemoryError:
        fail(database, job_id, "the worker has too little memory for it")
    except Exception:
        _log.exception("job %s failed", job_id)
        fail(database, job_id, "the fault is ours, and it has been logged")


def _succeed(database: Database, job_id: int) -> None:
    with database.session(WORKER) as session:
        job = service.get(session, job_id)
    outcome = work_of(job.kind)(Run(database, job, progress.reporter(database, job_id)))
    with database.writing(WORKER) as session:
        if service.ending_of(session, job_id) is None:
            result = outcome(session) if callable(outcome) else outcome
            service.end(session, job_id, "succeeded", result=result)


def fail(database: Database, job_id: int, cause: str) -> None:
    with database.writing(WORKER) as session:
        service.end(session, job_id, "failed", cause=cause)


@contextmanager
def started(database: Database, job_id: int) -> Iterator[subprocess.Popen[bytes]]:
    """The job's process. Neither it nor its temporary files outlast the block."""
    url = database.engine.url.render_as_string(hide_password=False)
    with (
        TemporaryDirectory(prefix="aucap-job-") as scratch,
        subprocess.Popen(
            [sys.executable, "-P", "-m", _MODULE, str(job_id)],
            env=os.environ | {_URL: url, "TMPDIR": scratch},
            stdin=subprocess.PIPE,
            start_new_session=True,  # Ctrl-C is for the worker, which hands the job back
        ) as child,
    ):
        try:
            yield child
        finally:
            child.kill()


def _die_with_the_worker() -> None:
    """The kernel closes the pipe however the worker ends."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


def _main(job_id: int) -> None:
    threading.Thread(target=_die_with_the_worker, daemon=True).start()
    try:
        execute(Database(sa.make_url(os.environ[_URL])), job_id)
    except _DATABASE_AWAY:
        sys.exit(f"job {job_id} lost the database")


if __name__ == "__main__":
    _main(int(sys.argv[1]))
