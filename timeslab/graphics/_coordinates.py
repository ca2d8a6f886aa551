"""The many ways in which R lets x and y be given."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from .._core import inputs as check
from .._core import labels, series
from .._core.calls import require
from .._core.types import Array
from ._frame import positions


class Data(NamedTuple):
    x: Any
    y: Array
    xlab: object
    ylab: object
    is_time_series: bool = False


def coordinates(x: Any, y: Any) -> Data:
    require(not hasattr(x, "categories"), "x is a factor; use boxplot or barplot")
    is_frame = hasattr(x, "columns") and not x.attrs.get("matrix")
    require(y is not None or not is_frame or x.shape[1] <= 2, "x has over two columns; pick two")
    if y is None and isinstance(x, Mapping) and {"x", "y"} <= x.keys():
        x, y = x["x"], x["y"]
    elif y is None and getattr(x, "ndim", 0) == 2 and len(x) > 1 and x.shape[1] >= 2:
        x, y = (x.iloc[:, i] if hasattr(x, "iloc") else x[:, i] for i in (0, 1))
    elif y is None and np.iscomplexobj(np.asarray(x)):
        z = check.complex_array("x", x, nan_ok=True).ravel()
        return Data(z.real, z.imag, "Re", "Im")
    if y is None:
        values = check.vector("x", x, at_least=0, nan_ok=True)
        if series.is_timed(x):
            return Data(series.times(x), values, "Time", "", True)
        time, unit = labels.time_axis(x, len(values))
        dated = unit != "t"
        return Data(time, values, unit if dated else "Index", labels.name_of(x, ""), dated)
    across, up = positions("x", x), check.vector("y", y, at_least=0, nan_ok=True)
    check.require_same_length("x", across, "y", up)
    return Data(across, up, labels.name_of(x, "x"), labels.name_of(y, "y"))


def several_series(x: Any) -> list[Data]:
    """The columns of a time series, or of a DataFrame with dates; empty for anything else."""
    if series.is_timed(x) and x.ndim == 2:
        return [
            coordinates(x.column(j), None)._replace(ylab=name) for j, name in enumerate(x.names)
        ]
    if hasattr(x, "columns") and x.shape[1] > 1:
        columns = (
            [coordinates(x.iloc[:, j], None) for j in range(x.shape[1])] if _has_dates(x) else []
        )
        return columns
    return []


def _has_dates(frame: Any) -> bool:
    return bool(labels.time_axis(frame.iloc[:, 0], len(frame))[0].dtype.kind == "M")
