"""When two arrays count as equal."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._types import EPS, Array
from ..values import is_text

RTOL = 1e-8
TIME_SLACK = 1e-10  # days, or 9 microseconds: a double holds a date no better than 0.3

_ROUNDING = 256 * EPS  # of the largest value nearby: what a transform or a solve leaves in a zero
_NOISE = 20  # times the gap that the other entries show, for one that happens to fall near zero
_WHOLE = 2.0**48  # above this, a double is often whole by chance
_RESIDUE, _RESIDUE_BITS = 1e-10, 32


class Tolerance(NamedTuple):
    rtol: float
    atol: float

    def errors(self, original: NDArray[Any], port: NDArray[Any]) -> Array:
        """Each difference, relative to the original's value, unless it could be rounding."""
        if is_text(original) or is_text(port):
            return np.where(original == port, 0.0, np.inf)
        with np.errstate(all="ignore"):
            sizes, gaps = np.abs(original), np.abs(original - port)
            same = (original == port) | (gaps <= self.atol) | (np.isnan(original) & np.isnan(port))
            if same.all():
                return np.zeros(same.shape)
            errors = np.where(same, 0.0, gaps / np.where(sizes > 0, sizes, np.abs(port)))
            errors[np.isnan(errors)] = np.inf
            if (doubtful := errors > self.rtol).any():
                sizes = np.where(np.isfinite(sizes), sizes, 0)
                rounding = doubtful & (gaps <= _rounding(sizes, np.where(doubtful, np.nan, gaps)))
                # A whole column can be rounding, such as the imaginary part of a real result.
                slight = doubtful & ~rounding & (gaps <= _ROUNDING * sizes.max())
                if slight.any() and are_residues(original[slight], port[slight]):
                    rounding |= slight
                errors[rounding] = np.minimum(gaps[rounding] / max(sizes.max(), EPS), self.rtol)
            if self.rtol <= RTOL:
                whole = (gaps >= 1) & (sizes < _WHOLE) & (original == original.round())
                errors[whole & (port == port.round()) & ~same & (errors <= self.rtol)] = np.inf
        return errors

    def same(self, original: NDArray[Any], port: NDArray[Any]) -> bool:
        if original.shape != port.shape or not original.size:
            return False
        return bool(self.errors(original, port).max() <= self.rtol)


def _rounding(sizes: Array, gaps: Array) -> Array:
    """The gap that rounding could explain in each entry. `gaps` are NaN where they are in doubt.

    An entry goes by its own row and column, so that sums do not excuse the p-values beside them.
    """
    nearby = np.full(sizes.shape, np.inf)
    for axis in range(sizes.ndim):
        nearby = np.minimum(nearby, sizes.max(axis=axis, keepdims=True))
    floor = _ROUNDING * nearby
    noise = np.full(sizes.shape, np.inf)
    for axis in range(sizes.ndim):
        passing = np.count_nonzero(~np.isnan(gaps), axis=axis, keepdims=True)
        usual = np.take_along_axis(np.sort(gaps, axis), np.maximum(passing - 1, 0) // 2, axis)
        noise = np.minimum(noise, np.where(2 * passing > sizes.shape[axis], _NOISE * usual, 0))
    return np.asarray(np.maximum(floor, noise))


def are_residues(original: NDArray[Any], port: NDArray[Any]) -> bool:
    """Whether both look like what is left when large numbers cancel, as in mean(x - mean(x)).

    Such a value is a small multiple of the last place of those numbers, perhaps over a count. So
    it is tiny, and is a ratio of short integers, as a value that is merely small is not.
    """
    if is_text(original) or is_text(port) or original.shape != port.shape:
        return False
    with np.errstate(all="ignore"):
        if not max(np.abs(original).max(), np.abs(port).max()) < _RESIDUE:
            return False
        places = original * 2.0**53  # R has a tail probability as 1 - p
        if (places == places.round()).all() and np.abs(original - port).max() <= 2 * EPS:
            return True
    return _is_short_ratio(np.abs(original).max()) or _is_short_ratio(np.abs(port).max())


def _is_short_ratio(value: float) -> bool:
    mantissa = float(np.frexp(value)[0])
    ratio = Fraction(mantissa).limit_denominator(2 ** (_RESIDUE_BITS // 2 + 2))
    return bool(value) and float(ratio) == mantissa
