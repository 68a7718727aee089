"""Batches of simulated years on the workers of a Dask cluster."""

import hashlib
import pickle
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from simulation.errors import SimulationError
from simulation.execution import Executor, map_on_threads

CONNECT_S = 10
NO_WORKER_S = 60
"""How long a cluster may be without a worker before the study is given up."""
_POLL_S = 1


class ClusterError(SimulationError):
    """The cluster cannot be reached, or cannot do the work."""


@contextmanager
def executor_at(address: str | None) -> Iterator[Executor]:
    """The workers of the scheduler at this address or, with none, this machine's threads."""
    if address is None:
        yield map_on_threads
        return
    try:
        from distributed import Client
    except ImportError:
        raise ClusterError("A scheduler needs Dask: pip install 'aucap[dask]'") from None
    if not address.strip():  # Dask would look in its own configuration, or start a cluster
        raise ClusterError("The scheduler's address is blank.")
    try:
        client = Client(address, timeout=CONNECT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ClusterError(f"No Dask scheduler answers at {address}: {error}") from None
    with client:
        yield ClusterExecutor(client)


class ClusterExecutor:
    """Each pass's inputs reach a worker once. A task is only the number of its batch."""

    def __init__(self, client: Any) -> None:
        self._client = client

    @property
    def threads(self) -> int:
        return int(sum(self._client.nthreads().values()))

    def __call__(self, work: Callable[[Any], Any], batches: Sequence[Any]) -> Iterator[Any]:
        content = pickle.dumps((work, batches), pickle.HIGHEST_PROTOCOL)
        with warnings.catch_warnings():
            # Dask advises scattering what is large, but scattered data dies with its workers.
            # The scheduler keeps a task, and can run it again.
            warnings.filterwarnings("ignore", "Sending large graph")
            parcel = self._client.submit(_Parcel, content, _code_digest(), pure=False)
        futures = self._client.map(_run_batch, range(len(batches)), parcel=parcel, pure=False)
        try:
            while futures:
                yield self._result(futures[0])
                futures.pop(0).release()
        finally:
            for future in (*futures, parcel):
                future.release()

    def _result(self, future: Any) -> Any:
        from distributed import KilledWorker

        last_worker_seen = time.monotonic()
        while time.monotonic() - last_worker_seen < NO_WORKER_S:
            try:
                return future.result(timeout=_POLL_S)
            except TimeoutError:
                if self._client.status == "running" and self.threads:
                    last_worker_seen = time.monotonic()
            except (CancelledError, KilledWorker, OSError) as error:
                raise ClusterError(f"The cluster could not finish the study: {error}") from None
        raise ClusterError(f"The cluster has had no worker for {NO_WORKER_S} seconds.")


class _Parcel:
    """It travels as our own pickle, as Dask's could leave arrays read-only or out of line."""

    def __init__(self, content: bytes, code_digest: str) -> None:
        self._content, self._code_digest = content, code_digest

    def __reduce__(self) -> tuple[Any, ...]:
        return _Parcel, (self._content, self._code_digest)

    @cached_property
    def opened(self) -> Any:
        if self._code_digest != _code_digest():
            raise ClusterError("A worker has another version of aucap. Install this one on each.")
        return pickle.loads(self._content)


def _run_batch(number: int, parcel: _Parcel) -> Any:
    work, batches = parcel.opened
    return work(batches[number])


@cache
def _code_digest() -> str:
    sources = sorted(Path(__file__).parent.rglob("*.py"))
    return hashlib.sha256("".join(path.read_text("utf-8") for path in sources).encode()).hexdigest()
