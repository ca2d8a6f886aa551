"""Best linear prediction from any covariance (Brockwell and Davis, sections 5.1 and 5.2)."""

from __future__ import annotations

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked, require
from .._core.limits import require_quadratic, require_room
from .._core.results import Result
from .._core.types import Array
from .._numerics.levinson import NotPositiveDefinite, levinson
from .._numerics.matrices import unit_cholesky

_ROUNDING = 1e-10


class LinearPrediction(Result):
    value: float
    mspe: float
    coefficients: Array
    intercept: float


class DurbinLevinson(Result):
    phi: Array
    pacf: Array
    mspe: Array


class Innovations(Result):
    theta: Array
    v: Array


@checked
def best_linear_predictor(
    acvf: ArrayLike, x: ArrayLike, h: int = 1, mean: float = 0
) -> LinearPrediction:
    """Predict X[n+h] by a0 + a1 X[n] + ... + an X[1], where Γn a = (γ(h) ... γ(h+n-1)).

    Parameters
    ----------
    acvf : array_like
        γ(0) ... γ(n + h - 1), or more, of any stationary series.
    x : array_like
        The n observations, oldest first.
    h : int
    mean : float

    Returns
    -------
    value, mspe : float
    coefficients : ndarray
        a1 ... an: the newest observation's first.
    intercept : float
        a0 = mean × (1 - Σ a).

    Examples
    --------
    >>> best = tp.best_linear_predictor([1.64, 0.8, 0], [3.2020, 1.5625])
    >>> round(best.value, 12), round(best.mspe, 9)
    (0.000351288056, 1.127900078)
    """
    gamma, values = check.vector("acvf", acvf), check.vector("x", x)
    h, mean, n = check.integer("h", h, 1), check.number("mean", mean), len(values)
    require(
        len(gamma) >= n + h,
        f"acvf has too few autocovariances: {len(gamma)}, but {n} observations and h = {h} "
        f"need at least {n + h}, for lags 0 to {n + h - 1}",
    )
    require_quadratic("n + h", n + h)
    try:
        levinson(gamma[: n + h], "acvf")
    except NotPositiveDefinite as failure:
        # A future that the n observations determine exactly is legal.
        if failure.order < n or failure.variance < -_ROUNDING:
            raise
    target = gamma[h : n + h]
    a = np.asarray(scipy.linalg.solve_toeplitz(gamma[:n], target), dtype=float)
    mspe = float(gamma[0] - a @ target)
    require(mspe >= -_ROUNDING * gamma[0], "the covariance from acvf is not positive definite")
    value = mean + float(a @ (values[::-1] - mean))
    return LinearPrediction(value, max(mspe, 0.0), a, mean * float(1 - a.sum()))


@checked
def durbin_levinson(acvf: ArrayLike) -> DurbinLevinson:
    """Run the Durbin-Levinson recursion on γ(0) ... γ(n).

    Returns
    -------
    phi : ndarray
        φn1 ... φnn, of the predictor φn1 X[n] + ... + φnn X[1].
    pacf : ndarray
        φ11 ... φnn.
    mspe : ndarray
        Mean squared errors at orders 0 ... n.

    Examples
    --------
    >>> tp.durbin_levinson([1.64, 0.8, 0]).phi
    array([ 0.64012, -0.31226])
    """
    gamma = check.vector("acvf", acvf)
    require_quadratic("the length of acvf", len(gamma))
    ar, partials, variances = levinson(gamma, "acvf")
    return DurbinLevinson(0.0 - ar[1:], partials, variances)


@checked
def innovations(cov: ArrayLike) -> Innovations:
    """Run the innovations algorithm: X̂[n+1] = Σ θnj (X[n+1-j] - X̂[n+1-j]).

    For an ARMA model, `ARMA.innovations` does this in linear time.

    Parameters
    ----------
    cov : array_like
        Autocovariances γ(0) ... γ(N), or the covariance matrix of any N + 1 variables.

    Returns
    -------
    theta : ndarray, (N + 1) × N
        ``theta[n, j-1]`` is θnj, and 0 for j > n.
    v : ndarray
        Mean squared errors v0 ... vN.

    Examples
    --------
    >>> tp.innovations([1.64, 0.8, 0]).theta
    array([[0.     , 0.     ],
           [0.4878 , 0.     ],
           [0.64012, 0.     ]])
    """
    given = check.columns("cov", cov)
    require_room("cov", len(given) ** 2)
    is_vector = given.shape[1] == 1
    matrix = scipy.linalg.toeplitz(given[:, 0]) if is_vector else check.symmetric("cov", given)
    lower, v = unit_cholesky(matrix, "cov")
    theta = np.zeros((len(v), len(v) - 1))
    for n in range(1, len(v)):
        theta[n, :n] = lower[n, n - 1 :: -1]
    return Innovations(theta, v)
