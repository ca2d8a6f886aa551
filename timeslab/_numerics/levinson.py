"""The Durbin-Levinson recursion, up and down (Brockwell and Davis, section 5.2)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._core.types import EPS, Array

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


def predictors(acvf: Array, what: str | None) -> Iterator[tuple[Array, float]]:
    """The prediction error filter and its variance, at each order from 0 to len(acvf) - 1.

    With no `what` it goes on as R does, even where the values are no covariances.
    """
    ar, variance = np.ones(1), acvf[0]
    for order in range(len(acvf)):
        if order:
            partial = ar @ acvf[order:0:-1] / variance
            ar = np.concatenate((ar, (-partial,)))
            _step_up(ar)
            variance *= (1 - partial) * (1 + partial)
        if what and not variance > _SINGULAR * abs(acvf[0]):
            raise NotPositiveDefinite(what, order, variance / abs(acvf[0]))
        yield ar, variance


def levinson(acvf: Array, what: str | None) -> Levinson:
    """Run the recursion to its end. `what` names the argument, should it fail."""
    partials, variances = np.empty((2, len(acvf)))
    for order, (ar, variance) in enumerate(predictors(acvf, what)):
        partials[order], variances[order] = -ar[-1], variance
    return Levinson(ar, partials[1:], variances)


def colour(acvf: Array, noise: Array, what: str) -> Array:
    """The lower Cholesky factor of toeplitz(acvf) times `noise`, in O(n) memory."""
    x = np.zeros(noise.shape)
    for t, (ar, variance) in enumerate(predictors(acvf[: len(x)], what)):
        x[t] = np.sqrt(variance) * noise[t] - ar[:0:-1] @ x[:t]
    return x


def from_partials(partials: Array) -> Array:
    """Along the last axis."""
    ar = np.ones((*partials.shape[:-1], partials.shape[-1] + 1))
    ar[..., 1:] = -partials
    for order in range(2, ar.shape[-1]):
        _step_up(ar[..., : order + 1])
    return ar


def to_partials(ar: Array) -> Array:
    """Along the last axis; NaN from the highest lag where a partial reaches 1 in size, down."""
    ar = ar.copy()
    for order in range(ar.shape[-1] - 1, 0, -1):
        last = ar[..., order : order + 1]
        last[~(np.abs(last) < 1 - _SINGULAR)] = np.nan
        _step_down(ar[..., 1:order], ar[..., order - 1 : 0 : -1], last)
    return -ar[..., 1:]


def solve_for_covariances(ar: NDArray[Any], right: NDArray[Any]) -> NDArray[Any]:
    """γ(0) ... γ(p) from Σ ar[j] γ(|k - j|) = right[k], for floats or decimals.

    Stepping the polynomial down combines equations k and p - k into those of order p - 1, so
    this takes O(p²) time and O(p) memory.
    """
    ar, gamma = ar.copy(), right.copy()
    for order in range(len(ar) - 1, 0, -1):
        _step_down(gamma[:order], gamma[order:0:-1], ar[order])
        _step_down(ar[1:order], ar[order - 1 : 0 : -1], ar[order])
    for order in range(1, len(ar)):
        _step_up(ar[: order + 1])
        gamma[order] -= ar[order:0:-1] @ gamma[:order]
    return gamma


def burg(x: Array, max_order: int) -> Levinson:
    """Burg's estimates: each partial minimises the forward and backward errors together."""
    forward, backward, partials = x[1:], x[:-1], np.empty(max_order)
    variances = np.full(max_order + 1, x @ x / len(x))
    for k in range(max_order):
        partials[k] = partial = 2 * (forward @ backward) / (forward @ forward + backward @ backward)
        variances[k + 1] = variances[k] * (1 - partial) * (1 + partial)
        if not variances[k + 1] > _SINGULAR * variances[0]:
            raise NotPositiveDefinite("x", k + 1, 0.0)
        forward, backward = (forward - partial * backward)[1:], (backward - partial * forward)[:-1]
    return Levinson(from_partials(partials), partials, variances)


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


def _step_up(ar: NDArray[Any]) -> None:
    """In place: ar[:-1] is the filter of one order less, and ar[-1] minus the new partial."""
    ar[..., 1:-1] += ar[..., -1:] * ar[..., -2:0:-1]


def _step_down(values: NDArray[Any], mirrored: NDArray[Any], last: Any) -> None:
    values -= last * mirrored
    values /= (1 - last) * (1 + last)
