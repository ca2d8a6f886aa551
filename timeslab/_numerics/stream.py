"""R's default random stream: Mersenne Twister uniforms, and normals by inversion."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import scipy
from numpy.typing import NDArray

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
    return _to_unit(_raw(n))


def normals(n: int) -> Array:
    return fill_with_normals(np.empty(n))


def fill_with_normals(z: Array) -> Array:
    for first in range(0, len(z), _BLOCK):
        block = z[first : first + _BLOCK]
        raw = _raw(2 * len(block))
        # Two draws make one probability, because 32 bits are too coarse for the tails.
        np.add(raw[::2] >> 5, _to_unit(raw[1::2]), out=block)
        block *= 2.0**-27
        scipy.special.ndtri(block, out=block)
    return z


def _raw(n: int) -> NDArray[np.uint32]:
    """Over the full range, `integers` hands on the generator's 32-bit outputs as they are."""
    return _generator().integers(2**32, size=n, dtype=np.uint32)


def _to_unit(raw: NDArray[np.uint32]) -> Array:
    u = raw.astype(float)
    u *= _TO_UNIT
    np.maximum(u, _INSTEAD_OF_ZERO, out=u)
    return u
