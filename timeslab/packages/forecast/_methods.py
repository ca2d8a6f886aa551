"""What loading forecast does to R's own functions."""

from __future__ import annotations

from typing import Any

import numpy as np

from ... import base, stats
from ..._core import labels
from ..._core.calls import checked_allowing_nan, require
from ..._core.series import is_timed, plain, retimed
from ._accuracy import with_training_errors
from ._forecasts import IntervalForecast


@checked_allowing_nan
def fitted(object: Any, *, named: bool = False) -> Any:
    """Give `stats.fitted`, those of forecasts, or for an `ar` fit the series less its residuals.

    >>> fitted(stats.ar([1, 2, 6]))[:]
    array([3., 3., 3.])
    """
    if isinstance(object, IntervalForecast):
        return object.fitted.copy()
    if not isinstance(object, stats.ArFit):
        return stats.fitted(object, named=named)
    values = np.asarray(object._x) - np.asarray(object.resid)
    return labels.in_time(object._x, values, always=True)


@checked_allowing_nan
def residuals(object: Any, *, named: bool = False) -> Any:
    """Give `stats.residuals`, and those of an `IntervalForecast` or an `ar` fit too.

    >>> residuals(stats.ar([1, 2, 6]))
    array([-2., -1.,  3.])
    """
    if isinstance(object, IntervalForecast):
        return object.residuals.copy()
    if isinstance(object, stats.ArFit):
        return object.resid.copy()
    return stats.residuals(object, named=named)


@checked_allowing_nan
def summary(object: Any) -> Any:
    """Give `base.summary`, but for an ARIMA fit the fit itself, which then prints its `accuracy`.

    >>> "MASE" in str(summary(stats.arima(stats.data("lh"), (1, 0, 0))))
    True
    """
    return (
        with_training_errors(object) if isinstance(object, stats.ArimaFit) else base.summary(object)
    )


@checked_allowing_nan
def head(x: Any, n: Any = 6) -> Any:
    """Take `base.head`, but keep the times of a series.

    >>> head(stats.ts([5, 6, 7], start=2000), 2).tsp
    Tsp(start=2000.0, end=2001.0, frequency=1.0)
    """
    return _stretch(x, base.head(np.arange(len(x)), n)) if is_timed(x) else base.head(x, n)


@checked_allowing_nan
def tail(x: Any, n: Any = 6) -> Any:
    """Take `base.tail`, but keep the times of a series.

    >>> tail(stats.ts([5, 6, 7], start=2000), 2).tsp
    Tsp(start=2001.0, end=2002.0, frequency=1.0)
    """
    return _stretch(x, base.tail(np.arange(len(x)), n)) if is_timed(x) else base.tail(x, n)


def _stretch(x: stats.TimeSeries, rows: Any) -> stats.TimeSeries:
    rows = np.atleast_1d(rows).astype(int)
    require(len(rows), f"n leaves none of the {len(x)} values, and a series cannot be empty")
    return retimed(x, plain(x)[rows], rows[0])
