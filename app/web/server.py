"""Runs the application on a socket."""

import gc
import signal
import socket
import sys
from contextlib import ExitStack, suppress

import uvicorn

from app import subjects
from app.database.connection import Database
from app.database.watchdog import Watchdog
from app.errors import UnavailableError
from app.operations import logs
from app.settings import Settings
from app.web.application import create_application


class PortUnavailableError(UnavailableError):
    pass


def listen(host: str, port: int) -> socket.socket:
    """Bound before anything slow, so that an address which we print is ours."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        raise PortUnavailableError(f"cannot listen on {host} port {port}: {error}") from None


def address(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def run(database: Database, listener: socket.socket, *, worker: bool = True) -> None:
    """Serve until stopped and, with `worker`, keep each subject's `background.py` running."""
    # Uvicorn raises the signal again once it has stopped. Exiting lets the database close.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    config = uvicorn.Config(
        create_application(database), log_config=None, access_log=False, server_header=False
    )
    with ExitStack() as stack:
        stack.enter_context(logs.writing(Settings().log_level))
        stack.enter_context(Watchdog(database).watching())
        if worker:
            for module in subjects.modules("background"):
                stack.enter_context(module.running(database))
        # What start-up made lives for good. Scanning it in each full collection stalls requests.
        gc.freeze()
        with suppress(KeyboardInterrupt):  # Ctrl-C is how it is meant to end
            uvicorn.Server(config).run([listener])
