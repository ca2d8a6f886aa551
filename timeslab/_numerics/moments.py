"""Sample means and lagged products."""

from __future__ import annotations

import numpy as np
import scipy

from .._core.types import Array

_MOST_DIRECT = 2**17  # multiplications; fewer take less time than setting up the blocks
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


def autocovariances(x: Array, max_lag: int, demean: bool = True) -> Array:
    """Sample autocovariances at lags 0 ... max_lag, with divisor n."""
    deviations = centred(x) if demean else x
    result = products(deviations, deviations, max_lag) / len(x)
    if not 0 < result[0] < np.inf:
        raise OverflowError
    return result


def covariances_with_gaps(x: Array, max_lag: int, demean: bool) -> Array:
    """[k, i, j] is the covariance of column i at time t + k with column j at time t.

    As in R, the divisor is the number of pairs observed plus the lag, which is n without gaps.
    """
    present, pairs = ~np.isnan(x), np.full((1, 1, 1), float(len(x)))
    if present.all():
        deviations = centred(x) if demean else x
    else:
        deviations = np.zeros(x.shape)
        for column, seen, out in zip(x.T, present.T, deviations.T, strict=True):
            out[seen] = centred(column[seen]) if demean else column[seen]
        pairs = _all_products(present.astype(float), max_lag).round()
        pairs = np.where(pairs, pairs + np.arange(max_lag + 1)[:, None, None], np.nan)
    sums = _all_products(deviations, max_lag)
    if not np.isfinite(sums).all():
        raise OverflowError
    return np.asarray(sums / pairs)


def _all_products(x: Array, max_lag: int) -> Array:
    if x.shape[1] > 1:
        return matrix_products(x, x, max_lag)
    column = x[:, 0]
    return products(column, column, max_lag)[:, None, None]


def ljung_box(rho: Array, n: int) -> float:
    return n * (n + 2) * float(rho**2 @ (1 / (n - np.arange(1, len(rho) + 1))))


def products(y: Array, x: Array, max_lag: int) -> Array:
    """The sums over t of y[t] x[t - k], for k = 0 ... max_lag."""
    if max_lag >= len(x):
        return np.concatenate([products(y, x, len(x) - 1), np.zeros(max_lag + 1 - len(x))])
    if len(x) * (max_lag + 1) <= _MOST_DIRECT:
        return np.correlate(np.concatenate([y, np.zeros(max_lag)]), x)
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
    if max_lag >= len(x):
        beyond = np.zeros((max_lag + 1 - len(x), h, m))
        return np.concatenate([matrix_products(y, x, len(x) - 1), beyond])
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
