"""R's ``[``, ``[[`` and ``$``. Positions count from 1."""

from __future__ import annotations

import functools
from collections.abc import Mapping
from typing import Any

import numpy as np

from .._core import days, series
from .._core.results import Result
from .._core.types import IntArray
from . import _results
from . import _values as v
from ._coercion import numbers
from ._plain import are_positions, is_position, plain_index
from ._values import Values

_NOWHERE = -1  # the position that NA stands for


def take(x: Any, *indexes: Any, drop: bool = True) -> Any:
    """Find R's ``x[i]`` or ``x[i, j]``, with ``...`` for an index left empty.

    An index may be negative, 0, fractional, logical, a name or NA, and past the end gives NA.
    To ask by name of values that have no names is an error.

    >>> base.take((5, 6, 7), -1), base.take((5, 6, 7), 4)
    (array([6, 7]), np.float64(nan))
    """
    if type(x) is np.ndarray and drop and (found := _of_plain(x, indexes)) is not None:
        return found
    if x is None or (len(indexes) == 1 and indexes[0] is ...):
        return x
    if isinstance(x, Result):
        return _of_result(x, indexes)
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
    if names is None and array.size and is_text(indexes[0]) and np.ndim(indexes[0]) < 2:
        raise KeyError("these values have no names here, though they may in R; use positions")
    if array.ndim == 2 and is_text(indexes[0]) and np.shape(indexes[0])[1:] == (2,):
        cells = subscripts(array, v.bare(indexes[0]).T, v.labels(x))
        return array[tuple(cells)]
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
    if v.flat(key).size > 1 and (v.is_list(x) or v.is_frame(x)):  # a path through nested lists
        if (inner := item(x, v.flat(key)[0])) is None:
            raise KeyError(f"the list has no item {v.flat(key)[0]}")
        return item(inner, v.flat(key)[1:])
    if v.flat(key).size != 1:
        raise ValueError("[[ needs one name or position")
    key = key.codes[0] + 1 if hasattr(key, "codes") else v.flat(key)[0]
    if isinstance(x, Result):
        if isinstance(key, str):
            return _results.by_name(x, key, partial)
        own = _results.in_order(x)
        return _results.value(x, own[_only(key, len(own))])
    is_list = v.is_list(x) or v.is_frame(x)
    if not isinstance(key, str):
        if key != key:
            return None if is_list else np.nan
        if hasattr(x, "codes"):
            return x[[_only(key, len(x))]]
        values = v.items(x) if is_list else v.flat(x)
        return values[_only(key, len(values))]
    names = v.labels(x)[-1] or []
    name = _results.matched(key, names, partial)
    if isinstance(x, Mapping):
        return x.get(name)
    if is_list:
        return None if name is None else v.column_at(x, names.index(name))
    if partial or name is None or np.ndim(x) > 1:
        raise KeyError(f"a vector has no item {key!r}")
    return v.flat(x)[names.index(name)]


def _only(key: Any, length: int) -> int:
    at = positions(key, length, None)
    if len(at) != 1 or not 0 <= at[0] < length:
        raise IndexError(f"[[{key}]] does not pick one of {length} items")
    return int(at[0])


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


def _of_result(x: Result, indexes: tuple[Any, ...]) -> Any:
    if _results.class_of(x) == "acf":
        return _at_lags(x, indexes)
    if len(indexes) != 1:
        raise IndexError("a list takes one index")
    if _results.class_of(x) == "tskernel":  # R shifts the lags, and then takes them as positions
        return take(x["_weights"], numbers(indexes[0]) + x["m"] + 1)
    own = _results.names(x)
    at = positions(indexes[0], len(own), own)
    parts = [_results.value(x, own[i]) if 0 <= i < len(own) else None for i in at]
    return v.listed(parts, _picked(own, at))


def _at_lags(x: Any, indexes: tuple[Any, ...]) -> Any:
    """R looks for the lags themselves, and gives NA for one that is not there exactly."""
    if len(indexes) != 1 or isinstance(x, _results.Amended) or x.acf.ndim > 1:
        raise IndexError("lags can be picked only from the acf of one series; index its acf")
    found = np.isclose(v.flat(numbers(indexes[0]))[:, None], x.lag, rtol=1e-14, atol=0)
    at = np.where(found.any(axis=1), found.argmax(axis=1), _NOWHERE)
    if np.any(x.lag % 1) and np.any(x.lag[at[at >= 0]] % 1):
        raise IndexError("whether R finds a fractional lag depends on rounding; index its acf")
    return x._replace(acf=values_at(x.acf, at), lag=values_at(x.lag, at))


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


def subscripts(
    array: Values, indexes: Any, names: v.Labels, with_na: bool = False
) -> list[IntArray]:
    if len(indexes) != array.ndim:
        raise IndexError(f"{len(indexes)} indexes were given for {array.ndim} dimensions")
    found = [positions(*each) for each in zip(indexes, array.shape, names, strict=True)]
    for index, at, size in zip(indexes, found, array.shape, strict=True):
        if (at >= size).any() or ((at < 0).any() and (not with_na or is_text(index))):
            raise IndexError("an index is NA, or is outside the matrix")
    return found


def is_text(index: Any) -> bool:
    if index is ... or hasattr(index, "codes"):
        return False
    return v.mode(v.flat(index)) == v.TEXT


def values_at(values: Values, at: IntArray) -> Values:
    if (inside := (at >= 0) & (at < len(values))).all():
        return values[at]
    if values.dtype.kind in "Mm":
        return days.dated(values_at(numbers(values), at), values.dtype.kind)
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
    at = subscripts(array, indexes, names, with_na=True)
    found, names = array[np.ix_(*at)], [_picked(*each) for each in zip(names, at, strict=True)]
    if any((i < 0).any() for i in at):
        is_known = functools.reduce(np.logical_and, np.ix_(*(np.int_(i >= 0) for i in at)))
        cells = np.where(is_known.ravel(), np.arange(found.size), _NOWHERE)
        found = values_at(found.ravel(), cells).reshape(found.shape)
    if drop and found.size == 1:
        named = [each for each in names if each is not None]
        return v.labelled(found.ravel(), named) if len(named) == 1 else found.flat[0]  # type: ignore[arg-type]
    if drop:
        found, names = (
            found.squeeze(),
            [each for each, i in zip(names, at, strict=True) if len(i) != 1],
        )
    if series.is_timed(x) and indexes[0] is ... and found.size and found.shape[0] == len(x):
        return series.timed(found, x.tsp.start, x.tsp.frequency, names[-1] or ())
    return v.labelled(found, names)


def _of_frame(x: Any, indexes: Any, drop: bool) -> Any:
    rows, columns = (..., indexes[0]) if len(indexes) == 1 else indexes
    j = positions(columns, x.shape[1], v.labels(x)[1])
    if ((j < 0) | (j >= x.shape[1])).any():
        raise IndexError("the data frame has no such column")
    is_column = len(indexes) == 2 and drop and len(j) == 1
    if rows is ... and is_column:
        return v.column_at(x, j[0])
    i = _frame_rows(x, rows)
    if is_column:
        return take(v.column(x.iloc[:, j[0]]), np.where(i < 0, np.nan, i + 1))
    if (inside := (i >= 0) & (i < len(x))).all():
        found = x.iloc[i, j]
    else:
        parts = [take(v.column(x.iloc[:, k]), np.where(inside, i + 1, np.nan)) for k in j]
        found = type(x)(dict(enumerate(parts)), range(len(i))).set_axis(x.columns[j], axis=1)
    if not (inside.all() and found.index.is_unique):
        own = row_names(x)
        found = found.set_axis(unique([own[k] if 0 <= k < len(x) else "NA" for k in i]))
    if not found.columns.is_unique:
        found = found.set_axis(unique(list(found.columns)), axis=1)
    if "times" in x.attrs:
        v.with_times(found, [v.column_at(x, k) if rows is ... else None for k in j])
    return found


def row_names(frame: Any) -> list[str]:
    return v.labels(frame)[0] or [str(i + 1) for i in frame.index]


def _frame_rows(frame: Any, index: Any) -> IntArray:
    """The start of a row's name will do."""
    if not is_text(index):
        return positions(index, len(frame), None)
    own = row_names(frame)
    whole = [_results.matched(str(name), own, partial=True) or "" for name in v.flat(index)]
    return positions(np.array(whole, object), len(frame), own)


def unique(names: list[str]) -> list[str]:
    """R's ``make.unique``."""
    taken, counts, found = set(names), dict[str, int](), []
    for name in names:
        new = name
        while name in counts and new in taken:
            counts[name] += 1
            new = f"{name}.{counts[name]}"
        counts.setdefault(name, 0)
        taken.add(new)
        found.append(new)
    return found
