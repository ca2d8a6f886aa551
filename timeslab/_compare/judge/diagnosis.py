"""The usual porting mistakes, recognised by their form.

Each test takes the original's array and the port's, and returns its explanation or nothing.
"""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..values import is_text
from .tolerance import Tolerance

Values: TypeAlias = NDArray[Any]

OPTIMISER_ERROR = 0.05  # two searches that end on one peak rarely differ by more
_ROUNDING = 1e-9  # only ever used to suggest --atol
_CLOSE = 1e-6  # of a ratio to the round number that it is taken for
_LEAST_OVERLAP = 2  # values, for a shift to be more than chance

# A cause is named only if the port's value was computed by way of one of these.
_PERIODOGRAMS = {"perdgm", "describe", "descplot", "perdave"}
_AUTOREGRESSIONS = {
    "ar", "arima", "ARMAacf", "ARMAtoMA", "arima_sim", "dtar", "dtarma", "corrar", "corrarma",
    "partar", "araic", "simcfs", "fit_arma", "ARMA", "seasest", "rtpoly",
}  # fmt: skip


def recognise(original: Values, port: Values, tolerance: Tolerance, sources: frozenset[str]) -> str:
    """The form of a mismatch; empty if it has no simple one. `sources` went into the port's."""
    tests: list[Callable[[Values, Values, Tolerance], str]] = [_rearranged, _longer]
    if original.shape == port.shape and not is_text(original):
        sign, factor = (functools.partial(test, sources=sources) for test in (_sign, _factor))
        tests = [_near_zero, sign, _off_by_one, _shifted, factor, _rearranged, _offset, _reordered]
    with np.errstate(all="ignore"):
        return next(filter(None, (test(original, port, tolerance) for test in tests)), "")


def describe(a: Values, b: Values, tolerance: Tolerance) -> str:
    """Where two arrays first differ, in R's order of elements."""
    if a.shape != b.shape:
        return f"the shapes differ: {shape(a)} in the original, {shape(b)} in the port"
    wrong = (tolerance.errors(a, b) > tolerance.rtol).ravel(order="F")
    first = int(wrong.argmax())
    index = np.unravel_index(first, a.shape, order="F")
    pair = f"the original has {_shown(a[index])} and the port {_shown(b[index])}"
    if a.size == 1:
        return pair
    place = str(first + 1) if a.ndim == 1 else f"[{', '.join(str(i + 1) for i in index)}]"
    start = f"equal until position {place} (counting from 1)" if first else "unequal from the start"
    return f"{start}, where {pair}; {wrong.sum()} of {a.size} values differ"


def shape(array: Values) -> str:
    return " x ".join(map(str, array.shape))


def _near_zero(a: Values, b: Values, tolerance: Tolerance) -> str:
    largest = max(np.abs(a).max(), np.abs(b).max())
    if not largest < _ROUNDING or _factor(a, b, tolerance, frozenset()):
        return ""
    return (
        f"both are within {largest:.1g} of zero. If that is rounding error, "
        f"timeslab compare lets it pass with --atol {rounded_up(2 * largest):g}"
    )


def _sign(a: Values, b: Values, tolerance: Tolerance, sources: frozenset[str]) -> str:
    if tolerance.same(a, -b):
        return "the port has the opposite sign" + (
            ". Timeslab's alpha is minus the phi of R's stats: see docs/signs.md"
        ) * bool(sources & _AUTOREGRESSIONS)
    if tolerance.same(a, b.conj()):
        return "the port has the complex conjugate: one transform is the other's inverse"
    return ""


def _off_by_one(a: Values, b: Values, tolerance: Tolerance) -> str:
    how = " throughout, shifted by one" if a.size > 1 else ""
    for step, word in ((1, "less"), (-1, "more")):
        if np.array_equal(a, b + step) and np.array_equal(a, a.round()):
            return f"off by one: the port is 1 {word}{how}. Python counts positions from 0"
    return ""


def _factor(a: Values, b: Values, tolerance: Tolerance, sources: frozenset[str]) -> str:
    largest = np.where(np.isfinite(a), np.abs(a), 0).argmax()
    factor = np.real(b.flat[largest] / a.flat[largest])
    if not (np.isfinite(factor) and factor and tolerance.same(a, b / factor)):
        return ""
    ratio, within = max(factor, 1 / factor), max(tolerance.rtol, _CLOSE)
    divisor = _divisor(ratio) if sources & {"std", "var", "nanstd", "nanvar", "tsvar"} else ""
    # Any two numbers have a ratio, so for one number it must be a telling one.
    if len(np.unique(a[np.isfinite(a) & (a != 0)])) == 1:
        return divisor and f"the port is {factor:.7g} times the original{divisor}"
    cause = divisor
    if math.isclose(ratio, 2, rel_tol=within) and sources & _PERIODOGRAMS:
        cause = (
            ". That is a factor of 2, and the course file doubles the periodogram: "
            "timeslab.course has its numbers, and timeslab the book's"
        )
    elif math.isclose(ratio, 2 * math.pi, rel_tol=within):
        cause = ", a factor of 2 pi, as between radians and cycles"
    elif round(ratio) > 1 and math.isclose(ratio, round(ratio), rel_tol=_CLOSE):
        cause = f", a factor of {round(ratio)}"
    return f"a constant factor: the port is {factor:.7g} times the original{cause}"


def _divisor(ratio: float) -> str:
    for power in (1, 2) if 1.00001 < ratio < 1.3 else ():
        n = round(1 / (1 - ratio**-power))
        if math.isclose(ratio**power, n / (n - 1), rel_tol=1e-13):
            return f". R's var and sd divide by n - 1 = {n - 1}, and NumPy's by n unless ddof=1"
    return ""


def _rearranged(a: Values, b: Values, tolerance: Tolerance) -> str:
    if a.size != b.size or max(a.ndim, b.ndim) < 2:
        return ""
    for axes in itertools.islice(itertools.permutations(range(b.ndim)), 1, 24):
        if tolerance.same(a, b.transpose(axes)):
            if b.ndim > 2:
                return f"transposed: the original is port.transpose{axes}"
            square = len(b) == b.shape[1]
            return "transposed" + (", as a square matrix is when filled by rows" if square else "")
    for ours, theirs in (("C", "F"), ("F", "C")):
        if tolerance.same(a.ravel(theirs), b.ravel(ours)):  # type: ignore[arg-type]
            if min(a.ndim, b.ndim) == 1 and (theirs if a.ndim > 1 else ours) == "F":
                return "the same values, as a matrix on one side and a vector on the other"
            return 'filled by rows on one side and by columns on the other; R\'s way is order="F"'
    return ""


def _shifted(a: Values, b: Values, tolerance: Tolerance) -> str:
    for axis in range(a.ndim):
        first, second = np.moveaxis(a, axis, 0), np.moveaxis(b, axis, 0)
        for word, x, y in (("early", first[1:], second[:-1]), ("late", first[:-1], second[1:])):
            if len(x) >= _LEAST_OVERLAP and (x != x.flat[0]).any() and tolerance.same(x, y):
                return (
                    f"off by one: the port's values are shifted by one{_along(a, axis)}, and come "
                    f"one place {word}. Python counts positions from 0"
                )
    return ""


def _longer(a: Values, b: Values, tolerance: Tolerance) -> str:
    differing = [i for i in range(a.ndim) if a.ndim == b.ndim and a.shape[i] != b.shape[i]]
    if len(differing) != 1:
        return ""
    (axis,) = differing
    x, y = np.moveaxis(a, axis, 0), np.moveaxis(b, axis, 0)
    common, extra = min(len(x), len(y)), abs(len(x) - len(y))
    side, other = ("port", "original") if len(y) > len(x) else ("original", "port")
    head = f"the {side} is {extra} longer than the {other}{_along(a, axis)}"
    if extra == 1:
        head = f"off by one: the {side} is one longer than the {other}{_along(a, axis)}"
    for end, part in (("end", slice(common)), ("start", slice(-common, None))):
        if tolerance.same(x[part], y[part]):
            return f"{head}, at its {end}; the rest is equal"
    return f"{head}, and the values differ too"


def _offset(a: Values, b: Values, tolerance: Tolerance) -> str:
    gaps = (b - a)[np.isfinite(b - a)]
    if (
        gaps.size > 1
        and tolerance.same(a, b - gaps[0])
        and np.ptp(np.abs(gaps)) < _CLOSE * abs(gaps[0])
    ):
        return f"a constant apart: the port is the original plus {gaps[0]:.7g}"
    return ""


def _reordered(a: Values, b: Values, tolerance: Tolerance) -> str:
    if tolerance.same(a, b[::-1]):
        return "the same values in reverse order"
    if tolerance.same(np.sort(a, axis=None), np.sort(b, axis=None)):
        return f"the same values in another order; {describe(a, b, tolerance)}"
    return ""


def _along(a: Values, axis: int) -> str:
    return f" along dimension {axis + 1}" if a.ndim > 1 else ""


def _shown(value: Any) -> str:
    if isinstance(value, str):
        return repr(value[:40])
    return (
        f"{value:.0f}"
        if np.isrealobj(value) and 1e9 < abs(value) < 1e16 and value % 1 == 0
        else f"{value:.10g}"
    )


def rounded_up(error: float) -> float:
    return float(10.0 ** math.ceil(math.log10(error)))
