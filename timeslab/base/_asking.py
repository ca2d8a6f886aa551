"""Sizes, names, classes and positions."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._core import days, series
from .._core.results import Result
from . import _results
from . import _values as v
from ._building import names_from
from ._coercion import numbers
from ._indexing import row_names, take
from ._values import Values


def length(x: Any) -> int:
    """Count a list's items, a frame's columns, or all of an array's values.

    >>> base.length(np.eye(2)), base.length(None)
    (4, 0)
    """
    if isinstance(x, Result):
        return len(_results.names(x, are_shown=False))
    return int(x.shape[1] if v.is_frame(x) else len(x) if v.is_list(x) else v.bare(x).size)


def dim(x: Any) -> Any:
    """Give the shape of a matrix, array or frame; None for anything else.

    >>> base.dim(np.eye(2))
    array([2, 2])
    """
    return np.array(x.shape) if getattr(x, "ndim", 0) > 1 else None


def names(x: Any, axis: int | None = None) -> Any:
    """Give R's ``names``; or for ``axis`` 0 or 1, ``rownames`` or ``colnames``.

    >>> base.names({"a": 1})
    array(['a'], dtype=object)
    """
    own = v.labels(x)
    if v.is_frame(x) and axis == 0:
        return np.array(row_names(x), object)
    if axis is None:
        found = own[-1] if len(own) == 1 or v.is_frame(x) else None
    else:
        found = own[axis] if len(own) > 1 else None
    return None if found is None else np.array(found, object)


def set_names(x: Any, value: Any, axis: int | None = None) -> Any:
    """Give x with new `names`.

    >>> base.set_names([1, 2], ("a", "b"))
    {'a': 1, 'b': 2}
    """
    (new,), own = names_from([value]), v.labels(x)
    if v.is_frame(x):
        axis = 1 if axis is None else axis
        renamed = x.set_axis(range(x.shape[axis]) if new is None else new, axis=axis)
        return v.with_times(renamed, v.items(x)) if "times" in x.attrs else renamed
    if (len(own) == 1) != (axis is None) or (series.is_timed(x) and axis != 1):
        raise ValueError("only a vector or list has names, and only a matrix has them by axis")
    if new is not None and axis is None:
        new += ["<NA>"] * (length(x) - len(new))
    if v.is_list(x):
        return v.listed(v.items(x), new)
    if series.is_timed(x):
        return series.timed(np.array(x), x.tsp.start, x.tsp.frequency, new or ())
    own[axis or 0] = new
    return v.labelled(v.bare(x).copy(), own)


def class_(x: Any) -> Any:
    """Name the class that R would give x.

    >>> base.class_(np.eye(2)).tolist()
    ['matrix', 'array']
    """
    if series.is_timed(x):
        return "ts" if x.shape[1:] in ((), (1,)) else np.array(["mts", "ts", "matrix"], object)
    if x is None or callable(x) or v.is_frame(x) or hasattr(x, "codes"):
        return (
            "NULL"
            if x is None
            else "function"
            if callable(x)
            else "data.frame"
            if v.is_frame(x)
            else "factor"
        )
    if v.is_list(x):
        return _results.class_of(x) if isinstance(x, Result) else "list"
    if (array := v.bare(x)).ndim > 1:
        return np.array(["matrix", "array"], object) if array.ndim == 2 else "array"
    if kind := days.kind_of(array):
        return "Date" if kind == "M" else "difftime"
    if array.dtype.kind in "iu":
        raise TypeError("whether R holds these whole numbers as integers is not known")
    return (
        "complex" if np.iscomplexobj(array) else ("logical", "numeric", "character")[v.mode(array)]
    )


def is_na(x: Any) -> Any:
    """Mark the missing values.

    >>> base.is_na((1, np.nan))
    array([False,  True])
    """
    if v.is_list(x):
        each = [
            not v.is_list(part) and v.missing(v.flat(part)).tolist() == [True]
            for part in v.items(x)
        ]
        return v.labelled(np.array(each, bool), v.labels(x))
    found = v.missing(v.bare(x))
    if v.is_frame(x) and list(x.index) != list(range(len(x))):
        return v.labelled(found, [row_names(x), list(x.columns)])
    return (
        v.labelled(found, v.labels(x)) if series.is_timed(x) or v.is_frame(x) else v.like(x, found)
    )


def na_omit(x: Any) -> Any:
    """Leave out the values or rows with NA; of a time series, only at its ends.

    >>> base.na_omit((1, np.nan))
    array([1.])
    """
    if v.is_list(x):
        return x
    array = v.bare(x)
    kept = np.flatnonzero(~v.missing(array).reshape(len(array), -1).any(axis=1))
    if not series.is_timed(x):
        return take(x, kept + 1, *[...] * (array.ndim - 1), drop=False)
    if not kept.size or np.ptp(kept) >= len(kept):
        raise ValueError("the time series has NA between its values")
    return series.retimed(x, x[kept], kept[0])


def which(x: Any) -> Any:
    """Find the positions, from 1, that are true.

    >>> base.which(base.c(True, base.NA, True))
    array([1, 3])
    """
    return _named_positions(x, np.flatnonzero(np.nan_to_num(v.flat(numbers(x)))))


def which_max(x: Any) -> Any:
    """Find the position, from 1, of the first greatest value that is not NA.

    >>> base.which_max((np.nan, 3, 3))
    np.int64(2)
    """
    return _extreme(x, v.flat(numbers(x)))


def which_min(x: Any) -> Any:
    """Find the position, from 1, of the first least value that is not NA.

    >>> base.which_min((np.nan, 3, 2))
    np.int64(3)
    """
    return _extreme(x, -v.flat(numbers(x)))


def _extreme(x: Any, values: Values) -> Any:
    found = _named_positions(
        x, np.flatnonzero(values == np.fmax.reduce(values, initial=-np.inf))[:1]
    )
    return found[0] if isinstance(found, np.ndarray) and len(found) else found


def _named_positions(x: Any, at: Values) -> Any:
    own = v.labels(x)
    return v.labelled(at + 1, [[own[0][i] for i in at] if len(own) == 1 and own[0] else None])
