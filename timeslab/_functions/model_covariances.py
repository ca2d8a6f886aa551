"""What follows from inverting a model's covariance: whitening, and standard errors."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked, warn
from .._core.limits import require_dense, require_room
from .._core.results import Flagged
from .._core.types import Array, Labelled
from .._numerics import roots
from .._numerics.from_correlations import coefficient_variances
from .._numerics.levinson import inverse_covariance
from .._numerics.likelihood.long_lags import lean_factor
from ._shared import flagged, nonstationarity, stationarity_flag


class Whitened(Flagged):
    w: Labelled
    error: int


class StandardErrors(Flagged):
    sd: Array | Any
    error: int


@checked
def schur(alpha: ArrayLike | None) -> Array:
    """Find the Schur matrix: the inverse of an autoregression's p × p covariance at rvar = 1.

    If alpha is not stationary, the same formula gives a matrix that is not positive definite,
    and there is a warning.

    Examples
    --------
    >>> ts.schur([-0.5])
    array([[0.75]])
    """
    ar = check.model_polynomial("alpha", alpha)
    require_room("alpha", (len(ar) - 1) ** 2)
    if reason := nonstationarity(ar):
        warn(f"{reason}, so this matrix is no inverse covariance")
    return inverse_covariance(ar)


@checked
def arfilt(alpha: ArrayLike | None, rvar: float, x: ArrayLike) -> Whitened:
    """Whiten x by the inverse lower Cholesky factor of an autoregression's covariance.

    After the first p values, w[t] = (x[t] + α1 x[t-1] + ... + αp x[t-p]) / √rvar.

    Parameters
    ----------
    alpha : array_like
    rvar : float
    x : array_like
        A series, or a matrix with one series a column.

    Returns
    -------
    w : ndarray, Series or None
    error : int
        3 if the model is not stationary.

    Examples
    --------
    >>> ts.arfilt([-0.6], 1, [1, 1, 1]).w
    array([0.8, 0.4, 0.4])
    """
    ar, rvar, table = (
        check.model_polynomial("alpha", alpha),
        check.positive("rvar", rvar),
        check.columns("x", x),
    )
    if error := stationarity_flag(ar):
        return Whitened(None, error)
    w = lean_factor(ar, np.ones(1), len(table)).whiten(table.T).T / np.sqrt(rvar)
    return Whitened(w if w.shape[1] > 1 else labels.like(x, w[:, 0]), 0)


@checked
def coeffcsd(alpha: ArrayLike | None, beta: ArrayLike | None, n: int) -> StandardErrors:
    """Find the asymptotic standard errors of ARMA coefficients estimated from n values.

    Returns
    -------
    sd : ndarray or None
        Those of alpha, then those of beta.
    error : int
        1 if the information matrix is singular, as when the two polynomials share a root,
        or does not exist, because a root is not outside the unit circle.

    Examples
    --------
    >>> ts.coeffcsd([-0.6], [], 100).sd
    array([0.08])
    """
    ar, ma, n = (
        check.model_polynomial("alpha", alpha),
        check.model_polynomial("beta", beta),
        check.integer("n", n, 1),
    )
    require_dense("p + q", len(ar) + len(ma) - 2)
    reason = nonstationarity(ar)
    if (zero := roots.offending_zero(ma)) is not None:
        reason = f"beta is not invertible: it has {roots.describe(zero)}"
    if reason or (variances := coefficient_variances(ar, ma)) is None:
        reason = reason or "the information matrix is singular: alpha and beta share a factor"
        return StandardErrors(None, flagged(1, reason))
    return StandardErrors(np.sqrt(variances / n), 0)
