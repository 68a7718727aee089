"""Takes jobs from the queue one at a time, and puts back those whose worker has died."""

import asyncio
import logging
from contextlib import suppress

import procrastinate
from procrastinate.exceptions import ConnectorException

from app.database.connection import Database
from app.jobs import process, progress, service
from app.jobs.schemas import JobOut

MOST_ATTEMPTS = 3
HEARTBEAT_S = 3
DEAD_AFTER_S = 15
_WATCH_S = 0.25
_RETRY_S = 1

_log = logging.getLogger(__name__)


class JobProcessDiedError(Exception):
    pass


async def work(database: Database) -> None:
    """Until cancelled. It outlives the database's absences."""
    while True:
        try:
            await _work_while_connected(database)
        except Exception as error:
            _log.warning("the worker will start again, after: %r", error)
        await asyncio.sleep(HEARTBEAT_S)


async def _work_while_connected(database: Database) -> None:
    await asyncio.to_thread(_wake, database)
    _, options = database.engine.dialect.create_connect_args(database.engine.url)
    connector = procrastinate.PsycopgConnector(kwargs=options, min_size=1, max_size=3, timeout=5)
    queue = procrastinate.App(connector=connector)

    @queue.task(name=service.TASK, retry=procrastinate.RetryStrategy(wait=_RETRY_S))
    async def run_job(job_id: int) -> None:
        await _attempt(database, job_id)

    async with queue.open_async():
        sweeping = asyncio.create_task(_sweep(queue))
        try:
            await queue.run_worker_async(
                install_signal_handlers=False,
                shutdown_graceful_timeout=0,
                fetch_job_polling_interval=_RETRY_S,
                update_heartbeat_interval=HEARTBEAT_S,
                stalled_worker_timeout=DEAD_AFTER_S,
                delete_jobs="successful",
            )
        finally:
            sweeping.cancel()


def _wake(database: Database) -> None:
    """Our own connections start an embedded server that is down. The queue's do not."""
    database.engine.connect().close()


async def _sweep(queue: procrastinate.App) -> None:
    """A dead worker's job would be `doing` for ever. A periodic job would wait behind a study."""
    while True:
        # Another worker may have swept first, or the database may be away.
        with suppress(ConnectorException):
            manager = queue.job_manager
            for job in await manager.get_stalled_jobs(seconds_since_heartbeat=DEAD_AFTER_S):
                await manager.retry_job(job)
        await asyncio.sleep(HEARTBEAT_S)


async def _attempt(database: Database, job_id: int) -> None:
    job = await asyncio.to_thread(_status, database, job_id)
    if job.ended_at:
        return
    if job.attempts >= MOST_ATTEMPTS:
        cause = f"its process died {job.attempts} times; the worker may have too little memory"
        await asyncio.to_thread(process.fail, database, job_id, cause)
        return
    try:
        await asyncio.to_thread(progress.begin, database, job_id)
        await _watch(database, job_id)
    except asyncio.CancelledError:
        await asyncio.to_thread(progress.hand_back, database, job_id)
        raise


async def _watch(database: Database, job_id: int) -> None:
    with process.started(database, job_id) as child:
        while True:
            exit_code = child.poll()
            if (await asyncio.to_thread(_status, database, job_id)).ended_at:
                return
            if exit_code is not None:
                raise JobProcessDiedError(f"job {job_id}'s process ended with {exit_code}")
            await asyncio.sleep(_WATCH_S)


def _status(database: Database, job_id: int) -> JobOut:
    with database.session(process.WORKER) as session:
        return service.status(session, job_id)
