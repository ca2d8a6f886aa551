"""How far forecasts and fitted values are from the data (Hyndman and Koehler 2006)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ... import stats
from ..._core import inputs as check
from ..._core import labels, r_layout, series
from ..._core.calls import checked_allowing_nan, fail, require, warn
from ..._core.types import Array
from ..._numerics.moments import covariances_with_gaps
from ...stats._lm_results import as_matrix
from ...stats._time import as_series
from ._box_cox import frequency_of

if TYPE_CHECKING:
    import pandas as pd

Measures = dict[str, float]
Fit = TypeVar("Fit", bound=stats.ArimaFit)


@checked_allowing_nan
def accuracy(
    object: Any,
    x: ArrayLike | None = None,
    test: ArrayLike | None = None,
    d: int | None = None,
    D: int | None = None,
) -> pd.DataFrame:
    """Measure the errors of the fitted values, and of the forecasts if x has what came true.

    Parameters
    ----------
    object : IntervalForecast, a fit of `Arima`, `tslm`, ``arima`` or ``lm``, or array_like
        A vector holds forecasts, and needs x.
    x : array_like, optional
        It is paired with the forecasts by time if both have times, and otherwise by position.
    test : array_like, optional
        The positions to use, from 1.
    d, D : int, optional
        How often the data are differenced at lag 1, and at a year, for the scale of MASE. By
        default it is once: at a year if x has seasons, or without x if the data have. As in R,
        a fit of ``stats.arima`` counts as having none.

    Returns
    -------
    DataFrame
        A row for the training set and one for the test set. The columns are the mean error ME,
        RMSE and MAE; MPE and MAPE, in percent; MASE, which is MAE over the mean size of those
        differences; and for series in time, the errors' correlation ACF1 and Theil's U.

    Examples
    --------
    >>> accuracy([10, 10], [8, 16])
               ME      RMSE  MAE   MPE   MAPE
    Test set  2.0  4.472136  4.0  6.25  31.25
    """
    data, fitted, ahead = _parts(object)
    require((d is None) == (D is None), "give both d and D, or neither")
    if d is None:
        is_plain_arima = isinstance(object, stats.ArimaFit) and "x" not in object
        frequency = frequency_of(x if x is not None else None if is_plain_arima else data)
        d, D = int(frequency == 1), int(frequency > 1)
    orders, rows = (check.integer("d", d, 0), check.integer("D", D, 0)), {}
    if data is not None and (x is None or test is None):
        actual = check.vector("object's x", data, gaps_ok=True)
        errors = actual - check.vector("object's fitted", fitted, nan_ok=True)
        at = _positions(test, len(actual))
        scale = _scale(data, *orders, at)
        rows["Training set"] = _measures(errors[at], actual[at], scale, _is_series(data))
    if x is not None:
        require(ahead is not None, "a fit has no forecasts to set beside x; pass forecast(fit, h)")
        rows["Test set"] = _of_forecasts(ahead, x, test, _scale(data, *orders))
    require(rows, "x is needed: the values that the forecasts are to be compared with")
    names = dict.fromkeys(name for row in rows.values() for name in row)
    columns = {name: [row.get(name, np.nan) for row in rows.values()] for name in names}
    return as_matrix(columns).set_axis(list(rows))


def training_errors(object: Any) -> str:
    """The table that a summary prints."""
    table = accuracy(object)
    columns = [[name, *r_layout.cells(table[name].to_numpy())] for name in table.columns]
    return r_layout.table(list(table.index), columns)


def with_training_errors(fit: Fit) -> Fit:
    return fit._replace(_footer=f"\n\nTraining set error measures:\n{training_errors(fit)}")


def _parts(object: Any) -> tuple[Any, Any, Any]:
    """The data, the fitted values and the forecasts, each None if it has none."""
    if not isinstance(object, Mapping):
        return None, None, object
    if "mean" in object:
        return object["x"], object["fitted"], object["mean"]
    if isinstance(object, stats.ArimaFit):
        if hasattr(object, "_from_the_start"):  # forecast's own
            return object["x"], object._from_the_start(object["fitted"]), None
        return as_series("x", object._x), stats.fitted(object), None
    if isinstance(object, stats.LmFit):
        return object.get("x", object.fitted_values + object.residuals), object.fitted_values, None
    kinds = "a forecast, a fit of Arima, arima, tslm or lm, or a vector of forecasts"
    fail(f"object must be {kinds}, got {type(object).__name__}", TypeError)


def _of_forecasts(ahead: Any, x: Any, test: Any, scale: float | None) -> Measures:
    if series.is_timed(ahead) and series.is_timed(x):
        ahead, x = labels.over_shared_times(ahead, x)
    elif all(labels.seasons_in_a_year(each) for each in (ahead, x)):
        ahead, x = labels.over_shared_times(as_series("object", ahead), as_series("x", x))
    forecasts, actual = (
        check.vector("object", ahead, nan_ok=True),
        check.vector("x", x, nan_ok=True),
    )
    check.require_length("object", forecasts, len(actual), "the values of x need")
    errors, at = actual - forecasts[: len(actual)], _positions(test, len(actual))
    is_series = _has_times(x) and len(actual) > 1
    found = _measures(errors[at], actual[at], scale, is_series)
    if is_series:  # Theil's U compares relative errors with those of forecasting no change
        later = at[at > 0]
        ours, naive = (
            np.array([errors[later], actual[later] - actual[later - 1]]) / actual[later - 1]
        )
        found["Theil's U"] = np.sqrt(np.nansum(ours**2) / np.nansum(naive**2))
    return found


def _measures(errors: Array, actual: Array, scale: float | None, is_series: bool) -> Measures:
    percent = 100 * errors / actual
    found = {"ME": _mean(errors), "RMSE": np.sqrt(_mean(errors**2)), "MAE": _mean(abs(errors))}
    found |= {"MPE": _mean(percent), "MAPE": _mean(abs(percent))}
    if scale is not None:
        found["MASE"] = _mean(abs(errors / scale))
    if is_series:
        found["ACF1"] = _first_correlation(errors)
    return found


def _scale(data: Any, d: int, D: int, at: Any = slice(None)) -> float | None:
    """The mean size of the errors that the simplest forecasts make on the data."""
    if data is None:
        return None
    values = check.vector("object's x", data, gaps_ok=True)[at]
    if not _is_series(data):
        return _mean(abs(values - _mean(values)))
    for lag in [max(round(frequency_of(data)), 1)] * D + [1] * d:
        values = values[lag:] - values[:-lag]
    return _mean(abs(values))


def _first_correlation(errors: Array) -> float:
    if np.isfinite(errors).sum() < 2:
        return np.nan
    variance, covariance = covariances_with_gaps(errors[:, None], 1, True).ravel()
    return float(np.clip(covariance / variance, -1, 1))


def _positions(test: Any, n: int) -> Any:
    if test is None:
        return np.arange(n)
    at = check.vector("test", test).astype(int) - 1
    is_inside = (at >= 0) & (at < n)
    require(is_inside.any(), f"test must have positions from 1 to {n}")
    if not is_inside.all():
        warn(f"positions of test that are not from 1 to {n} are left out")
    return at[is_inside]


def _has_times(x: Any) -> bool:
    return series.is_timed(x) or labels.seasons_in_a_year(x) is not None


def _is_series(data: Any) -> bool:
    """A fit's data keep their labels only if those are taken for times, as years would be."""
    return series.is_timed(data) or labels.own_index(data) is not None


def _mean(x: Array) -> float:
    present = x[~np.isnan(x)]
    return float(present.mean()) if present.size else np.nan
