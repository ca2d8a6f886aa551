"""Forecasts from the fits of `arima` and `ar`."""

from __future__ import annotations

from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked_allowing_nan, fail, require, warn
from .._core.types import Array
from .._numerics import roots
from .._numerics.likelihood.predictor import ExactPredictor
from .._numerics.likelihood.sequential import filtered
from .._numerics.recursions import differencing
from .._numerics.vector_ar import vector_forecasts
from ._ar import ArFit
from ._arima import ArimaFit
from ._holt_winters import HoltWintersFit
from ._lm import LmFit
from ._prediction import Prediction
from ._specification import Orders, future_regressors

_ONE = np.ones(1)
_OF_OTHER_FITS: dict[type, set[str]] = {
    LmFit: {"n_ahead", "newxreg", "prediction_interval"},
    ArFit: {"newxreg", "interval", "level", "prediction_interval"},
    ArimaFit: {"newdata", "interval", "level", "prediction_interval"},
    HoltWintersFit: {"newdata", "newxreg", "se_fit", "interval"},
}
_FOR_PORTS = {"named": LmFit, "drop": HoltWintersFit}  # which may not know what fit they have


@overload
def predict(fit: ArimaFit, n_ahead: int = 1, newxreg: ArrayLike | None = None) -> Prediction: ...
@overload
def predict(fit: ArFit, newdata: ArrayLike | None = None, n_ahead: int = 1) -> Prediction: ...
@overload
def predict(fit: ArimaFit | ArFit | HoltWintersFit | LmFit, *args: Any, **named: Any) -> Any: ...
@checked_allowing_nan
def predict(fit: ArimaFit | ArFit | HoltWintersFit | LmFit, *args: Any, **named: Any) -> Any:
    """Forecast from `arima`, `ar`, `HoltWinters` or `lm`, taking its coefficients as known.

    As in R, the arguments depend on the fit::

        predict(arima_fit, n_ahead=1, newxreg=None, se_fit=True)
        predict(ar_fit, newdata=None, n_ahead=1, se_fit=True)
        predict(holt_winters_fit, n_ahead=1, prediction_interval=False, level=0.95)
        predict(lm_fit, newdata=None, se_fit=False, interval="none", level=0.95)

    Parameters
    ----------
    n_ahead : int
        For an `ar` fit too, a lone integer in second place is taken as this.
    newxreg : array_like
        The regressors at each of those steps, if the model has any.
    newdata : array_like, optional
        The series to go on from; by default, the one that was fitted.

    Returns
    -------
    pred, se : TimeSeries or Series
        In levels, and exact for the finite sample. They go on with the data's times. Without
        ``se_fit``, the result is ``pred`` alone.

    ``to_frame(level)`` adds an interval, and ``plot(level)`` draws it.

    Examples
    --------
    >>> fit = stats.arima(np.log(ts.datasets(dated=True).air), (0, 1, 1), (0, 1, 1))
    >>> np.exp(stats.predict(fit, 2).pred).round(1)
    1961-01    450.4
    1961-02    425.7
    Freq: M, Name: air, dtype: float64
    """
    for name in sorted(named.keys() & _OF_OTHER_FITS.get(type(fit), set())):
        warn(f"{name} means nothing for this fit, and is ignored, as in R")
        del named[name]
    for name, kind in _FOR_PORTS.items():
        if not isinstance(fit, kind):
            named.pop(name, None)
    if isinstance(fit, LmFit | HoltWintersFit):
        return fit.predict(*args, **named)
    with_errors = check.flag("se_fit", named.pop("se_fit", True))
    if not isinstance(fit, ArimaFit | ArFit):
        fail(
            f"fit must come from arima or ar or lm or HoltWinters, got {type(fit).__name__}",
            TypeError,
        )
    names = ["n_ahead", "newxreg"] if isinstance(fit, ArimaFit) else ["newdata", "n_ahead"]
    if len(args) == 1 and isinstance(args[0], int | np.integer) and "n_ahead" not in named:
        names.sort(key="n_ahead".__ne__)
    if len(args) > 2 or not named.keys() <= set(names[len(args) :]):
        fail(f"after this fit it takes {' and '.join(names)}, each at most once", TypeError)
    given = dict(zip(names, args, strict=False), **named)
    h = check.size("n_ahead", given.get("n_ahead", 1), 1)
    if isinstance(fit, ArimaFit):
        source, (mean, variance) = fit._x, _from_arima(fit, h, given.get("newxreg"))
    else:
        source = fit._x if given.get("newdata") is None else given["newdata"]
        mean, variance = _from_ar(fit, h, source)
    if not (np.isfinite(mean).all() and np.isfinite(variance).all()):
        raise OverflowError
    path, pred = _going_on(source, mean)
    se = labels.in_time(path if len(mean) == h else _going_on(source, mean[:h])[0], variance**0.5)
    return Prediction(pred, se, path) if with_errors else pred


def _going_on(source: Any, values: Array) -> tuple[Any, Any]:
    """The series with those values after it, and those values with their times."""
    past = check.array("newdata", source, nan_ok=True).reshape(-1, *values.shape[1:])
    path = labels.onward(source, 0, np.concatenate([past, values]))
    if isinstance(path, np.ndarray):
        path = labels.in_time(source, path, len(values), always=True)
    return path, labels.in_time(path, values)


def _from_arima(fit: ArimaFit, h: int, newxreg: object) -> tuple[Array, Array]:
    orders, coef, noise = Orders(*fit.arma.tolist()), fit.coef.to_numpy(), fit._noise
    k, end = len(orders.signs), range(len(noise), len(noise) + 1)
    names = list(fit.coef.index[k + (fit._trend is not None) :])
    future = future_regressors(newxreg, names, fit._columns, h)
    steps = len(noise) + np.arange(1.0, len(future) + 1)
    trend = [] if fit._trend is None else [steps**fit._trend]
    level = np.column_stack([*trend, future]) @ coef[k:]
    ar, ma = fit._polynomials()
    delta = differencing(orders.d, orders.D, orders.period)
    if fit._method == "CSS" and roots.offending_zero(ar) is not None:
        warn("the autoregressive part is not stationary, so the first values are taken as given")
        ar, delta = _ONE, np.convolve(ar, delta)
    if np.isnan(noise).any():
        ahead = filtered(np.append(noise, np.full(h, np.nan)), ar, ma, delta)
        return level + np.resize(ahead.means[-h:], len(level)), fit.sigma2 * ahead.variances[-h:]
    predictor = ExactPredictor(ar, ma, delta, end, h)
    means = np.resize(predictor.means(noise)[0], len(level))
    return level + means, fit.sigma2 * predictor.variances()[0]


def _from_ar(fit: ArFit, h: int, source: object) -> tuple[Array, Array]:
    x, count = check.columns("newdata", source), np.size(fit.x_mean)
    require(x.shape[1] == count, f"newdata must have {count} series, got {x.shape[1]}")
    check.require_length("newdata", x, fit.order, f"an AR({fit.order}) needs")
    deviations = x - fit.x_mean
    if count > 1:
        mean, variance = vector_forecasts(-fit.ar, np.asarray(fit.var_pred), deviations, h)
        return fit.x_mean + mean, variance
    predictor = ExactPredictor(_ONE, _ONE, np.append(1, -fit.ar), range(len(x), len(x) + 1), h)
    mean = predictor.means(deviations[:, 0], constant=fit.x_intercept)[0]
    return fit.x_mean + mean, fit.var_pred * predictor.variances()[0]
