"""Assignment to R's ``[``, ``[[`` and ``$``. In a loop, it costs only what it changes."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from .._core import days, series
from .._core.limits import MAX_OUTPUT
from .._core.results import Result
from . import _results
from . import _values as v
from ._dates import as_Date
from ._indexing import (
    flat_positions,
    is_text,
    positions,
    subscripts,
    values_at,
)
from ._plain import FLOAT, FLOATS, NUMBERS, is_plain, is_position, plain_index
from ._values import Values

_TRUTHS = (bool, np.bool_)


class _Room(np.ndarray[Any, np.dtype[Any]]):
    """Memory for a vector to grow into. Only the longest view of it may, so none is overwritten."""

    used: int


def put(x: Any, *indexes_and_value: Any) -> Any:
    """Do R's ``x[i] <- value``, growing or widening x as needed.

    Use the result in place of x, with which it may share memory.

    >>> base.put(None, 3, 1.5)
    array([nan, nan, 1.5])
    """
    *indexes, value = indexes_and_value
    is_one_number = len(indexes) == 1 and type(value) in NUMBERS
    if is_one_number and is_plain(x, 1) and is_position(indexes[0], len(x)) and x.flags.writeable:
        x[int(indexes[0]) - 1] = value
        return x
    if _has_room_for(x, value) and (changed := _put_in_place(x, indexes, value)) is not None:
        return changed
    if len(indexes) == 1 and _put_named(x, indexes[0], value):
        return x
    if len(indexes) == 1 and (changed := _put_object(x, indexes[0], value)) is not None:
        return changed
    if v.is_frame(x):
        return _put_in_frame(x, indexes, value)
    if v.is_list(x) or v.is_list(value):
        return _put_in_list(x, indexes, value)
    if hasattr(x, "codes"):
        return _put_in_factor(x, indexes, value)
    if hasattr(value, "codes"):
        raise TypeError("a factor cannot be assigned into a vector here")
    if kind := days.kind_of(x):
        is_text = kind == "M" and v.mode(v.flat(value)) == v.TEXT
        counts = put(days.counted(v.bare(x)), *indexes, as_Date(value) if is_text else value)
        return days.dated(counts, kind)
    array, new, names = v.bare(x), days.counted(v.flat(value)), v.labels(x)
    if not (array.size or new.size):
        return x
    # A vector of NA alone is logical in R, and is held as floats.
    is_blank = x is None or (v.mode(new) == v.LOGICAL and array.size and v.missing(array).all())
    wanted = v.mode(new) if is_blank else max(v.mode(array), v.mode(new))
    array, new = v.as_mode(array, wanted), v.as_mode(new, wanted)
    array = array.astype(np.result_type(array, new))
    if len(indexes) > 1:
        _put_in_cells(array, indexes, names, new)
        return v.like(x, array)
    own = list(names[0]) if len(names) == 1 and names[0] is not None else None
    if v.mode(key := v.flat(None if indexes[0] is ... else indexes[0])) == v.TEXT and key.size:
        own = own or [""] * array.size
        own += [name for name in dict.fromkeys(key.tolist()) if name not in own]
    at = flat_positions(array, indexes[0], own)
    if (at < 0).any() and new.size > 1:
        raise ValueError("an index with NA can be given only one value")
    is_mask = key.size and v.mode(key) == v.LOGICAL
    size = max(array.size, at.max(initial=-1) + 1, key.size if is_mask else 0)
    if size > MAX_OUTPUT:
        raise MemoryError(f"the index asks for {size:,} values, but the limit is 10^9")
    grown = values_at(v.flat(array), np.arange(size))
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
    if value is not None and isinstance(x, list) and is_position(key, MAX_OUTPUT):
        x += [None] * (int(key) - len(x))
        x[int(key) - 1] = value
        return x
    if value is not None and type(x) is dict and type(key) is str and key:
        x[key] = value
        return x
    if v.flat(key).size != 1:
        raise ValueError("[[ takes one name or position in an assignment here")
    if v.is_frame(x):
        return _put_in_frame(x, [key], None if value is None else [value])
    if x is None or v.is_list(x):
        return _put_in_list(x, [key], None if value is None else [value])
    if v.is_list(value) or v.flat(value).size != 1:
        raise ValueError("an item of a vector takes one value")
    return put(x, key, value)


def _has_room_for(x: Any, value: Any) -> bool:
    """Whether x is an array that can be changed, and can hold the value without being widened."""
    if not ((type(x) is np.ndarray or series.is_timed(x)) and x.size and x.flags.writeable):
        return False
    if type(value) in FLOATS or value is v.NA:
        return bool(x.ndim and x.dtype == FLOAT)
    if not (x.ndim and isinstance(value, int | tuple | range | np.generic | np.ndarray)):
        return False
    own, new = x.dtype, np.asarray(value).dtype
    if own == FLOAT and new.kind == "b":  # if x is all NA, it turns logical
        return not math.isnan(x.flat[0])
    return bool(new.kind in "iuf" and own == FLOAT) or (new == own and own.kind in "bi")


def _put_named(x: Any, index: Any, value: Any) -> bool:
    """A number into named numbers, if it has a place there."""
    if not (type(value) in NUMBERS and v.is_pandas(x, "Series") and x.dtype == FLOAT):
        return False
    if type(index) is str and index and x.index.is_unique and index in x.index:
        index = x.index.get_loc(index) + 1
    if fits := is_position(index, len(x)):
        x.iat[int(index) - 1] = value
    return fits


def _put_object(x: Any, index: Any, value: Any) -> Values | None:
    """Text among text, or a truth value among truth values and NA, in or just past the vector."""
    if not (type(x) is np.ndarray and x.ndim == 1 and x.dtype == object and x.flags.writeable):
        return None
    wanted = v.TEXT if type(value) is str else v.LOGICAL if type(value) in _TRUTHS else None
    if not (is_position(index, len(x) + 1) and v.mode(x) == wanted):
        return None
    longer = _grown(x, len(x) + 1) if index > len(x) else x
    longer[int(index) - 1] = value if wanted == v.TEXT else bool(value)
    return longer


def _put_in_place(x: Values, indexes: list[Any], value: Any) -> Values | None:
    """None, with x untouched, where it takes names, a change of shape, or an error."""
    array, new = np.asarray(x), np.asarray(value).flatten("F")
    if (cell := plain_index(x.shape, indexes)) is not None:
        array[cell] = new[0] if new.size == 1 else _filling(np.shape(array[cell]), new)
        return x
    if len(indexes) > 1:
        _put_in_cells(array, indexes, v.labels(x), new)
        return x
    can_grow = type(x) is np.ndarray and x.ndim == 1 and x.dtype.kind != "i"  # those turn float
    if can_grow and new.size == 1 and is_position(indexes[0], len(x) + 1):
        x = _grown(x, len(x) + 1)
        x[-1] = new[0]
        return x
    at = flat_positions(array, indexes[0], None)
    is_long_mask = np.size(indexes[0]) > x.size and v.mode(v.flat(indexes[0])) == v.LOGICAL
    if not (at.size and new.size) or at.min() < 0 or is_long_mask:
        return None
    if (size := at.max() + 1) > x.size:
        if not (can_grow and x.dtype == FLOAT and size <= MAX_OUTPUT):
            return None
        array = x = _grown(x, size)
    array[np.unravel_index(at, x.shape, order="F")] = _recycled(new, at.size)
    return x


def _put_in_cells(array: Values, indexes: list[Any], names: v.Labels, new: Values) -> None:
    """One value passes over NA in an index. A vector may be R's n × 1 × 1 array, as from acf."""
    if array.ndim == 1:
        more = len(indexes) - 1
        array, names = array[(..., *[None] * more)], [*names, *[None] * more]
    at = subscripts(array, indexes, names, with_na=new.size == 1)
    grid = np.ix_(*(i[i >= 0] for i in at))
    array[grid] = _filling(tuple(axis.size for axis in grid), new)


def _grown(x: Values, size: int) -> Values:
    """Floats are padded with NaN."""
    room = x.base.base if type(x.base) is _Room else None
    if not (type(room) is _Room and room.used == len(x) and size <= len(room)):
        room = _Room(size + len(x) // 2, x.dtype)
        room[: len(x)] = x
    room.used = size
    longer = room[:size].view(np.ndarray)
    longer[len(x) :] = np.nan if x.dtype == FLOAT else 0
    return longer


def _recycled(values: Values, count: int) -> Values:
    if count and not values.size:
        raise ValueError("the replacement is empty")
    return values if values.size == count else np.resize(values, count)


def _filling(shape: tuple[int, ...], values: Values) -> Values:
    return _recycled(values, math.prod(shape)).reshape(shape, order="F")


def _put_in_list(x: Any, indexes: list[Any], value: Any) -> Any:
    if len(indexes) != 1:
        raise IndexError("a list takes one index")
    if isinstance(x, Result):
        return _put_in_result(x, indexes[0], value)
    parts = v.items(x) if v.is_list(x) else list(v.flat(x))
    names = list(v.labels(x)[0] or [""] * len(parts))
    if (key := indexes[0]) is not ... and v.mode(key := v.flat(key)) == v.TEXT:
        names += [name for name in dict.fromkeys(key.tolist()) if name not in names]
    at = [i for i in positions(key, len(parts), names).tolist() if i >= 0]
    parts += [None] * (max(len(names), max(at, default=0) + (value is not None)) - len(parts))
    names += [""] * (len(parts) - len(names))
    if value is None:
        kept = [i for i in range(len(parts)) if i not in at]
        return v.listed([parts[i] for i in kept], [names[i] for i in kept])
    new = v.items(value) if v.is_list(value) else list(v.flat(value))
    for k, i in enumerate(at):
        parts[i] = new[k % len(new)]
    return v.listed(parts, names)


def _put_in_factor(x: Any, indexes: list[Any], value: Any) -> Any:
    """What is not among its levels becomes NA."""
    if any(map(is_text, indexes)):
        raise TypeError("a factor cannot have names here")
    levels, new = (v.as_mode(v.flat(each), v.TEXT).tolist() for each in (x.categories, value))
    codes = [levels.index(text) if text in levels else -1 for text in new]
    found = put(np.array(x.codes, float), *indexes, np.array(codes, float))
    return type(x).from_codes(np.nan_to_num(found, nan=-1).astype(int), dtype=x.dtype)


def _put_in_result(x: Result, index: Any, value: Any) -> Result:
    if v.mode(keys := v.flat(index)) != v.TEXT:
        own = _results.in_order(x)
        keys = np.array(own)[positions(index, len(own), None)]
    new = [None] if value is None else v.items(value) if v.is_list(value) else v.flat(value)
    return _results.changed(x, {str(key): new[k % len(new)] for k, key in enumerate(keys)})


def _put_in_frame(x: Any, indexes: list[Any], value: Any) -> Any:
    from ._assigning_frames import put_in_frame  # which calls put for each column

    return put_in_frame(x, indexes, value)
