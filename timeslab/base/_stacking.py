"""Setting rows one below another."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._core import days
from . import _values as v
from ._binding import as_data_frame, bound, frame_of, paired
from ._dates import as_Date
from ._names import make_names


def rbind(*parts: Any, labels: Sequence[str] = (), **named: Any) -> Any:
    """Bind rows; otherwise as `cbind`. Beside a data frame, each column keeps its kind.

    >>> base.rbind(None, (2, 3))
    array([[2, 3]])
    """
    given = paired(parts, labels, named)
    if not (frames := [x for _, x in given if v.is_frame(x)]):
        return bound(given, axis=0)
    filled = [x for _, x in given if (len(x) if v.is_list(x) else np.size(x))]
    if not filled:
        return next((x for x in frames if x.shape[1]), frames[0]).copy()
    names = _names_of(next(filter(v.is_frame, filled), filled[0]))
    blocks, indexes = [_columns_of(x, names) for x in filled], list[Any]()
    for x, block in zip(filled, blocks, strict=True):
        place, height = 0 if v.is_list(x) else sum(map(len, indexes)), len(block[0])
        is_table = not v.is_list(x) and np.ndim(x) == 2
        indexes.append(as_data_frame(x).index if is_table else range(place, place + height))
    columns = map(_stacked, zip(*blocks, strict=True))
    return frame_of(list(zip(names, columns, strict=True))).set_axis(_row_names(indexes))


def _names_of(first: Any) -> list[str]:
    """With no frame to go by, R names the columns of a row for its values."""
    if v.is_list(first) and (own := v.labels(first)[0]):
        return make_names(own)
    if not v.is_list(first) and np.ndim(first) == 2:
        return list(as_data_frame(first).columns)
    values = [v.flat(x)[0] for x in v.items(first)] if v.is_list(first) else v.flat(first).tolist()
    return make_names([f'"{x}"' if isinstance(x, str) else v.text_of(x, 15) for x in values])


def _columns_of(x: Any, names: list[str]) -> list[Any]:
    """A vector goes by position, and is recycled. Anything else goes by its names."""
    if not v.is_list(x) and np.ndim(x) < 2:
        return list(np.resize(v.flat(x), (len(names), 1)))
    own, parts = v.labels(x)[-1], v.items(x if v.is_list(x) else as_data_frame(x))
    if len(parts) != len(names):
        raise ValueError(f"rbind: {len(parts)} columns cannot be bound to {len(names)}")
    if own and all(own) and names not in (own, make_names(own)):
        if sorted(own) != sorted(names):
            raise ValueError(f"rbind: the columns {own} do not match {names}")
        parts = [parts[own.index(name)] for name in names]
    parts = [part if v.is_factor(part) else v.flat(part) for part in parts]
    height = max(map(len, parts))
    return [part[np.arange(height) % len(part)] for part in parts]


def _stacked(pieces: Sequence[Any]) -> Any:
    """The first piece says whether they are a factor or dates."""
    if days.kind_of(pieces[0]) == "M":
        return v.joined([as_Date(piece) for piece in pieces])
    return (
        v.joined_factors(pieces) if v.is_factor(pieces[0]) else v.joined(list(map(v.flat, pieces)))
    )


def _row_names(indexes: Sequence[Any]) -> Any:
    """Rows are numbered on until some have other names. A name that comes again gets a suffix."""
    rows: list[Any] = []
    is_counting = True
    for index in indexes:
        own = list(index)
        if is_counting and own == list(range(len(own))):
            own = list(range(len(rows), len(rows) + len(own)))
        is_counting &= own == list(range(len(rows), len(rows) + len(own)))
        rows += own
    if is_counting:
        return range(len(rows))
    if len(set(rows)) == len(rows) and not any(isinstance(row, str) for row in rows):
        return rows
    texts = [row if isinstance(row, str) else str(row + 1) for row in rows]
    taken, seen = set(texts), Counter[str]()
    for i, text in enumerate(texts):
        while seen[text] and texts[i] in taken:
            texts[i] = f"{text}{seen[text]}"
            seen[text] += texts[i] in taken
        taken.add(texts[i])
        seen[text] += 1
    return texts
