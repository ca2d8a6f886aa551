"""The autocovariance of a causal ARMA model from its linear equations.

This is Brockwell and Davis's third method (section 3.3), and the one that the rest of the
package uses. Multiplying the model by x[t - k] and taking expectations gives

    Σ_j ar[j] γ(k - j) = Σ_{j >= k} ma[j] ψ[j - k].

The equations for k = 0 ... p determine γ(0) ... γ(p); the others are a recursion.
"""

from __future__ import annotations

import decimal
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray

from .._types import Array
from .recursions import moving_sum, padded, power_series, solve_from

_WORST_CONDITION = 1e5
_DIGITS = 80


def autocovariance(ar: Array, ma: Array, max_lag: int, *, careful: bool = True) -> Array:
    """γ(0) ... γ(max_lag). An optimiser's trial points can do without the `careful` path."""
    p, q = len(ar) - 1, len(ma) - 1
    right = padded(_right_side(ma, power_series(ma, ar, q + 1)), max(p, max_lag) + 1)
    equations = _equations(ar)
    if careful and np.linalg.cond(equations, 1) > _WORST_CONDITION:
        return _in_high_precision(ar, ma, max_lag)
    _, _, first, singular = scipy.linalg.lapack.dgesv(equations, right[: p + 1])
    if singular:
        raise np.linalg.LinAlgError("the model has a unit root")
    return solve_from(ar, first, right[p + 1 :]) if max_lag > p else first[: max_lag + 1]


def of_moving_average(ma: Array) -> Array:
    """γ(0) ... γ(q) of ma(B) e."""
    return _right_side(ma, ma)


def after_filter(acvf: Array, weights: Array) -> Array:
    """The autocovariances of weights(B) x from those of x, less the last len(weights) - 1 lags."""
    half = of_moving_average(weights)
    return moving_sum(np.append(half[:0:-1], half), np.append(acvf[len(half) - 1 : 0 : -1], acvf))


def _right_side(ma: NDArray[Any], psi: NDArray[Any]) -> NDArray[Any]:
    return np.convolve(ma, psi[::-1])[len(ma) - 1 :]


def _equations(ar: NDArray[Any]) -> NDArray[Any]:
    """Row k holds ar[k - j] + ar[k + j] in column j, since γ(-j) = γ(j)."""
    k, extended = np.arange(len(ar)), np.concatenate([ar, 0 * ar])
    matrix: NDArray[Any] = extended[k[:, None] - k] + extended[k[:, None] + k]
    matrix[:, 0] = ar
    return matrix


def _in_high_precision(ar: Array, ma: Array, max_lag: int) -> Array:
    """The same steps in decimal arithmetic, for roots that crowd the unit circle.

    A triple root at 1.001 makes the equations singular in double precision, though the
    coefficients determine γ perfectly well.
    """
    p, q = len(ar) - 1, len(ma) - 1
    with decimal.localcontext(decimal.Context(prec=_DIGITS)):
        a, b = (np.array([decimal.Decimal(c) for c in side]) for side in (ar, ma))
        psi = b.copy()
        for k in range(1, q + 1):
            psi[k] -= a[1 : k + 1] @ psi[k - 1 :: -1][:p]
        gamma = np.full(max(p, q, max_lag) + 1, decimal.Decimal(0))
        gamma[: q + 1] = _right_side(b, psi)
        gamma[: p + 1] = _eliminate(np.column_stack([_equations(a), gamma[: p + 1]]))
        for k in range(p + 1, max_lag + 1):
            gamma[k] -= a[:0:-1] @ gamma[k - p : k]
    return gamma[: max_lag + 1].astype(float)


def _eliminate(augmented: NDArray[Any]) -> NDArray[Any]:
    for k in range(len(augmented)):
        pivot = k + np.abs(augmented[k:, k]).argmax()
        augmented[[k, pivot]] = augmented[[pivot, k]]
        row = augmented[k] / augmented[k, k]
        augmented -= np.outer(augmented[:, k], row)
        augmented[k] = row
    return augmented[:, -1]
