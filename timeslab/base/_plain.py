"""The commonest values in a loop, for which NumPy's own way is R's."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy import ndarray

FLOATS = frozenset({float, np.float64})
NUMBERS = FLOATS | {int, np.int64}
FLOAT = np.dtype(float)


def is_plain(x: Any, ndim: int) -> bool:
    """An array of floats, with neither names nor times."""
    return type(x) is ndarray and x.dtype is FLOAT and x.ndim == ndim


def is_position(i: Any, length: int) -> bool:
    """One whole number, from 1 to length."""
    return type(i) in NUMBERS and 1 <= i <= length and (type(i) not in FLOATS or i.is_integer())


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
    is_whole = type(i) is ndarray and i.ndim == 1 and i.dtype == np.int64
    return is_whole and i.size > 0 and i[i.argmin()] >= 1 and i[i.argmax()] <= length


def as_floats(x: Any) -> Any:
    """A number as a float, and a plain array of numbers as floats. Anything else gives None."""
    if type(x) is ndarray and x.ndim:
        return x if x.dtype is FLOAT else x.astype(float) if x.dtype.char in "dl" else None
    return float(x) if type(x) in NUMBERS else None
