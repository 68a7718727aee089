"""Where batches of simulated years run, and how progress is told."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any

Progress = Callable[[str, float], None]
"""Told a step's name and the share of it that is done. Raising from it cancels the study."""

Executor = Callable[[Callable[[Any], Any], Sequence[Any]], Iterable[Any]]
"""Like `map`: results come in the order of the batches. The function and batches pickle.

One that has more threads than this machine says how many in an attribute, `threads`.
"""


def thread_count() -> int:
    import numba

    return int(os.environ.get("NUMBA_NUM_THREADS") or numba.config.NUMBA_DEFAULT_NUM_THREADS)


def map_on_threads(work: Callable[[Any], Any], batches: Sequence[Any]) -> Iterator[Any]:
    """The default executor. The kernels release the GIL, so threads use every core."""
    pool = ThreadPoolExecutor(thread_count(), thread_name_prefix="simulation")
    try:
        yield from pool.map(work, batches)
    finally:
        pool.shutdown(cancel_futures=True)
