"""R's ``[``, ``[[`` and ``$``, and assignment to them. Positions count from 1."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._core import series
from .._core.limits import MAX_OUTPUT
from .._core.results import Result
from .._core.types import IntArray
from . import _values as v
from ._coercion import numbers
from ._values import Values

_NOWHERE = -1  # the position that NA stands for
_WHOLE = int, np.int64


def take(x: Any, *indexes: Any, drop: bool = True) -> Any:
    """Find R's ``x[i]`` or ``x[i, j]``, with ``...`` for an index left empty.

    An index may be negative, 0, fractional, logical, a name or NA, and past the end gives NA.

    >>> base.take((5, 6, 7), -1), base.take((5, 6, 7), 4)
    (array([6, 7]), np.float64(nan))
    """
    if type(x) is np.ndarray and x.ndim == 1 == len(indexes):
        i = indexes[0]
        if type(i) in _WHOLE and 0 < i <= len(x):
            return x[i - 1]
    if x is None or (len(indexes) == 1 and indexes[0] is ...):
        return x
    if isinstance(x, Result) and v.mode(v.flat(indexes[0])) != v.TEXT:
        raise TypeError(f"the fields of {type(x).__name__} are not in R's order; use a name")
    if v.is_frame(x) and not (len(indexes) == 1 and np.ndim(indexes[0]) == 2):
        return _of_frame(x, indexes, drop)
    if hasattr(x, "codes"):
        return x.take(
            np.where((at := _positions(indexes[0], len(x), None)) < len(x), at, -1), allow_fill=True
        )
    if len(indexes) > 1:
        return _of_array(x, indexes, drop)
    names = v.labels(x)[0] if len(v.labels(x)) == 1 else None
    if v.is_list(x):
        parts = v.items(x)
        at = _positions(indexes[0], len(parts), names)
        return v.listed([parts[i] if 0 <= i < len(parts) else None for i in at], _picked(names, at))
    array = v.bare(x)
    found = _at(v.flat(array), at := _flat_positions(array, indexes[0], names))
    if names is not None:
        return v.labelled(found, [_picked(names, at)])
    return found[0] if len(found) == 1 and np.ndim(indexes[0]) == 0 else found


def item(x: Any, key: Any, partial: bool = False) -> Any:
    """Find R's ``x[[key]]``; or with ``partial``, ``x$key``, which takes the start of a name.

    >>> base.item({"alpha": 1}, "al", partial=True)
    1
    """
    if x is None:
        return None
    if v.flat(key).size != 1:
        raise ValueError("[[ needs one name or position")
    key, names = v.flat(key)[0], v.labels(x)[-1] or []
    if not isinstance(key, str):
        if isinstance(x, Result):
            raise TypeError(f"the fields of {type(x).__name__} are not in R's order; use a name")
        values = v.items(x) if v.is_list(x) or v.is_frame(x) else v.flat(x)
        (at,) = _positions(key, len(values), None)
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


def put(x: Any, *indexes_and_value: Any) -> Any:
    """Do R's ``x[i] <- value``, growing or widening x as needed. Use the result: x may be it.

    >>> base.put(None, 3, 1.5)
    array([nan, nan, 1.5])
    """
    *indexes, value = indexes_and_value
    if type(x) is np.ndarray and x.ndim == 1 == len(indexes) and x.dtype == float:
        i = indexes[0]
        if type(i) in _WHOLE and isinstance(value, float) and x.flags.writeable:
            if 0 < i <= len(x):
                x[i - 1] = value
                return x
            if i == len(x) + 1:
                return np.concatenate((x, (value,)))
    if v.is_frame(x):
        return _put_in_frame(x, indexes, value)
    if v.is_list(x) or v.is_list(value):
        return _put_in_list(x, indexes, value)
    if hasattr(x, "codes") or hasattr(value, "codes"):
        raise TypeError("a factor cannot be assigned to or from here")
    array, new, names = v.bare(x), v.flat(value), v.labels(x)
    if not (array.size or new.size):
        return x
    # A vector of NA alone is logical in R, and is held as floats.
    is_blank = x is None or (v.mode(new) == v.LOGICAL and array.size and v.missing(array).all())
    wanted = v.mode(new) if is_blank else max(v.mode(array), v.mode(new))
    array, new = v.as_mode(array, wanted), v.as_mode(new, wanted)
    array = array.astype(np.result_type(array, new))
    if len(indexes) > 1:
        grid = np.ix_(*_subscripts(array, indexes, names))
        shape = tuple(axis.size for axis in grid)
        array[grid] = _recycled(new, int(np.prod(shape))).reshape(shape, order="F")
        return v.like(x, array)
    own = list(names[0]) if len(names) == 1 and names[0] is not None else None
    if v.mode(key := v.flat(None if indexes[0] is ... else indexes[0])) == v.TEXT and key.size:
        own = own or [""] * array.size
        own += [name for name in dict.fromkeys(key.tolist()) if name not in own]
    at = _flat_positions(array, indexes[0], own)
    if (at < 0).any() and new.size > 1:
        raise ValueError("an index with NA can be given only one value")
    is_mask = key.size and v.mode(key) == v.LOGICAL
    size = max(array.size, at.max(initial=-1) + 1, key.size if is_mask else 0)
    if size > MAX_OUTPUT:
        raise MemoryError(f"the index asks for {size:,} values, but the limit is 10^9")
    grown = _at(v.flat(array), np.arange(size))
    grown[at[at >= 0]] = _recycled(new, int((at >= 0).sum()))
    if size == array.size and np.ndim(x) and (own is None or array.ndim > 1):
        return v.like(x, grown.reshape(array.shape, order="F"))
    if series.is_timed(x):
        raise ValueError("a time series cannot grow by assignment")
    return v.labelled(grown, [None if own is None else own + [""] * (size - len(own))])


def put_item(x: Any, key: Any, value: Any) -> Any:
    """Do R's ``x[[key]] <- value``. None takes the item out. Use the result: x may be it.

    >>> base.put_item(None, "a", 1)
    {'a': 1}
    """
    if isinstance(x, list) and type(key) in _WHOLE and value is not None and 0 < key <= len(x) + 1:
        x[key - 1 : key] = [value]
        return x
    if v.is_frame(x):
        return _put_in_frame(x, [key], None if value is None else [value])
    if x is None or v.is_list(x):
        return _put_in_list(x, [key], None if value is None else [value])
    if v.is_list(value) or v.flat(value).size != 1:
        raise ValueError("an item of a vector takes one value")
    return put(x, key, value)


def _field_of_result(x: Result, name: str) -> Any:
    """With the names that R gives it, where ours is a plain array."""
    value = x[name]
    if name == "var_coef":
        return v.labelled(value, [list(x["coef"].index[x["mask"]])] * 2)
    if name == "aic" and "order_max" in x:
        orders = range(x["order_max"] + 1 - len(value), x["order_max"] + 1)
        return v.labelled(value, [list(map(str, orders))])
    return value


def _positions(index: Any, length: int, names: list[str] | None) -> IntArray:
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


def _flat_positions(array: Values, index: Any, names: list[str] | None) -> IntArray:
    """A matrix with a column for each dimension lists cells."""
    key = v.bare(None if index is ... else index)
    if key.ndim == 2 and key.shape[1] == array.ndim > 1 and v.mode(key) != v.LOGICAL:
        if v.mode(key) == v.TEXT:
            raise TypeError("a matrix of names cannot be an index here")
        return np.asarray(
            np.ravel_multi_index(tuple(key.T.astype(int) - 1), array.shape, order="F")
        )
    return _positions(index, array.size, names)


def _subscripts(array: Values, indexes: Any, names: v.Labels) -> list[IntArray]:
    if len(indexes) != array.ndim:
        raise IndexError(f"{len(indexes)} indexes were given for {array.ndim} dimensions")
    found = [_positions(*each) for each in zip(indexes, array.shape, names, strict=True)]
    if any(((at < 0) | (at >= size)).any() for at, size in zip(found, array.shape, strict=True)):
        raise IndexError("an index is NA, or is outside the matrix")
    return found


def _at(values: Values, at: IntArray) -> Values:
    if (inside := (at >= 0) & (at < len(values))).all():
        return values[at]
    found = np.full(
        len(at), v.NA, np.result_type(values, float) if v.mode(values) == v.NUMBER else object
    )
    found[inside] = values[at[inside]]
    return found


def _picked(names: list[str] | None, at: IntArray) -> list[str] | None:
    return None if names is None else [names[i] if 0 <= i < len(names) else "<NA>" for i in at]


def _recycled(values: Values, count: int) -> Values:
    if count and not values.size:
        raise ValueError("the replacement is empty")
    return np.resize(values, count)


def _of_array(x: Any, indexes: Any, drop: bool) -> Any:
    array, names = v.bare(x), v.labels(x)
    if array.ndim == 1:  # where R has an n × 1 × 1 array, as from acf, we have a vector
        array, names = (
            array.reshape(-1, *[1] * (len(indexes) - 1)),
            [*names, *[None] * (len(indexes) - 1)],
        )
    at = _subscripts(array, indexes, names)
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
    i, j = _subscripts(np.empty(x.shape, bool), (rows, columns), v.labels(x))
    return v.column(x.iloc[i, j[0]]) if len(indexes) == 2 and drop and len(j) == 1 else x.iloc[i, j]


def _put_in_list(x: Any, indexes: list[Any], value: Any) -> Any:
    if len(indexes) != 1:
        raise IndexError("a list takes one index")
    parts = v.items(x) if v.is_list(x) else list(v.flat(x))
    names = list(v.labels(x)[0] or [""] * len(parts))
    if v.mode(key := v.flat(indexes[0])) == v.TEXT:
        spelt = [n.replace(".", "_") if isinstance(x, Result) else n for n in key.tolist()]
        names, key = (
            names + [name for name in dict.fromkeys(spelt) if name not in names],
            np.array(spelt),
        )
    at = _positions(key, len(parts), names).tolist()
    parts += [None] * (max(len(names), max(at, default=0) + (value is not None)) - len(parts))
    names += [""] * (len(parts) - len(names))
    if value is None:
        kept = [i for i in range(len(parts)) if i not in at]
        return v.listed([parts[i] for i in kept], [names[i] for i in kept])
    new = v.items(value) if v.is_list(value) else list(v.flat(value))
    for k, i in enumerate(at):
        parts[i] = new[k % len(new)]
    return v.listed(parts, names)


def _put_in_frame(x: Any, indexes: list[Any], value: Any) -> Any:
    from ._binding import data_frame

    if len(indexes) == 1 and np.ndim(indexes[0]) == 2:
        return v.like(x, put(v.bare(x).copy(), indexes[0], value))
    rows, which = (..., indexes[0]) if len(indexes) == 1 else indexes
    columns = v.listed(v.items(x), list(x.columns))
    chosen = list(x.columns) if which is ... else v.flat(which).tolist()
    if value is not None and not (v.is_list(value) or v.is_frame(value)):
        value = np.array_split(v.flat(value), len(chosen)) if v.flat(value).size > 1 else [value]
    for k, key in enumerate(
        chosen
        if which is ... or v.mode(v.flat(which)) != v.LOGICAL
        else take(np.array(x.columns), which)
    ):
        new = None if value is None else v.items(value)[k % len(v.items(value))]
        columns = put_item(columns, key, new if rows is ... else put(item(columns, key), rows, new))
    height = max(len(x), *(v.flat(part).size for part in columns.values()))
    filled = {
        n: take(c, np.arange(height) + 1) if rows is not ... else c for n, c in columns.items()
    }
    frame = data_frame(
        labels=(),
        **{
            n if isinstance(n, str) else f"V{n}": np.asarray(c) if hasattr(c, "iloc") else c
            for n, c in filled.items()
        },
    )
    return frame.set_axis(x.index) if len(frame) == len(x) else frame
