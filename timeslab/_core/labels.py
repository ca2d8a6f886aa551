"""Carrying the index and name of a pandas Series over to a result."""

from __future__ import annotations

import sys
from typing import Any

import numpy as np

from . import calendar
from . import series as timed
from .calls import fail, warn
from .types import Array, Labelled

_FROM_ZERO = "timeslab: the index counts from 0"


def as_series(source: object) -> Any:
    """`source` if it is a Series, the column of a one-column DataFrame, else None."""
    pd = sys.modules.get("pandas")  # if pandas is not loaded, nothing can be a Series
    if pd and isinstance(source, pd.DataFrame) and source.shape[1] == 1:
        return source.iloc[:, 0]
    return source if pd and isinstance(source, pd.Series) else None


def name_of(source: object, default: str) -> object:
    name = getattr(as_series(source), "name", None)
    return default if name is None else name


def like(source: object, values: Array) -> Labelled:
    """Label `values` as the newest len(values) observations of `source`."""
    labelled = _labelled(source, values)
    if labelled is None:
        return values
    result = _label(labelled, values, labelled.index[len(labelled) - len(values) :])
    if _FROM_ZERO in labelled.attrs:
        result.attrs[_FROM_ZERO] = True
    return result


def onward(source: object, first: int, values: Array) -> Labelled:
    """Label `values` from 0-based position `first` of `source`, going on past its end."""
    labelled, stop = _labelled(source, values), first + len(values)
    if labelled is None:
        return values
    result = _label(labelled, values, _lengthen(labelled.index, stop)[first:stop])
    if own_index(labelled) is None:  # so that it is drawn after the data, which start at 1
        result.attrs[_FROM_ZERO] = True
    return result


def backward(source: object, values: Array) -> Labelled:
    """Label `values` so that they end where `source` does, going back before its start."""
    labelled = _labelled(source, values)
    if labelled is None:
        return values
    index = calendar.continued(labelled.index[::-1], len(values))
    return _label(labelled, values, _by_position(len(values)) if index is None else index[::-1])


def in_time(source: Any, values: Array, after: int = 0, always: bool = False) -> Labelled:
    """As R's own functions label: `values` end `after` steps past the end of `source`.

    A TimeSeries gives one. So does a plain array, if R `always` makes a ``ts``.
    """
    if not values.size or _labelled(source, values) is not None:
        return like(source, values)
    if timed.is_timed(source):
        return timed.retimed(source, values, len(source) + after - len(values))
    return timed.timed(values, 1, 1, is_assumed=True) if always else values


def as_column_of(source: Any, values: Array) -> Array:
    """A TimeSeries of one column, as from ``ts(drop=False)``, stays one."""
    return values.reshape(-1, 1) if timed.is_timed(source) and source.shape[1:] == (1,) else values


def by_origin(source: object, origins: range, horizons: range, *tables: Array) -> list[Labelled]:
    """Flatten tables of forecasts, a row an origin, and label each by the time it predicts."""
    series = as_series(source)
    if series is None:
        return [table.ravel() for table in tables]
    index = _lengthen(series.index, origins[-1] + horizons[-1])
    if len(origins) == 1:  # a slice keeps the frequency
        index = index[origins[0] + horizons[0] - 1 : origins[0] + horizons[-1]]
    else:
        index = index[np.add.outer(origins, horizons).ravel() - 1]
    return [_label(series, table.ravel(), index) for table in tables]


def time_axis(source: object, n: int) -> tuple[Any, str]:
    """Coordinates and a label for plotting `source`: its index, else t = 1 ... n."""
    series = as_series(source)
    coordinates = None if series is None else calendar.coordinates(series.index)
    if coordinates is None:
        return np.arange(1, n + 1), "t"
    if coordinates[0].dtype.kind == "i":
        if np.array_equal(np.sort(coordinates[0]), np.arange(n)):  # pandas's own, in any order
            return np.arange(1, n + 1), "t"
        if _FROM_ZERO in series.attrs:
            return coordinates[0] + 1, "time"
    return coordinates[0], f"{series.index.name or 'time'}{coordinates[1]}"


def seasons_in_a_year(source: object) -> int | None:
    """12 for a monthly Series, 4 for a quarterly one, and a TimeSeries's own frequency."""
    if isinstance(source, timed.TimeSeries) and source.tsp:
        return int(source.tsp.frequency) if source.tsp.frequency >= 1 else None
    series = as_series(source)
    return None if series is None else calendar.seasons_in_a_year(series.index)


def are_aligned(first: object, second: object) -> bool:
    """False only if both have labels of their own, and those differ."""
    indexes = own_index(first), own_index(second)
    return any(index is None for index in indexes) or bool(indexes[0].equals(indexes[1]))


def over_shared_times(first: Any, second: Any) -> tuple[Any, Any]:
    if timed.is_timed(first) and timed.is_timed(second):
        try:
            return timed.on_shared_times((first, second))[1]
        except ValueError as why:
            fail(str(why))
    if are_aligned(first, second):
        return first, second
    return first[first.index.isin(second.index)], second[second.index.isin(first.index)]


def own_index(source: object) -> Any:
    """The index of a Series or DataFrame, unless it only counts the rows."""
    pd = sys.modules.get("pandas")
    if not (pd and isinstance(source, pd.Series | pd.DataFrame)):
        return None
    return None if source.index.equals(pd.RangeIndex(len(source))) else source.index


def _labelled(source: object, values: Array) -> Any:
    """The pandas object whose labels suit `values`, if there is one."""
    if values.ndim == 1:
        return as_series(source)
    pd = sys.modules.get("pandas")
    return source if pd and isinstance(source, pd.DataFrame) else None


def _label(source: Any, values: Array, index: Any) -> Any:
    import pandas as pd

    if values.ndim > 1:
        return pd.DataFrame(values, index=index, columns=source.columns, copy=False)
    return pd.Series(values, index=index, name=source.name, copy=False)


def _lengthen(index: Any, length: int) -> Any:
    if calendar.runs_backward(index):
        warn("the dates run newest first, so this goes on into the past; use sort_index() first")
    longer = index if length <= len(index) else calendar.continued(index, length)
    return _by_position(length) if longer is None else longer


def _by_position(length: int) -> Any:
    import pandas as pd

    warn("the index has no regular frequency or step, so the result is labelled by position")
    return pd.RangeIndex(length)
