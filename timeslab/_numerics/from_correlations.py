"""ARMA coefficients from autocovariances, and the sampling covariance of coefficients."""

from __future__ import annotations

import numpy as np
import scipy

from .._core.types import EPS, Array
from .autocovariance import of_moving_average
from .levinson import inverse_covariance, lower_toeplitz
from .matrices import is_singular


def moving_average_factor(acvf: Array, steps: int, tolerance: float) -> tuple[Array, float] | None:
    """The invertible ma and the noise variance, by Wilson's (1969) Newton iteration.

    From the white-noise start every iterate is invertible, and they converge whenever a
    factor exists: quadratically, or linearly if it has a root on the unit circle.
    """
    if not acvf[0] > 0:
        return None
    target, factor = acvf / acvf[0], np.eye(1, len(acvf))[0]
    for _ in range(steps):
        misfit = target - of_moving_average(factor)
        slopes = scipy.linalg.hankel(factor) + lower_toeplitz(factor, len(factor)).T
        if np.abs(misfit).max() <= 8 * EPS:
            break
        if not np.isfinite(slopes).all() or is_singular(slopes):
            return None
        before, factor = factor, factor + np.linalg.solve(slopes, misfit)
        if np.abs(factor - before).sum() <= tolerance * factor[0]:
            break
    else:
        return None
    return factor / factor[0], float(acvf[0] * factor[0] ** 2)


def autoregressive_part(acvf: Array, p: int, q: int) -> Array | None:
    """ar from the Yule-Walker equations at lags q + 1 ... q + p; None if they are singular."""
    rows = np.arange(q + 1, q + p + 1)
    matrix = acvf[np.abs(rows[:, None] - np.arange(1, p + 1))]
    if is_singular(matrix, acvf[0]):
        return None
    return np.append(1, np.linalg.solve(matrix, -acvf[rows]))


def coefficient_variances(ar: Array, ma: Array) -> Array | None:
    """n times the asymptotic variances of the estimates of ar[1:] and ma[1:].

    The scores are lags of e / ar(B) and e / ma(B). Both are filters of the one autoregression
    e / (ar ma)(B), so the information is S Γ S' with S the Sylvester matrix of ar and ma.
    """
    p, q = len(ar) - 1, len(ma) - 1
    sylvester = np.hstack([lower_toeplitz(ma, p + q)[:, :p], lower_toeplitz(ar, p + q)[:, :q]])
    if is_singular(sylvester):
        return None
    inverse = np.linalg.inv(sylvester)
    return np.diag(inverse @ inverse_covariance(np.convolve(ar, ma)) @ inverse.T).copy()
