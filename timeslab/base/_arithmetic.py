"""R's operators, for where NumPy's would differ.

The shorter operand is recycled, a vector runs down a matrix's columns, names are kept and never
aligned, time series meet on their overlap, and NA goes through comparisons.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from .._core import series
from . import _values as v
from ._coercion import numbers
from ._plain import as_floats
from ._values import Values


def _paired(operation: Callable[[Values, Values], Values], x: Any, y: Any) -> Any:
    if series.is_timed(x) and series.is_timed(y):
        x, y = series.overlap([x, y])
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
    if marked := [z for z in models if series.is_timed(z)] or [
        z for z in models if hasattr(z, "iloc")
    ]:
        return v.like(marked[0], result)
    return result if models or not size else result[0]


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
    return lambda a, b: ufunc(numbers(a), numbers(b))


def _power(a: Values, b: Values) -> Values:
    return np.where((a == 0) & (b.real < 0) & np.iscomplexobj(a), np.inf, a**b)


def _floor_divide(a: Values, b: Values) -> Values:
    return np.where(np.isfinite(a), a // b, a / b)


def _comparison(ufunc: Any) -> Callable[[Values, Values], Values]:
    def compare(a: Values, b: Values) -> Values:
        unknown = v.missing(a) | v.missing(b)
        if v.TEXT not in (v.mode(a), v.mode(b)):
            return v.truths(ufunc(numbers(a), numbers(b)), unknown)
        if ufunc not in (np.equal, np.not_equal):
            raise TypeError("the order of text depends on R's locale")
        return v.truths(ufunc(v.as_mode(a, v.TEXT), v.as_mode(b, v.TEXT)), unknown)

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
modulo = _operator("modulo", "%%", _arithmetic(np.mod), _quietly(np.mod))
quotient = _operator("quotient", "%/%", _arithmetic(_floor_divide))
pmin = _operator("pmin", "", _arithmetic(np.minimum))
pmax = _operator("pmax", "", _arithmetic(np.maximum))
pmin.__doc__, pmax.__doc__ = "Find the lesser of each pair.", "Find the greater of each pair."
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


def negate(x: Any) -> Any:
    """Find R's ``!x``.

    >>> base.negate((1, 0))
    array([False,  True])
    """
    return equal(x, 0)


def is_in(x: Any, table: Any) -> Values:
    """Find R's ``x %in% table``.

    >>> base.is_in((1, np.nan), np.nan)
    array([False,  True])
    """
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
        return v.like(x, np.array(function(numbers(x))))


def round_(x: Any, digits: float = 0) -> Any:
    """Round as R does: to the nearer of the two candidates as doubles, and on a tie the even one.

    >>> base.round_((0.15, 0.25, 0.45), 1)
    array([0.1, 0.2, 0.4])
    """
    return _paired(_rounded, x, digits)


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

    >>> base.ifelse((True, False), "a", "b")
    array(['a', 'b'], dtype=object)
    """
    truth = numbers(test)
    chosen = [
        (v.flat(truth) == 0, no),
        ((v.flat(truth) != 0) & (v.flat(truth) == v.flat(truth)), yes),
    ]
    parts = [
        np.resize(v.flat(source), truth.size)[where] for where, source in chosen if where.any()
    ]
    places = np.concatenate(
        [*(np.flatnonzero(where) for where, _ in chosen), np.flatnonzero(np.isnan(v.flat(truth)))]
    )
    values = v.joined([*parts, np.full(np.isnan(truth).sum(), v.NA, object)])
    return v.like(test, values[places.argsort()].reshape(truth.shape, order="F"))
