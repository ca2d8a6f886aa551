"""The commonest values in a loop, for which NumPy's own way is R's."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

FLOATS = frozenset({float, np.float64})
NUMBERS = FLOATS | {int, np.int64}
FLOAT = np.dtype(float)


def is_plain(x: Any, ndim: int) -> bool:
    """An array of floats, with neither names nor times."""
    return type(x) is np.ndarray and x.ndim == ndim and x.dtype == FLOAT


def is_position(i: Any, length: int) -> bool:
    """One whole number, from 1 to length."""
    return type(i) in NUMBERS and 1 <= i <= length and i == int(i)


def plain_index(shape: tuple[int, ...], indexes: Sequence[Any]) -> tuple[Any, ...] | None:
    """NumPy's index, if there is a position or ``...`` for each dimension."""
    if len(indexes) != len(shape):
        return None
    found: list[Any] = []
    for i, length in zip(indexes, shape):  # noqa: B905  (strict is slow)
        if i is ...:
            found.append(slice(None))
        elif is_position(i, length):
            found.append(int(i) - 1)
        else:
            return None
    return tuple(found)


def are_positions(i: Any, length: int) -> bool:
    """A vector of integers, from 1 to length."""
    is_whole = type(i) is np.ndarray and i.ndim == 1 and i.dtype == np.int64
    return is_whole and i.size > 0 and i[i.argmin()] >= 1 and i[i.argmax()] <= length


def as_floats(x: Any) -> Any:
    """A number as a float, and a plain array of numbers as floats. Anything else gives None."""
    if type(x) in NUMBERS:
        return float(x) if type(x) in FLOATS or abs(x) < 2**63 else None
    if type(x) is np.ndarray and x.ndim and x.dtype.char in "dl":
        return x.astype(float, copy=False)
    return None
