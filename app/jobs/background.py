"""The worker, on a thread beside whatever else the process does."""

import asyncio
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from app.database.connection import Database
from app.jobs import worker

_PATIENCE_S = 5


@contextmanager
def running(database: Database) -> Iterator[None]:
    """On leaving, a job in hand is stopped and goes back to the queue."""
    loop = asyncio.new_event_loop()
    task = loop.create_task(worker.work(database))

    def run() -> None:
        with asyncio.Runner(loop_factory=lambda: loop), suppress(asyncio.CancelledError):
            loop.run_until_complete(task)

    # A daemon, so that a database that does not answer cannot keep the process from ending.
    thread = threading.Thread(target=run, name="worker", daemon=True)
    thread.start()
    try:
        yield
    finally:
        loop.call_soon_threadsafe(task.cancel)
        thread.join(_PATIENCE_S)
