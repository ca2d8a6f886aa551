"""R's ``[``, ``[[`` and ``$``. Positions count from 1."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._core import series
from .._core.results import Result
from .._core.types import IntArray
from . import _values as v
from ._coercion import numbers
from ._plain import are_positions, is_position, plain_index
from ._values import Values

_NOWHERE = -1  # the position that NA stands for


def take(x: Any, *indexes: Any, drop: bool = True) -> Any:
    """Find R's ``x[i]`` or ``x[i, j]``, with ``...`` for an index left empty.

    An index may be negative, 0, fractional, logical, a name or NA, and past the end gives NA.

    >>> base.take((5, 6, 7), -1), base.take((5, 6, 7), 4)
    (array([6, 7]), np.float64(nan))
    """
    if type(x) is np.ndarray and drop and (found := _of_plain(x, indexes)) is not None:
        return found
    if x is None or (len(indexes) == 1 and indexes[0] is ...):
        return x
    if isinstance(x, Result) and v.mode(v.flat(indexes[0])) != v.TEXT:
        raise TypeError(f"the fields of {type(x).__name__} are not in R's order; use a name")
    if v.is_frame(x) and not (len(indexes) == 1 and np.ndim(indexes[0]) == 2):
        return _of_frame(x, indexes, drop)
    if hasattr(x, "codes"):
        return x.take(
            np.where((at := positions(indexes[0], len(x), None)) < len(x), at, -1), allow_fill=True
        )
    if len(indexes) > 1:
        return _of_array(x, indexes, drop)
    names = v.labels(x)[0] if len(v.labels(x)) == 1 else None
    if v.is_list(x):
        parts = v.items(x)
        at = positions(indexes[0], len(parts), names)
        return v.listed([parts[i] if 0 <= i < len(parts) else None for i in at], _picked(names, at))
    array = v.bare(x)
    found = values_at(v.flat(array), at := flat_positions(array, indexes[0], names))
    if names is not None:
        return v.labelled(found, [_picked(names, at)])
    return found[0] if len(found) == 1 and np.ndim(indexes[0]) == 0 else found


def item(x: Any, key: Any, partial: bool = False) -> Any:
    """Find R's ``x[[key]]``; or with ``partial``, ``x$key``, which takes the start of a name.

    >>> base.item({"alpha": 1}, "al", partial=True)
    1
    """
    if type(x) is dict and type(key) is str and key in x:
        return x[key]
    if (type(x) is list or (type(x) is np.ndarray and x.ndim == 1)) and is_position(key, len(x)):
        return x[int(key) - 1]
    if x is None:
        return None
    if v.flat(key).size != 1:
        raise ValueError("[[ needs one name or position")
    key, names = v.flat(key)[0], v.labels(x)[-1] or []
    if not isinstance(key, str):
        if isinstance(x, Result):
            raise TypeError(f"the fields of {type(x).__name__} are not in R's order; use a name")
        values = v.items(x) if v.is_list(x) or v.is_frame(x) else v.flat(x)
        (at,) = positions(key, len(values), None)
        return values[at] if at >= 0 else np.nan
    if isinstance(x, Result):
        key = key.replace(".", "_")
    starting = [name for name in names if name.startswith(key) and (partial or name == key)]
    name = key if key in names else starting[0] if len(starting) == 1 else None
    if isinstance(x, Result):
        return _field_of_result(x, name or key)
    if isinstance(x, Mapping):
        return x.get(name)
    if v.is_frame(x) or isinstance(x, list):
        return None if name is None else v.column(x.iloc[:, names.index(name)])
    if partial or name is None:
        raise KeyError(f"a vector has no item {key!r}")
    return v.flat(x)[names.index(name)]


def field(x: Any, name: str) -> Any:
    """Find R's ``x$name``.

    >>> base.field({"a": 1}, "b") is None
    True
    """
    return item(x, name, partial=True)


def _of_plain(x: Values, indexes: tuple[Any, ...]) -> Any:
    """Values inside a vector, or a cell, row or column; None for what needs more thought."""
    if len(indexes) == 1:
        (i,) = indexes
        if is_position(i, x.size):
            return x[int(i) - 1] if x.ndim == 1 else x.T.flat[int(i) - 1]
        return x[i - 1] if x.ndim == 1 and are_positions(i, len(x)) else None
    if not indexes or (at := plain_index(x.shape, indexes)) is None:
        return None
    if type(found := x[at]) is not np.ndarray:
        return found
    return found.flat[0] if found.size == 1 else found.squeeze().copy()


def _field_of_result(x: Result, name: str) -> Any:
    """With the names that R gives it, where ours is a plain array."""
    value = x[name]
    if name == "var_coef":
        return v.labelled(value, [list(x["coef"].index[x["mask"]])] * 2)
    if name == "aic" and "order_max" in x:
        orders = range(x["order_max"] + 1 - len(value), x["order_max"] + 1)
        return v.labelled(value, [list(map(str, orders))])
    return value


def positions(index: Any, length: int, names: list[str] | None) -> IntArray:
    """From 0."""
    if index is ...:
        return np.arange(length)
    if hasattr(index, "codes"):
        return np.asarray(index.codes, int)
    key = v.flat(index)
    if v.mode(key) == v.TEXT:
        first = {name: i for i, name in reversed(list(enumerate(names or ()))) if name}
        return np.array([first.get(name, _NOWHERE) for name in key.tolist()], int)
    at = numbers(key)
    if v.mode(key) == v.LOGICAL and key.size:
        at = np.resize(at, max(length, key.size))
        return np.where(np.isnan(at), _NOWHERE, np.arange(len(at))).compress(at != 0)
    at = np.where(np.isinf(at), np.nan, np.trunc(at))
    if not (at < 0).any():
        return np.asarray(np.nan_to_num(at[at != 0].clip(0, 2**62)) - 1, int)
    if not (at <= 0).all():
        raise IndexError("negative indexes can be mixed only with 0")
    return np.setdiff1d(np.arange(length), (-at[at < 0].clip(-length - 1) - 1).astype(int))


def flat_positions(array: Values, index: Any, names: list[str] | None) -> IntArray:
    """A matrix with a column for each dimension lists cells."""
    key = v.bare(None if index is ... else index)
    if key.ndim == 2 and key.shape[1] == array.ndim > 1 and v.mode(key) != v.LOGICAL:
        if v.mode(key) == v.TEXT:
            raise TypeError("a matrix of names cannot be an index here")
        return np.asarray(
            np.ravel_multi_index(tuple(key.T.astype(int) - 1), array.shape, order="F")
        )
    return positions(index, array.size, names)


def subscripts(array: Values, indexes: Any, names: v.Labels) -> list[IntArray]:
    if len(indexes) != array.ndim:
        raise IndexError(f"{len(indexes)} indexes were given for {array.ndim} dimensions")
    found = [positions(*each) for each in zip(indexes, array.shape, names, strict=True)]
    if any(((at < 0) | (at >= size)).any() for at, size in zip(found, array.shape, strict=True)):
        raise IndexError("an index is NA, or is outside the matrix")
    return found


def values_at(values: Values, at: IntArray) -> Values:
    if (inside := (at >= 0) & (at < len(values))).all():
        return values[at]
    found = np.full(
        len(at), v.NA, np.result_type(values, float) if v.mode(values) == v.NUMBER else object
    )
    found[inside] = values[at[inside]]
    return found


def _picked(names: list[str] | None, at: IntArray) -> list[str] | None:
    return None if names is None else [names[i] if 0 <= i < len(names) else "<NA>" for i in at]


def _of_array(x: Any, indexes: Any, drop: bool) -> Any:
    array, names = v.bare(x), v.labels(x)
    if array.ndim == 1:  # where R has an n × 1 × 1 array, as from acf, we have a vector
        array, names = (
            array.reshape(-1, *[1] * (len(indexes) - 1)),
            [*names, *[None] * (len(indexes) - 1)],
        )
    at = subscripts(array, indexes, names)
    found, names = array[np.ix_(*at)], [_picked(*each) for each in zip(names, at, strict=True)]
    if drop and found.size == 1:
        named = [each for each in names if each is not None]
        return v.labelled(found.ravel(), named) if len(named) == 1 else found.flat[0]  # type: ignore[arg-type]
    if drop:
        found, names = (
            found.squeeze(),
            [each for each, i in zip(names, at, strict=True) if len(i) != 1],
        )
    if series.is_timed(x) and indexes[0] is ... and x.ndim == 2:
        return series.timed(found, x.tsp.start, x.tsp.frequency, names[-1] or ())
    return v.labelled(found, names)


def _of_frame(x: Any, indexes: Any, drop: bool) -> Any:
    rows, columns = (..., indexes[0]) if len(indexes) == 1 else indexes
    i, j = subscripts(np.empty(x.shape, bool), (rows, columns), v.labels(x))
    return v.column(x.iloc[i, j[0]]) if len(indexes) == 2 and drop and len(j) == 1 else x.iloc[i, j]
