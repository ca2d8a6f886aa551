"""R's operators, for where NumPy's would differ.

The shorter operand is recycled, a vector runs down a matrix's columns, names are kept and never
aligned, time series meet on their overlap, and NA goes through comparisons.
"""

from __future__ import annotations

import functools
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from .._core import days, series
from .._core.calls import warn
from . import _values as v
from ._coercion import numbers, one
from ._dates import as_Date
from ._plain import as_floats
from ._values import Values


def _paired(operation: Callable[[Values, Values], Values], x: Any, y: Any) -> Any:
    kinds = {dtype.kind for dtype in x.dtypes} if v.is_frame(x) and np.ndim(y) == 0 else set()
    if "O" in kinds and len(kinds) > 1 and kinds.isdisjoint("Mm"):  # numbers do not turn to text
        columns = [v.flat(_paired(operation, column, y)) for column in v.items(x)]
        return v.like(x, v.joined(columns).reshape(x.shape, order="F"))
    if series.is_timed(x) and series.is_timed(y):
        x, y = series.shared_or_empty([x, y])
    a, b = v.bare(x), v.bare(y)
    if a.ndim > 1 and b.ndim > 1 and a.shape != b.shape:
        raise ValueError(f"the shapes {a.shape} and {b.shape} do not conform")
    size = max(a.size, b.size) if a.size and b.size else 0
    whole = [(z, array) for z, array in ((x, a), (y, b)) if array.size == size]
    shape = max((array.shape for _, array in whole), key=len)
    if size and size % min(a.size, b.size):
        warnings.warn("the longer length is not a multiple of the shorter", stacklevel=3)
    a, b = (
        z if z.shape == shape else np.resize(v.flat(z), size).reshape(shape, order="F")
        for z in (a, b)
    )
    with np.errstate(all="ignore"):
        result = operation(a, b)
    models = [z for z, array in whole if array.shape == shape and np.ndim(z)]
    if shape[1:] == (1,):
        models += [z for z, _ in whole if series.is_timed(z)]
    if marked := [z for z in models if series.is_timed(z)] or [
        z for z in models if hasattr(z, "iloc")
    ]:
        return v.like(marked[0], result)
    return result if models or not size else result[0]


def in_parallel(function: Callable[..., Values], *parts: Any) -> Any:
    """As R's functions of several vectors, such as atan2, which take no notice of times.

    The result has the shape and labels of the first of the longest.
    """
    arrays = [numbers(x) for x in parts]
    sizes = [array.size for array in arrays]
    if not all(sizes):
        return np.zeros(0)
    first = sizes.index(size := max(sizes))
    with np.errstate(all="ignore"):
        found = function(*(np.resize(v.flat(array), size) for array in arrays))
    return v.like(parts[first], found.reshape(arrays[first].shape, order="F"))


def _operator(
    name: str,
    sign: str,
    operation: Callable[[Values, Values], Values],
    shortcut: Callable[[Any, Any], Any] | None = None,
) -> Callable[[Any, Any], Any]:
    """The shortcut takes floats and plain arrays that need no recycling, and may give up: None."""

    def operator(x: Any, y: Any) -> Any:
        if shortcut and (a := as_floats(x)) is not None and (b := as_floats(y)) is not None:
            do_conform = type(a) is float or type(b) is float or a.shape == b.shape
            if do_conform and (result := shortcut(a, b)) is not None:
                return result
        return _paired(operation, x, y)

    operator.__name__ = operator.__qualname__ = name
    operator.__doc__ = f"Find R's ``x {sign} y``."
    return operator


def _quietly(ufunc: Any, on_floats: Any = None) -> Callable[[Any, Any], Any]:
    """`on_floats` is Python's own operator, if it can never raise."""
    quiet = np.errstate(all="ignore")(ufunc)
    if on_floats is None:
        return quiet  # type: ignore[no-any-return]
    return lambda a, b: np.float64(on_floats(a, b)) if type(a) is type(b) is float else quiet(a, b)


def _unless_missing(ufunc: Any) -> Callable[[Any, Any], Any]:
    return lambda a, b: None if _has_nan(a) or _has_nan(b) else ufunc(a, b)


def _has_nan(a: Any) -> bool:
    return a != a if type(a) is float else bool(np.count_nonzero(a != a))


def _arithmetic(ufunc: Any) -> Callable[[Values, Values], Values]:
    def operation(a: Values, b: Values) -> Values:
        found = ufunc(numbers(a), numbers(b))
        kinds = a.dtype.kind + b.dtype.kind
        if "M" in kinds and ufunc not in (np.add, np.subtract, np.minimum, np.maximum):
            raise TypeError("dates can only be added to, subtracted and compared")
        if kinds == "MM" and ufunc is np.subtract:
            return days.dated(found, "m")
        is_ratio = kinds == "mm" and ufunc is np.divide
        return days.dated(found, "M" if "M" in kinds else "m" * ("m" in kinds and not is_ratio))

    return operation


def _power(a: Values, b: Values) -> Values:
    return np.where((a == 0) & (b.real < 0) & np.iscomplexobj(a), np.inf, a**b)


def _floor_divide(a: Values, b: Values) -> Values:
    return np.where(np.isfinite(a), a // b, a / b) + 0.0  # R never gives -0


def _remainder(a: Any, b: Any) -> Any:
    return np.mod(a, b) + 0.0


def _comparison(ufunc: Any) -> Callable[[Values, Values], Values]:
    def compare(a: Values, b: Values) -> Values:
        if "M" in a.dtype.kind + b.dtype.kind:
            a, b = (as_Date(z).reshape(z.shape) if v.mode(z) == v.TEXT else z for z in (a, b))
        unknown = v.missing(a) | v.missing(b)
        if v.TEXT not in (v.mode(a), v.mode(b)):
            return v.truths(ufunc(numbers(a), numbers(b)), unknown)
        a, b = v.as_mode(a, v.TEXT), v.as_mode(b, v.TEXT)
        if ufunc not in (np.equal, np.not_equal):
            v.require_one_order(np.append(a[~unknown], b[~unknown]))
        return v.truths(ufunc(np.where(unknown, "", a), np.where(unknown, "", b)), unknown)

    return compare


def _logic(decisive: bool) -> Callable[[Values, Values], Values]:
    """One decisive value settles it, whatever the other is."""

    def combine(a: Values, b: Values) -> Values:
        a, b = numbers(a), numbers(b)
        settled = (((a != 0) == decisive) & (a == a)) | (((b != 0) == decisive) & (b == b))
        return v.truths(settled == decisive, ~settled & (np.isnan(a) | np.isnan(b)))

    return combine


add = _operator("add", "+", _arithmetic(np.add), _quietly(np.add, float.__add__))
subtract = _operator(
    "subtract", "-", _arithmetic(np.subtract), _quietly(np.subtract, float.__sub__)
)
multiply = _operator(
    "multiply", "*", _arithmetic(np.multiply), _quietly(np.multiply, float.__mul__)
)
divide = _operator("divide", "/", _arithmetic(np.divide), _quietly(np.divide))
power = _operator("power", "^", _arithmetic(_power), _quietly(np.power))
modulo = _operator("modulo", "%%", _arithmetic(_remainder), _quietly(_remainder))
quotient = _operator("quotient", "%/%", _arithmetic(_floor_divide))
less = _operator("less", "<", _comparison(np.less), _unless_missing(np.less))
at_most = _operator("at_most", "<=", _comparison(np.less_equal), _unless_missing(np.less_equal))
greater = _operator("greater", ">", _comparison(np.greater), _unless_missing(np.greater))
at_least = _operator(
    "at_least", ">=", _comparison(np.greater_equal), _unless_missing(np.greater_equal)
)
equal = _operator("equal", "==", _comparison(np.equal), _unless_missing(np.equal))
unequal = _operator("unequal", "!=", _comparison(np.not_equal), _unless_missing(np.not_equal))
both = _operator("both", "&", _logic(False))
either = _operator("either", "|", _logic(True))


def pmin(x: Any, y: Any = np.inf, *more: Any, na_rm: bool = False) -> Any:
    """Find the least at each position, recycling. Only x gives its names or times.

    >>> base.pmin((1, 5), 3)
    array([1., 3.])
    """
    return _extremes(np.fmin if one(na_rm) else np.minimum, x, y, *more)


def pmax(x: Any, y: Any = -np.inf, *more: Any, na_rm: bool = False) -> Any:
    """Find the greatest at each position; otherwise as `pmin`.

    >>> base.pmax((1, np.nan), 3, na_rm=True)
    array([3., 3.])
    """
    return _extremes(np.fmax if one(na_rm) else np.maximum, x, y, *more)


def _extremes(ufunc: Any, *parts: Any) -> Any:
    if any(map(v.is_frame, parts)):
        raise TypeError(
            "pmin and pmax take no data frame here, since R's results for one are wrong"
        )
    size = max(v.bare(x).size for x in parts)
    if len({x.tsp for x in parts if series.is_timed(x)}) > 1:
        return _of_shifted(ufunc, parts)
    first = parts[0] if v.bare(parts[0]).size == size else v.flat(parts[0])
    rest = (x if np.ndim(x) == 0 else v.flat(x) for x in parts[1:])
    found = in_parallel(lambda *arrays: functools.reduce(ufunc, arrays), first, *rest)
    return days.dated(found, days.kind_of(parts[0]))


def _of_shifted(ufunc: Any, parts: tuple[Any, ...]) -> Any:
    """R compares two series on their shared times, and then chooses by position."""
    if len(parts) > 2 or parts[0].size != parts[1].size or np.isnan(v.joined(parts)).any():
        raise ValueError("pmin and pmax need series with the same times here; use ts_intersect")
    warn("the times differ, so R's result means little; use ts_intersect first", name="pmin, pmax")
    x, y = parts
    is_replaced = v.flat(less(x, y) if ufunc in (np.maximum, np.fmax) else greater(x, y))
    found = np.where(np.resize(is_replaced, x.size), v.flat(y), v.flat(x))
    return v.like(x, found.reshape(x.shape, order="F"))


def atan2(y: Any, x: Any) -> Any:
    """Find the angle of each point (x, y), recycling.

    >>> base.atan2(0, (1, -1)).round(4)
    array([0.    , 3.1416])
    """
    return in_parallel(np.arctan2, y, x)


def negate(x: Any) -> Any:
    """Find R's ``!x``.

    >>> base.negate((1, 0))
    array([False,  True])
    """
    drops_times = series.is_timed(x) and v.mode(v.bare(x)) != v.LOGICAL
    return equal(v.labelled(v.bare(x), v.labels(x)) if drops_times else x, 0)


def is_in(x: Any, table: Any) -> Values:
    """Find R's ``x %in% table``.

    >>> base.is_in((1, np.nan), np.nan)
    array([False,  True])
    """
    if v.is_frame(x) or v.is_frame(table):
        raise TypeError("%in% takes no data frame here, since R would match whole columns")
    a = v.flat(x)
    keys = ["NA" if k != k else (k,) for k in v.joined([a, v.flat(table)]).tolist()]
    known = set(keys[a.size :])
    return np.array([key in known for key in keys[: a.size]], bool)


def mapped(function: Callable[[Values], Values], x: Any) -> Any:
    """Apply an elementwise NumPy function to any of R's numbers, keeping names and times.

    >>> base.mapped(np.sqrt, True)
    np.float64(1.0)
    """
    with np.errstate(all="ignore"):
        if type(function) is np.ufunc and (plain := as_floats(x)) is not None:
            return function(plain)
        found = np.array(function(numbers(x)))
        is_kept = function in (np.abs, np.floor, np.ceil, np.trunc)  # a difference stays in days
        return v.like(x, days.dated(found, days.kind_of(x) * is_kept))


def round_(x: Any, digits: float = 0) -> Any:
    """Round as R does: to the nearer of the two candidates as doubles, and on a tie the even one.

    >>> base.round_((0.15, 0.25, 0.45), 1)
    array([0.1, 0.2, 0.4])
    """
    return days.dated(_paired(_rounded, x, digits), days.kind_of(x))


def signif(x: Any, digits: float = 6) -> Any:
    """Round to a number of significant digits.

    >>> base.signif((123456, 0.012345), 2).tolist()
    [120000.0, 0.012]
    """

    def significant(a: Values, digits: Values) -> Values:
        places = np.maximum(np.round(digits), 1) - 1 - np.floor(np.log10(np.abs(a)))
        up, down = 10 ** np.maximum(places, 0), 10 ** np.maximum(-places, 0)
        return np.where(np.isfinite(places), np.round(a * up / down) / up * down, a)

    return _paired(_arithmetic(significant), x, digits)


def _rounded(a: Values, digits: Values) -> Values:
    a, places = numbers(a), np.floor(numbers(digits) + 0.5)
    if np.iscomplexobj(a):
        return _rounded(a.real, places) + 1j * _rounded(a.imag, places)
    size, scale = np.abs(a), 10**places
    below = np.floor(size * scale)
    down, up = below / scale, np.ceil(size * scale) / scale
    excess = (up - size) - (size - down)
    nearer = np.where((excess < 0) | ((excess == 0) & (below % 2 == 1)), up, down)
    return np.where(
        size * scale < 1e15, np.copysign(nearer, a), np.where(places == places, a, np.nan)
    )


def ifelse(test: Any, yes: Any, no: Any) -> Any:
    """Choose between two recycled vectors, in the shape of ``test``.

    Either may be a function of no arguments, which is called only if some of it is chosen.

    >>> base.ifelse((True, False), "a", "b")
    array(['a', 'b'], dtype=object)
    """
    truth = numbers(test)
    is_false, is_unknown = v.flat(truth) == 0, np.isnan(v.flat(truth))
    chosen = [(~is_false & ~is_unknown, yes), (is_false, no)]
    parts = [np.resize(_side(side), truth.size)[where] for where, side in chosen if where.any()]
    places = np.concatenate([np.flatnonzero(at) for at in (chosen[0][0], is_false, is_unknown)])
    values = v.joined([*parts, np.full(np.isnan(truth).sum(), v.NA, object)])
    return v.like(test, values[places.argsort()].reshape(truth.shape, order="F"))


def _side(side: Any) -> Values:
    if v.is_frame(side := side() if callable(side) else side):
        raise TypeError("ifelse takes no data frame here, since R would choose whole columns")
    return days.counted(v.flat(v.coded(side))) if v.flat(side).size else np.full(1, np.nan)
