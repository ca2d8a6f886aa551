"""Whittle's recursion: Durbin-Levinson for a vector series, forward and backward at once."""

from __future__ import annotations

import numpy as np
import scipy

from .._core.types import EPS, Array
from .levinson import NotPositiveDefinite

_SINGULAR = 64 * EPS


def whittle(xx: Array, yx: Array, yy: Array) -> tuple[Array, ...]:
    """PredCoef's eight outputs, with lags on the first axis.

    xx[k] is Cov(x[t], x[t - k]) and yx[k] is Cov(y[t], x[t - k]), for k = 0 ... K;
    yx[0] is not used. Every series should have unit variance, or none.
    """
    pages, m, _ = xx.shape
    phi, phir, ivs, ivsr, phikk, phikkr = np.zeros((6, pages, m, m))
    psi, pvs = np.zeros(yx.shape), np.zeros((pages, *yy.shape))
    phi[0] = phir[0] = np.eye(m)
    ivs[0] = ivsr[0] = xx[0]
    pvs[0] = yy
    forward, backward = _cholesky(ivs[0], 0), _cholesky(ivsr[0], 0)
    for k in range(1, pages):
        # What the errors of order k - 1 still share with x[t - k].
        left_in_x = (phi[:k] @ xx[k:0:-1]).sum(axis=0)
        left_in_y = (psi[:k] @ xx[k:0:-1]).sum(axis=0) + yx[k]
        phikk[k] = -_divide(left_in_x, backward)
        phikkr[k] = -_divide(left_in_x.T, forward)
        gain = -_divide(left_in_y, backward)

        forward_filter, backward_filter = phi[k - 1 :: -1].copy(), phir[k - 1 :: -1].copy()
        phi[1 : k + 1] += phikk[k] @ backward_filter
        psi[1 : k + 1] += gain @ backward_filter
        phir[1 : k + 1] += phikkr[k] @ forward_filter

        ivs[k] = _symmetrised(ivs[k - 1] + phikk[k] @ left_in_x.T)
        ivsr[k] = _symmetrised(ivsr[k - 1] + phikkr[k] @ left_in_x)
        pvs[k] = _symmetrised(pvs[k - 1] + gain @ left_in_y.T)
        forward, backward = _cholesky(ivs[k], k), _cholesky(ivsr[k], k)
    if yy.size:
        # y may be an exact function of the past of x, so a zero variance is legal.
        smallest = np.linalg.eigvalsh(pvs)[:, 0]
        if (negative := np.flatnonzero(smallest < -np.sqrt(EPS))).size:
            raise NotPositiveDefinite("s0 and s", int(negative[0]), smallest[negative[0]])
    return phi, ivs, psi, pvs, phir, ivsr, phikk, phikkr


def _cholesky(variance: Array, order: int) -> Array:
    factor, failed = scipy.linalg.lapack.dpotrf(variance, lower=1)
    if failed or not factor.diagonal().min() ** 2 > _SINGULAR * len(variance):
        raise NotPositiveDefinite("r0 and r" if order else "r0", order, 0.0)
    return np.asarray(factor)


def _divide(numerator: Array, factor: Array) -> Array:
    """numerator times the inverse of the matrix whose Cholesky factor is given."""
    if not numerator.size:
        return numerator
    return np.asarray(scipy.linalg.lapack.dpotrs(factor, numerator.T, lower=1)[0].T)


def _symmetrised(matrix: Array) -> Array:
    return (matrix + matrix.T) / 2
