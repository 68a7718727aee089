"""The service's log: a line of JSON for each event, on standard error."""

import logging
import os
import re
import sys
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import structlog

from app.keys.service import SECRET_PREFIX
from app.operations import metrics

_SECRET = re.compile(SECRET_PREFIX + r"[\w-]{43}")
_BACKLOG_LINES = 10_000
_FLUSH_EVERY_S = 0.1
_ENRICHERS: list[Any] = [
    structlog.contextvars.merge_contextvars,
    structlog.processors.add_log_level,
    structlog.processors.TimeStamper(fmt="iso", key="time"),
    structlog.processors.format_exc_info,
]


class _Outlet(logging.Handler):
    """Writes from a thread of its own, so that a reader who stalls cannot stall the service."""

    def __init__(self, descriptor: int) -> None:
        super().__init__()
        self._descriptor = descriptor
        self._lines: deque[str] = deque()
        self.stopped = threading.Event()

    def add(self, line: str) -> None:
        if len(self._lines) < _BACKLOG_LINES:
            self._lines.append(line)
        else:
            metrics.DROPPED_LOG_LINES.inc()

    debug = info = warning = error = critical = add  # what structlog calls

    def emit(self, record: logging.LogRecord) -> None:
        self.add(self.format(record))

    def pour(self) -> None:
        while not self.stopped.wait(_FLUSH_EVERY_S):
            self._write()
        self._write()

    def _write(self) -> None:
        text = "".join(self._lines.popleft() + "\n" for _ in range(len(self._lines)))
        # We log no key. This catches one that a user put where a library's error quotes it.
        unwritten = _SECRET.sub("[key]", text).encode()
        with suppress(OSError):
            while unwritten:
                unwritten = unwritten[os.write(self._descriptor, unwritten) :]


@contextmanager
def writing(level: str) -> Iterator[None]:
    """Our events from `level` up, and the warnings and errors of libraries."""
    outlet, render = _Outlet(sys.stderr.fileno()), structlog.processors.JSONRenderer()
    outlet.setLevel(logging.ERROR if level == "error" else logging.WARNING)
    outlet.setFormatter(
        structlog.stdlib.ProcessorFormatter(
            render, foreign_pre_chain=[structlog.stdlib.add_logger_name, *_ENRICHERS]
        )
    )
    structlog.configure(
        processors=[*_ENRICHERS, render],
        wrapper_class=structlog.make_filtering_bound_logger(level),
        logger_factory=lambda *_: outlet,
    )
    logging.root.addHandler(outlet)
    writer = threading.Thread(target=outlet.pour, name="log", daemon=True)
    writer.start()
    try:
        yield
    finally:
        logging.root.removeHandler(outlet)
        structlog.reset_defaults()
        outlet.stopped.set()
        writer.join(timeout=2)
