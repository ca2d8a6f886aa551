"""Picking rows, columns and positions by what they hold."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._core import series
from . import _values as v
from ._coercion import as_logical, one
from ._indexing import take


def subset(x: Any, subset: Any = True, select: Any = ..., drop: bool = False) -> Any:
    """Keep the values or rows where ``subset`` is true and not NA, and the columns ``select``.

    >>> base.subset((5, 6, 7), base.c(True, base.NA, True))
    array([5, 7])
    """
    if v.mode(v.bare(subset)) != v.LOGICAL:
        raise TypeError("subset: subset must be truth values")
    kept = as_logical(subset) == True  # noqa: E712
    if v.is_list(x) or np.ndim(x) < 2:
        return take(x, kept)
    return take(x, kept if len(x) else ..., select, drop=drop)


def places(x: Any) -> dict[str, int]:
    """Give the position, from 1, of each column of a frame or matrix, as `subset` may want.

    >>> base.places(base.data_frame(a=1, b=2))
    {'a': 1, 'b': 2}
    """
    return {name: j for j, name in enumerate(v.labels(x)[-1] or (), 1)}


def lacking(x: Any, *names: str) -> Any:
    """Give x, a frame or a list; but raise if one of its parts would hide a constant, such as T.

    >>> base.lacking({"a": 1}, "T", "pi")
    {'a': 1}
    """
    if not (v.is_list(x) or v.is_frame(x) or series.is_timed(x)):
        return x
    for name in places(x).keys() & names:
        raise ValueError(f"the column {name} hides R's own {name}; give it another name")
    return x


def match(x: Any, table: Any, nomatch: Any = np.nan) -> v.Values:
    """Find the first position, from 1, of each value of x in ``table``.

    >>> base.match((7, 9), (5, 7, 7))
    array([ 2., nan])
    """
    if v.is_frame(x) or v.is_frame(table):
        raise TypeError("match: a data frame cannot be matched here; take a column")
    wanted = max(v.mode(v.bare(each)) for each in (x, table))
    keys, known = (
        [None if key != key else key for key in v.as_mode(v.flat(each), wanted).tolist()]
        for each in (x, table)
    )
    first = {key: k for k, key in reversed(list(enumerate(known, 1)))}
    return np.array([first.get(key, np.trunc(float(one(nomatch)))) for key in keys], float)
