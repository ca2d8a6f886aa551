"""Choosing an autoregressive order: the least value wins, and the smaller order on a tie."""

from __future__ import annotations

import numpy as np

from .._core.types import Array


def aic(variances: Array, n: int) -> Array:
    """Akaike's criterion, from the residual variances at orders 0, 1, ..."""
    return np.asarray(n * np.log(variances) + 2 * np.arange(len(variances)))


def cat(precisions: Array, n: int, at_zero: float, series: int = 1) -> Array:
    """Parzen's criterion, from the traces of the inverse residual variances at orders 1, 2, ..."""
    unbiased = (1 - series * np.arange(1, len(precisions) + 1) / n) * precisions
    return np.append(at_zero, series / n * unbiased.cumsum() - unbiased)
