"""Setting vectors and matrices side by side."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

import numpy as np

from .._core import days, series
from ..stats import factor, ts_union
from . import _values as v
from ._coercion import as_matrix
from ._indexing import positions, take
from ._names import make_names


def cbind(*parts: Any, labels: Sequence[str] = (), texts: Sequence[str] = (), **named: Any) -> Any:
    """Bind columns, recycling vectors. ``labels`` or keywords name them; time series are aligned.

    ``texts`` are the parts as they were written in R, which names some kinds of part by that.

    >>> base.cbind(1, (2, 3))
    array([[1, 2],
           [1, 3]])
    """
    deciding = [x for x in (*parts, *named.values()) if v.is_frame(x) or series.is_timed(x)]
    if deciding and v.is_frame(deciding[0]):
        return _frame(_for_frame(parts, labels, texts, named), checks_names=False)
    if not deciding:
        variables = [text if make_names([text]) == [text] else "" for text in texts]
        return bound(paired(parts, _either(labels, variables), named), axis=1)
    tables = [as_matrix(x) if v.is_frame(x) else x for x in parts]
    if len(given := paired(tables, _either(labels, texts), named)) == 1:
        return given[0][1].copy()
    # The keywords only keep the parts apart, since two may have one name.
    found = ts_union(**{str(j): x for j, (_, x) in enumerate(given)})
    stems = [name or f"Series {j + 1}" for j, (name, _) in enumerate(given)]
    pieces = (name.partition(".") for name in found.names)
    found.names = tuple(stems[int(j)] + dot + inner for j, dot, inner in pieces)
    return found


def data_frame(
    *parts: Any,
    labels: Sequence[str] = (),
    texts: Any = (),
    row_names: Any = ...,
    check_names: bool = True,
    stringsAsFactors: bool = False,
    **named: Any,
) -> Any:
    """Make a DataFrame of vectors, matrices, lists and frames, recycling the short ones.

    ``row_names`` are the rows' names, or the name or position of the column that holds them.

    >>> base.data_frame(a=(1, 2), b="x").shape
    (2, 2)
    """
    given = _for_frame(parts, labels, texts, named)
    if stringsAsFactors:
        given = [(name, _with_factors(x)) for name, x in given]
    frame = _frame(given, checks_names=check_names)
    return frame if row_names is ... else _with_row_names(frame, row_names)


def _with_factors(x: Any) -> Any:
    """R leaves the text of a part that is a frame already."""
    if v.is_list(x):
        return v.listed(list(map(_with_factors, v.items(x))), v.labels(x)[0])
    if v.is_frame(x) or hasattr(x, "codes") or v.mode(v.bare(x)) != v.TEXT:
        return x
    if np.ndim(x) > 1 or any(v.labels(x)):
        raise TypeError("data_frame: a matrix of text, or text with names, cannot be factors here")
    return factor(v.flat(x))


def _with_row_names(frame: Any, given: Any) -> Any:
    if given is None:
        return frame.reset_index(drop=True)
    names = v.flat(given)
    if names.size == 1 and len(frame) > 1:
        (j,) = positions(names, frame.shape[1], list(frame.columns))
        if not 0 <= j < frame.shape[1]:
            raise ValueError(f"data_frame: row_names is {names[0]!r}, which is not a column")
        names, frame = v.flat(v.column_at(frame, j)), take(frame, -j - 1)
    texts = v.as_mode(names, v.TEXT).tolist()
    if v.missing(names).any() or len(set(texts)) != len(texts):
        raise ValueError("data_frame: row_names must all differ, and none be NA")
    if frame.shape[1] and len(texts) != len(frame):
        raise ValueError(f"data_frame: {len(texts)} row_names were given for {len(frame)} rows")
    is_counted = texts == [str(k + 1) for k in range(len(texts))] and v.mode(names) == v.NUMBER
    rows = range(len(texts)) if is_counted else texts
    return frame.set_axis(rows) if frame.shape[1] else frame.reindex(rows)


def as_data_frame(x: Any, name: str = "x") -> Any:
    """Give a DataFrame. A vector's column has that name, and a matrix's are V1, V2 and so on.

    >>> list(base.as_data_frame(np.eye(2)))
    ['V1', 'V2']
    """
    if v.is_list(x := _tabulated(x)):
        return data_frame(x)
    name = "" if np.ndim(x) == 2 else "x" if series.is_timed(x) else name
    return x.copy() if v.is_frame(x) else _frame([(name, x)], "V", checks_names=False)


def _tabulated(x: Any) -> Any:
    """A forecast is a list with a table of its own."""
    return x.to_frame() if getattr(type(x), "_class_in_r", "") == "forecast" else x


def frame_of_series(x: Any) -> Any:
    """Give several series as a DataFrame whose columns keep their times, as R's ``dframe`` does.

    >>> list(base.frame_of_series(stats.ts_union(a=stats.ts([1, 2]), b=stats.ts([3]))))
    ['a', 'b']
    """
    if not (series.is_timed(x) and x.ndim == 2):
        raise TypeError("frame_of_series: x must be several time series that overlap")
    return _frame([(name, take(x, ..., j)) for j, name in enumerate(x.names, 1)])


def _either(labels: Sequence[str], texts: Sequence[str]) -> list[str]:
    return [label or text for label, text in zip_longest(labels, texts, fillvalue="")]


def _for_frame(
    parts: Sequence[Any], labels: Sequence[str], texts: Sequence[str], named: dict[str, Any]
) -> list[tuple[str, Any]]:
    """A part's text names it only if it is one column. Beside texts, labels are true names."""
    if not texts:
        return paired(parts, labels, named)
    are_single = [not v.is_list(x) and np.shape(x)[1:] in ((), (1,)) for x in parts]
    own = [text if is_one else "" for text, is_one in zip(texts, are_single, strict=True)]
    pairs = [*zip(_either(labels, own), parts, strict=True), *named.items()]
    return [(name, x) for name, x in pairs if x is not None]


def paired(
    parts: Sequence[Any], labels: Sequence[str], named: dict[str, Any]
) -> list[tuple[str, Any]]:
    """A label stands for a variable's name, which R does not give to a frame's columns."""
    pairs = list(zip(labels or [""] * len(parts), parts, strict=True))
    pairs = [*(("" if v.is_frame(x) else label, x) for label, x in pairs), *named.items()]
    return [(name, x) for name, x in pairs if x is not None]


def bound(given: list[tuple[str, Any]], axis: int) -> Any:
    if any(v.is_list(x) for _, x in given):
        raise TypeError("a matrix cannot hold a list here")
    if not given:
        return None
    arrays = [days.counted(v.bare(v.coded(x))) for _, x in given]
    widths = {a.shape[1 - axis] for a in arrays if a.ndim == 2}
    if len(widths) > 1:
        raise ValueError(f"the matrices to be bound differ in size: {sorted(widths)}")
    width = widths.pop() if widths else max(a.size for a in arrays)
    blocks, along, across = [], [], None
    for (name, x), a in zip(given, arrays, strict=True):
        own = v.labels(x)
        if a.ndim == 2:
            blocks.append(a if axis else a.T)
            along += own[axis] or [""] * a.shape[axis]
            across = across or own[1 - axis]
        elif a.size or not width:
            blocks.append(np.resize(v.flat(a), width)[:, None])
            along.append(name)
            across = across or (own[0] if a.size == width else None)
    table = v.joined(blocks).reshape(width, len(along), order="F")
    names = [across, along if any(along) else None]
    return v.labelled(table if axis else table.T.copy(), names[:: 1 if axis else -1])


def _frame(given: list[tuple[str, Any]], stem: str = "", checks_names: bool = True) -> Any:
    """`stem` goes before the number of a matrix's column that has no name."""
    columns, rows = [], None
    for name, part in given:
        own = v.labels(x := _tabulated(part))
        if v.is_list(x) or len(own) == 2:
            parts = v.items(x) if v.is_list(x) or v.is_frame(x) else list(v.bare(x).T)
            inner = [n or f"{stem}{j + 1}" for j, n in enumerate(own[-1] or [""] * len(parts))]
            if own[-1] and len(parts) > 1 and not (v.is_list(x) or name):
                inner = [n or f"V{j + 1}" for j, n in enumerate(own[-1])]
            alone = len(parts) == 1 and name and not own[-1]
            columns += [
                (name if alone else f"{name}.{n}" if name and len(parts) > 1 else n, p)
                for n, p in zip(inner, parts, strict=True)
            ]
        else:
            columns.append((name, x))
        if rows is None and not v.is_list(x):
            is_subset = v.is_frame(x) and x.index.tolist() != list(range(len(x)))
            rows = x.index.tolist() if is_subset else own[0]
    names = [name for name, _ in columns]
    names = make_names(names) if checks_names else names
    frame = frame_of([(name, x) for name, (_, x) in zip(names, columns, strict=True)])
    frame = frame.set_axis(rows) if rows and len(set(rows)) == len(frame) else frame
    return v.with_times(frame, [x for _, x in columns])


def frame_of(columns: list[tuple[str, Any]]) -> Any:
    """The short columns are recycled, and two may have one name."""
    import pandas as pd

    values = [x if hasattr(x, "codes") else v.flat(x) for _, x in columns]
    height = max(map(len, values), default=0)
    if any(len(x) != height and (not len(x) or height % len(x)) for x in values):
        raise ValueError(f"the columns differ in length: {sorted(set(map(len, values)))}")
    filled = [x[np.arange(height) % max(len(x), 1)] for x in values]
    return pd.DataFrame(dict(enumerate(filled))).set_axis([name for name, _ in columns], axis=1)
