"""Polynomials, in ascending powers. All but `poly` leave out a constant term of 1."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked, checked_allowing_nan, fail, require
from .._core.limits import require_order
from .._core.results import Flagged
from .._core.types import Array, ComplexArray
from .._numerics import roots as zeros
from .._numerics.recursions import power_series
from ._shared import flagged, warn_of_overflow

_CONJUGATE = 1e-8


class Roots(Flagged):
    roots: ComplexArray
    error: int


@checked_allowing_nan
def poly(coeffs: ArrayLike | None, x: ArrayLike) -> Array:
    """Evaluate coeffs[0] + coeffs[1] x + coeffs[2] x² + ... at each x. NaN passes through.

    Examples
    --------
    >>> ts.poly([1, 0, 2], [0, 1, 2])
    array([1., 3., 9.])
    """
    ascending = check.vector("coeffs", () if coeffs is None else coeffs, at_least=0, nan_ok=True)
    points = check.elements("x", x)
    values = np.zeros(points.shape)
    for power, coefficient in enumerate(ascending[::-1]):
        values = values * points + coefficient if power else values + coefficient
    return values


@checked
def polyrt(coeffs: ArrayLike | None, m: int = 100, eps: float = 1e-6) -> Roots:
    """Find the zeros of 1 + c1 z + ... + cp z^p.

    Parameters
    ----------
    coeffs : array_like
        c1 ... cp. Trailing zeros lower the degree.
    m, eps : int, float
        A zero whose residual, relative to the size of the terms, exceeds ``eps`` gets up
        to ``m`` Newton steps.

    Returns
    -------
    roots : complex ndarray
        By ascending real part, each conjugate pair adjacent with the lower first.
    error : int
        1 if a residual still exceeds ``eps``.

    Examples
    --------
    >>> ts.polyrt([-1, 0.5]).roots
    array([1.-1.j, 1.+1.j])
    """
    polynomial = zeros.trimmed(check.monic("coeffs", coeffs))
    m, eps = check.integer("m", m, 0), check.positive("eps", eps)
    found = zeros.polished(polynomial, zeros.zeros_of(polynomial), m, eps)
    found = zeros.in_conjugate_order(found)
    worst = zeros.residuals(polynomial, found).max(initial=0)
    if not worst <= eps:
        return Roots(found, flagged(1, f"a residual of {worst:.2g} is above eps = {eps:g}"))
    return Roots(found, 0)


@checked
def rtpoly(roots: ArrayLike | None) -> Array:
    """Find c1 ... cp such that 1 + c1 z + ... + cp z^p has the given zeros.

    No zero may be 0, and complex ones must come with their conjugates.

    Examples
    --------
    >>> ts.rtpoly([1 - 1j, 1 + 1j])
    array([-1. ,  0.5])
    """
    given = check.complex_vector("roots", () if roots is None else roots)
    require(given.all(), "roots must not hold 0, since the constant term is 1")
    require_order("roots", len(given))
    unpaired = list(given[np.abs(given.imag) > _CONJUGATE * np.abs(given)])
    while unpaired:
        root = unpaired.pop()
        gaps = np.abs(np.array(unpaired) - root.conjugate())
        if not gaps.min(initial=np.inf) <= _CONJUGATE * abs(root):
            fail(f"roots must come in conjugate pairs, but {root:g} has no conjugate")
        del unpaired[gaps.argmin()]
    return zeros.from_reciprocal_zeros(1 / given)[1:]


@checked
def multpoly(alpha: ArrayLike | None, beta: ArrayLike | None) -> Array:
    """Multiply 1 + α1 z + ... by 1 + β1 z + ..., giving the p + q coefficients after the 1.

    Examples
    --------
    >>> ts.multpoly([-1], [0, -1])
    array([-1., -1.,  1.])
    """
    return np.convolve(check.monic("alpha", alpha), check.monic("beta", beta))[1:]


@checked_allowing_nan
def divpoly(num: ArrayLike | None, den: ArrayLike | None, n: int) -> Array:
    """Find coefficients 1 ... n of the power series (1 + num[0] z + ...) / (1 + den[0] z + ...).

    Examples
    --------
    >>> ts.divpoly([], [-0.5], 3)
    array([0.5  , 0.25 , 0.125])
    """
    numerator, denominator = check.monic("num", num), check.monic("den", den)
    return warn_of_overflow(power_series(numerator, denominator, check.size("n", n) + 1)[1:])
