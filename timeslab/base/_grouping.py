"""Summaries by groups."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from .._core import series
from ..stats import factor
from . import _values as v
from ._binding import frame_of
from ._indexing import take


def aggregate(x: Any, by: Any, FUN: Callable[[Any], Any], *, na_omit: bool = False) -> Any:
    """Summarise each column of x within the groups that the list ``by`` makes, as a DataFrame.

    The first of ``by`` varies fastest, and a row with NA in it is left out. With ``na_omit``, so
    is one with NA in x, as for R's formulas. For a time series, see `timeslab.stats.aggregate`.

    >>> base.aggregate((1, 2, 6), {"g": ("b", "a", "b")}, np.mean)
       g    x
    0  a  2.0
    1  b  3.5
    """
    if series.is_timed(x):
        raise TypeError("a time series is aggregated by its frequency here, and not by groups")
    if not (v.is_list(by) or v.is_frame(by)):
        raise TypeError("aggregate: by must be a list or a dict")
    keys, columns = _columns(by, "Group."), _columns(x, "V")
    if len(lengths := {len(each) for _, each in keys + columns}) > 1:
        raise ValueError(f"aggregate: x and by differ in length: {sorted(lengths)}")
    codes = np.array([(k if hasattr(k, "codes") else factor(k)).codes for _, k in keys[::-1]]).T
    is_kept = (codes >= 0).all(axis=1)
    for _, column in columns if na_omit else ():
        is_kept &= ~v.missing(v.flat(column))
    if not (rows := np.flatnonzero(is_kept)).size:
        raise ValueError("aggregate: no rows are left to aggregate")
    places = np.unique(codes[rows], axis=0, return_inverse=True)[1].ravel()
    groups = np.split(rows[places.argsort(kind="stable")], np.bincount(places).cumsum()[:-1])
    found = [(name, key[[group[0] for group in groups]]) for name, key in keys]
    for name, column in columns:
        results = [v.flat(FUN(column[group])) for group in groups]
        if any(result.size != 1 for result in results):
            raise TypeError("aggregate: FUN must give one value for a group here")
        found.append((name, v.joined(results)))
    return frame_of(found)


def split(x: Any, f: Any, drop: bool = False) -> dict[str, Any]:
    """Divide a vector, or a frame's rows, by the levels of f; with ``drop``, those that occur.

    A list of several gives a group for each combination, with the first varying fastest.

    >>> base.split((5, 6, 7), (1, 2, 1))
    {'1': array([5, 7]), '2': array([6])}
    """
    is_frame, groups = v.is_frame(x), {"": np.True_}
    count = len(x) if is_frame or v.is_list(x) else v.flat(x).size
    for k, key in enumerate(v.items(f) if v.is_list(f) or v.is_frame(f) else [f]):
        levels = key if hasattr(key, "codes") else factor(v.flat(key))
        codes = np.resize(levels.codes, count)
        groups = {
            f"{name}{'.' * (k > 0)}{v.text_of(level, 15)}": members & (codes == code)
            for code, level in enumerate(levels.categories)
            for name, members in groups.items()
        }
    return {
        name: take(x, members, *[...] * is_frame, drop=False)
        for name, members in groups.items()
        if members.any() or not drop
    }


def _columns(x: Any, stem: str) -> list[tuple[str, Any]]:
    """With R's names for those that have none."""
    if v.is_list(x) or v.is_frame(x):
        parts = v.items(x)
    elif np.ndim(x) == 2:
        parts = list(v.bare(x).T)
    else:
        return _columns({"x": x}, stem)
    if any(np.size(part) != len(part) for part in parts if np.ndim(part)):
        raise TypeError("aggregate: a column cannot be a matrix here")
    names = v.labels(x)[-1] or [""] * len(parts)
    return [
        (name or f"{stem}{j}", part if hasattr(part, "codes") else v.flat(part))
        for j, (name, part) in enumerate(zip(names, parts, strict=True), 1)
    ]
