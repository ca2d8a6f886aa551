"""Difference equations, linear filters, differencing and its inverse."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import ArrayLike

from .._core import days, labels
from .._core import inputs as check
from .._core.calls import checked, checked_allowing_nan, keeps_labels
from .._core.types import Array, Labelled
from .._numerics.recursions import moving_sum, padded, solve_from, undifference
from ._shared import warn_of_overflow

if TYPE_CHECKING:
    import pandas as pd


@checked_allowing_nan
def diffeq(alpha: ArrayLike | None, n: int, e: ArrayLike, p: int | None = None) -> Array:
    """Solve a difference equation from its starting values.

    z[t] = e[t] for t <= p, and then z[t] = e[t] - α1 z[t-1] - ... - αp z[t-p].

    Parameters
    ----------
    alpha : array_like
        Explosive equations are legal; one that overflows issues a warning.
    n : int
        Length of the result.
    e : array_like
        The p starting values, then the forcing term; cut or filled with zeros to length n.
    p : int, optional
        How many of ``alpha`` to use; by default, all.

    Examples
    --------
    >>> ts.diffeq([-1, -1], 8, [1, 1])
    array([ 1.,  1.,  2.,  3.,  5.,  8., 13., 21.])
    """
    ar, n, given = check.monic("alpha", alpha), check.size("n", n, 1), check.coefficients("e", e)
    p = len(ar) - 1 if p is None else check.integer("p", p, 0)
    check.require_length("alpha", ar[1:], p, f"p = {p} needs")
    check.require_length("e", given, p, f"an equation of order {p} needs")
    given = given[:n] if len(given) >= n else padded(given, n)
    return warn_of_overflow(solve_from(ar[: p + 1], given[:p], given[p:]))


@overload
def filt(beta: ArrayLike | None, beta0: float, x: pd.Series[Any]) -> pd.Series[float]: ...
@overload
def filt(beta: ArrayLike | None, beta0: float, x: ArrayLike) -> Array: ...
@checked
def filt(beta: ArrayLike | None, beta0: float, x: ArrayLike) -> Labelled:
    """Apply the linear filter y[t] = β0 x[t+m] + β1 x[t+m-1] + ... + βm x[t].

    Parameters
    ----------
    beta : array_like
        β1 ... βm.
    beta0 : float
        Weight of the newest value.
    x : array_like

    Returns
    -------
    ndarray or Series
        n - m values; a Series is labelled by the newest value used.

    Examples
    --------
    >>> ts.filt([0.5], 0.5, [1, 3, 7, 9])
    array([2., 5., 8.])
    """
    weights = np.concatenate([[check.number("beta0", beta0)], check.coefficients("beta", beta)])
    values = check.vector("x", x)
    check.require_length("x", values, len(weights), f"a filter of {len(weights)} weights needs")
    return labels.like(x, moving_sum(weights, values))


@keeps_labels
@checked_allowing_nan
def diff(x: ArrayLike, lag: int = 1, differences: int = 1) -> Labelled:
    """Take the differences x[t] - x[t-lag], ``differences`` times over, as base R does.

    A matrix has a series in each column. NaN passes through, and a series too short for its
    differences gives an empty result. Dates give differences in days.

    Examples
    --------
    >>> ts.diff([1, 4, 9, 16, 25], differences=2)
    array([2., 2., 2.])
    """
    if days.kind_of(x):
        return np.asarray(days.dated(diff(days.counted(x), lag, differences), "m"))
    values, lag = check.elements("x", x, at_least=0), check.integer("lag", lag, 1)
    for _ in range(min(check.integer("differences", differences, 1), len(values))):
        values = values[lag:] - values[:-lag]
    return labels.in_time(x, labels.as_column_of(x, values))


@keeps_labels
@checked
def extend(x: ArrayLike, h: int, d1: int, d2: int = 0) -> Labelled:
    """Forecast by inverse differencing: each new difference equals the mean of the old ones.

    Parameters
    ----------
    x : array_like
    h : int
        Number of values to add.
    d1, d2 : int
        Lags of the differences, taken one after the other; ``d2=0`` means only one.

    Returns
    -------
    ndarray or Series
        x, then the h new values.

    Examples
    --------
    >>> ts.extend([1, 2, 4, 7], 2, 1)
    array([ 1.,  2.,  4.,  7.,  9., 11.])
    """
    values, h = check.vector("x", x), check.size("h", h)
    lags = [lag for lag in (check.integer("d1", d1, 1), check.integer("d2", d2, 0)) if lag]
    who = f"differences of lag {' and '.join(map(str, lags))} need"
    check.require_length("x", values, sum(lags) + 1, who)
    stages = [values]
    for lag in lags:
        stages.append(stages[-1][lag:] - stages[-1][:-lag])
    new = np.full(h, stages.pop().mean())
    for lag in reversed(lags):
        new = undifference(stages.pop(), new, lag)
    return labels.onward(x, 0, np.concatenate([values, new]))
