"""The vector autoregression z[t] + Σ A[j-1] z[t-j] = e[t], with Var e = sigma.

Lags are on the first axis, and covariances[k] is Cov(z[t], z[t-k]).
"""

from __future__ import annotations

import numpy as np
import scipy

from .._core.types import Array
from .levinson import NotPositiveDefinite
from .whittle import whittle

_ON_THE_CIRCLE = 1e-10  # eigenvalues are no more accurate than this near a repeated one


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


def offending_modulus(A: Array) -> float | None:
    """That of the smallest zero of det(I + Σ A[j-1] z^j), unless it is outside the unit circle."""
    largest = np.abs(np.linalg.eigvals(_companion(A))).max() if A.size else 0
    return float(1 / largest) if largest > 1 - _ON_THE_CIRCLE else None


def vector_covariances(A: Array, sigma: Array, max_lag: int) -> Array:
    """Lags below p come from the state's variance; each column then follows the recursion."""
    p, m = len(A), len(sigma)
    covariances = np.zeros((max(p, max_lag + 1), m, m))
    covariances[0] = sigma
    if p:
        covariances[:p] = _state_variance(A, sigma)[:m].reshape(m, p, m).swapaxes(0, 1)
        for column in np.moveaxis(covariances, -1, 0):
            column[p:] = vector_continuation(A, column[:p], column[p:])
    return covariances[: max_lag + 1]


def vector_path(A: Array, sigma: Array, noise: Array) -> Array:
    """A stationary path from standard normal `noise`, a row a time."""
    p, (n, m) = len(A), noise.shape
    errors = noise[p:] @ np.linalg.cholesky(sigma).T
    if not p:
        return np.asarray(errors)
    oldest_first = _state_variance(A, sigma).reshape(p, m, p, m)[::-1, :, ::-1].reshape(p * m, -1)
    start = np.linalg.cholesky(oldest_first)[: n * m, : n * m] @ noise[:p].ravel()
    start = start.reshape(-1, m)
    return np.vstack([start, vector_continuation(A, start, errors)]) if n > p else start


def _companion(A: Array) -> Array:
    """What steps the state (z[t], z[t-1], ..., z[t-p+1]) forward."""
    p, m, _ = A.shape
    step = np.eye(p * m, k=-m)
    step[:m] = -np.hstack(list(A))
    return step


def _state_variance(A: Array, sigma: Array) -> Array:
    """The Lyapunov equation, solved in units in which each error has variance 1."""
    sd, step = np.sqrt(sigma.diagonal()), _companion(A)
    units, shock = np.tile(sd, len(A)), np.zeros(step.shape)
    shock[: len(sd), : len(sd)] = sigma / sd / sd[:, None]
    variance = scipy.linalg.solve_discrete_lyapunov(step * units / units[:, None], shock)
    return np.asarray((variance + variance.T) / 2 * units * units[:, None])
