"""Carrying the index and name of a pandas Series over to a result."""

from __future__ import annotations

import sys
import warnings
from typing import Any

import numpy as np

from ._calls import warn
from ._types import Array, TimeSeries


def as_series(source: object) -> Any:
    """`source` if it is a Series, the column of a one-column DataFrame, else None."""
    pd = sys.modules.get("pandas")  # if pandas is not loaded, nothing can be a Series
    if pd and isinstance(source, pd.DataFrame) and source.shape[1] == 1:
        return source.iloc[:, 0]
    return source if pd and isinstance(source, pd.Series) else None


def like(source: object, values: Array) -> TimeSeries:
    """Label `values` as the newest len(values) observations of `source`."""
    series = as_series(source)
    if series is None:
        return values
    return _label(series, values, series.index[len(series) - len(values) :])


def onward(source: object, first: int, values: Array) -> TimeSeries:
    """Label `values` from 0-based position `first` of `source`, going on past its end."""
    series = as_series(source)
    if series is None:
        return values
    stop = first + len(values)
    return _label(series, values, _lengthen(series.index, stop)[first:stop])


def by_origin(source: object, origins: range, horizons: range, *tables: Array) -> list[TimeSeries]:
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
    if series is not None:
        index, label = series.index, str(series.index.name or "time")
        if hasattr(index, "to_timestamp"):
            # By way of seconds, because nanosecond timestamps cannot reach the year 1500.
            return index.asfreq("s", how="start").asi8.astype("datetime64[s]"), label
        if index.dtype.kind == "m":
            return index.total_seconds().to_numpy(), f"{label} (s)"
        if index.dtype.kind in "iufM":
            return index.to_numpy(), label
    return np.arange(1, n + 1), "t"


def _label(series: Any, values: Array, index: Any) -> Any:
    import pandas as pd

    return pd.Series(values, index=index, name=series.name, copy=False)


def _lengthen(index: Any, length: int) -> Any:
    import pandas as pd

    if length <= len(index):
        return index
    longer = _continued(index, length)
    if longer is None:
        warn("the index has no regular frequency or step, so the result is labelled by position")
        return pd.RangeIndex(length)
    return longer.rename(index.name)


def _continued(index: Any, length: int) -> Any:
    import pandas as pd

    if isinstance(index, pd.RangeIndex):
        return pd.RangeIndex(index.start, index.start + length * index.step, index.step)
    if index.dtype.kind in "mM":
        with warnings.catch_warnings():
            # pandas announces a change of return type here; either type will do.
            warnings.simplefilter("ignore")
            frequency = index.freq or index.inferred_freq
        if frequency is None:
            return None
        span: Any = pd.date_range if index.dtype.kind == "M" else pd.timedelta_range
        return span(index[0], periods=length, freq=frequency, unit=index.unit)
    if isinstance(index, pd.PeriodIndex):
        periods: Any = index
        if len(index) == 1:
            return pd.period_range(index[0], periods=length)
        ordinals = _stepped(periods.asi8, length)
        if ordinals is None:
            return None
        return type(periods).from_ordinals(ordinals, freq=index.freq)
    if index.dtype.kind in "iuf" and len(index) > 1 and not index.hasnans:
        labels = _stepped(index.to_numpy(float if index.dtype.kind == "f" else np.int64), length)
        return None if labels is None else pd.Index(labels)
    return None


def _stepped(labels: Any, length: int) -> Any:
    """Equally spaced `labels` continued to `length`; None if they are not equally spaced."""
    steps = np.diff(labels)
    step, slack = (steps.mean(), 1e-6) if labels.dtype.kind == "f" else (steps[0], 0)
    if step == 0 or not np.abs(steps - step).max() <= slack * abs(step):
        return None
    return np.concatenate([labels, labels[-1] + step * np.arange(1, length - len(labels) + 1)])
