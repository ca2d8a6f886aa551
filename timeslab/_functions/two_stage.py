"""Parzen's two-stage forecast: a long-memory filter, and then an autoregression."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked, require
from .._core.limits import require_quadratic
from .._core.results import Result
from .._core.types import EPS, Array, Labelled
from .._numerics import criteria, moments
from .._numerics.levinson import levinson
from .._numerics.recursions import solve_from
from ._shared import warn_of_overflow


class TwoStageForecast(Result):
    lag1: int
    alpha1: float
    lag2: int
    alpha2: Array
    forecast: Labelled


@checked
def dtfore(x: ArrayLike, mlag1: int, mlag2: int, h: int) -> TwoStageForecast:
    """Forecast in two stages, by (1 + alpha1 B^lag1)(1 + Σ alpha2[j] B^j) x[t] = ε[t].

    The first stage takes the lag v whose regression through the origin, of x[t+v] on x[t], has
    the steepest slope, and alpha1 is minus that slope. The second fits what is left by Yule-Walker,
    at the order that Parzen's CAT chooses. Nothing is centred.

    Parameters
    ----------
    x : array_like
    mlag1, mlag2 : int
        The highest lag tried in each stage. A negative number fixes the lag; 0 skips the stage.
    h : int
        How many steps ahead.

    Returns
    -------
    lag1, alpha1, lag2, alpha2, forecast

    Examples
    --------
    >>> ts.dtfore(np.log(ts.datasets().air), -12, 10, 2).forecast
    array([6.11401, 6.05399])
    """
    values, h = check.vector("x", x), check.size("h", h)
    require(values.any(), "x is 0 throughout, so there is nothing to fit")
    mlag1, mlag2 = check.integer("mlag1", mlag1), check.integer("mlag2", mlag2)
    require_quadratic("mlag2", abs(mlag2))
    needed = abs(mlag1) + abs(mlag2) + 1
    check.require_length("x", values, needed, f"mlag1 = {mlag1} and mlag2 = {mlag2} need")
    scaled = values / np.abs(values).max()
    lag1, alpha1 = _long_memory(scaled, mlag1)
    first = np.zeros(lag1 + 1)
    first[lag1], first[0] = alpha1, 1
    second = _short_memory(scaled[lag1:] + alpha1 * scaled[: len(values) - lag1], mlag2)
    ar = np.convolve(first, second)
    p = len(ar) - 1
    forecast = warn_of_overflow(solve_from(ar, values[len(values) - p :], np.zeros(h)))[p:]
    return TwoStageForecast(
        lag1, alpha1, len(second) - 1, second[1:], labels.onward(x, len(values), forecast)
    )


def _long_memory(x: Array, bound: int) -> tuple[int, float]:
    if not bound:
        return 0, 0.0
    squares = (x * x).cumsum()[::-1][: abs(bound) + 1]
    slopes = np.where(squares > 0, moments.products(x, x, abs(bound)) / squares, 0)
    lag = -bound if bound < 0 else 1 + int(np.abs(slopes[1:]).argmax())
    return lag, -float(slopes[lag])


def _short_memory(e: Array, bound: int) -> Array:
    """x was scaled to 1, so errors of a few EPS mean that the first stage left nothing."""
    if np.abs(e).max() <= 16 * EPS:
        return np.append(1, np.zeros(max(-bound, 0)))
    acvf = moments.autocovariances(e, abs(bound), demean=False)
    if bound > 0:
        precisions = acvf[0] / levinson(acvf, "x").variances[1:]
        acvf = acvf[: criteria.cat(precisions, len(e), at_zero=-1).argmin() + 1]
    return levinson(acvf, "x").ar
