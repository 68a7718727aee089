import signal
import sys

from app.terminal import err, root


@root.command()
def worker() -> None:
    """Run queued studies and other jobs, one at a time, until stopped.

    `aucap serve` does this too. Start more workers to run more jobs at once.
    """
    from app.database.connection import open_database
    from app.jobs.background import running

    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with open_database() as database, running(database):
        err.print("Waiting for jobs")
        while True:
            signal.pause()
