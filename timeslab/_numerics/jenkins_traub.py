"""The order in which Jenkins and Traub's three-stage method (1970) finds a polynomial's zeros.

The method's auxiliary polynomial is Σ c[j] P(z) / (z - ζ[j]), and a step with shift s divides
each c[j] by ζ[j] - s. With the zeros ζ already known, following the weights c is enough to see
which zero a pass ends on.
"""

from __future__ import annotations

import numpy as np

from .._core.types import ComplexArray

# The published method's constants.
_UNSHIFTED_STEPS = 5
_FIRST_ANGLE, _TURN = np.radians(-45), np.radians(94)
_SHIFTS = 9
_STEPS = 10
_DIVERGING = 10

_HIGHEST_DEGREE = 100  # beyond it R's own order is decided by rounding, if it succeeds at all
_ARRIVED = 1e-13


def in_order_found(zeros: ComplexArray) -> ComplexArray:
    left, found, angle = zeros[np.abs(zeros).argsort()], [], _FIRST_ANGLE
    while 1 < len(left) <= _HIGHEST_DEGREE:
        unit = left / np.abs(left).min()
        weights, radius, which = unit**-_UNSHIFTED_STEPS, _cauchy_bound(unit), None
        for attempt in range(1, _SHIFTS + 1):
            angle += _TURN
            which = _fixed_shift(unit, weights, radius * np.exp(1j * angle), _STEPS * attempt)
            if which is not None:
                break
        found.append(left[which or 0])
        left = np.delete(left, which or 0)
    return np.concatenate([found, left])


def _cauchy_bound(zeros: ComplexArray) -> float:
    """The positive zero of the polynomial of moduli, with its constant term negated."""
    moduli = np.abs(np.poly(zeros))
    moduli[-1] *= -1
    return float(np.abs(np.roots(moduli)).min())


def _correction(zeros: ComplexArray, weights: ComplexArray, shift: complex) -> complex:
    return complex(weights.sum() / (weights / (zeros - shift)).sum())


def _stepped(zeros: ComplexArray, weights: ComplexArray, shift: complex) -> ComplexArray:
    weights = weights / (zeros - shift)
    return np.asarray(weights / np.abs(weights).max())


def _fixed_shift(
    zeros: ComplexArray, weights: ComplexArray, shift: complex, steps: int
) -> int | None:
    """Stage two. Stage three gets its chance once the estimate has twice been steady."""
    move, steady, hopeful = _correction(zeros, weights, shift), 0, True
    for _ in range(steps):
        weights = _stepped(zeros, weights, shift)
        before, move = move, _correction(zeros, weights, shift)
        steady = steady + 1 if abs(move - before) < abs(shift + move) / 2 else 0
        if hopeful and steady == 2:
            if (which := _variable_shift(zeros, weights, shift + move)) is not None:
                return which
            hopeful = False
    return _variable_shift(zeros, weights, shift + move)


def _variable_shift(zeros: ComplexArray, weights: ComplexArray, shift: complex) -> int | None:
    residual = np.inf
    for _ in range(_STEPS):
        if (distances := np.abs(zeros - shift)).min() < _ARRIVED * abs(shift):
            return int(distances.argmin())
        before, residual = residual, distances.prod()
        if residual > _DIVERGING * before:
            break
        weights = _stepped(zeros, weights, shift)
        shift += _correction(zeros, weights, shift)
    return None
