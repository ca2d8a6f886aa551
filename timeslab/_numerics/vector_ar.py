"""The vector autoregression z[t] + Σ A[j-1] z[t-j] = e[t], with Var e = sigma.

Lags are on the first axis, and covariances[k] is Cov(z[t], z[t-k]).
"""

from __future__ import annotations

import numpy as np
import scipy

from .._types import Array
from .levinson import NotPositiveDefinite
from .whittle import whittle


def vector_yule_walker(covariances: Array) -> tuple[Array, Array, Array]:
    """A at the highest order; sigma at every order from 0; the last of A at every order from 1."""
    pages, m, _ = covariances.shape
    sd = np.sqrt(covariances[0].diagonal())
    ratio, product = sd[:, None] / sd, np.outer(sd, sd)
    if not np.isfinite(product).all() or not product.all():
        raise OverflowError
    try:
        found = whittle(covariances / product, np.zeros((pages, 0, m)), np.zeros((0, 0)))
    except NotPositiveDefinite as failure:
        raise NotPositiveDefinite("these series", failure.order, 0.0) from None
    return found[0][1:] * ratio, found[1] * product, found[6][1:] * ratio


def vector_errors(A: Array, z: Array) -> Array:
    """e from time p on; z has a series in each column."""
    p, n = len(A), len(z)
    return np.asarray(z[p:] + sum(z[p - j : n - j] @ page.T for j, page in enumerate(A, 1)))


def vector_continuation(A: Array, past: Array, forcing: Array) -> Array:
    """The rows after `past`, which has at least p.

    Read across its rows, the series obeys one banded triangular system.
    """
    p, (n, m) = len(A), forcing.shape
    pattern = np.zeros((m, (p + 1) * m))
    for column in range(m):
        pattern[column, m - column : (p + 1) * m - column] = A[:, :, column].ravel()
    start = past[len(past) - p :]
    # The forcing that gives `start` itself, from zeros.
    given = np.vstack([vector_errors(A, np.vstack([np.zeros((p, m)), start])), forcing])
    band = np.tile(pattern, (p + n, 1)).T
    solved = scipy.linalg.lapack.dtbtrs(band, given.reshape(-1, 1), "L", "N", "U")[0]
    return np.asarray(solved.reshape(-1, m)[p:])


def vector_forecasts(A: Array, sigma: Array, z: Array, h: int) -> tuple[Array, Array]:
    """The next h rows of z, and the variances of their errors."""
    silence, variances = np.zeros((h, len(sigma))), np.zeros((h, len(sigma)))
    for shock in np.linalg.cholesky(sigma).T:
        variances += vector_continuation(A, 0 * z, np.vstack([shock, silence[1:]])) ** 2
    return vector_continuation(A, z, silence), variances.cumsum(axis=0)
