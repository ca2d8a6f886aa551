"""R's default random stream: Mersenne Twister uniforms, and normals by inversion.

Single values come from a block that is drawn ahead. Arrays use up that block first, and whatever
reads the generator's state gives back the rest of it, so the block never shows.
"""

from __future__ import annotations

import functools
import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, ParamSpec, TypeAlias, TypeVar

import numpy as np
import scipy
from numpy.typing import NDArray

from .._core.types import Array

P = ParamSpec("P")
R = TypeVar("R")
Raw: TypeAlias = NDArray[np.uint32]

_KEY = 624
_TO_UNIT = 2.3283064365386963e-10
_INSTEAD_OF_ZERO = 0.5 / (2**32 - 1)
_FEW = 2**11  # draws; below this, the way that is slower for each value starts sooner
_BLOCK = 2**14  # normals made at a time, so that the temporaries stay in cache
_AHEAD = 2**10  # draws
_PATIENCE = 32  # single draws before the first block, which a new seed would waste
_SINGLY = 16  # up to so many values are quicker made one at a time than as an array


class _Stream:
    def __init__(self) -> None:
        self.lock, self.seeded = threading.RLock(), False
        self.forget_block()

    def forget_block(self) -> None:
        self.used, self.singles = _AHEAD, 0

    def draw_block(self) -> None:
        self.before = self.generator.state
        self.block = _raw(_AHEAD)
        self.uniforms: list[float] = []
        self.normals: list[float] = []  # one for each pair of neighbours
        self.used = 0

    def give_back_block(self) -> None:
        if self.used < _AHEAD:
            self.generator.state = self.before
            self.generator.random_raw(self.used)
            self.forget_block()

    @functools.cached_property
    def generator(self) -> np.random.MT19937:
        return np.random.MT19937()

    def after_fork(self) -> None:
        """Workers must not repeat each other, unless a seed has asked for exactly that."""
        self.lock = threading.RLock()  # its holder may be a thread that the child does not have
        if not self.seeded:
            vars(self).pop("generator", None)
            self.forget_block()


_stream = _Stream()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_stream.after_fork)


def atomic(function: Callable[P, R]) -> Callable[P, R]:
    """Mark a function that seeds or draws: no other thread's draws may come between its own."""

    @functools.wraps(function)
    def alone(*args: P.args, **kwargs: P.kwargs) -> R:
        with _stream.lock:
            return function(*args, **kwargs)

    return alone


def reseed(seed: float) -> None:
    """As in R, a fraction is dropped."""
    multipliers, increments = _scrambler()
    restore(multipliers * np.uint32(int(seed) % 2**32) + increments, _KEY)


@atomic
def restore(key: NDArray[np.uint32], position: int) -> None:
    # A list, because NumPy reads the key one item at a time.
    state: Any = {"bit_generator": "MT19937", "state": {"key": key.tolist(), "pos": position}}
    _stream.generator.state, _stream.seeded = state, True
    _stream.forget_block()


@functools.cache
def _scrambler() -> tuple[NDArray[np.uint32], NDArray[np.uint32]]:
    """R steps s to 69069 s + 1 modulo 2³², and keeps the last 624 of 675 values: a s + b."""
    powers = np.full(675, 69069, dtype=np.uint32).cumprod(dtype=np.uint32)
    sums = powers.cumsum(dtype=np.uint32) - powers + np.uint32(1)
    return powers[-_KEY:], sums[-_KEY:]


@atomic
def state() -> tuple[NDArray[np.uint32], int]:
    """The generator's words, and how many of them have been used."""
    _stream.give_back_block()
    inner = _stream.generator.state["state"]
    return inner["key"], inner["pos"]


def start(seed: float) -> None:
    """Timeslab's convention for a `seed` argument: 0 continues the stream."""
    if seed:
        reseed(seed)


@contextmanager
def rewound_on_error() -> Iterator[None]:
    _stream.give_back_block()
    state = _stream.generator.state
    try:
        yield
    except np.linalg.LinAlgError:
        _stream.generator.state = state
        _stream.forget_block()
        raise


def uniform() -> float:
    if _stream.used == _AHEAD:
        _stream.singles += 1
        if _stream.singles <= _PATIENCE:
            return float(_stream.generator.random_raw() * _TO_UNIT) or _INSTEAD_OF_ZERO
        _stream.draw_block()
    if not _stream.uniforms:
        _stream.uniforms = _to_unit(_stream.block).tolist()
    _stream.used += 1
    return _stream.uniforms[_stream.used - 1]


def normal() -> float:
    if _stream.used >= _AHEAD - 1:
        return float(scipy.special.ndtri((int(uniform() * 2**27) + uniform()) / 2**27))
    if not _stream.normals:
        block = _stream.block
        _stream.normals = _to_normal(block[:-1], block[1:], np.empty(_AHEAD - 1)).tolist()
    _stream.used += 2
    return _stream.normals[_stream.used - 2]


def scaled(
    single: Callable[[], float], many: Callable[[int], Array], n: int, origin: float, scale: float
) -> Array:
    """Draw n values atomically, by whichever of the two ways is quicker."""
    with _stream.lock:
        if n == 1:
            return np.array([origin + scale * single()])
        if n <= _SINGLY:
            return np.array([origin + scale * single() for _ in range(n)])
        return origin + scale * many(n)


def uniforms(n: int) -> Array:
    return _to_unit(_raw(n))


def normals(n: int) -> Array:
    return fill_with_normals(np.empty(n))


def fill_with_normals(z: Array) -> Array:
    for first in range(0, len(z), _BLOCK):
        block = z[first : first + _BLOCK]
        raw = _raw(2 * len(block))
        _to_normal(raw[::2], raw[1::2], block)
    return z


def _to_normal(high: Raw, low: Raw, out: Array) -> Array:
    """Two draws make one probability, because 32 bits are too coarse for the tails."""
    np.add(high >> 5, _to_unit(low), out=out)
    out *= 2.0**-27
    scipy.special.ndtri(out, out=out)
    return out


def _raw(n: int) -> Raw:
    """The generator's 32-bit outputs as they are, which `integers` gives over the full range."""
    if _stream.used < _AHEAD:
        ahead = _stream.block[_stream.used : _stream.used + n]
        _stream.used += len(ahead)
        return ahead if len(ahead) == n else np.concatenate((ahead, _raw(n - len(ahead))))
    if n < _FEW:
        return _stream.generator.random_raw(n).astype(np.uint32)
    return np.random.Generator(_stream.generator).integers(2**32, size=n, dtype=np.uint32)


def _to_unit(raw: Raw) -> Array:
    u = raw.astype(float)
    u *= _TO_UNIT
    np.maximum(u, _INSTEAD_OF_ZERO, out=u)
    return u
