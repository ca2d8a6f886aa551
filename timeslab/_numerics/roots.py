"""Zeros of real polynomials.

Most of the package works with reciprocal zeros: the λ of ar(z) = Π (1 - λ z). They are the
eigenvalues of the companion matrix, and λ^t solves ar(B) z = 0.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._core.types import EPS, Array, ComplexArray
from .levinson import to_partials

_QUICK_DEGREE = 32  # eigenvalues take under a millisecond up to here,
_AFFORDABLE_DEGREE = 1000  # and about a second here
_HIGHEST_DEGREE = 10_000  # ten minutes, and 2 GB
_CLOSE_CALL = 1e-7  # a partial autocorrelation this near 1 may be 1 but for rounding


def trimmed(polynomial: Array) -> Array:
    """Without trailing zeros."""
    return polynomial[: np.flatnonzero(polynomial)[-1] + 1]


def reciprocal_zeros(polynomial: Array) -> ComplexArray:
    return np.asarray(stacked_reciprocal_zeros(trimmed(polynomial)[None] / polynomial[0])[0])


def zeros_of(polynomial: NDArray[Any]) -> ComplexArray:
    """Of a real or complex polynomial, neither of whose end coefficients is 0.

    A multiple zero comes out whole, as `with_multiplicities` finds it.
    """
    reciprocals = reciprocal_zeros(polynomial)
    if reciprocals.all():
        if 1 < len(reciprocals) <= _AFFORDABLE_DEGREE:
            reciprocals = np.concatenate(
                [[zero] * k for zero, k in _clusters(polynomial, reciprocals)]
            )
        return 1 / reciprocals
    # A zero so large that its reciprocal was lost beside the others.
    return reciprocal_zeros(polynomial[::-1])


def from_reciprocal_zeros(reciprocals: ComplexArray) -> Array:
    return np.atleast_1d(np.poly(leja_order(reciprocals))).real.copy()


def leja_order(points: ComplexArray) -> ComplexArray:
    """Each point as far as can be from those before it, so that partial products stay small."""
    ordered, score = points.copy(), np.abs(points)
    for i in range(len(ordered)):
        best = i + int(score[i:].argmax())
        ordered[[i, best]], score[[i, best]] = ordered[[best, i]], score[[best, i]]
        score = (score if i else 0) + np.log(np.abs(ordered - ordered[i]) + EPS)
    return ordered


def offending_zero(polynomial: Array) -> complex | None:
    """The smallest zero, if it is on or inside the unit circle; NaN if it is too dear to find."""
    if np.abs(polynomial[1:]).sum() < 0.99:
        return None
    if len(polynomial) > _QUICK_DEGREE:
        # The Schur-Cohn test takes p² steps, and the zeros p³. Only a close call needs them.
        partials = to_partials(polynomial)
        if np.abs(partials).max() < 1 - _CLOSE_CALL:
            return None
        if len(polynomial) > _AFFORDABLE_DEGREE:
            return complex(np.nan) if np.isnan(partials[0]) else None
    zero = complex(1 / max(reciprocal_zeros(polynomial), key=abs))
    # A unit root typed in decimals, as in (1 - B)(1 - 0.3 B), lands just off the circle.
    vanishes = residuals(polynomial, np.array([zero / abs(zero)]))[0] <= 4 * len(polynomial) * EPS
    return zero if abs(zero) <= 1 or (abs(zero) < 1 + 1e-6 and vanishes) else None


def describe(zero: complex) -> str:
    if np.isnan(zero):
        return "a root that is not outside the unit circle"
    value = f"{zero.real:.6g}" + (f" ± {abs(zero.imag):.6g}i" if zero.imag else "")
    return f"the root {value} (modulus {abs(zero):.6g}), which is not outside the unit circle"


def stacked_reciprocal_zeros(polynomials: Array) -> ComplexArray:
    """Of the monic polynomial in each row, with a 0 for each trailing zero coefficient."""
    count, degree = len(polynomials), polynomials.shape[1] - 1
    if degree <= 1:
        return -polynomials[:, 1:].astype(complex)
    if degree > _HIGHEST_DEGREE:
        raise np.linalg.LinAlgError(
            f"this needs the roots of a polynomial of degree {degree:,}, "
            f"but the limit is {_HIGHEST_DEGREE:,}"
        )
    companions = np.zeros((count, degree, degree), dtype=polynomials.dtype)
    companions[:, 1:, :-1] = np.eye(degree - 1)
    companions[:, 0] = -polynomials[:, 1:]
    return np.linalg.eigvals(companions).astype(complex)


def stacked_polynomials(reciprocals: ComplexArray) -> Array:
    """The inverse of `stacked_reciprocal_zeros`, accurate enough to start a climb from."""
    polynomials = np.zeros((len(reciprocals), reciprocals.shape[1] + 1), dtype=complex)
    polynomials[:, 0] = 1
    for root in reciprocals.T:
        polynomials[:, 1:] -= root[:, None] * polynomials[:, :-1]
    return polynomials.real


def reflected(polynomials: Array, radius: float = 1.0) -> Array:
    """Each row with its zeros inside the circle mirrored out, and none nearer than 1 / radius."""
    reciprocals = stacked_reciprocal_zeros(polynomials)
    moduli = np.abs(reciprocals)
    offending = moduli > radius
    if not offending.any():
        return polynomials
    moved = np.where(offending, reciprocals * np.minimum(1 / moduli, radius) / moduli, reciprocals)
    return np.where(offending.any(axis=1, keepdims=True), stacked_polynomials(moved), polynomials)


def residuals(polynomial: Array, zeros: ComplexArray) -> Array:
    """|polynomial| at each zero, over the sum of the sizes of its terms."""
    inside = np.abs(zeros) <= 1
    points = np.where(inside, zeros, 1 / zeros)  # never raise a large number to a high power
    sizes = [
        np.abs(np.polyval(c, points)) / np.polyval(np.abs(c), np.abs(points))
        for c in (polynomial[::-1], polynomial)
    ]
    return np.asarray(np.where(inside, *sizes))


def polished(polynomial: Array, zeros: ComplexArray, steps: int, tolerance: float) -> ComplexArray:
    """Newton's method on the zeros whose residual exceeds `tolerance`, while it helps."""
    descending = polynomial[::-1]
    for _ in range(steps):
        before = residuals(polynomial, zeros)
        moved = zeros - np.polyval(descending, zeros) / np.polyval(np.polyder(descending), zeros)
        better = (before > tolerance) & (residuals(polynomial, moved) < before)
        if not better.any():
            break
        zeros = np.where(better, moved, zeros)
    return zeros


def in_conjugate_order(zeros: ComplexArray) -> ComplexArray:
    """By ascending real part, each conjugate pair adjacent with the lower first."""
    upper = np.sort(zeros[zeros.imag >= 0])
    groups = [(z.conjugate(), z) if z.imag else (z.real,) for z in upper]
    return np.array([z for group in groups for z in group], dtype=complex)


def with_multiplicities(polynomial: Array) -> list[tuple[complex, int]]:
    """The distinct reciprocal zeros with Im >= 0, largest first, and how often each occurs.

    Rounding scatters a k-fold zero over a circle of radius about EPS^(1/k), so distance
    cannot tell it from k close zeros. The test here is whether the polynomial and its first
    k - 1 derivatives vanish, to rounding, at one point.
    """
    polynomial = trimmed(polynomial)
    found = [
        each for each in _clusters(polynomial, reciprocal_zeros(polynomial)) if each[0].imag >= 0
    ]
    return sorted(found, key=lambda item: (-round(abs(item[0]), 10), -item[0].real))


def _clusters(polynomial: NDArray[Any], left: ComplexArray) -> Iterator[tuple[complex, int]]:
    while left.size:
        distance = np.abs(left - left[0])
        left = left[distance.argsort()]
        nearby = int((distance <= 0.2 * abs(left[0])).sum())
        zero, count = complex(left[0]), 1
        for k in range(nearby, 1, -1):
            if (centre := _multiple_zero(polynomial, left[:k])) is not None:
                zero, count = centre, k
                break
        left = left[count:]
        yield zero, count


def _multiple_zero(descending: Array, cluster: ComplexArray) -> complex | None:
    k, mean = len(cluster), complex(cluster.mean())
    spread = np.abs(cluster - mean).max()
    tolerance = 2 * len(descending) * EPS
    if residuals(descending[::-1], np.array([mean]))[0] > np.sqrt(tolerance):
        return None
    centre = np.array(
        [mean.real if abs(mean.imag) <= spread and np.isrealobj(descending) else mean],
        dtype=complex,
    )
    derivatives = [np.polyder(descending, j)[::-1] * 1.0 for j in range(k)]
    centre = polished(derivatives[-1], centre, steps=5, tolerance=0)
    vanishes = all(residuals(d, centre)[0] <= tolerance for d in derivatives)
    stayed = abs(centre[0] - mean) <= spread + tolerance * abs(mean)
    return complex(centre[0]) if vanishes and stayed else None
