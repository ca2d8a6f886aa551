"""From one kind of value to another."""

from __future__ import annotations

from copy import deepcopy
from typing import Any

import numpy as np

from .._core import days, series
from . import _values as v
from ._plain import FLOAT, FLOATS
from ._values import Values

_TRUTHS = {"T": 1, "TRUE": 1, "True": 1, "true": 1, "F": 0, "FALSE": 0, "False": 0, "false": 0}


def numbers(x: Any, na_rm: bool = False) -> Values:
    """Give the numbers of any vector or matrix as a plain array; with ``na_rm``, those not NA.

    >>> base.numbers(base.c(True, base.NA), na_rm=True)
    array([1.])
    """
    if type(x) is np.ndarray and x.ndim and x.dtype == FLOAT and not na_rm:
        return x
    array = v.as_mode(v.bare(x), v.NUMBER)
    array = array.astype(float) if array.dtype.kind in "iu" else array
    return array.T[~np.isnan(array.T)] if na_rm else array


def one(x: Any) -> Any:
    """Give the first value of a vector, where R would take it for a single one.

    >>> base.one(np.array([2.5]))
    np.float64(2.5)
    """
    if type(x) in FLOATS:
        return np.float64(x)
    if not (array := v.bare(x)).size:
        raise ValueError("an empty vector stands where one value is needed")
    return array.flat[0]


def copy(x: Any) -> Any:
    """Copy a value, as R does when one that is shared is changed.

    >>> base.copy([1, "a"])
    [1, 'a']
    """
    if isinstance(x, dict | list) or hasattr(x, "copy"):
        return x.copy()
    return x if v.is_list(x) else deepcopy(x)


def elements(x: Any) -> list[Any]:
    """Give what R's ``for`` runs over: a list's items, a frame's columns, or the values.

    >>> base.elements({"a": 1, "b": "two"})
    [1, 'two']
    """
    return (
        v.items(x) if v.is_list(x) or v.is_frame(x) else list(as_vector(x) if x is not None else ())
    )


def as_vector(x: Any) -> Any:
    """Drop names, times and dimensions, reading a matrix down its columns.

    >>> base.as_vector(np.eye(2))
    array([1., 0., 0., 1.])
    """
    return x if x is None or v.is_list(x) or v.is_frame(x) else days.counted(v.flat(x)).copy()


def as_numeric(x: Any) -> Values:
    """Give a plain vector of numbers: text is read, and a factor gives its codes.

    >>> base.as_numeric(base.c("1.5", "a"))
    array([1.5, nan])
    """
    if v.is_frame(x) and len(x) == 1 and x.size:
        return np.concatenate([as_numeric(column) for column in v.items(x)])
    if v.mode(array := v.flat(v.coded(x))) == v.TEXT:
        return np.array([read_number(text) for text in array], float)
    return numbers(array).real.copy()


def read_number(text: Any) -> float:
    try:
        return np.nan if "_" in str(text) else float(text)
    except ValueError:
        return np.nan


def as_logical(x: Any) -> Values:
    """Give a plain vector of truth values. Text such as "T" or "false" is read.

    >>> base.as_logical((0, 2, np.nan))
    array([False, True, NA], dtype=object)
    """
    array = as_character(x) if hasattr(x, "codes") else v.flat(x)
    if v.mode(array) == v.TEXT:
        array = np.array([_TRUTHS.get(text, np.nan) for text in array], float)
    return v.as_mode(array, v.LOGICAL)


def as_character(x: Any) -> Values:
    """Give a plain vector of text, with numbers to 15 digits.

    >>> base.as_character((1e5, 0.1))
    array(['1e+05', '0.1'], dtype=object)
    """
    return v.as_mode(v.flat(x), v.TEXT)


def as_matrix(x: Any) -> Any:
    """Give a matrix: a vector becomes a column.

    >>> base.as_matrix((1, 2)).shape
    (2, 1)
    """
    if series.is_timed(x) and x.ndim == 2:
        return x.copy()
    array, names = v.bare(x).copy(), v.labels_as_matrix(x)
    return (
        v.labelled(array, names)
        if array.ndim == 2
        else v.labelled(v.flat(array)[:, None], [names[0], None])
    )


def unname(x: Any) -> Any:
    """Drop the names.

    >>> base.unname({"a": 1})
    [1]
    """
    return v.items(x) if v.is_list(x) else v.bare(x).copy() if hasattr(x, "iloc") else copy(x)
