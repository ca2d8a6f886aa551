"""Small helpers. As in R, missing values pass through them, and they take matrices.

One that works along a vector reads a matrix down its columns.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked_allowing_nan, keeps_labels, require
from .._core.limits import require_room
from .._core.results import Result
from .._core.types import Array, Labelled

if TYPE_CHECKING:
    import pandas as pd


class Polar(Result):
    A: Array
    phi: Array


@checked_allowing_nan
def dot(x: ArrayLike, y: ArrayLike) -> float:
    """Find the inner product Σ x[t] y[t] of two vectors of one length.

    Examples
    --------
    >>> ts.dot([1, 2, 3], [4, 5, 6])
    32.0
    """
    left, right = _in_order("x", x), _in_order("y", y)
    check.require_same_length("x", left, "y", right)
    # In R's order and precision, so that orthogonal vectors leave the same rounding error.
    return float(np.cumsum(left * right, dtype=np.longdouble)[-1])


@checked_allowing_nan
def odot(x: ArrayLike, y: ArrayLike) -> Array:
    """Find the outer product: the matrix with elements x[i] y[j].

    Examples
    --------
    >>> ts.odot([1, 2], [3, 4])
    array([[3., 4.],
           [6., 8.]])
    """
    left, right = _in_order("x", x), _in_order("y", y)
    require_room("x by y", len(left) * len(right))
    return np.outer(left, right)


@keeps_labels
@checked_allowing_nan
def cum(x: ArrayLike, iopt: int = 1) -> Labelled:
    """Find the running sum (``iopt=1``) or the running mean (``iopt=2``).

    Examples
    --------
    >>> ts.cum([2, 4, 6], 2)
    array([2., 3., 4.])
    """
    sums = _in_order("x", x).cumsum()
    if check.integer("iopt", iopt, 1, 2) == 2:
        sums /= np.arange(1, len(sums) + 1)
    return labels.like(x, sums)


@keeps_labels
@checked_allowing_nan
def crlag(x: ArrayLike) -> Labelled:
    """Lag circularly: rotate right by one, so that the last value comes first.

    Examples
    --------
    >>> ts.crlag([1, 2, 3])
    array([3., 1., 2.])
    """
    return labels.like(x, np.roll(_in_order("x", x), 1))


@keeps_labels
@checked_allowing_nan
def clip(x: ArrayLike, low: float = -1e20, up: float = 1e20) -> Labelled:
    """Clip x to the interval [low, up], whose ends may be infinite.

    Examples
    --------
    >>> ts.clip([-2, 0.5, 3], 0, 1)
    array([0. , 0.5, 1. ])
    """
    return labels.like(x, check.elements("x", x).clip(*_interval(low=low, up=up)))


@overload
def stdf(f: pd.Series[Any], fac: float, a: float, b: float) -> pd.Series[float]: ...
@overload
def stdf(f: ArrayLike, fac: float, a: float, b: float) -> Array: ...
@checked_allowing_nan
def stdf(f: ArrayLike, fac: float, a: float, b: float) -> Labelled:
    """Standardise: clip f / fac to the interval [a, b].

    Examples
    --------
    >>> ts.stdf([1, 4, 40], 4, 0.5, 2)
    array([0.5, 1. , 2. ])
    """
    values, fac = check.elements("f", f), check.number("fac", fac)
    require(fac, "fac divides f, so it must not be 0")
    return labels.like(f, (values / fac).clip(*_interval(a=a, b=b)))


@checked_allowing_nan
def polar(
    z: ArrayLike | None = None, a: ArrayLike | None = None, b: ArrayLike | None = None
) -> Polar:
    """Find the modulus and phase of complex numbers, given as z or as a + bi.

    Returns
    -------
    A : ndarray
    phi : ndarray
        In [-π/2, 3π/2); the phase of 0 is 0.

    Examples
    --------
    >>> ts.polar([1j, -2])
    Polar
        A: [1. 2.]
      phi: [1.5708  3.14159]
    """
    if z is None:
        require(a is not None and b is not None, "needs z, or both a and b")
        real, imaginary = check.elements("a", a), check.elements("b", b)
        check.require_same_length("a", real.ravel(), "b", imaginary.ravel())
        require(real.shape == imaginary.shape, f"a has shape {real.shape}, but b {imaginary.shape}")
    else:
        require(a is None and b is None, "takes z, or a and b, but got both")
        numbers = check.complex_array("z", z, nan_ok=True)
        real, imaginary = check.elements("z", numbers.real), check.elements("z", numbers.imag)
    phase = np.arctan2(imaginary + 0.0, real + 0.0)  # adding zero drops the sign of -0.0
    return Polar(np.hypot(real, imaginary), np.where(phase < -np.pi / 2, phase + 2 * np.pi, phase))


def _in_order(name: str, value: object) -> Array:
    return check.elements(name, value).ravel(order="F")


def _interval(**ends: float) -> tuple[float, float]:
    low, high = (
        end if isinstance(end, float) and np.isinf(end) else check.number(name, end)
        for name, end in ends.items()
    )
    require(low <= high, f"{' must not exceed '.join(ends)}, got {low:g} and {high:g}")
    return low, high
