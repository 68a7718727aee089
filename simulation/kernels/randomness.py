"""Keyed random numbers: each is a function of what it is for, never of what was drawn before.

A stream is a 64-bit counter passed through the SplitMix64 finaliser (Steele, Lea and Flood 2014).
Exponentials come from a ziggurat (Marsaglia and Tsang 2000).
"""

import hashlib
import math

import numpy as np

from simulation.arrays import Floats
from simulation.kernels.compiling import inlined, step

LARGEST_NORMAL = 6.0
"""Normal draws are clipped here (two in a billion), so that the screen has a worst case."""

_GOLDEN = np.uint64(0x9E3779B97F4A7C15)
_LAYERS = 256
_TAIL_START = 7.69711747013104972


def key_of(*parts: object) -> np.uint64:
    digest = hashlib.blake2b("\0".join(map(str, parts)).encode(), digest_size=8).digest()
    return np.uint64(int.from_bytes(digest, "little"))


def _layer_edges() -> Floats:
    """The right edges of equal-area layers under exp(−x), from the base to the top."""
    area = (_TAIL_START + 1) * math.exp(-_TAIL_START)
    edges = [_TAIL_START + 1, _TAIL_START]
    while len(edges) < _LAYERS:
        edges.append(-math.log(math.exp(-edges[-1]) + area / edges[-1]))
    return np.array([*edges, 0.0])


_EDGES = _layer_edges()
_HEIGHTS = np.array([math.exp(-edge) for edge in _EDGES])


@inlined
def _mix(bits: np.uint64) -> np.uint64:
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@inlined
def branch(key: np.uint64, name: int | np.uint64) -> np.uint64:
    """The key, and the start of the stream, for one named thing under `key`."""
    return _mix(key ^ _mix(np.uint64(name) + _GOLDEN))


@inlined
def fraction(bits: np.uint64) -> float:
    """Uniform on [0, 1), from the top 53 bits."""
    return float(np.int64(bits >> np.uint64(11))) * 2.0**-53


@inlined
def exponential(stream: np.uint64) -> tuple[float, np.uint64]:
    """A draw of mean 1, and the stream moved on."""
    stream += _GOLDEN
    bits = _mix(stream)
    layer = bits & np.uint64(_LAYERS - 1)
    value = fraction(bits) * _EDGES[layer]
    if value < _EDGES[layer + np.uint64(1)]:
        return value, stream
    return _exponential_at_edge(int(np.int64(layer)), value, stream), stream


@step
def _exponential_at_edge(layer: int, value: float, stream: np.uint64) -> float:
    """The one draw in fifty that falls where its layer overhangs the curve."""
    bits = branch(stream, 0)
    if layer == 0:
        return _TAIL_START - math.log(1.0 - fraction(bits))
    height = _HEIGHTS[layer] + fraction(bits) * (_HEIGHTS[layer + 1] - _HEIGHTS[layer])
    if height < math.exp(-value):
        return value
    return -math.log(1.0 - fraction(_mix(bits)))


@inlined
def normal(stream: np.uint64) -> float:
    """By rejection from the exponential."""
    while True:
        size, stream = exponential(stream)
        test, stream = exponential(stream)
        if 2.0 * test >= (size - 1.0) ** 2:
            return math.copysign(min(size, LARGEST_NORMAL), fraction(branch(stream, 1)) - 0.5)
