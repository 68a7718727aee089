"""Decides when a request may go in: not beyond its key's rate, and not before its turn."""

import asyncio
from dataclasses import dataclass
from time import monotonic

from app.database.connection import POOL_SIZE
from app.errors import AucapError
from app.settings import Settings


class TooManyRequestsError(AucapError):
    status = 429


@dataclass
class _Allowance:
    requests: float
    counted_at: float


class Turnstile:
    """Requests queue here, in the event loop, where waiting holds no thread or connection."""

    def __init__(self, settings: Settings | None = None) -> None:
        self.settings = settings or Settings()
        self.connections = asyncio.Semaphore(POOL_SIZE)
        self.writer = asyncio.Lock()
        self._of_keys: dict[str, _Allowance] = {}
        # One for all keys not yet seen to work, so that made-up ones take no memory.
        self._of_strangers = _Allowance(self.settings.max_request_burst, monotonic())

    def count(self, secret_hash: str) -> None:
        """Take one request from the key's allowance, which refills at a steady rate."""
        rate, burst = self.settings.max_requests_per_second, self.settings.max_request_burst
        allowance, now = self._of_keys.get(secret_hash, self._of_strangers), monotonic()
        allowance.requests = min(burst, allowance.requests + (now - allowance.counted_at) * rate)
        allowance.counted_at = now
        if allowance.requests < 1:
            raise TooManyRequestsError(
                f"a key may send {burst:,} requests at once, and then {rate:,} a second"
            )
        allowance.requests -= 1

    def recognise(self, secret_hash: str) -> None:
        """Give a key that works an allowance of its own, less the request that showed it."""
        if secret_hash not in self._of_keys:
            self._of_keys[secret_hash] = _Allowance(
                self.settings.max_request_burst - 1, monotonic()
            )
