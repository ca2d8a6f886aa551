"""Making vectors and matrices."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from .._core import days, series
from .._core.limits import MAX_OUTPUT
from .._functions import draws
from . import _dates
from . import _values as v
from ._coercion import numbers, one
from ._indexing import take
from ._named_array import NamedArray
from ._plain import FLOATS, NUMBERS, is_plain, is_position
from ._values import Values

_FUZZ = 1e-10  # R's, for the end of a sequence


def c(*parts: Any, **named: Any) -> Any:
    """Join values, as R's ``c``. A list or dict among them gives a list; nothing gives None.

    >>> base.c(None, 1, (2, 3.5))
    array([1. , 2. , 3.5])
    """
    if parts and not named and all(type(x) in NUMBERS for x in parts):
        return np.array(parts)
    if parts and not named and all(type(x) in FLOATS or is_plain(x, 1) for x in parts):
        return np.concatenate([(x,) if type(x) in FLOATS else x for x in parts])
    given = [(name, x) for name, x in (*(("", x) for x in parts), *named.items()) if x is not None]
    if not given:
        return None
    are_lists = [v.is_list(x) or v.is_frame(x) for _, x in given]
    pieces = [
        v.items(x) if is_one else v.flat(x) for is_one, (_, x) in zip(are_lists, given, strict=True)
    ]
    names = None
    if named or any(hasattr(x, "keys") for _, x in given):
        names = [
            n
            for (name, x), piece in zip(given, pieces, strict=True)
            for n in _names_in(name, x, len(piece))
        ]
    if any(are_lists):
        return v.listed([each for piece in pieces for each in piece], names)
    if any(hasattr(x, "codes") for _, x in given):
        if all(v.is_factor(x) for _, x in given):
            return v.joined_factors([x for _, x in given])
        pieces = [v.flat(v.coded(x)) for _, x in given]
    if parts and parts[0] is None:  # only a first date makes the result dates
        pieces = list(map(days.counted, pieces))
    elif days.kind_of(pieces[0]) == "M":
        pieces = list(map(_dates.as_Date, pieces))
    return v.labelled(v.joined(pieces), [names if names and any(names) else None])  # type: ignore[arg-type]


def _names_in(outer: str, x: Any, count: int) -> list[str]:
    own = v.labels(x)
    inner = (own[-1] if len(own) == 1 or v.is_frame(x) else None) or [""] * count
    if not outer:
        return inner
    return [
        f"{outer}.{n}" if n else f"{outer}{i + 1}" if count > 1 else outer
        for i, n in enumerate(inner)
    ]


def unlist(x: Any) -> Any:
    """Join all that a list holds into one vector.

    >>> base.unlist([1, [2, 3]])
    array([1, 2, 3])
    """
    if not (v.is_list(x) or v.is_frame(x)):
        return x.copy() if isinstance(x, np.ndarray) else x
    parts, names = [days.counted(unlist(part)) for part in v.items(x)], v.labels(x)[-1]
    return (
        c(*parts) if names is None else c(*(c(**{n: p}) for n, p in zip(names, parts, strict=True)))
    )


def colon(first: Any, last: Any) -> Values:
    """Find R's ``first:last``, which counts down if last is the lesser.

    >>> base.colon(1, 0)
    array([1, 0])
    """
    if is_position(first, MAX_OUTPUT) and is_position(last, MAX_OUTPUT):
        step = 1 if first <= last else -1
        return np.arange(int(first), int(last) + step, step)
    a, b = (float(one(days.counted(end))) for end in (first, last))
    steps = np.arange(_counted(abs(b - a) + 1 + 2**-23))
    return (int(a) if a.is_integer() and abs(a) < 2**31 else a) + (steps if a <= b else -steps)


def part(x: Any, first: Any, last: Any) -> Any:
    """Find R's ``x[first:last]``, which runs backwards if last is the lesser. It is a copy.

    >>> base.part(np.array([5.0, 6.0, 7.0]), 3, 2)
    array([7., 6.])
    """
    if is_plain(x, 1) and is_position(first, len(x)) and is_position(last, len(x)):
        i, j = int(first), int(last)
        return (x[i - 1 : j] if i <= j else x[j - 1 : i][::-1]).copy()
    return take(x, colon(first, last))


def lengthened(x: Any, n: Any) -> Values:
    """Give a new vector of floats: x, and then NaN until there are at least n values.

    >>> base.lengthened(2, 3)
    array([ 2., nan, nan])
    """
    values = numbers(v.flat(x))
    longer = np.full(_counted(max(one(n), values.size)), np.nan)
    np.copyto(longer[: values.size], values)
    return longer


def seq(from_: Any = None, to: Any = None, by: Any = None, length_out: Any = None) -> Values:
    """Make a sequence, which keeps its end if ``by`` reaches it.

    >>> base.seq(0, 0.3, by=0.1)
    array([0. , 0.1, 0.2, 0.3])
    """
    if to is None and by is None and length_out is None:
        is_number = not (v.is_list(from_) or v.is_frame(from_)) and v.flat(from_).size == 1
        return colon(1, from_) if is_number else np.arange(_length(from_)) + 1
    if v.flat(from_).dtype.kind == "M":
        return _dates.sequence(from_, to, by, length_out)
    first, last, step = (None if x is None else float(one(x)) for x in (from_, to, by))
    if length_out is not None:
        count = _counted(math.ceil(one(length_out)))
        if first is not None and last is not None:
            return np.linspace(first, last, count)
        steps = np.arange(count) * (1.0 if step is None else step)
        return (1 if first is None else first) + steps if last is None else last - steps[::-1]
    first, last = (1.0 if x is None else x for x in (first, last))
    if step is None or first == last:
        return colon(first, last)
    if not (last - first) * step > 0:
        raise ValueError(f"by = {step:g} does not lead from {first:g} to {last:g}")
    values = first + np.arange(_counted((last - first) / step + _FUZZ + 1)) * step
    return np.minimum(values, last) if step > 0 else np.maximum(values, last)


def rep(x: Any, times: Any = 1, each: Any = 1, length_out: Any = None) -> Any:
    """Repeat a vector, or each of its values.

    >>> base.rep((1, 2), each=2, length_out=3)
    array([1, 1, 2])
    """
    if v.is_frame(x):
        raise TypeError("rep takes no data frame here, since R would repeat its columns in a list")
    count = len(x) if v.is_list(x) else v.flat(x).size
    at, counts = np.arange(1, count + 1).repeat(_counted(one(each))), numbers(times).ravel()
    if length_out is not None:
        at = np.resize(at if count else np.nan, _counted(one(length_out)))
    else:
        _counted(counts.sum() * (len(at) if counts.size == 1 else 1))
        at = np.tile(at, int(counts[0])) if counts.size == 1 else at.repeat(counts.astype(int))
    return take(x, at)


def matrix(
    data: Any = np.nan,
    nrow: Any = None,
    ncol: Any = None,
    byrow: bool = False,
    dimnames: Any = None,
) -> Any:
    """Fill a matrix down its columns, recycling the data.

    >>> base.matrix((1, 2, 3, 4), 2)
    array([[1, 3],
           [2, 4]])
    """
    size = v.flat(data := days.counted(data)).size
    rows, columns = (None if x is None else _counted(one(x)) for x in (nrow, ncol))
    rows = -(-size // (1 if columns is None else columns)) if rows is None else rows
    columns = -(-size // rows) if columns is None else columns
    filled = array(data, (columns, rows)).T.copy() if one(byrow) else array(data, (rows, columns))
    return v.labelled(filled, names_from(dimnames or [None, None]))


def array(data: Any = np.nan, dim: Any = None, dimnames: Any = None) -> Any:
    """Fill an array with its first index running fastest, recycling the data.

    >>> base.array(0, (2, 1, 3)).shape
    (2, 1, 3)
    """
    if v.is_list(data) or v.is_frame(data):
        raise TypeError("a matrix cannot hold a list here")
    values = np.full(1, np.nan) if data is v.NA or not v.flat(data).size else v.flat(data)
    shape = [values.size] if dim is None else [_counted(size) for size in numbers(dim)]
    filled = np.resize(values, _counted(math.prod(shape))).reshape(shape, order="F")
    if dimnames is None:
        return filled
    return v.labelled(filled, NamedArray.of(filled, names_from(dimnames)).dimnames)


def names_from(given: Any) -> v.Labels:
    return [
        None if each is None else v.as_mode(v.flat(each), v.TEXT).tolist()
        for each in v.items(given)
    ]


def tsp(x: Any) -> Values | None:
    """Give the start, end and frequency of a time series; None for anything else.

    >>> base.tsp(stats.ts([5, 6], 2001)).tolist()
    [2001.0, 2002.0, 1.0]
    """
    return np.array(x.tsp) if series.is_timed(x) else None


def rev(x: Any) -> Any:
    """Reverse a vector or a list.

    >>> base.rev((1, 2))
    array([2, 1])
    """
    return take(x, np.arange(_length(x), 0, -1))


def sample(x: Any, size: Any = None, replace: bool = False, prob: Any = None) -> Any:
    """Draw as `timeslab.sample` does, but keep names, and take a list or a frame's columns too.

    >>> base.sample({"a": 1})
    {'a': 1}
    """
    if v.is_list(x) or v.is_frame(x) or (v.is_pandas(x, "Series") and len(x) > 1):
        return take(x, draws.sample(_length(x), size, replace, prob))
    return draws.sample(x, size, replace, prob)


def _length(x: Any) -> int:
    return int(x.shape[1] if v.is_frame(x) else len(x) if v.is_list(x) else v.flat(x).size)


def head(x: Any, n: Any = 6) -> Any:
    """Take the first n values or rows, or for a negative n all but the last.

    >>> base.head((1, 2, 3), -1)
    array([1, 2])
    """
    return _part(x, slice(math.floor(one(n))))


def tail(x: Any, n: Any = 6) -> Any:
    """Take the last n values or rows, or for a negative n all but the first.

    >>> base.tail((1, 2, 3), 1)
    array([3])
    """
    return _part(x, slice(-math.ceil(one(n)), None) if one(n) else slice(0))


def _part(x: Any, rows: slice) -> Any:
    array = x if v.is_list(x) or v.is_frame(x) else v.bare(x)
    at = np.arange(1, len(array) + 1)[rows]
    others = [...] * (getattr(array, "ndim", 1) - 1)
    return take(x, at, *others, drop=False)


def _counted(count: float) -> int:
    if not 0 <= count <= MAX_OUTPUT:
        raise ValueError(f"a length must be between 0 and 10^9, got {count:g}")
    return int(count)
