"""Whether a model has left white noise."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
import scipy

from ... import graphics, stats
from ..._core import inputs as check
from ..._core.calls import checked_allowing_nan, fail, require, warn
from ..._core.results import Result
from ..._core.series import plain, retimed
from ..._core.types import Array
from ..._numerics import bins
from ..._numerics.matrices import least_squares
from ...stats._htest import HTest
from ...stats._specification import Orders
from ...stats._time import as_series
from ._arima import ForecastArima, number, title
from ._displays import Acf, lags_displayed, mark_seasons, three_panels
from ._forecasts import IntervalForecast
from ._simple import LagWalk, Mean
from ._tslm import TslmFit

_MOST_BINS = 500
_FUZZ = 1e-8  # of a bin: a value this near an edge is on it


class _Residuals(NamedTuple):
    values: Any
    source: str = ""  # the model's name
    df: int | None = None


@checked_allowing_nan
def checkresiduals(
    object: Any, lag: int | None = None, *, test: str | bool | None = None, plot: bool = True
) -> HTest | Any:
    """Draw the residuals with their correlogram and histogram, and print a test of them.

    Parameters
    ----------
    object
        A fit, a forecast or a series of residuals. The test needs the model's degrees of freedom.
        As in forecast 8.20, a series or a fit of `ar` or `HoltWinters` gets a warning instead.
    lag : int, optional
        By default two years or, with no seasons, 10; but at most n / 5, and at least df + 3.
    test : {"LB", "BG", False}, optional
        Ljung and Box's, or for `lm` Breusch and Godfrey's.

    Returns
    -------
    HTest or None

    Examples
    --------
    >>> found = checkresiduals(stats.arima(stats.data("lh"), (1, 0, 1)))
    <BLANKLINE>
        Ljung-Box test
    <BLANKLINE>
    data:  Residuals from ARIMA(1,0,1) with non-zero mean
    Q* = 8.429..., df = 8, p-value = 0.392...
    <BLANKLINE>
    Model df: 2.   Total lags used: 10
    <BLANKLINE>
    """
    values, source, df = _residuals(object)
    errors = retimed(as_series("object", values), check.observed("object", values))
    name, is_lm = "Residuals" + f" from {source}" * bool(source), isinstance(object, stats.LmFit)
    if test is None:
        test = "BG" if is_lm else "LB"
    elif test is not False:
        test = check.abbreviated("test", test, ("LB", "BG"))
    require(is_lm or test != "BG", 'test = "BG" needs a fit of lm or tslm')
    lags = None if lag is None else check.number("lag", lag, 1)
    if check.flag("plot", plot):
        _draw(errors, name)
    if test is False:
        return None
    if df is None:
        warn("the model's degrees of freedom are not known, so there is no test; try Box_test")
        return None
    if lags is None:
        rate = errors.tsp.frequency
        lags = max(df + 3, min(2 * rate if rate > 1 else 10, round(len(errors) / 5)))
    if test == "BG":
        print(found := _breusch_godfrey(object._least_squares, check.integer("lag", lags), name))
        return found
    found = _ljung_box(plain(errors), lags, df, name)
    print(f"{found}\nModel df: {df}.   Total lags used: {number(lags)}\n")
    return found


def _residuals(x: Any) -> _Residuals:
    if isinstance(x, IntervalForecast):
        return _Residuals(x.residuals, x.method, _residuals(x.model).df)
    if isinstance(x, LagWalk | Mean):
        return _Residuals(None, df=int(isinstance(x, Mean) or x.par["includedrift"]))
    if isinstance(x, TslmFit):
        return _Residuals(x.residuals, x.method, len(x.coefficients))
    if isinstance(x, stats.ArimaFit):
        own = title(Orders(*x.arma.tolist()), x._trend == 0, False, False)
        name = x._title if isinstance(x, ForecastArima) else own
        return _Residuals(x.residuals, name, int(x.arma[:4].sum()))
    if isinstance(x, stats.LmFit):
        return _Residuals(plain(stats.residuals(x)), "", len(x.coefficients))
    if isinstance(x, stats.ArFit):
        return _Residuals(x.resid, f"AR({x.order})")
    if isinstance(x, stats.HoltWintersFit):
        return _Residuals(stats.residuals(x), "HoltWinters")
    if isinstance(x, Result):
        fail(f"object must be a fit, a forecast or a series, got {type(x).__name__}", TypeError)
    return _Residuals(x)


def _ljung_box(errors: Array, lags: Any, df: int, name: str) -> HTest:
    """Gaps are bridged by straight lines, and those at the ends are cut off."""
    known = np.flatnonzero(~np.isnan(errors))
    bridged = np.interp(np.arange(known[0], known[-1] + 1), known, errors[known])
    box = stats.Box_test(bridged, lags, "Ljung-Box", df)
    return HTest._of(
        statistic={"Q*": box.statistic}, parameter={"df": box.parameter},
        p_value=1 - (1 - box.p_value),  # rounded as R's is, which shows in print below 1e-12
        method="Ljung-Box test", data_name=name,
    )  # fmt: skip


def _breusch_godfrey(fit: stats.LmFit, order: int, name: str) -> HTest:
    """n R², from regressing the residuals on the design and their own past. It has no weights."""
    design, y = fit._design, np.asarray(fit.fitted_values) + np.asarray(fit.residuals)
    n, k = design.shape
    require(order + k < n, f"{n} residuals are too few for {k} coefficients and lag = {order}")
    e = y - design @ least_squares(design, y).coefficients
    wider = np.column_stack([design, scipy.linalg.toeplitz(np.append(0, e[:-1]), np.zeros(order))])
    explained = wider @ least_squares(wider, e).coefficients
    statistic = n * (explained @ explained) / (e @ e)
    return HTest._of(
        statistic={"LM test": statistic}, parameter={"df": order},
        method=f"Breusch-Godfrey test for serial correlation of order up to {order}",
        p_value=float(scipy.special.chdtrc(order, statistic)), data_name=name,
    )  # fmt: skip


def _draw(errors: stats.TimeSeries, name: str) -> None:
    values = check.varying("object", plain(errors)[~np.isnan(errors)])
    _, (top, left, right) = three_panels()
    graphics.plot(errors, main=name, xlab="", ylab="", ax=top)
    graphics.points(errors, pch=20, cex=0.5)
    found = Acf(errors, lags_displayed(errors), plot=False)
    found._replace(acf=found.acf[1:], lag=found.lag[1:])._draw(main="", ax=left)
    mark_seasons(left, errors.tsp.frequency, found.lag[-1])
    # The bins have an edge at 0, and cover the normal curve to three standard deviations.
    mean, sd = values.mean(), values.std(ddof=1)
    x = np.linspace(min(values.min(), mean - 3 * sd), max(values.max(), mean + 3 * sd), 512)
    width = np.ptp(values) / min(bins.classes(values, "fd"), _MOST_BINS)
    edges = width * np.arange(np.floor(x[0] / width), np.ceil(x[-1] / width - _FUZZ) + 1)
    graphics.hist(values, edges, fuzz=_FUZZ, main="", xlab="residuals", ylab="count", ax=right)
    density = np.exp(-(((x - mean) / sd) ** 2) / 2) / (sd * np.sqrt(2 * np.pi))
    graphics.lines(x, len(errors) * width * density, col="coral")
    graphics.points(values, np.zeros(len(values)), pch="|")
