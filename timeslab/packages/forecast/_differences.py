"""How many differences a series needs, by tests of unit roots and by its seasons' strength."""

from __future__ import annotations

import bisect
import math

import numpy as np
from numpy.typing import ArrayLike

from ..._core import inputs as check
from ..._core.calls import checked, require, warn
from ..._core.types import Array
from ..._numerics import dickey_fuller, stl, unit_roots
from ...stats._specification import Orders
from ._box_cox import frequency_of

TESTS = ("kpss", "adf", "pp")
_LEVELS = (0.01, 0.05, 0.1)
# The t ratio's percentiles at those levels. Fuller's (1976) are for under 25 changes, 50, ....
_SIZES = (25, 50, 100, 250, 500)
_FULLER = {
    "level": (
        (-3.75, -3.00, -2.63), (-3.58, -2.93, -2.60), (-3.51, -2.89, -2.58),
        (-3.46, -2.88, -2.57), (-3.44, -2.87, -2.57), (-3.43, -2.86, -2.57),
    ),
    "trend": tuple((row[0], row[2], row[3]) for row in dickey_fuller.T_RATIO),
}  # fmt: skip
# MacKinnon's (1991) are each a + b / n + c / n².
_MACKINNON = {
    "level": ((-3.4335, -5.999, -29.25), (-2.8621, -2.738, -8.36), (-2.5671, -1.438, -4.48)),
    "trend": ((-3.9638, -8.353, -47.44), (-3.4126, -4.039, -17.83), (-3.1279, -2.418, -7.58)),
}
_STRONG = 0.64  # the share of the detrended variance that calls for a seasonal difference
_SEASONAL_WINDOW = 11
_SAME = 1.5e-8  # R's all.equal


@checked
def ndiffs(
    x: ArrayLike, alpha: float = 0.05, test: str = "kpss", type: str = "level", max_d: int = 2
) -> int:
    """Count the differences after which a test finds x stationary about a "level" or a "trend".

    ``test`` is "kpss", with ⌊3 √n / 13⌋ lags; "adf", Dickey and Fuller's with one lagged change;
    or "pp", Phillips and Perron's. Their tables cover an ``alpha`` from 0.01 to 0.1. Missing
    values are left out.

    >>> ndiffs(stats.data("WWWusage"))
    1
    """
    values, level = check.vector("x", x, gaps_ok=True), check.probability("alpha", alpha)
    test, kind = check.abbreviated("test", test, TESTS), check.abbreviated("type", type, [*_FULLER])
    if not _LEVELS[0] <= level <= _LEVELS[-1]:
        level = min(max(level, _LEVELS[0]), _LEVELS[-1])
        warn(f"alpha is beyond the test's table, so {level} is used")
    values, most = values[~np.isnan(values)], check.integer("max_d", max_d, 0)
    require(len(values), "x has only missing values")
    for d in range(most):
        if is_constant(values) or not _has_unit_root(values, level, test, kind):
            return d
        values = np.diff(values)
    return most


def _has_unit_root(x: Array, alpha: float, test: str, kind: str) -> bool:
    has_trend, n = kind == "trend", len(x) - 1
    if test == "kpss":
        statistic = unit_roots.kpss(x, int(3 * math.sqrt(len(x)) / 13), has_trend)
        # Beyond the table the p-value is taken as 0.01, which is not under an alpha of 0.01.
        return bool(np.interp(statistic, unit_roots.PERCENTILES[kind], unit_roots.LEVELS) < alpha)
    check.require_length("x", x, 4 + has_trend + 2 * (test == "adf"), f"the test {test!r} needs")
    percentiles: ArrayLike
    if test == "adf":
        statistic = dickey_fuller.augmented(x, 1, has_trend)
        percentiles = _FULLER[kind][bisect.bisect_right(_SIZES, n)]
    else:
        statistic = dickey_fuller.z_tau(x, int(4 * (n / 100) ** 0.25), has_trend)
        percentiles = np.array(_MACKINNON[kind]) @ [1, 1 / n, 1 / n**2]
    return bool(np.interp(statistic, percentiles, _LEVELS) > alpha)


@checked
def nsdiffs(x: ArrayLike, *, max_D: int = 1) -> int:
    """Count the seasonal differences after which the seasons of x are weak.

    They are strong if, in a decomposition by STL, 1 - var(remainder) / var(season + remainder)
    is above 0.64 (Wang, Smith and Hyndman, 2006). Two years or less give 0.

    >>> nsdiffs(stats.data("AirPassengers"))
    1
    """
    values, frequency = check.vector("x", x, gaps_ok=True), frequency_of(x)
    require(
        frequency != 1 or is_constant(values),
        "x has no seasons; give it a frequency, as in stats.ts(x, frequency=12)",
    )
    if len(values) <= 2 * frequency or frequency < 1:
        warn("x must have over two years of seasons for any to be found, so the answer is 0")
    return seasonal_differences(values, frequency, check.integer("max_D", max_D, 0))


def seasonal_differences(x: Array, frequency: float, most: int) -> int:
    period = int(frequency)
    for D in range(most):
        if period < 2 or len(x) <= 2 * frequency or is_constant(x):
            return D
        if not _strength(x, frequency) > _STRONG:
            return D
        x = x[period:] - x[:-period]
    return most


def _strength(x: Array, frequency: float) -> float:
    """Gaps are bridged by lines, once the seasons that a first pass finds are out of the way."""
    t, seen, period = np.arange(len(x)), ~np.isnan(x), int(frequency)
    smoothers = (
        stl.Loess.of(_SEASONAL_WINDOW, 0),
        stl.Loess.of(stl.trend_window(frequency, _SEASONAL_WINDOW), 1),
        stl.Loess.of(round(frequency) | 1, 1),
    )
    season = np.zeros(len(x))
    for _ in range(1 if seen.all() else 3):
        filled = season + np.interp(t, t[seen], (x - season)[seen])
        season, trend, _ = stl.decompose(filled, period, *smoothers, inner=2, outer=0)
    return float(1 - np.nanvar(x - trend - season) / np.nanvar(x - trend))


def differenced(rows: Array, orders: Orders) -> Array:
    """Along the last axis. A gap spoils only the changes that it is part of."""
    for _ in range(orders.D):
        rows = rows[..., orders.period :] - rows[..., : -orders.period]
    return np.diff(rows, orders.d)


def is_constant(x: Array) -> bool:
    x = x[~np.isnan(x)]
    return not len(x) or bool(np.ptp(x) <= _SAME * np.abs(x).max())
