"""Guards. Each states what the plain NumPy after it takes for granted, and checks that it holds."""

from __future__ import annotations

import math
import reprlib
from collections.abc import Mapping
from typing import Any, NoReturn

import numpy as np

from .._core import series
from .._core.types import Array
from . import _values as v


class AssumptionError(ValueError):
    """A port was given a value that R would have taken, but that it was not written for."""

    __module__ = "timeslab.base"


def assume_count(n: Any, least: int = 1) -> int:
    """Give n as an int. It must be one whole number, and at least ``least``.

    >>> base.assume_count(12.0)
    12
    """
    if type(n) is int and n >= least:
        return n
    rule = f"one whole number, at least {least}"
    value = _single(n, rule)
    return (
        int(value) if math.isfinite(value) and value % 1 == 0 and value >= least else _fail(rule, n)
    )


def assume_number(x: Any) -> np.float64:
    """Give x as a float. It must be one real number, or NA.

    >>> base.assume_number(np.array([2]))
    np.float64(2.0)
    """
    return np.float64(x) if isinstance(x, float) else _single(x, "one number")


def assume_vector(x: Any, least: int = 1) -> Array:
    """Give x as an array of floats. It must be a number, a series, or a vector with no names.

    >>> base.assume_vector(0.5)
    array([0.5])
    """
    array = _floats(x, rule := "a vector of numbers with no names" + ", not empty" * bool(least))
    return array if array.ndim == 1 and len(array) >= least else _fail(rule, x)


def assume_matrix(x: Any) -> Array:
    """Give x as a 2-d array of floats. It must be a matrix with no names or times, and not empty.

    >>> base.assume_matrix([[1, 2]])
    array([[1., 2.]])
    """
    array = _floats(x, rule := "a matrix of numbers with no names, not empty")
    return array if array.ndim == 2 and array.size and not series.is_timed(x) else _fail(rule, x)


def assume_list(x: Any) -> Any:
    """Give x as it is. It must be a list with names, or one of our results.

    >>> base.assume_list({"coef": 0.5})
    {'coef': 0.5}
    """
    return x if isinstance(x, Mapping) else _fail("a list with names, such as a fit", x)


def rising(first: int, last: float) -> range:
    """Give R's ``first:last`` as a range, where R would not count down.

    >>> list(base.rising(2, 4))
    [2, 3, 4]
    """
    if not last >= first:
        raise AssumptionError(f"the port assumes that {first}:{last:g} counts up; R's counts down")
    return range(first, math.floor(last + 1e-7) + 1)  # R allows as much for rounding


def _single(x: Any, rule: str) -> np.float64:
    array = _floats(x.to_numpy() if v.is_pandas(x, "Series") else x, rule)
    return (
        np.float64(array[0]) if array.shape == (1,) and not series.is_timed(x) else _fail(rule, x)
    )


def _floats(x: Any, rule: str) -> Array:
    if x is None or hasattr(x, "iloc") or hasattr(x, "codes"):
        _fail(rule, x)
    try:
        array = np.atleast_1d(x) if not series.is_timed(x) else x
    except ValueError:  # a ragged list
        _fail(rule, x)
    return array.astype(float, copy=False) if array.dtype.kind in "iuf" else _fail(rule, x)


def _fail(rule: str, given: Any) -> NoReturn:
    shape = getattr(given, "shape", ())
    came = f"a {type(given).__name__} of shape {shape}" if shape else reprlib.repr(given)
    raise AssumptionError(f"the port assumes {rule}, but got {came}")
