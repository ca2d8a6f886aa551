"""Scoring simple forecasts: exponential smoothing, and the mean of the last k values.

Both have a whole family of sums of squares to find. Each family follows from one set of
lagged products; where that would lose digits to cancellation, the sum is taken directly.
"""

from __future__ import annotations

import numpy as np

from .._types import EPS, Array
from .moments import centred, products
from .recursions import continuation, rational_filter

_TOLERANCE = 1e-12  # on the estimated relative error of a shortcut
_SHORT = 500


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

    With C the running sums, the error at t is x[t] - (C[t] - C[t-k]) / k.
    """
    n, x = len(x), centred(x)
    k = np.arange(1, n // 2 + 1)
    sums = centred(np.concatenate([[0.0], x[:-1].cumsum()]))
    totals = np.full(len(k), np.nan)
    if n > _SHORT:
        xx, xs, ss = ((u * v)[::-1].cumsum()[::-1][k] for u, v in [(x, x), (x, sums), (sums, sums)])
        early = (sums**2).cumsum()[n - 1 - k]
        cross, auto = products(x, sums, n // 2)[1:], products(sums, sums, n // 2)[1:]
        totals = xx - 2 * (xs - cross) / k + (ss + early - 2 * auto) / k**2
        totals[EPS * (x @ x + 4 * (sums @ sums) / k**2) >= _TOLERANCE * totals] = np.nan
    scratch = np.empty(n)
    for lag in k[np.isnan(totals)]:
        errors = np.subtract(sums[lag:], sums[:-lag], out=scratch[lag:])
        errors /= lag
        errors -= x[lag:]
        totals[lag - 1] = errors @ errors
    return np.asarray(totals / (n - k))
