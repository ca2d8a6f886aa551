"""The many ways in which R lets x and y be given."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from .._core import days, factors, labels, series
from .._core import inputs as check
from .._core.argument_text import argument_text
from .._core.calls import require, warn
from .._core.types import Array
from ._frame import positions


class Data(NamedTuple):
    x: Any
    y: Array
    xlab: object
    ylab: object
    is_time_series: bool = False


def is_factor(x: object) -> bool:
    return hasattr(x, "categories")


def is_frame(x: Any) -> bool:
    return hasattr(x, "columns") and not x.attrs.get("matrix")


def coordinates(x: Any, y: Any, shares_times: bool = False) -> Data:
    names = [argument_text(v) if v is not None else "" for v in (x, y)]
    x, y = (factors.from_one(v.codes) if is_factor(v) else v for v in (x, y))
    if series.is_timed(x) and series.is_timed(y) and shares_times:
        x, y = labels.over_shared_times(x, y)
    x = () if x is None else x
    require(y is not None or not is_frame(x) or x.shape[1] <= 2, "x has over two columns; pick two")
    if y is None and isinstance(x, Mapping) and {"x", "y"} <= x.keys():
        x, y, names = x["x"], x["y"], [names[0] and f"{names[0]}${part}" for part in "xy"]
    elif y is None and _holds_points(x):
        names = [names[0] and f"{names[0]}[,{j}]" for j in (1, 2)]
        x, y = (x.iloc[:, i] if hasattr(x, "iloc") else x[:, i] for i in (0, 1))
        names = [str(labels.name_of(v, name)) for v, name in zip((x, y), names, strict=True)]
    elif y is None and np.iscomplexobj(np.asarray(x)):
        z = check.complex_array("x", x, nan_ok=True).ravel()
        real, imaginary = (f"{part}({names[0]})".removesuffix("()") for part in ("Re", "Im"))
        return Data(z.real, z.imag, real, imaginary)
    if y is None:
        values = check.vector("x", days.counted(x), at_least=0, nan_ok=True)
        if series.is_timed(x):
            return Data(series.times(x), values, "Time", names[0], True)
        time, unit = labels.time_axis(x, len(values))
        dated = unit != "t"
        return Data(
            time, values, unit if dated else "Index", names[0] or labels.name_of(x, ""), dated
        )
    x, y = _real(x), _real(y)
    across, up = positions("x", x), check.vector("y", days.counted(y), at_least=0, nan_ok=True)
    check.require_same_length("x", across, "y", up)
    return Data(across, up, names[0], names[1])


def _holds_points(x: Any) -> bool:
    """Any other single row or column is taken for a series."""
    shape = getattr(x, "shape", ())
    return len(shape) == 2 and (min(shape) > 1 or shape == (1, 2))


def _real(x: Any) -> Any:
    if not (isinstance(x, np.ndarray) and np.iscomplexobj(x)):
        return x
    warn("only the real parts are drawn, as in R")
    return x.real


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
