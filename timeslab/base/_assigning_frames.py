"""Assignment to a part of a data frame, which is done column by column."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._core import series
from .._core.calls import warn
from .._core.types import IntArray
from . import _values as v
from ._assigning import put
from ._binding import frame_of
from ._coercion import numbers
from ._indexing import flat_positions, is_text, positions, row_names, take, unique
from ._plain import NUMBERS, is_plain, is_position


def put_in_frame(x: Any, indexes: list[Any], value: Any) -> Any:
    if len(indexes) == 1 and np.ndim(indexes[0]) == 2:
        return _in_cells(x, indexes[0], value)
    rows, which = (..., indexes[0]) if len(indexes) == 1 else indexes
    if (quick := _in_one_column(x, rows, which, value)) is not None:
        return quick
    names, chosen = _reaching(which, list(x.columns), "columns", stem="V")
    columns: dict[int, Any] = dict(enumerate(v.items(x)))
    if value is None and rows is ...:
        kept = {j: column for j, column in columns.items() if j not in chosen}
        return _rebuilt(kept, names, x.index)
    if len({*columns, *chosen}) < len(names):
        raise IndexError("the new columns would leave a gap after the data frame's own")
    if rows is ...:
        pieces = _pieces(value, len(x), len(chosen))
        columns |= {j: _whole(piece, len(x)) for j, piece in zip(chosen, pieces, strict=True)}
        return _rebuilt(columns, names, x.index)
    labels, at = _reaching(rows, row_names(x), "rows")
    for j, piece in zip(chosen, _pieces(value, len(at), len(chosen)), strict=True):
        old = columns[j] if j in columns else take(_as_column(piece), np.zeros(0, int))
        columns[j] = put(_lengthened(old, len(labels)), at + 1, piece) if len(at) else old
    columns = {j: _lengthened(column, len(labels)) for j, column in columns.items()}
    return _rebuilt(columns, names, x.index if len(labels) == len(x) else _index_of(labels))


def _reaching(index: Any, own: list[str], what: str, stem: str = "") -> tuple[list[str], IntArray]:
    """The names, with those that the index adds, and the positions that it picks."""
    names = list(own)
    if is_text(index):
        known = set(own)
        names += [name for name in dict.fromkeys(v.flat(index).tolist()) if name not in known]
    at = positions(index, len(own), names)
    if (at < 0).any():
        raise IndexError(f"an index of a data frame's {what} cannot hold NA in an assignment")
    if added := [f"{stem}{k + 1}" for k in range(len(names), at.max(initial=-1) + 1)]:
        names = unique(names + added)
    return names, at


def _pieces(value: Any, height: int, width: int) -> list[Any]:
    """What each column is given. A vector or matrix runs down one after another."""
    if v.is_list(value) or v.is_frame(value):
        parts = v.items(value)
        return [parts[k % len(parts)] for k in range(width)]
    if width == 1:
        return [value]
    values, room = v.flat(value), height * width
    if room and values.size > room:
        warn(f"{values.size} values were given for {room} cells; the rest are dropped", name="put")
    elif room and (not values.size or room % values.size):
        raise ValueError(f"{values.size} values cannot fill {height} rows of {width} columns")
    return list(np.resize(values, (width, height)))


def _as_column(new: Any) -> Any:
    if v.is_list(new) or v.bare(new).size > len(v.bare(new)):
        raise TypeError("one column of a data frame cannot hold a matrix or list here; use cbind")
    return v.column_at(new, 0) if v.is_frame(new) else new


def _whole(new: Any, height: int) -> Any:
    """A column, recycled to the frame's height."""
    if (size := v.bare(new := _as_column(new)).size) == height:
        return new
    if not size or height % size:
        raise ValueError(f"{size} values cannot fill a column of {height} rows")
    return take(new, np.arange(height) % size + 1)


def _lengthened(column: Any, height: int) -> Any:
    if len(column) == height:
        return column
    longer = take(column, np.arange(height) + 1)
    is_timed = series.is_timed(column)
    return series.timed(longer, column.tsp.start, column.tsp.frequency) if is_timed else longer


def _index_of(labels: list[str]) -> Any:
    """Rows that are numbered, in any order, count from 0."""
    are_numbers = all(name.isascii() and name.isdigit() and name[0] != "0" for name in labels)
    return [int(name) - 1 for name in labels] if are_numbers else labels


def _rebuilt(columns: dict[int, Any], names: list[str], index: Any) -> Any:
    order = sorted(columns)
    frame = frame_of([(names[j], columns[j]) for j in order])
    frame = frame.set_axis(index) if order else frame.reindex(index)
    return v.with_times(frame, [columns[j] for j in order])


def _in_cells(x: Any, index: Any, value: Any) -> Any:
    """By a matrix of truth values, in which NA picks nothing, or of rows and columns."""
    key = v.bare(index)
    if v.mode(key) == v.LOGICAL:
        if key.shape != x.shape:
            raise IndexError(f"a mask of shape {key.shape} does not fit a data frame of {x.shape}")
        at = np.flatnonzero(v.flat(numbers(key)) == 1)
    else:
        at = flat_positions(np.empty(x.shape, bool), key, None)
    new = v.flat(value)
    if len(at) and (not new.size or len(at) % new.size):
        raise ValueError(f"{new.size} values cannot fill {len(at)} cells")
    new, columns = np.resize(new, len(at)), dict(enumerate(v.items(x)))
    places, rows = np.divmod(at, max(len(x), 1))
    for j in np.unique(places).tolist():
        columns[j] = put(columns[j], rows[places == j] + 1, new[places == j])
    return _rebuilt(columns, list(x.columns), x.index)


def _in_one_column(x: Any, rows: Any, which: Any, value: Any) -> Any:
    """One number, or all, in a column that is there. The other columns are not gone through."""
    if type(which) is str and x.columns.is_unique and which in x.columns:
        which = x.columns.get_loc(which) + 1
    if x.attrs.get("times") or not is_position(which, x.shape[1]):
        return None
    if rows is ... and type(value) is list and len(value) == 1 and is_plain(value[0], 1):
        new = value[0]
    elif type(value) in NUMBERS and is_position(rows, len(x)):
        new = put(v.column(x.iloc[:, int(which) - 1]), rows, value)
    else:
        return None
    if not (is_plain(new, 1) and len(new) == len(x)):
        return None
    changed = x.copy()
    changed.isetitem(int(which) - 1, new.copy())
    return changed
