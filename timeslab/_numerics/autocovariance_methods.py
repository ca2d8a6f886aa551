"""Brockwell and Davis's first and second methods for the ARMA autocovariance (section 3.3).

Neither leans on another method, even to check itself. Each is run three times in ways that
agree in exact arithmetic but round differently, and the spread measures its error.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np
import scipy

from .._core.types import EPS, Array, ComplexArray
from . import roots
from .autocovariance import after_filter
from .moments import products
from .recursions import continuation, padded, power_series

_SCALES = (1.0, 0.93, 1.07)
_LARGEST_SPREAD = 2e-9  # the promise is 1e-8, and three runs can agree by luck
_MOST_WEIGHTS = 10**8
_CHUNK = 2**18
_ADVICE = 'use method="linear_system"'


def by_psi_sum(ar: Array, ma: Array, max_lag: int) -> Array:
    """γ(k) = Σ ψ[j] ψ[j + k], summed until the tail is below rounding."""
    radius = np.abs(roots.reciprocal_zeros(ar)).max(initial=0)
    if radius**_MOST_WEIGHTS > np.sqrt(EPS):
        raise np.linalg.LinAlgError(
            f"the psi_sum method would need over 10^8 weights for this model; {_ADVICE}"
        )
    # Until the slowest root has halved, a small stretch of ψ says nothing about its tail.
    stretch = len(ar) + len(ma) + max(64, int(1 / (1 - radius)))

    def run(scale: float) -> Array:
        step = max(min(stretch, _CHUNK), max_lag, len(ar) + len(ma))
        psi = power_series(scale * ma, ar, step)
        total, latest = products(psi, psi, max_lag), np.inf
        while latest > EPS**2 * total[0]:
            latest = 0.0
            for _ in range(0, stretch, step):
                earlier, psi = psi[step - max_lag :], continuation(ar, psi, np.zeros(step))
                total += products(np.append(0 * earlier, psi), np.append(earlier, psi), max_lag)
                latest += float(psi @ psi)
        return total / scale**2

    return _agreed(run, "psi_sum")


def by_difference_equation(ar: Array, ma: Array, max_lag: int) -> Array:
    """γ as the solution of ar(B) γ = 0 that the roots and the boundary conditions determine.

    For a pure autoregression that solution holds from lag 0. A moving average part mixes in
    the q lags on either side, negative ones by symmetry, which is why the lags below
    max(p, q + 1) - p leave the general solution.
    """
    ar = roots.trimmed(ar)
    powers = np.arange(len(ar))

    def run(scale: float) -> Array:
        scale = math.pow(scale, 1 / len(ar))
        reciprocals = roots.reciprocal_zeros(ar * scale**powers) / scale
        pure = _from_roots(roots.leja_order(reciprocals), max_lag + len(ma))
        return after_filter(scale * pure, ma) / scale

    return _agreed(run, "difference_equation")


def _from_roots(reciprocals: ComplexArray, n: int) -> Array:
    """γ(0) ... γ(n - 1) of the autoregression with these reciprocal roots λ.

    The textbook's constants are residues: γ(t) = Σ_i λ_i^(t+p-1) / (ar(λ_i) Π (λ_i - λ_j)).
    That sum is a divided difference, which is the corner of the same function of the
    bidiagonal matrix J = diag(λ) + subdiagonal of ones (Opitz's formula). Computed so,
    nothing divides by λ_i - λ_j, and close or repeated roots are no special case.
    """
    p = len(reciprocals)
    if p == 0:
        return padded(np.ones(1), n)
    bidiagonal = np.diag(reciprocals) + np.eye(p, k=-1)
    constants = np.eye(p, dtype=complex)[0]
    for root in reciprocals:
        constants = scipy.linalg.solve_triangular(
            np.eye(p) - root * bidiagonal, constants, lower=True
        )
    # Row j of J^t constants is a first-order recursion driven by row j - 1.
    row = np.zeros(n + p - 1, dtype=complex)
    for root, constant in zip(reciprocals, constants, strict=True):
        band = np.tile([1, -root], (len(row), 1)).T
        row = scipy.linalg.lapack.ztbtrs(band, np.append(constant, row[:-1])[:, None], "L")[0][:, 0]
    return row.real[p - 1 :]


def _agreed(run: Callable[[float], Array], method: str) -> Array:
    runs = np.array([run(scale) for scale in _SCALES])
    error = np.ptp(runs, axis=0).max() / abs(runs[0, 0])
    if not error <= _LARGEST_SPREAD:
        raise np.linalg.LinAlgError(
            f"the {method} method cannot promise 1e-8 of the variance for this model, whose "
            f"roots crowd the unit circle (rounding moves it by {error:.0e}); {_ADVICE}"
        )
    return np.asarray(runs[0].copy())
