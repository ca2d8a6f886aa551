"""When two arrays count as equal.

Beyond the tolerance, a gap is forgiven only if rounding could have made it, and something shows
that it did. Large values nearby make it possible, but show nothing.
"""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._core.types import EPS, Array
from ..values import is_text

RTOL = 1e-8
TIME_SLACK = 1e-10  # days, or 9 microseconds: a double holds a date no better than 0.3

_WHOLE = 2.0**48  # above this, a double is often whole by chance
_GRID = EPS / 2  # 1 - p is a multiple of this
_TAIL = 4 * EPS  # what 1 - p may be off by
_ROUNDING = 256 * EPS  # of the largest value nearby: what a transform or a solve leaves in a zero
_ZERO = 1e-13  # below this, a probability cannot be told from what is left of a zero
_RESIDUE = 1e-10  # the largest value that can pass for zero with nothing beside it
_SLIGHT = 1e-4  # the largest that can with anything beside it
_SIX_DIGITS = 1e-6
_SHORT = 2**18  # the largest denominator of a short ratio
_MANY, _FEW, _ALIKE = 10, 3, 30  # how many gaps make a pattern, and within what factor

Mask = NDArray[np.bool_]


class Tolerance(NamedTuple):
    rtol: float
    atol: float

    def errors(self, original: NDArray[Any], port: NDArray[Any]) -> Array:
        """Each difference, relative to the original's value, unless it is rounding."""
        if is_text(original) or is_text(port):
            return np.where(original == port, 0.0, np.inf)
        if (equal := original == port).all():
            return np.zeros(equal.shape)
        with np.errstate(all="ignore"):
            sizes, gaps = np.abs(original), np.abs(original - port)
            same = equal | (gaps <= self.atol) | (np.isnan(original) & np.isnan(port))
            errors = np.where(same, 0.0, gaps / np.where(sizes > 0, sizes, np.abs(port)))
            errors[np.isnan(errors)] = np.inf
            doubtful = errors > self.rtol
            if (doubtful & ((gaps <= _SLIGHT) | (errors <= _SIX_DIGITS))).any():
                sizes = np.where(np.isfinite(sizes), sizes, 0)
                rounding = _is_rounding(original, port, sizes, doubtful)
                errors[rounding] = np.minimum(gaps[rounding] / max(sizes.max(), EPS), self.rtol)
            if self.rtol <= RTOL and (apart := (gaps >= 1) & ~same & (errors <= self.rtol)).any():
                whole = (sizes < _WHOLE) & (original == original.round()) & (port == port.round())
                errors[apart & whole] = np.inf
        return errors

    def same(self, original: NDArray[Any], port: NDArray[Any]) -> bool:
        if original.shape != port.shape or not original.size:
            return False
        if original.size == 1 and original.dtype.kind == port.dtype.kind == "f":
            a, b = original.item(), port.item()
            if a == b or abs(a - b) < min(self.rtol * abs(a), 1):
                return True
            if abs(a - b) > max(self.rtol * (abs(a) or abs(b)), self.atol, _TAIL):
                return False
        return bool(self.errors(original, port).max() <= self.rtol)


def are_residues(original: NDArray[Any], port: NDArray[Any]) -> bool:
    """Whether both look like what is left when large numbers cancel, as in mean(x - mean(x))."""
    if is_text(original) or is_text(port) or original.shape != port.shape or not original.size:
        return False
    is_known = ~(np.isnan(original) & np.isnan(port))
    original, port = (original[is_known], port[is_known]) if is_known.any() else (original, port)
    if not (np.abs(original).max() < _RESIDUE and np.abs(port).max() < _RESIDUE):
        return False
    return bool(_are_tails(original, port).all()) or _have_cancelled(original, port)


def _is_rounding(original: NDArray[Any], port: NDArray[Any], sizes: Array, doubtful: Mask) -> Mask:
    """Which of the doubtful entries differ only by rounding."""
    gaps = np.abs(original - port)
    found: Mask = doubtful & _are_tails(original, port) & (sizes.max() > _TAIL)
    if original.size == 1:
        return found
    has_digits = gaps <= _SIX_DIGITS * sizes
    unsettled = doubtful & ((gaps <= _SLIGHT) | has_digits)
    found |= unsettled & (gaps <= _noise(np.where(doubtful, np.nan, gaps)))

    larger = np.maximum(sizes, np.abs(port))
    possible = unsettled & (gaps <= _ROUNDING * _largest_nearby(sizes))
    found |= possible & (has_digits | (larger <= _ZERO) | _straddle_zero(original, port))
    found[possible] |= _have_company(original[possible], port[possible])

    # A whole column can be rounding, such as the imaginary part of a real result.
    rest = unsettled & ~found & (larger <= min(_ROUNDING * sizes.max(), _SLIGHT))
    if rest.any() and _have_cancelled(original[rest], port[rest]):
        found |= rest
    return found


def _largest_nearby(sizes: Array) -> Array:
    """An entry goes by the lesser of its row and its column."""
    nearby = np.full(sizes.shape, np.inf)
    for axis in np.flatnonzero(np.array(sizes.shape) > 1):
        nearby = np.minimum(nearby, sizes.max(axis=axis, keepdims=True))
    return nearby


def _noise(gaps: Array) -> Array:
    """What the many agreeing entries of a row or column show. `gaps` are NaN for the others.

    A reflection or a sum can gather the errors of all n entries in one, as R's first residual does.
    """
    noise = np.full(gaps.shape, np.nan)
    for axis, n in enumerate(gaps.shape):
        if n > _MANY:
            agreeing = np.count_nonzero(~np.isnan(gaps), axis=axis, keepdims=True)
            usual = np.take_along_axis(np.sort(gaps, axis), agreeing // 2, axis)
            noise = np.fmin(noise, np.where(2 * agreeing > n, (_ALIKE + 4 * n) * usual, 0))
    return noise


def _straddle_zero(original: NDArray[Any], port: NDArray[Any]) -> Mask:
    """They are not on one side of zero, and neither is the other with its sign changed."""
    opposed = ((original * np.conj(port)).real < 0) | (original == 0)
    gaps = np.abs(original - port)
    return np.asarray(opposed & (gaps <= _RESIDUE) & (np.abs(original + port) > _SLIGHT * gaps))


def _have_company(original: NDArray[Any], port: NDArray[Any]) -> Mask:
    """Rounding leaves gaps of like size in several entries, and not in one proportion."""
    gaps, ratios = np.abs(original - port), port / original
    if len(gaps) < _FEW or (np.abs(ratios - ratios[0]) <= RTOL * np.abs(ratios[0])).all():
        return np.zeros(len(gaps), bool)
    ordered = np.sort(gaps)
    shared = ordered[_FEW - 1 :][ordered[_FEW - 1 :] <= _ALIKE * ordered[: 1 - _FEW]]
    return np.asarray(gaps <= shared.max(initial=0))


def _are_tails(original: NDArray[Any], port: NDArray[Any]) -> Mask:
    """One side has a probability as 1 - p, and so is good only to a few units of 1e-16."""
    on_grid = (np.abs(original) % _GRID == 0) | (np.abs(port) % _GRID == 0)
    return np.asarray(on_grid & (np.abs(original - port) <= _TAIL))


def _have_cancelled(original: NDArray[Any], port: NDArray[Any]) -> bool:
    """Whether one side has only the few digits that are left when larger numbers cancel.

    1 - p has few too, but they are right: what was lost is known to be below 1e-16.
    """
    parts = [np.concatenate([x.real.ravel(), x.imag.ravel()]) for x in (original, port)]
    peaks = [float(np.abs(x).max()) for x in parts]
    unit = max(map(_last_place, peaks))
    could_be_tails = min(x.min() for x in parts) >= 0 and max(peaks) > _ZERO
    if could_be_tails and any(peak and peak % _GRID == 0 for peak in peaks):
        return unit > _ZERO or (unit > 16 * _TAIL and max(peaks) != 2 * min(peaks))
    return unit > 0


def _last_place(value: float) -> float:
    """The unit that a short ratio is an odd multiple of; 0 for a value that is merely small."""
    mantissa = math.frexp(value)[0]
    ratio = Fraction(mantissa).limit_denominator(_SHORT)
    was_typed = value > _RESIDUE and float(f"{value:.3g}") == value
    if not value or float(ratio) != mantissa or was_typed:
        return 0
    return value / ratio.numerator * (ratio.numerator & -ratio.numerator)
