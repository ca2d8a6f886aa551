"""The autocovariance of a causal ARMA model from its linear equations.

This is Brockwell and Davis's third method (section 3.3), and the one that the rest of the
package uses. Multiplying the model by x[t - k] and taking expectations gives

    Σ_j ar[j] γ(k - j) = Σ_{j >= k} ma[j] ψ[j - k].

The equations for k = 0 ... p determine γ(0) ... γ(p); the others are a recursion.
"""

from __future__ import annotations

import decimal
import functools
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._core.types import EPS, Array, IntArray
from .levinson import solve_for_covariances, to_partials
from .recursions import moving_sum, padded, power_series, solve_from

# Double precision serves while the variance of 1 / ar(B), times the sum of the sizes of its
# coefficients squared, is below this. That product bounds the equations' condition, near enough.
_WORST_CONDITION = 1e5
_LARGEST_DENSE = 64  # up to this order, LAPACK's p³ costs less than p steps of Python
_DIGITS = 80
_REFINEMENTS = 6  # each gains the digits that the condition leaves, so six reach 1e-24 up to 1e12
_REFINED = 1e-24


def autocovariance(ar: Array, ma: Array, max_lag: int) -> Array:
    """γ(0) ... γ(max_lag), right to rounding however the roots crowd the unit circle."""
    p = len(ar) - 1
    right = padded(_cross(ma, power_series(ma, ar, len(ma))), max(p, max_lag) + 1)
    if not is_well_conditioned(ar):
        return _in_high_precision(ar, ma, max_lag)
    first = first_lags(ar[None], right[None, : p + 1])[0]
    return solve_from(ar, first, right[p + 1 :]) if max_lag > p else first[: max_lag + 1]


def formal_solution(ar: Array, ma: Array, max_lag: int) -> Array:
    """What solves the same equations for a model that is not causal, up to a factor."""
    p = len(ar) - 1
    if p == 1 == len(ma):  # the equation at lag 0 only sets the factor, and fails at a unit root
        return np.asarray((-ar[1]) ** np.arange(max_lag + 1))
    right = padded(_cross(ma, power_series(ma, ar, len(ma))), max(p, max_lag) + 1)
    extended, (below, above) = padded(ar, 2 * p + 2), _folded_lags.__wrapped__(p + 1)
    system = extended[below] + extended[above]
    if not np.linalg.cond(system, 1) < 1 / EPS:
        raise np.linalg.LinAlgError("ar is not stationary, and its equations are singular")
    first = np.linalg.solve(system, right[: p + 1]).astype(float, copy=False)
    return solve_from(ar, first, right[p + 1 :])[: max_lag + 1]


def is_well_conditioned(ar: Array) -> bool:
    size = float(np.abs(ar).sum())
    if size < 1.99:  # then |ar| > 0.01 all round the circle
        return True
    return bool(size**2 < _WORST_CONDITION * np.prod(1 - to_partials(ar) ** 2))


def first_lags(ar: Array, right: Array) -> Array:
    """γ(0) ... γ(p) in double precision, for a model in each row."""
    if ar.shape[1] <= _LARGEST_DENSE:
        extended = np.concatenate([ar, np.zeros_like(ar)], axis=1)
        below, above = _folded_lags(ar.shape[1])
        try:
            system = extended[:, below] + extended[:, above]
            return np.asarray(np.linalg.solve(system, right[..., None])[..., 0], dtype=float)
        except np.linalg.LinAlgError:  # one unit root must not spoil the other rows
            pass
    return np.array([solve_for_covariances(a, r) for a, r in zip(ar, right, strict=True)])


def right_sides(ar: NDArray[Any], ma: NDArray[Any]) -> NDArray[Any]:
    """Cov(ma(B) e[t], x[t - k]) for k = 0 ... q, for a model in each row."""
    right, p = ma.copy(), ar.shape[1] - 1
    # This is ma run backward through ma(B) / ar(B).
    for k in range(ma.shape[1] - 2, -1, -1):
        later = right[:, k + 1 : k + 1 + p]
        right[:, k] -= np.add.reduce(later * ar[:, 1 : later.shape[1] + 1], 1)
    return lagged_products(right, ma)


def lagged_products(left: NDArray[Any], right: NDArray[Any]) -> NDArray[Any]:
    """Σ_j left[j + k] right[j] for k = 0 ... q, in each row."""
    if len(left) < left.shape[1]:
        return np.array([_cross(a, b) for a, b in zip(left, right, strict=True)])
    products: NDArray[Any] = left.copy()
    for j in range(1, left.shape[1]):
        products[:, :-j] += left[:, j:] * right[:, j, None]
    return products


def of_moving_average(ma: Array) -> Array:
    """γ(0) ... γ(q) of ma(B) e."""
    return _cross(ma, ma)


def after_filter(acvf: Array, weights: Array) -> Array:
    """The autocovariances of weights(B) x from those of x, less the last len(weights) - 1 lags."""
    half = of_moving_average(weights)
    return moving_sum(np.append(half[:0:-1], half), np.append(acvf[len(half) - 1 : 0 : -1], acvf))


def _cross(left: NDArray[Any], right: NDArray[Any]) -> NDArray[Any]:
    return np.convolve(left, right[::-1])[len(left) - 1 :]


@functools.cache
def _folded_lags(size: int) -> tuple[IntArray, IntArray]:
    """Equation k has ar[k - j] + ar[k + j] on γ(j), since γ(-j) = γ(j); -1 stands for no term."""
    k = np.arange(size)
    return k[:, None] - k, np.where(k, k[:, None] + k, -1)


def _in_high_precision(ar: Array, ma: Array, max_lag: int) -> Array:
    """The same steps in decimal arithmetic, for roots that crowd the unit circle.

    A triple root at 1.001 makes the equations singular in double precision, though the
    coefficients determine γ perfectly well.
    """
    p, q, lags = len(ar) - 1, len(ma) - 1, np.flatnonzero(ar)
    with decimal.localcontext(decimal.Context(prec=_DIGITS)):
        a = _decimals(ar)
        gamma = _decimals(np.zeros(max(p, q, max_lag) + 1))
        gamma[: q + 1] = right_sides(a[None], _decimals(ma)[None])[0]
        gamma[: p + 1] = _solve_closely(ar, gamma[: p + 1])
        for k in range(p + 1, max_lag + 1):
            gamma[k] -= a[lags[1:]] @ gamma[k - lags[1:]]
    return gamma[: max_lag + 1].astype(float)


def _solve_closely(ar: Array, right: NDArray[Any]) -> NDArray[Any]:
    """A high order is first tried in double precision, with only its residuals in decimals."""
    a, k, gamma = _decimals(ar), np.arange(len(ar)), 0 * right
    for _ in range(_REFINEMENTS if len(ar) > _LARGEST_DENSE else 0):
        residual = right - sum(a[j] * gamma[np.abs(k - j)] for j in np.flatnonzero(ar))
        step = solve_for_covariances(ar, residual.astype(float))
        if not np.isfinite(step).all():
            break
        gamma = gamma + _decimals(step)
        if np.abs(step).max() <= _REFINED * float(gamma[0]):
            return np.asarray(gamma)
    return solve_for_covariances(a, right)


def _decimals(values: Array) -> NDArray[Any]:
    return np.array([decimal.Decimal(value) for value in values])
