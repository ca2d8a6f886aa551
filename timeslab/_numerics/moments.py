"""Sample means and lagged products."""

from __future__ import annotations

import numpy as np
import scipy

from .._types import Array

_BLOCK_WIDTH = 64
_MOST_LAGS_BY_BLOCKS = 256


def centred(x: Array) -> Array:
    """x less its column means; the second pass removes the rounding error of a large mean."""
    deviations: Array = x - x.mean(axis=0)
    deviations -= deviations.mean(axis=0)
    return deviations


def variance(x: Array) -> float:
    deviations = centred(x)
    return float(deviations @ deviations) / len(x)


def autocovariances(x: Array, max_lag: int) -> Array:
    """Sample autocovariances at lags 0 ... max_lag, with divisor n."""
    deviations = centred(x)
    result = products(deviations, deviations, max_lag) / len(x)
    if not 0 < result[0] < np.inf:
        raise OverflowError
    return result


def products(y: Array, x: Array, max_lag: int) -> Array:
    """The sums over t of y[t] x[t - k], for k = 0 ... max_lag."""
    if max_lag <= _MOST_LAGS_BY_BLOCKS:
        column = x[:, None]
        return matrix_products(column if y is x else y[:, None], column, max_lag).ravel()
    length = scipy.fft.next_fast_len(len(x) + max_lag, real=True)
    transform = scipy.fft.rfft(x, length)
    cross = (transform if y is x else scipy.fft.rfft(y, length)) * transform.conj()
    return np.asarray(scipy.fft.irfft(cross, length)[: max_lag + 1])


def matrix_products(y: Array, x: Array, max_lag: int) -> Array:
    """The sums over t of outer(y[t], x[t - k]), for k = 0 ... max_lag along the first axis.

    With `width` consecutive observations in each row, one matrix product holds every pair
    of times within a block or between two blocks, and a lag is the sum of a diagonal.
    That reads the data a few times, where a product for each lag would read it max_lag times.
    """
    h, m = y.shape[1], x.shape[1]
    width = max(1, min(max_lag, _BLOCK_WIDTH // max(h, m)))
    earlier = _in_rows(x, width)
    later = earlier if y is x else _in_rows(y, width)
    rows, reach = len(earlier), -(-max_lag // width)
    pairs = np.concatenate(
        [later[shift:].T @ earlier[: max(rows - shift, 0)] for shift in range(reach + 1)]
    ).reshape(-1, h, width, m)
    return np.asarray(sum(pairs[i : i + max_lag + 1, :, i] for i in range(width)))


def _in_rows(x: Array, width: int) -> Array:
    if spare := -len(x) % width:
        x = np.concatenate([x, np.zeros((spare, x.shape[1]))])
    return x.reshape(-1, width * x.shape[1])
