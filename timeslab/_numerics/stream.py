"""R's default random stream: Mersenne Twister uniforms, and normals by inversion."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import scipy

from .._types import Array

_TO_UNIT = 2.3283064365386963e-10
_INSTEAD_OF_ZERO = 0.5 / (2**32 - 1)
_BLOCK = 2**14  # normals made at a time, so that the temporaries stay in cache


@functools.cache
def _generator() -> np.random.Generator:
    return np.random.Generator(np.random.MT19937())


def reseed(seed: int) -> None:
    state, scrambled = seed % 2**32, []
    for _ in range(675):
        state = (69069 * state + 1) % 2**32
        scrambled.append(state)
    _generator().bit_generator.state = {
        "bit_generator": "MT19937",
        "state": {"key": np.array(scrambled[-624:], dtype=np.uint32), "pos": 624},
    }


def start(seed: int) -> None:
    """Timeslab's convention for a `seed` argument: 0 continues the stream."""
    if seed:
        reseed(seed)


@contextmanager
def rewound_on_error() -> Iterator[None]:
    state = _generator().bit_generator.state
    try:
        yield
    except np.linalg.LinAlgError:
        _generator().bit_generator.state = state
        raise


def uniforms(n: int) -> Array:
    # Over the full range, `integers` hands on the raw 32-bit outputs.
    raw = _generator().integers(2**32, size=n, dtype=np.uint32)
    u: Array = np.multiply(raw, _TO_UNIT)
    if not raw.all():
        u[raw == 0] = _INSTEAD_OF_ZERO
    return u


def normals(n: int) -> Array:
    z = np.empty(n)
    for first in range(0, n, _BLOCK):
        block = z[first : first + _BLOCK]
        u = uniforms(2 * len(block))
        scipy.special.ndtri((np.floor(2**27 * u[::2]) + u[1::2]) / 2**27, out=block)
    return z
