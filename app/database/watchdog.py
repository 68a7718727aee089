"""Turns a database that hangs into one that is down, which callers are told at once.

A time limit on statements would end honest long work, and a hung server would not enforce it.
So when work has waited a while, we ask whether the server still takes a new connection.
"""

import logging
import os
import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import psycopg
import sqlalchemy as sa

from app.database.connection import Database

_GLANCE_S = 0.25
_SUSPECT_AFTER_S = 0.75

_log = logging.getLogger(__name__)


class Watchdog:
    def __init__(self, database: Database) -> None:
        self._engine = database.engine
        self._address = database.address
        self._in_use_since: dict[object, tuple[psycopg.Connection, float]] = {}
        self._connecting = False
        self._hung = False

    @contextmanager
    def watching(self) -> Iterator[None]:
        listeners = {"do_connect": self._connect, "checkout": self._take, "checkin": self._give}
        for name, listener in listeners.items():
            sa.event.listen(self._engine, name, listener)  # type: ignore[arg-type]
        stopped = threading.Event()
        threading.Thread(target=self._watch, args=[stopped], name="watchdog", daemon=True).start()
        try:
            yield
        finally:
            stopped.set()
            for name, listener in listeners.items():
                sa.event.remove(self._engine, name, listener)  # type: ignore[arg-type]

    def _connect(self, *_: object) -> None:
        if self._hung:
            raise psycopg.OperationalError("the server hangs")
        self._connecting = True

    def _take(self, connection: psycopg.Connection, slot: object, _: object) -> None:
        if self._hung:
            raise sa.exc.DisconnectionError("the server hangs")
        self._in_use_since[slot] = connection, time.monotonic()

    def _give(self, _: object, slot: object) -> None:
        self._in_use_since.pop(slot, None)

    def _watch(self, stopped: threading.Event) -> None:
        cleared_at = 0.0
        while not stopped.wait(_GLANCE_S):
            taken = [since for _, since in self._in_use_since.copy().values()]
            waited_s = time.monotonic() - max(cleared_at, min(taken)) if taken else 0
            if not (self._hung or self._connecting or waited_s > _SUSPECT_AFTER_S):
                continue
            self._connecting = False
            self._hung = self._server_hangs()
            if self._hung:
                _log.error("the database hangs")
                for connection, _ in self._in_use_since.copy().values():
                    _sever(connection)
            cleared_at = time.monotonic()

    def _server_hangs(self) -> bool:
        try:
            psycopg.connect(**self._address).close()
        except psycopg.OperationalError as error:
            # A refusal is an answer, and callers get theirs as quickly.
            return isinstance(error, psycopg.errors.ConnectionTimeout)
        return False


def _sever(connection: psycopg.Connection) -> None:
    """Wakes the thread that waits on it, with the error of a lost connection."""
    with (
        suppress(OSError, psycopg.OperationalError),
        socket.socket(fileno=os.dup(connection.fileno())) as line,
    ):
        line.shutdown(socket.SHUT_RDWR)
