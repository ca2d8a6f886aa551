"""Seasonal-trend decomposition by loess (Cleveland, Cleveland, McRae and Terpenning, 1990)."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from .._core.types import Array, IntArray

_NEAR, _FAR = 0.001, 0.999  # shares of its reach at which a weight is taken as 1, and as 0
_FEW = 10  # steps: a stretch no longer than this is sorted, and not split


class Loess(NamedTuple):
    """A line (`degree` 1) or a level is fitted at every `jump`-th point, and the fits joined."""

    window: int
    degree: int
    jump: int

    @classmethod
    def of(cls, window: int, degree: int, jump: int | None = None) -> Loess:
        return cls(window, degree, math.ceil(window / 10) if jump is None else jump)

    @property
    def span(self) -> int:
        return max(self.window, 3) | 1


class Parts(NamedTuple):
    seasonal: Array
    trend: Array
    weights: Array


def trend_window(period: float, seasonal_window: float) -> int:
    """The least that keeps the trend from competing with the seasonal; R's default."""
    return math.ceil(1.5 * period / (1 - 1.5 / seasonal_window)) | 1


def decompose(
    x: Array, period: int, seasonal: Loess, trend: Loess, low_pass: Loess, inner: int, outer: int
) -> Parts:
    """`x` has no gaps and over two periods. Each of the `outer` passes renews the weights."""
    n = len(x)
    season, level, weights = np.zeros(n), np.zeros(n), np.ones(n)
    for done in range(outer + 1):
        if done:
            weights = _robustness(np.abs(x - (level + season)))
        for _ in range(inner):
            cycles = _smoothed_by_season(x - level, weights, period, seasonal)
            drift = cycles
            for width in (period, period, 3):
                drift = np.convolve(drift, np.full(width, 1 / width), "valid")
            season = cycles[period:-period] - _smoothed(drift[None], np.ones((1, n)), low_pass)[0]
            level = _smoothed((x - season)[None], weights[None], trend)[0]
    return Parts(season, level, weights)


def _robustness(sizes: Array) -> Array:
    return _tapered(sizes, 6 * _rough_median(sizes.tolist()), 2)


def _rough_median(a: list[float]) -> float:
    """The median as R's stl finds it, by Singleton's (1969) partitions. It rearranges `a`.

    If one falls between the middle two of an even number, only its shorter side is searched, and
    the other value is whichever lies in that place. Robust fits show the difference.
    """
    low, high, first, last = (len(a) - 1) // 2, len(a) // 2, 0, len(a) - 1
    while last - first > (_FEW if first else 0):
        left, right = _partition(a, first, last)
        goes_left = low <= left if left - first <= last - right else high < right
        first, last = (first, left) if goes_left else (right, last)
    a[first : last + 1] = sorted(a[first : last + 1])
    return (a[low] + a[high]) / 2


def _partition(a: list[float], i: int, j: int) -> tuple[int, int]:
    """About the median of three. It gives where the small values end and the large ones start."""
    middle = (i + j) // 2
    for p, q in ((i, middle), (middle, j), (i, middle)):
        if a[p] > a[q]:
            a[p], a[q] = a[q], a[p]
    pivot = a[middle]
    while True:
        j -= 1
        while a[j] > pivot:
            j -= 1
        i += 1
        while a[i] < pivot:
            i += 1
        if i > j:
            return j, i
        a[i], a[j] = a[j], a[i]


def _tapered(distances: Array, reach: Array | float, power: int) -> Array:
    """The bisquare or the tricube."""
    shares = distances / np.where(reach > 0, reach, 1)
    inside = np.where(distances <= _NEAR * reach, 1, (1 - shares**power) ** power)
    return np.where(distances <= _FAR * reach, inside, 0)


def _smoothed_by_season(x: Array, weights: Array, period: int, loess: Loess) -> Array:
    """Each season's values smoothed across the years, and carried one year beyond each end."""
    result = np.empty(len(x) + 2 * period)
    years, longer = divmod(len(x), period)
    for seasons, count in ((np.arange(longer), years + 1), (np.arange(longer, period), years)):
        if not len(seasons):
            continue
        places = seasons[:, None] + period * np.arange(count + 2)
        rows, own = x[places[:, :-2]], weights[places[:, :-2]]
        inside, ends = _smoothed(rows, own, loess), np.array([-1, count])
        beyond = _fitted(rows, own, loess, ends, ends, inside[:, [0, -1]])
        result[places] = np.hstack([beyond[:, :1], inside, beyond[:, 1:]])
    return result


def _smoothed(rows: Array, weights: Array, loess: Loess) -> Array:
    n = rows.shape[1]
    if n < 2:
        return rows
    at = centres = np.arange(0, n, min(loess.jump, n - 1))
    if at[-1] < n - 1:  # the last point borrows the window of the fit before it
        at, centres = np.append(at, n - 1), np.append(at, at[-1])
    fits = _fitted(rows, weights, loess, at, centres, rows[:, at])
    return fits if len(at) == n else np.array([np.interp(np.arange(n), at, fit) for fit in fits])


def _fitted(
    rows: Array, weights: Array, loess: Loess, at: IntArray, centres: IntArray, otherwise: Array
) -> Array:
    """The local fits `at` some places, or `otherwise` where a window has no weight."""
    n = rows.shape[1]
    width = min(loess.span, n)
    places = np.clip(centres - loess.span // 2, 0, n - width)[:, None] + np.arange(width)
    offsets = (places - at[:, None]).astype(float)
    reach = np.abs(offsets).max(1, keepdims=True) + (loess.span - width) // 2
    w = _tapered(np.abs(offsets), reach, 3) * weights[:, places]
    totals = w.sum(-1, keepdims=True)
    w /= np.where(totals > 0, totals, 1)
    if loess.degree:
        middle = np.vecdot(w, offsets)[..., None]
        spread = np.vecdot(w, (offsets - middle) ** 2)[..., None]
        has_slope = np.sqrt(spread) > _NEAR * (n - 1)
        w *= 1 - middle * (offsets - middle) / np.where(has_slope, spread, np.inf)
    return np.where(totals[..., 0] > 0, np.vecdot(w, rows[:, places]), otherwise)
