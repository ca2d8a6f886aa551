"""Scoring simple forecasts: exponential smoothing, and the mean of the last k values.

Both have a whole family of sums of squares to find. Each family follows from one set of
lagged products, taken so as not to lose digits to cancellation.
"""

from __future__ import annotations

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .._core.types import EPS, Array, IntArray
from .moments import centred, products
from .recursions import continuation, rational_filter

_TOLERANCE = 1e-12  # on the estimated relative error of a shortcut
_SHORT = 500  # values; fewer are scored directly
_SHORTEST_BAND = 16  # and so are averages up to this length
# Under a trend, about (ratio × stretch)⁴ / 100 rounding errors are left in a score.
_BAND_RATIO, _STRETCH = 6, 3


def exponential_fit(x: Array, alpha: float, start: float) -> Array:
    """The predictions of x[0] ... x[n], the first being `start`."""
    later = continuation(np.array([1, alpha - 1]), np.array([start]), alpha * x)
    return np.concatenate([[start], later])


def exponential_scores(x: Array, alphas: Array, start: float) -> Array:
    """The sum of squared one-step errors for each smoothing constant.

    With b = 1 - alpha and d the differences, the errors obey e[t] = b e[t-1] + d[t]. If c
    holds the lagged products of d, then (1 - b²) Σ e² = c[0] + 2 Σ b^k c[k] - (b e[n-1])².
    """
    d = np.diff(x, prepend=start)
    scores = np.full(len(alphas), np.nan)
    memory = np.ceil(np.log(EPS / 16) / np.log1p(-alphas)) + 1
    usable = np.flatnonzero((alphas > 0) & (memory < len(x)))
    if len(x) > _SHORT and len(usable) > 3:
        c = products(d, d, int(memory[usable].max()))
        newest_first, lags = d[: -len(c) - 1 : -1].copy(), np.arange(len(c))
        for i in usable:
            a, reach = alphas[i], int(memory[i])
            powers = np.exp(lags[:reach] * np.log1p(-a)) if a < 1 else np.ones(1)
            last_error = powers @ newest_first[:reach]
            total = 2 * (powers @ c[:reach]) - c[0] - ((1 - a) * last_error) ** 2
            if 4 * EPS * c[0] / np.sqrt(a) < _TOLERANCE * total:
                scores[i] = total / (a * (2 - a))
    for i in np.flatnonzero(np.isnan(scores)):
        b = 1 - alphas[i]
        errors = x - start if b == 1 else rational_filter(np.ones(1), np.array([1, -b]), d)
        scores[i] = errors @ errors
    return scores


def moving_average_scores(x: Array) -> Array:
    """The mean squared error of predicting by the mean of the last k values, for k <= n / 2.

    The errors ignore the level, but the lagged products that give their squares do not. So the
    k are taken in bands, and for each band the series is cut into stretches a few times as long
    as k, each centred by itself. However it wanders, little then cancels.
    """
    n, totals = len(x), np.empty(len(x) // 2)
    done = len(totals) if n <= _SHORT else _SHORTEST_BAND
    deviations, moving = centred(x), np.zeros(n)
    for width in range(1, done + 1):
        moving[width:] += deviations[:-width]
        errors = deviations[width:] - moving[width:] / width
        totals[width - 1] = errors @ errors
    while done < len(totals):
        reach = min(_BAND_RATIO * done, len(totals))
        k, head = np.arange(done + 1, reach + 1), reach + (n - reach) % (_STRETCH * reach)
        totals[done:reach] = _squared_errors(x[None, :head], k, 0)
        if head < n:
            windows = sliding_window_view(x[head - reach :], (_STRETCH + 1) * reach)
            totals[done:reach] += _squared_errors(windows[:: _STRETCH * reach], k, reach)
        done = reach
    return np.asarray(np.maximum(totals, 0) / (n - np.arange(1, len(totals) + 1)))


def _squared_errors(stretches: Array, k: IntArray, first: int) -> Array:
    """Summed over the rows, from time max(k, first) on in each.

    With C the running sums, the error at t is x[t] - (C[t] - C[t-k]) / k.
    """
    x = centred(stretches.T).T
    sums, start, length = centred((x.cumsum(axis=1) - x).T).T, np.maximum(k, first), x.shape[1]
    xx, xs, ss = (
        np.append(0, np.einsum("it,it->t", u, v).cumsum())
        for u, v in [(x, x), (x, sums), (sums, sums)]
    )
    counted, earlier = np.arange(length) >= first, sums.ravel()
    cross, auto = (products((u * counted).ravel(), earlier, int(k[-1]))[k] for u in (x, sums))
    squares = ss[-1] - ss[start] + ss[length - k] - ss[start - k] - 2 * auto
    return np.asarray(xx[-1] - xx[start] - 2 * (xs[-1] - xs[start] - cross) / k + squares / k**2)
