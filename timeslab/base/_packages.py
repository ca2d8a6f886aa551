"""The two functions of other packages that coursework leans on."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._core import series
from .._core.calls import warn
from .._numerics import moments
from .._numerics.recursions import moving_sum
from ..stats import ArimaFit, select_arima
from ._coercion import numbers, one
from ._values import Values

_KPSS = 0.463  # its 5% point, for a level (Kwiatkowski and others, 1992)


def rollmean(x: Any, k: Any, fill: Any = None, align: str = "center") -> Any:
    """Find the zoo package's moving mean of k values; with ``fill``, as long as x.

    >>> base.rollmean((1, 2, 6), 2)
    array([1.5, 4. ])
    """
    width, values = int(one(k)), numbers(x)
    if values.ndim > 1 or np.isnan(values).any() or not 0 < width <= len(values):
        raise ValueError("rollmean: x must be one series with no NA, and at least k long")
    means = moving_sum(np.full(width, 1 / width), values)
    first = {"l": 0, "c": (width - 1) // 2, "r": width - 1}[align[0]]
    if fill is not None:
        means, first = np.pad(means, (first, width - 1 - first), constant_values=one(fill)), 0
    return series.retimed(x, means, first) if series.is_timed(x) else means


def auto_arima(x: Any, d: int | None = None, **limits: Any) -> ArimaFit:
    """Fit as the forecast package's ``auto.arima`` does with no seasons, searching every order.

    The KPSS test chooses d, and ``sigma2`` has that package's divisor. ``limits`` are
    `timeslab.stats.select_arima`'s, and ``seasonal=False`` lets a seasonal series through.

    >>> base.auto_arima(stats.data("WWWusage"), max_order=2, stepwise=False).arma.tolist()
    [1, 1, 0, 0, 1, 1, 0]
    """
    if limits.pop("seasonal", True) and series.is_timed(x) and x.tsp.frequency > 1:
        raise ValueError("auto_arima has no seasonal search; pass seasonal=False, or use arima")
    if limits.pop("stepwise", True):
        warn("R's stepwise search may stop at another order than this full one", name="auto_arima")
    if first := int(np.isnan(numbers(x)).argmin()):  # that package starts at the first value
        x = series.retimed(x, numbers(x)[first:], first) if series.is_timed(x) else x[first:]
    if d is None:
        values = numbers(x, na_rm=True)
        d = next((k for k in range(2) if _kpss(np.diff(values, k)) <= _KPSS), 2)
    fit = select_arima(x, d, **limits).fit
    squares = float(np.nansum(np.square(numbers(fit.residuals))))  # with the first d, as there
    return fit._replace(sigma2=squares / (fit.nobs - len(fit.coef)))


def _kpss(x: Values) -> float:
    lags = int(3 * np.sqrt(len(x)) / 13)
    acvf = moments.autocovariances(x, lags)
    long_run = 2 * acvf @ (1 - np.arange(lags + 1) / (lags + 1)) - acvf[0]
    return (
        float(np.sum(moments.centred(x).cumsum() ** 2) / len(x) ** 2 / long_run)
        if long_run
        else 0.0
    )
