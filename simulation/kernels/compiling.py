"""How the kernels are compiled and cached."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np
from numba import njit

Function = TypeVar("Function", bound=Callable[..., Any])

# Without Numba's runtime (`_nrt`), passing a tuple of arrays costs no atomic reference counts.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}

_SOURCES = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
_DIGEST = hashlib.sha256(_SOURCES).hexdigest()[:8]

unsigned = np.uint64
"""An index that cannot be negative spares Numba its test for counting from the end."""


def kernel(function: Function) -> Function:
    """Called from Python. It releases the GIL, and is cached wherever Numba can write."""
    # Numba notices a change to the kernel's own file only, not to the steps compiled into it.
    function.__qualname__ += f"_{_DIGEST}"
    try:
        return cast(Function, njit(cache=True, nogil=True, **_OPTIONS)(function))
    except RuntimeError:  # neither the package's folder nor the user's cache can be written
        return cast(Function, njit(nogil=True, **_OPTIONS)(function))


def is_compiled(function: Any) -> bool:
    """Whether this kernel is in memory or in the cache, so that calling it brings no wait."""
    folder = function.stats.cache_path
    cached = folder is not None and any(Path(folder).glob(f"*{function.__qualname__}*.nbi"))
    return bool(function.signatures) or cached


def step(function: Function) -> Function:
    """Called only from other compiled code."""
    return cast(Function, njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """A step so small, or so hot, that passing its arguments would cost more than its work."""
    return cast(Function, njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))
