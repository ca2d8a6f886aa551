"""Error flags and warnings that several topics have in common."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

import numpy as np

from .._core.calls import fail, warn
from .._core.types import Array
from .._numerics import roots

NOT_STATIONARY = 3

_renumbering: ContextVar[Mapping[int, int]] = ContextVar("renumbering")


@contextmanager
def renumbered(flags: Mapping[int, int]) -> Iterator[None]:
    """Within this, each error flag that is a key is set as its value: a dialect's own numbers."""
    token = _renumbering.set(flags)
    try:
        yield
    finally:
        _renumbering.reset(token)


def flagged(error: int, reason: object) -> int:
    """Warn that the flag is being set, and return it."""
    error = _renumbering.get({}).get(error, error)
    warn(f"{reason} (error {error})")
    return error


def nonstationarity(ar: Array, name: str = "alpha") -> str:
    """Why the model is not stationary; empty if it is."""
    zero = roots.offending_zero(ar)
    return "" if zero is None else f"{name} is not stationary: it has {roots.describe(zero)}"


def require_stationary(ar: Array, name: str = "alpha") -> None:
    """For the functions that have no error flag."""
    if reason := nonstationarity(ar, name):
        fail(reason)


def stationarity_flag(ar: Array) -> int:
    reason = nonstationarity(ar)
    return flagged(NOT_STATIONARY, reason) if reason else 0


def warn_of_overflow(values: Array) -> Array:
    if not (finite := np.isfinite(values)).all():
        warn(f"the recursion is explosive, and overflows at position {finite.argmin() + 1}")
    return values
