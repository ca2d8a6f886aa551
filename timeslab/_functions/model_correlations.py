"""From the coefficients of x[t] + Σ αj x[t-j] = ε[t] + Σ βj ε[t-j] to its correlations."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked
from .._core.limits import require_quadratic
from .._core.results import Flagged
from .._core.types import Array
from .._numerics.autocovariance import autocovariance
from .._numerics.levinson import levinson, to_partials
from ._shared import flagged, stationarity_flag


class ModelCorrelations(Flagged):
    var: float | Any
    corr: Array | Any
    error: int


class Partials(Flagged):
    theta: Array | Any
    error: int


@checked
def armacorr(
    alpha: ArrayLike | None, beta: ArrayLike | None, m: int | None = None, rvar: float = 1
) -> ModelCorrelations:
    """Find the variance and autocorrelations of x[t] + Σ αj x[t-j] = ε[t] + Σ βj ε[t-j].

    Parameters
    ----------
    alpha, beta : array_like
    m : int, optional
        The highest lag; p + q + 10 by default.
    rvar : float
        Variance of ε.

    Returns
    -------
    var : float or None
    corr : ndarray or None
        At lags 1 ... m.
    error : int
        3 if the model is not stationary.

    Examples
    --------
    >>> ts.armacorr([-1, 0.25], [1], 2).corr
    array([0.875, 0.625])
    """
    ar, ma = check.model_polynomial("alpha", alpha), check.monic("beta", beta)
    m, rvar = check.size("m", m, default=len(ar) + len(ma) + 8), check.number("rvar", rvar, 0)
    if error := stationarity_flag(ar):
        return ModelCorrelations(None, None, error)
    acvf = autocovariance(ar, ma, m)
    return ModelCorrelations(rvar * float(acvf[0]), acvf[1:] / acvf[0], 0)


@checked
def arcorr(alpha: ArrayLike | None, m: int | None = None, rvar: float = 1) -> ModelCorrelations:
    """Find `armacorr` of an autoregression; m is p + 10 by default.

    Examples
    --------
    >>> ts.arcorr([-0.5], 3).corr
    array([0.5  , 0.25 , 0.125])
    """
    return armacorr(alpha, None, m, rvar)


@checked
def macorr(beta: ArrayLike | None, m: int | None = None, rvar: float = 1) -> ModelCorrelations:
    """Find `armacorr` of a moving average; m is q by default.

    Examples
    --------
    >>> ts.macorr([0.5])
    ModelCorrelations
        var: 1.25
       corr: [0.4]
      error: 0
    """
    return armacorr(None, beta, len(check.coefficients("beta", beta)) if m is None else m, rvar)


@checked
def armapart(
    alpha: ArrayLike | None, beta: ArrayLike | None, rvar: float = 1, m: int | None = None
) -> Partials:
    """Find the partial autocorrelations of x[t] + Σ αj x[t-j] = ε[t] + Σ βj ε[t-j].

    Parameters
    ----------
    alpha, beta : array_like
    rvar : float
        Has no effect on the result.
    m : int, optional
        The highest lag; max(p, q) + 10 by default.

    Returns
    -------
    theta : ndarray or None
        At lags 1 ... m.
    error : int
        3 if the model is not stationary.

    Examples
    --------
    >>> ts.armapart([-0.5], [], m=2).theta
    array([0.5, 0. ])
    """
    ar, ma = check.model_polynomial("alpha", alpha), check.model_polynomial("beta", beta)
    m = check.size("m", m, default=max(len(ar), len(ma)) + 9)
    require_quadratic("m", m)
    check.number("rvar", rvar, 0)
    if error := stationarity_flag(ar):
        return Partials(None, error)
    return Partials(levinson(autocovariance(ar, ma, m), "alpha and beta").partials + 0.0, 0)


@checked
def mapart(beta: ArrayLike | None, rvar: float = 1, m: int | None = None) -> Partials:
    """Find `armapart` of a moving average; m is q + 10 by default.

    Examples
    --------
    >>> ts.mapart([1], m=3).theta
    array([ 0.5    , -0.33333,  0.25   ])
    """
    return armapart(None, beta, rvar, m)


@checked
def arpart(alpha: ArrayLike | None) -> Partials:
    """Find the p partial autocorrelations of an autoregression; the last is -αp.

    Returns
    -------
    theta : ndarray or None
    error : int
        If the model is not stationary, the highest lag j with |θj| >= 1.

    Examples
    --------
    >>> ts.arpart([-0.4, -0.2]).theta
    array([0.5, 0.2])
    """
    theta = to_partials(check.model_polynomial("alpha", alpha))
    if lag := int(np.isnan(theta).sum()):
        reason = f"alpha is not stationary: its partial autocorrelation at lag {lag} reaches 1"
        return Partials(None, flagged(lag, reason))
    return Partials(theta, 0)
