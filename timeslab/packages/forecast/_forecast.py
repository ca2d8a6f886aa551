"""Forecasts from each kind of fit."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ... import stats
from ..._core import inputs as check
from ..._core import labels, series
from ..._core.calls import checked_allowing_nan, fail, require, warn
from ..._core.types import Array
from ...base._results import Amended
from ...stats._specification import Orders, column_labels
from ._arima import Arima, ForecastArima, title
from ._box_cox import InvBoxCox, frequency_of
from ._forecasts import IntervalForecast, Intervals, after, levels
from ._tslm import TslmFit, calendar

_USUAL_STEPS = 10
_OF_A_REGRESSION = "model mean lower upper level x series method newdata residuals fitted"
_BY_ETS = (
    "for a series or its stl, R fits an exponential smoothing model (ETS), which timeslab does "
    "not have; see statsmodels' ETSModel, or forecast from a fit of auto_arima or HoltWinters"
)


class _Request(NamedTuple):
    h: int | None
    level: Array
    lambda_: float | None
    biasadj: bool

    def steps(self, period: float = 1) -> int:
        return self.h or (int(2 * period) if period > 1 else _USUAL_STEPS)


@checked_allowing_nan
def forecast(
    object: Any,
    h: int | None = None,
    level: ArrayLike | None = None,
    fan: bool = False,
    xreg: ArrayLike | None = None,
    lambda_: float | None = None,
    *,
    biasadj: bool | None = None,
    newdata: Any = None,
    model: stats.ArimaFit | None = None,
) -> IntervalForecast:
    """Forecast from a fit, with intervals.

    Parameters
    ----------
    object
        A fit of `Arima`, `auto_arima`, `tslm`, or ``stats``' ``arima``, ``ar``, ``HoltWinters`` or
        ``lm``. An `IntervalForecast` is cut to its first h steps. A series needs ``model``.
    h : int, optional
        By default 10, but two years for ARIMA and Holt-Winters fits to a seasonal series. It is
        the number of rows of ``xreg`` or ``newdata``, if either is given.
    level : array_like
        Of each interval, in percent or as fractions; by default 80 and 95.
    fan : bool
        Whether the levels are 51, 54, ..., 99 instead.
    xreg, newdata
        The future regressors of an `Arima` fit, and the future variables of a regression.
    lambda_, biasadj : optional
        The arguments of `InvBoxCox`, which is applied to the forecasts; by default the fit's.
    model : ArimaFit, optional
        A fit to apply to the series ``object``.

    Returns
    -------
    IntervalForecast
        ``mean``, ``lower`` and ``upper``; the data ``x``, with ``fitted`` and ``residuals``; and
        ``method``, ``model`` and ``level``. It has ``summary()`` and ``to_frame()``.

    Examples
    --------
    >>> forecast(stats.ar(stats.data("lh")), h=2)
       Point Forecast    Lo 80    Hi 80    Lo 95    Hi 95
    49       2.461588 1.894413 3.028763 1.594169 3.329007
    50       2.272267 1.594753 2.949782 1.236098 3.308437
    """
    if isinstance(object, Amended):
        object = _as_fitted(object)
    is_table = h is not None and (np.ndim(h) > 0 or hasattr(h, "keys"))
    if isinstance(object, stats.LmFit) and newdata is None and is_table:
        h, newdata = None, h  # R has newdata in second place
    h = None if h is None else check.size("h", h, 1)
    if isinstance(object, IntervalForecast):
        is_same = level is None or np.array_equal(levels(level, fan), object.level)
        require(is_same and not fan and lambda_ is None, "only h can be given for a forecast")
        return _shortened(object, h or len(object.mean))
    if model is not None:
        object = Arima(object, model=model)
    if biasadj is None:
        biasadj = lambda_ is None and getattr(object, "_biasadj", False)
    if lambda_ is None and isinstance(object, ForecastArima | TslmFit):
        lambda_ = object["lambda"]
    power = None if lambda_ is None else check.number("lambda_", lambda_)
    chosen = levels((80, 95) if level is None else level, fan)
    request = _Request(h, chosen, power, check.flag("biasadj", biasadj))
    if xreg is not None and not getattr(object, "_regressors", None):
        warn("the model has no regressors from Arima, so xreg is ignored, as in R")
        xreg = None
    if isinstance(object, stats.LmFit):
        return _from_regression(object, request, newdata)
    if newdata is not None:
        warn("newdata is only for a regression, and is ignored, as in R")
    if isinstance(object, stats.ArimaFit):
        return _from_arima(object, request, xreg)
    if isinstance(object, stats.ArFit):
        return _from_ar(object, request)
    if isinstance(object, stats.HoltWintersFit):
        return _from_holt_winters(object, request)
    if (np.ndim(object) and not hasattr(object, "_fields")) or hasattr(object, "time_series"):
        fail(_BY_ETS, NotImplementedError)
    makers = "Arima, auto_arima, arima, ar, HoltWinters, tslm or lm"
    fail(f"object must come from {makers}, got {type(object).__name__}", TypeError)


def _as_fitted(changed: Amended) -> Any:
    """R's ``fit$x <- x`` is the usual way to show forecast the series of a fit by arima."""
    fit, changes = changed._original, changed._changes
    require(
        isinstance(fit, stats.ArimaFit)
        and changes.keys() == {"x"}
        and np.array_equal(np.ravel(changes["x"]), np.ravel(fit._x), equal_nan=True),
        f"the fit's {' and '.join(changes)} was changed, so it can no longer forecast",
    )
    return fit


def _from_arima(fit: stats.ArimaFit, request: _Request, xreg: Any) -> IntervalForecast:
    orders = Orders(*fit.arma.tolist())
    h = request.steps(orders.period)
    if isinstance(fit, ForecastArima):
        if names := fit._regressors:
            require(xreg is not None, f"xreg is needed: the future values of {', '.join(names)}")
            h = max(check.array("xreg", xreg).size // len(names), 1)
        ahead = fit._ahead(h, xreg)
        method, x = fit._title, fit.x
        fitted, errors = map(fit._from_the_start, (fit.fitted, fit.residuals))
    else:
        require(
            len(fit.coef) == len(orders.signs) + (fit._trend is not None),
            "as in R, a fit with xreg must come from Arima; for one from arima, use predict",
        )
        ahead = stats.predict(fit, h)
        method = title(orders, fit._trend is not None, False, fit._trend == 1)
        x = labels.in_time(fit._x, np.array(fit._x, float).ravel(), always=True)
        fitted, errors = stats.fitted(fit), fit.residuals
    intervals = Intervals.around(ahead.pred, ahead.se, np.sort(request.level))
    return IntervalForecast(
        method=method, model=fit, x=x, fitted=fitted, residuals=errors,
        **intervals.untransformed(request.lambda_, request.biasadj).fields(),
    )  # fmt: skip


def _from_ar(fit: stats.ArFit, request: _Request) -> IntervalForecast:
    require(fit.ar.ndim == 1, "the fit must be of one series; for several, use predict")
    ahead = stats.predict(fit, n_ahead=request.steps())
    intervals = Intervals.around(ahead.pred, ahead.se, request.level)
    return _from_errors(f"AR({fit.order})", fit, fit._x, fit.resid, intervals, request)


def _from_holt_winters(fit: stats.HoltWintersFit, request: _Request) -> IntervalForecast:
    h = request.steps(frequency_of(fit.x))
    intervals = Intervals.around(fit.predict(h), np.sqrt(fit._variances(h)), request.level)
    errors = np.append(np.full(len(fit.x) - len(fit.fitted), np.nan), fit._residuals)
    return _from_errors("HoltWinters", fit, fit.x, errors, intervals, request)


def _from_errors(
    method: str, fit: Any, x: Any, errors: Any, intervals: Intervals, request: _Request
) -> IntervalForecast:
    """For a fit that knows of no transformation, so that its data are transformed back too."""
    values, errors = np.array(x, float).ravel(), np.array(errors, float)
    x, fitted = (labels.in_time(x, each, always=True) for each in (values, values - errors))
    if request.lambda_ is not None:
        x, fitted = InvBoxCox(x, request.lambda_), InvBoxCox(fitted, request.lambda_)
    return IntervalForecast(
        method=method, model=fit, x=x, fitted=fitted,
        residuals=labels.in_time(x, errors),
        **intervals.untransformed(request.lambda_, request.biasadj).fields(),
    )  # fmt: skip


def _from_regression(fit: stats.LmFit, request: _Request, newdata: Any) -> IntervalForecast:
    is_series = isinstance(fit, TslmFit)
    require(is_series or newdata is not None, "newdata is needed for a fit of lm; or use tslm")
    h, is_named = request.steps(), isinstance(newdata, Mapping) or bool(column_labels(newdata))
    if not (newdata is None or is_named or fit._make_terms is None):  # it is the first variable
        values = np.atleast_1d(series.plain(newdata))
        names = [n for n in fit._terms.levels if not (is_series and n in ("trend", "season"))]
        if not names:
            warn("as in R, newdata gives only the number of steps here; h was probably meant")
        newdata, h = dict.fromkeys(names[:1], values), len(values)
    shown = newdata
    if isinstance(fit, TslmFit):
        x, given = fit.x, stats.variables(newdata)
        h = len(next(iter(given.values()))) if given else h
        own = calendar(x, len(x), h) | {"trend": fit._last_trend + np.arange(1, h + 1)}
        newdata, shown = _as_frame(own | given, h), _as_frame(given or own, h)
    else:
        x = np.asarray(fit.fitted_values + fit.residuals)
    ahead = fit.predict(newdata, se_fit=True, named=not is_series)
    require(not is_series or len(ahead.fit) == h, "newdata must have each variable's future values")
    mean = after(x, ahead.fit) if is_series else ahead.fit
    se = np.hypot(ahead.se_fit, ahead.residual_scale)
    intervals = Intervals.around(mean, se, request.level, ahead.df)
    if request.lambda_ is not None and not is_series:
        x = InvBoxCox(x, request.lambda_)
    return IntervalForecast(
        method="Linear regression model", model=fit, x=x, fitted=fit.fitted_values,
        residuals=fit.residuals, _newdata=shown, _order_in_r=_OF_A_REGRESSION,
        **intervals.untransformed(request.lambda_, request.biasadj).fields(are_named=False),
    )  # fmt: skip


def _as_frame(variables: dict[str, Any], h: int) -> Any:
    import pandas as pd

    is_flat = all(np.ndim(x) == 1 for x in variables.values())
    return pd.DataFrame(variables, range(h)) if is_flat else variables


def _shortened(found: IntervalForecast, h: int) -> IntervalForecast:
    count = len(found.mean)
    require(h <= count, f"the forecast has only {count} steps, so h cannot be {h}")

    def first(x: Any) -> Any:
        return series.retimed(x, x[:h].copy()) if series.is_timed(x) else x[:h].copy()

    return found._replace(**{name: first(found[name]) for name in ("mean", "lower", "upper")})
