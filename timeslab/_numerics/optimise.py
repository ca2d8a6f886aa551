"""Local minimisers for a few parameters of order one, with derivatives by differences."""

from __future__ import annotations

import functools
from collections.abc import Callable
from itertools import combinations
from typing import NamedTuple

import numpy as np
import scipy

from .._types import Array

_FORWARD_STEP = 1e-7
_JACOBIAN_STEP = 1e-6
_CENTRAL_STEP = 1e-4


class Minimum(NamedTuple):
    """`remaining` is the further decrease that the local quadratic model expects."""

    point: Array
    value: float
    hessian: Array
    remaining: float


def jacobian(function: Callable[[Array], Array], point: Array) -> Array:
    """By central differences, with one column a parameter."""
    moves = _JACOBIAN_STEP * np.eye(len(point))
    changes = np.array([function(point + d) - function(point - d) for d in moves])
    return changes.T / (2 * _JACOBIAN_STEP)


def levenberg_marquardt(
    residuals: Callable[[Array], Array], start: Array, iterations: int, tolerance: float
) -> tuple[Array, float, int]:
    """The point, its sum of squares, and the iterations used."""

    # SciPy and MINPACK each ask again for what they have just been given.
    @functools.lru_cache(maxsize=1)
    def values(key: bytes) -> Array:
        return residuals(np.frombuffer(key))

    # MINPACK's own step is relative, and so is useless for a parameter near zero.
    @functools.lru_cache(maxsize=1)
    def slopes(key: bytes) -> Array:
        moved = np.frombuffer(key) + _FORWARD_STEP * np.eye(len(start))
        return np.array([residuals(point) - values(key) for point in moved]) / _FORWARD_STEP

    point, _, report, _, _ = scipy.optimize.leastsq(
        _on_arrays(values),
        start,
        Dfun=_on_arrays(slopes),
        col_deriv=True,
        full_output=True,
        ftol=tolerance,
        xtol=tolerance,
        maxfev=min(iterations + 1, 10**9),
        factor=1.0,
        diag=np.ones(len(start)),
    )
    return np.asarray(point), float(report["fvec"] @ report["fvec"]), int(report["nfev"]) - 1


def newton(
    function: Callable[[Array], float], start: Array, iterations: int, tolerance: float
) -> Minimum:
    """Newton's method, with the curvature taken in absolute value so that it leaves saddles."""
    point, value = start, function(start)
    while True:
        gradient, hessian = _derivatives(function, point, value)
        if not np.isfinite(hessian).all():
            return Minimum(point, value, hessian, np.inf)
        curvatures, axes = np.linalg.eigh(hessian)
        slopes = axes.T @ gradient
        moves = -slopes / np.maximum(np.abs(curvatures), np.abs(slopes) + tolerance)
        remaining = -float(slopes @ moves) / 2
        if remaining <= tolerance or iterations <= 0:
            return Minimum(point, value, hessian, remaining)
        for shrink in 0.25 ** np.arange(8):
            trial = point + shrink * (axes @ moves)
            if (lower := function(trial)) < value:
                break
        else:
            return Minimum(point, value, hessian, remaining)
        point, value, iterations = trial, lower, iterations - 1


def _on_arrays(cached: Callable[[bytes], Array]) -> Callable[[Array], Array]:
    return lambda point: cached(point.tobytes()).copy()  # MINPACK writes over what it gets


def _derivatives(
    function: Callable[[Array], float], point: Array, value: float
) -> tuple[Array, Array]:
    moves = _CENTRAL_STEP * np.eye(len(point))
    ahead, behind = (np.array([function(point + sign * d) for d in moves]) for sign in (1, -1))
    hessian = np.diag(ahead + behind - 2 * value)
    for i, j in combinations(range(len(point)), 2):
        both = moves[i] + moves[j]
        along = function(point + both) + function(point - both) - 2 * value
        hessian[i, j] = hessian[j, i] = (along - hessian[i, i] - hessian[j, j]) / 2
    return (ahead - behind) / (2 * _CENTRAL_STEP), hessian / _CENTRAL_STEP**2
