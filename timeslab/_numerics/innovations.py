"""The innovations algorithm for an ARMA model, as a banded Cholesky factorisation.

Let w = ar(B) x, taking zeros before the start. From time p on, w is a pure moving average,
so its covariance is banded (Ansley's transformation; Brockwell and Davis, section 5.3), and
so is its Cholesky factor L. Then w = L u, where u holds the one-step prediction errors of x,
each over its standard deviation. The columns of L converge; once they have, L is a filter.

This one factor serves the exact likelihood, the exact forecasts and exact simulation.
"""

from __future__ import annotations

import numpy as np
import scipy

from .._types import EPS, Array
from .autocovariance import autocovariance, of_moving_average
from .levinson import lower_toeplitz
from .recursions import continuation, padded, predictions, rational_filter

_ONE = np.ones(1)
_SETTLED = 16 * EPS
# The factor's first entries are differences of numbers the size of Var x / Var e.
_LARGEST_VARIANCE = 1e12


class Factor:
    """The factor for n observations of a causal model.

    ``band[j, t]`` is L[t + j, t]. It stops at the column that all later ones repeat.
    """

    def __init__(self, ar: Array, ma: Array, n: int, *, careful: bool = True) -> None:
        self.ar, self.n = ar, n
        p, self.q = len(ar) - 1, len(ma) - 1
        width = max(p - 1, self.q)
        steady, first = padded(of_moving_average(ma), width + 1), _start(ar, ma, width, careful)
        count = max(128, 4 * width + 4) if self.q else p + 1
        while True:
            self.band = _factorise(first, steady, n if n < 2 * count else count)
            if self.band.shape[1] == n or not self.q or self._has_settled():
                break
            count *= 8

    def _has_settled(self) -> bool:
        # Against the column half-way back, so that slow convergence cannot pass for none.
        last, earlier = self.band[:, -1], self.band[:, self.band.shape[1] // 2]
        return bool(np.abs(last - earlier).max() <= _SETTLED * np.abs(last).max())

    def diagonal(self, j: int, count: int) -> Array:
        """L[t + j, t] for t in range(count)."""
        stored = self.band[j, :count]
        return np.concatenate([stored, np.full(count - len(stored), self.band[j, -1])])

    @property
    def log_determinant(self) -> float:
        """Of the covariance matrix of x."""
        logs = np.log(self.band[0])
        return 2 * float(logs.sum() + (self.n - len(logs)) * logs[-1])

    def whiten(self, x: Array) -> Array:
        """u from x, a series or rows of series, each of n values or fewer."""
        u = rational_filter(self.ar, _ONE, np.atleast_2d(x))
        head = min(self.band.shape[1], u.shape[1])
        solved = scipy.linalg.lapack.dtbtrs(self.band[:, :head], u[:, :head].T, uplo="L")[0]
        u[:, :head] = solved.T
        u[:, head:] = continuation(self.band[: self.q + 1, -1], u[:, :head], u[:, head:])
        return u.reshape(x.shape)

    def colour(self, u: Array) -> Array:
        """x from u, the inverse of `whiten`."""
        n = u.shape[-1]
        w = self.diagonal(0, n) * u
        for j in range(1, min(len(self.band), n)):
            w[..., j:] += self.diagonal(j, n - j) * u[..., :-j]
        return rational_filter(_ONE, self.ar, w)

    def coefficients(self, width: int) -> Array:
        """θ[t, j - 1], the weight of the error at t - j in the predictor of x[t]."""
        theta = np.zeros((self.n, width))
        for j in range(1, min(len(self.band), self.n)):
            theta[j:, j - 1] = self.diagonal(j, self.n - j) / self.diagonal(0, self.n - j)
        # The textbook transforms x only from time max(p, q) on, so its first rows describe x.
        t, s = np.tril_indices(min(width, self.n), -1)
        corner = np.eye(min(width, self.n))
        corner[t, s] = theta[t, t - s - 1]
        theta[t, t - s - 1] = rational_filter(_ONE, self.ar, corner.T).T[t, s] if t.size else ()
        return theta

    def predictions(self, x: Array, origins: range, h: int) -> Array:
        """Row i holds the predictions of the h values after x[: origins[i]]."""
        u = self.whiten(x[: origins[-1]])
        carried = (self.diagonal(j, len(u)) * u for j in range(1, len(self.band)))
        return predictions(self.ar, x, carried, origins, h)

    def error_variances(self, origins: range, h: int) -> Array:
        """The mean squared errors of `predictions`; the factor must reach origins[-1] + h.

        If g_k(t) is the effect of u[t] on x[t + k], then V(t, k) = g_k(t)² + V(t + 1, k - 1).
        """
        last = self.band.shape[1] - 1
        columns = self.band[:, min(origins[0], last) : origins[-1] + h]
        rows = np.minimum(np.arange(len(origins)), columns.shape[1] - 1)
        variances, current = np.empty((len(origins), h)), np.zeros(columns.shape[1])
        recent = np.zeros((len(self.ar), columns.shape[1]))  # g_k, g_{k-1}, ...
        for k in range(h):
            recent[1:] = recent[:-1]
            recent[0] = (columns[k] if k < len(columns) else 0) - self.ar[1:] @ recent[1:]
            current[:-1] = current[1:]
            current += recent[0] ** 2
            variances[:, k] = current[rows]
        return variances


def conditional_errors(ar: Array, ma: Array, x: Array) -> Array:
    """The errors from time p on, given the first p values and taking earlier errors as zero."""
    return rational_filter(_ONE, ma, rational_filter(ar, _ONE, x)[..., len(ar) - 1 :])


def gaussian_loglik(errors: Array, variance: float, log_determinant: float = 0.0) -> float:
    deviance = len(errors) * np.log(2 * np.pi * variance) + errors @ errors / variance
    return -float(deviance + log_determinant) / 2


def _start(ar: Array, ma: Array, width: int, careful: bool) -> Array:
    """The first p columns of the banded covariance of w."""
    p = len(ar) - 1
    if p == 0:
        return np.zeros((width + 1, 0))
    acvf = autocovariance(ar, ma, p + width - 1, careful=careful)
    if not 0 < acvf[0] < _LARGEST_VARIANCE * (ma @ ma):
        raise _singular("an autoregressive root is too near the unit circle")
    t, transform = np.arange(p + width), lower_toeplitz(ar, p + width)
    block = transform @ acvf[np.abs(t[:, None] - t[:p])] @ transform[:p, :p].T
    return np.asarray(block[t[: width + 1, None] + t[:p], t[:p]])


def _factorise(first: Array, steady: Array, count: int) -> Array:
    """The first `count` columns of L, each complete."""
    covariance = np.empty((len(steady), count + len(steady)), order="F")
    covariance[:] = steady[:, None]
    covariance[:, : first.shape[1]] = first
    band, failed = scipy.linalg.lapack.dpbtrf(covariance, lower=1, overwrite_ab=1)
    if failed:
        raise _singular(f"roots on or near the unit circle exhaust it at observation {failed}")
    return np.asarray(band[:, :count])


def _singular(reason: str) -> np.linalg.LinAlgError:
    return np.linalg.LinAlgError(
        f"the model's covariance is not positive definite in double precision: {reason}"
    )
