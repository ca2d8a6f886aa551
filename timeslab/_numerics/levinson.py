"""The Durbin-Levinson recursion, up and down (Brockwell and Davis, section 5.2)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._types import EPS, Array

_SINGULAR = 32 * EPS


class NotPositiveDefinite(np.linalg.LinAlgError):
    """`variance` is the prediction error variance at `order`, relative to that at order 0."""

    def __init__(self, what: str, order: int, variance: float) -> None:
        super().__init__(f"the covariance from {what} is not positive definite at order {order}")
        self.order, self.variance = order, variance


class Levinson(NamedTuple):
    ar: Array
    partials: Array
    variances: Array


def predictors(acvf: Array, what: str) -> Iterator[tuple[Array, float]]:
    """The prediction error filter and its variance, at each order from 0 to len(acvf) - 1."""
    ar, variance = np.ones(1), float(acvf[0])
    for order in range(len(acvf)):
        if order:
            partial = float(ar @ acvf[order:0:-1]) / variance
            ar = _step_up(ar, partial)
            variance *= (1 - partial) * (1 + partial)
        if not variance > _SINGULAR * abs(acvf[0]):
            raise NotPositiveDefinite(what, order, variance / abs(acvf[0]))
        yield ar, variance


def levinson(acvf: Array, what: str) -> Levinson:
    """Run the recursion to its end. `what` names the argument, should it fail."""
    partials, variances = np.empty((2, len(acvf)))
    for order, (ar, variance) in enumerate(predictors(acvf, what)):
        partials[order], variances[order] = -ar[-1], variance
    return Levinson(ar, partials[1:], variances)


def colour(acvf: Array, noise: Array, what: str) -> Array:
    """The lower Cholesky factor of toeplitz(acvf) times `noise`, in O(n) memory."""
    x = np.zeros(len(noise))
    for t, (ar, variance) in enumerate(predictors(acvf[: len(x)], what)):
        x[t] = np.sqrt(variance) * noise[t] - ar[:0:-1] @ x[:t]
    return x


def from_partials(partials: Array) -> Array:
    ar = np.ones(1)
    for partial in partials:
        ar = _step_up(ar, partial)
    return ar


def to_partials(ar: Array) -> Array:
    """Partial autocorrelations; NaN from the highest lag where one reaches 1 in size, down."""
    partials = np.full(len(ar) - 1, np.nan)
    for order in range(len(partials), 0, -1):
        partial = -ar[order]
        if not abs(partial) < 1 - _SINGULAR:
            break
        partials[order - 1] = partial
        ar = (ar + partial * ar[::-1])[:order] / ((1 - partial) * (1 + partial))
    return partials


def inverse_covariance(ar: Array) -> Array:
    """The inverse of the p x p covariance matrix, by the Gohberg-Semencul formula."""
    forward, backward = lower_toeplitz(ar, len(ar) - 1), lower_toeplitz(ar[::-1], len(ar) - 1)
    return forward @ forward.T - backward @ backward.T


def lower_toeplitz(polynomial: Array, n: int) -> Array:
    """The n x n matrix that applies polynomial(B) to a series that starts from zeros."""
    entries = np.zeros(2 * n)
    entries[: min(n, len(polynomial))] = polynomial[:n]
    t = np.arange(n)
    return entries.take(t[:, None] - t)


def _step_up(ar: Array, partial: float) -> Array:
    longer = np.zeros(len(ar) + 1)
    longer[:-1] = ar
    longer[1:] -= partial * ar[::-1]
    return longer
