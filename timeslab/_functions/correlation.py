"""Sample variances and correlations. Every divisor is n."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked
from .._core.results import Result
from .._core.types import Array, IntArray
from .._numerics import moments
from .._numerics.levinson import Levinson, levinson


class Correlations(Result):
    corr: Array
    var: float


class CrossCorrelations(Result):
    var_x: float
    var_y: float
    corr: float
    lags: IntArray
    cross_corr: Array


@checked
def tsvar(x: ArrayLike) -> float:
    """Find the variance of x, with divisor n.

    Examples
    --------
    >>> ts.tsvar([1, 2, 3, 4])
    1.25
    """
    return moments.variance(check.vector("x", x))


@checked
def corr(x: ArrayLike, m: int = 0) -> Correlations | Any:
    """Find the sample autocorrelations Σ (x[t] - x̄)(x[t+v] - x̄) / Σ (x[t] - x̄)².

    Returns
    -------
    corr : ndarray
        At lags v = 1 ... m; 0 from lag n on.
    var : float
        With ``m=0`` the result is the bare variance instead.

    Examples
    --------
    >>> ts.corr([1, 2, 3, 4], 2).corr
    array([ 0.25, -0.3 ])
    """
    if check.integer("m", m, 0) == 0:
        return tsvar(x)
    acvf = sample_autocovariances(x, m)
    return Correlations(acvf[1:] / acvf[0], float(acvf[0]))


@checked
def corr1(x: ArrayLike, m: int = 0) -> Correlations | Any:
    """Find the same sample autocorrelations as `corr`.

    Examples
    --------
    >>> ts.corr1([1, 2, 3, 4], 1).corr
    array([0.25])
    """
    return corr(x, m)


@checked
def corr2(x: ArrayLike, y: ArrayLike, m: int = 0) -> CrossCorrelations:
    """Find the sample correlation of x[t] with y[t+v], for v = -m ... m.

    R's ``ccf(x, y)`` has the lags the other way round.

    Returns
    -------
    var_x, var_y : float
    corr : float
        The correlation at lag 0.
    lags, cross_corr : ndarray

    Examples
    --------
    >>> ts.corr2([1, 0, -1, 0], [0, 1, 0, -1], 1).cross_corr
    array([-0.5,  0. ,  1. ])
    """
    u, v = moments.centred(check.varying("x", x)), moments.centred(check.varying("y", y))
    check.require_same_length("x", u, "y", v)
    m, var_x, var_y = check.size("m", m), moments.variance(u), moments.variance(v)
    sums = np.concatenate([moments.products(u, v, m)[:0:-1], moments.products(v, u, m)])
    cross = sums / (len(u) * np.sqrt(var_x) * np.sqrt(var_y))
    return CrossCorrelations(var_x, var_y, float(cross[m]), np.arange(-m, m + 1), cross)


@checked
def parcorr(x: ArrayLike, m: int) -> Array:
    """Find the sample partial autocorrelations at lags 1 ... m, signed as R's ``pacf``.

    Examples
    --------
    >>> ts.parcorr(np.log10(ts.datasets().lynx), 2)
    array([ 0.78513, -0.72006])
    """
    return yule_walker(x, m).partials


@checked
def srvars(x: ArrayLike, m: int) -> Array:
    """Find the standardised residual variances: running products of 1 - ``parcorr(x, m)``².

    Examples
    --------
    >>> ts.srvars(np.log10(ts.datasets().lynx), 2)
    array([0.38357, 0.1847 ])
    """
    variances = yule_walker(x, m).variances
    return variances[1:] / float(variances[0])


def yule_walker(x: ArrayLike, order: int, name: str = "m") -> Levinson:
    return levinson(sample_autocovariances(x, check.max_lag(name, order)), "x")


def sample_autocovariances(x: ArrayLike, m: int) -> Array:
    return moments.autocovariances(check.varying("x", x), check.size("m", m))
