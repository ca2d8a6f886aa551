"""Coercion of arguments to clean floats and arrays, or an error that says what is wrong.

The arrays returned may share memory with the caller's, so they are read-only.
"""

from __future__ import annotations

import numbers
import reprlib
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .calls import fail, require
from .limits import require_order, require_quadratic, require_room
from .results import Result
from .types import Array, ComplexArray


class Default(str):
    """A default that can be told from the same text given on purpose."""


class DefaultNumber(int):
    """The same, for a number."""


def array(name: str, value: object, *, nan_ok: bool = False, gaps_ok: bool = False) -> Array:
    """Real numbers in any shape. `gaps_ok` admits NaN, and `nan_ok` infinities as well."""
    values = _coerce(name, value, np.float64, nan_ok or gaps_ok)
    if gaps_ok and np.isinf(values).any():
        _require_finite(name, np.where(np.isnan(values), 0, values))
    return values


def vector(
    name: str, value: object, *, at_least: int = 1, nan_ok: bool = False, gaps_ok: bool = False
) -> Array:
    values = _flatten(name, array(name, value, nan_ok=nan_ok, gaps_ok=gaps_ok))
    if len(values) < at_least:
        require(values.size, f"{name} is empty, but needs at least {_values(at_least)}")
        require_length(name, values, at_least, "it needs")
    return values


def observed(name: str, value: object) -> Array:
    """A series that may have gaps, and varies between them."""
    values = vector(name, value, gaps_ok=True)
    if values.min() < values.max():  # so there is no gap either
        return values
    present = values[~np.isnan(values)]
    require(present.size, f"all {len(values)} values of {name} are missing")
    varying(name, present)
    return values


def elements(name: str, value: object, at_least: int = 1) -> Array:
    """A vector or a matrix, for the functions that R applies to either. NaN passes."""
    values = array(name, value, nan_ok=True)
    is_matrix = values.ndim == 2 and min(values.shape) > 1
    return values if is_matrix else vector(name, values, at_least=at_least, nan_ok=True)


def varying(name: str, value: object) -> Array:
    """A series whose variance can be divided by."""
    values = vector(name, value, at_least=2)
    require(values.min() < values.max(), f"{name} is constant, but its variance must be positive")
    return values


def coefficients(name: str, value: object) -> Array:
    return vector(name, () if value is None else value, at_least=0)


def monic(name: str, value: object) -> Array:
    """Coefficients, with their implied leading 1 put back."""
    return np.ones(1) if value is None else np.concatenate(([1.0], coefficients(name, value)))


def model_polynomial(name: str, value: object) -> Array:
    """`monic`, for a model whose order sets more than linear work."""
    polynomial = monic(name, value)
    require_order(name, len(polynomial) - 1)
    return polynomial


def limits(name: str, value: object) -> tuple[float, float]:
    ends = vector(name, value)
    require(len(ends) == 2, f"{name} must have 2 values, got {len(ends)}")
    return float(ends[0]), float(ends[1])


def complex_array(name: str, value: object, *, nan_ok: bool = False) -> ComplexArray:
    return _coerce(name, value, np.complex128, nan_ok)


def complex_vector(name: str, value: object) -> ComplexArray:
    return _flatten(name, complex_array(name, value))


def columns(name: str, value: object, *, gaps_ok: bool = False) -> Array:
    """A matrix with one series a column; a vector or a single row is one series."""
    values = array(name, value, gaps_ok=gaps_ok)
    require(values.size, f"{name} is empty, but needs at least 1 value")
    require(values.ndim <= 2, f"{name} must be a vector or a matrix, got shape {values.shape}")
    return values if values.ndim == 2 and len(values) > 1 else values.reshape(-1, 1)


def square(name: str, value: object) -> Array:
    values = np.atleast_2d(array(name, value))
    require(
        values.size and values.shape == (len(values), len(values)),
        f"{name} must be a square matrix, got shape {np.shape(values)}",
    )
    return values


def symmetric(name: str, value: object) -> Array:
    values = square(name, value)
    scale = np.sqrt(np.abs(values.diagonal()))
    size = np.maximum(np.outer(scale, scale), np.abs(values))
    if (uneven := np.abs(values - values.T) > 1e-8 * size).any():
        i, j = np.argwhere(uneven)[0]
        fail(
            f"{name} must be symmetric, but element ({i + 1}, {j + 1}) is {values[i, j]:g} "
            f"and element ({j + 1}, {i + 1}) is {values[j, i]:g}"
        )
    return values


def number(name: str, value: object, low: float = -np.inf, high: float = np.inf) -> float:
    """One finite number in [low, high]."""
    if isinstance(value, bool | np.bool_):
        fail(f"{name} must be a number, got {value}", TypeError)
    if isinstance(value, int | float) and low <= value <= high and abs(value) < 1e300:
        return float(value)  # the usual case, without an array
    values = array(name, value, nan_ok=True)
    require(values.size == 1, f"{name} must be a single number, got {_values(values.size)}")
    result = values.item()
    require(np.isfinite(result), f"{name} must be finite, got {result}")
    rule = f"at least {low:.15g}" if high == np.inf else f"between {low:.15g} and {high:.15g}"
    require(low <= result <= high, f"{name} must be {rule}, got {result:.15g}")
    return result


def positive(name: str, value: object) -> float:
    result = number(name, value)
    require(result > 0, f"{name} must be positive, got {result:g}")
    return result


def probability(name: str, value: object) -> float:
    result = number(name, value)
    require(0 < result < 1, f"{name} must be strictly between 0 and 1, got {result:g}")
    return result


def integer(name: str, value: object, low: float = -np.inf, high: float = np.inf) -> int:
    result = number(name, value, low, high)
    require(result.is_integer(), f"{name} must be a whole number, got {result!r}")
    return int(value) if isinstance(value, int | np.integer) else int(result)


def seed(value: object) -> float:
    result = number("seed", value)
    return int(value) if isinstance(value, int | np.integer) else result


def draws(name: str, value: object, low: int = 0) -> int:
    """As in R's ``rnorm``: a number, or a vector whose length is meant."""
    count = 1 if np.isscalar(value) else array(name, value, nan_ok=True).size
    return size(name, value if count == 1 else count, low)


def spelt_either_way(name: str, value: object, other_name: str, other: object) -> object:
    """The one argument that the book and its R file name differently."""
    if value is not None and other is not None:
        fail(f"{name} and {other_name} are one argument, but both were given", TypeError)
    return other if value is None else value


def size(name: str, value: object, low: int = 0, *, default: int | None = None) -> int:
    """An integer that sets the length of an output."""
    result = integer(name, default if value is None else value, low)
    require_room(name, result)
    return result


def lag(name: str, value: object, n: int, low: int = 0) -> int:
    """A lag at which a series of n values still overlaps itself."""
    result = integer(name, value, low)
    require(result < n, f"{name} must be less than the length of the series, {n}, got {result}")
    return result


def max_lag(name: str, value: object, low: int = 0) -> int:
    """The order of a Levinson recursion, which may pass the length of the series."""
    result = size(name, value, low)
    require_quadratic(name, result)
    return result


def flag(name: str, value: object) -> bool:
    if not (isinstance(value, int | np.integer | np.bool_) and value in (0, 1)):
        fail(f"{name} must be True or False, got {reprlib.repr(value)}", TypeError)
    return bool(value)


def choice(name: str, value: object, options: Sequence[str]) -> str:
    if not (isinstance(value, str) and value in options):
        fail(f"{name} must be one of {', '.join(map(repr, options))}, got {reprlib.repr(value)}")
    return value


def abbreviated(name: str, value: object, options: Sequence[str]) -> str:
    """An option, or as in R any start of it that no other has. All of them stand for the first."""
    if isinstance(value, list | tuple) and (len(value) == 1 or [*map(str, value)] == [*options]):
        value = value[0]
    matches = [o for o in options if isinstance(value, str) and value and o.startswith(value)]
    return matches[0] if len(matches) == 1 else choice(name, value, options)


def numbered_choice(name: str, value: object, options: Sequence[str], letters: int) -> str:
    """An option given by its number from 1, or by its first letters in any case."""
    if not isinstance(value, str):
        return options[integer(name, value, 1, len(options)) - 1]
    for option in options:
        if value[:letters].lower() == option[:letters]:
            return option
    fail(f"{name} must be 1 to {len(options)} or one of {', '.join(options)}, got {value!r}")


def require_length(name: str, values: Array, needed: int, who_needs: str) -> None:
    require(
        len(values) >= needed,
        f"{name} has {_values(len(values))}, but {who_needs} at least {needed}",
    )


def require_same_length(name: str, values: Array, other_name: str, other: Array) -> None:
    require(
        len(values) == len(other),
        f"{name} and {other_name} must have the same length, got {len(values)} and {len(other)}",
    )


def _values(count: int) -> str:
    return "1 value" if count == 1 else f"{count} values"


def _flatten(name: str, values: NDArray[Any]) -> NDArray[Any]:
    if values.ndim > 1 and sum(length > 1 for length in values.shape) > 1:
        fail(f"{name} must be a vector, got a matrix of shape {values.shape}")
    return values.reshape(-1)


def _coerce(name: str, value: object, dtype: type[np.inexact[Any]], nan_ok: bool) -> NDArray[Any]:
    if value is None:
        fail(f"{name} must be numeric, got None", TypeError)
    if isinstance(value, Result):
        fail(
            f"{name} must be numeric, got a whole {type(value).__name__}; {value._hint()}",
            TypeError,
        )
    try:
        raw = np.asarray(value)
    except ValueError:
        fail(f"{name} must be a regular array of numbers, got rows of unequal length")
    if raw.dtype.kind == "O":
        raw = np.array([_unbox(name, item) for item in raw.flat]).reshape(raw.shape)
    if raw.dtype.kind == "c" and dtype is np.float64:
        fail(f"{name} must be real, got complex numbers", TypeError)
    if raw.dtype.kind not in "biufc":
        came = f"text ({reprlib.repr(value)})" if raw.dtype.kind in "UST" else raw.dtype
        fail(f"{name} must be numeric, got {came}", TypeError)
    values = np.asarray(raw, dtype=dtype, order="C").view()
    if hasattr(value, "recordmask"):  # a masked array, without importing numpy.ma
        values = np.where(np.ma.getmaskarray(np.asanyarray(value)), np.nan, values)
    if not nan_ok:
        _require_finite(name, values)
    values.flags.writeable = False
    return values


def _unbox(name: str, item: Any) -> complex:
    if item is None or type(item).__name__ == "NAType":
        return np.nan
    if not isinstance(item, numbers.Number | np.bool_):
        came = "text" if isinstance(item, str | bytes) else type(item).__name__
        fail(f"{name} must be numeric, got {came} ({reprlib.repr(item)})", TypeError)
    value: complex = np.asarray(item, dtype=complex).item()
    return value if np.iscomplexobj(np.asarray(item)) else value.real


def _require_finite(name: str, values: NDArray[Any]) -> None:
    finite = np.isfinite(values)
    if finite.all():
        return
    first = int(finite.argmin())
    what = "a missing value (NaN)" if np.isnan(values.flat[first]) else "an infinite value"
    subscripts = tuple(int(i) + 1 for i in np.unravel_index(first, values.shape))
    position = subscripts if values.squeeze().ndim > 1 else first + 1
    fail(f"{name} must be finite, but has {what} at position {position} (counting from 1)")
