"""The commonest values in a loop, for which NumPy's own way is R's."""

from __future__ import annotations

from typing import Any

import numpy as np

WHOLE = frozenset({int, np.int64})
FLOATS = frozenset({float, np.float64})
NUMBERS = WHOLE | FLOATS
FLOAT, INT = np.dtype(float), np.dtype(int)


def is_plain(x: Any, ndim: int) -> bool:
    """An array of floats, with neither names nor times."""
    return type(x) is np.ndarray and x.ndim == ndim and x.dtype == FLOAT


def is_position(i: Any, length: int) -> bool:
    """One whole number, from 1 to length."""
    return type(i) in NUMBERS and 1 <= i <= length and i == int(i)
