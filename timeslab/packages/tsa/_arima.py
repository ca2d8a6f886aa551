"""TSA's ARIMA fit, and its methods for any such fit."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ... import graphics, stats
from ..._core import inputs as check
from ..._core import labels
from ..._core.calls import checked_allowing_nan, fail
from ..._core.results import Result
from ..._core.series import retimed
from ..._core.types import Labelled
from ...graphics._frame import require_drawing_options
from ...stats._time import as_series
from ._correlation import NORMAL_95

_OF_LINES = ("lwd", "cex")


class PredictionLimits(Result):
    """What `plot_Arima` returns."""

    __module__ = "timeslab.packages.tsa"

    pred: Labelled
    lpi: Labelled
    upi: Labelled
    figure: Any


@checked_allowing_nan
def arima(
    x: ArrayLike,
    order: ArrayLike = (0, 0, 0),
    seasonal: ArrayLike | Mapping[str, Any] | None = None,
    xreg: ArrayLike | None = None,
    include_mean: bool = True,
    transform_pars: bool = True,
    fixed: ArrayLike | None = None,
    init: ArrayLike | None = None,
    method: str = "CSS-ML",
    n_cond: int = 0,
    optim_control: Mapping[str, Any] | None = None,
) -> stats.ArimaFit:
    """Fit as `stats.arima` does, but with an ``aic`` that does not count σ², and so is 2 less.

    `stats.AIC` still counts it. `arimax` is the same; TSA's transfer functions and outliers are
    not here.

    >>> fit = arima(stats.data("lh"), (1, 0, 0))
    >>> round(fit.aic, 2), round(stats.AIC(fit), 2)
    (62.76, 64.76)
    """
    fit = stats.arima(x, order, seasonal, xreg, include_mean, transform_pars, fixed, init, method,
                      n_cond=n_cond, optim_control=optim_control)  # fmt: skip
    return fit._replace(aic=fit.aic - 2)


arimax = arima


@checked_allowing_nan
def rstandard(model: stats.ArimaFit | stats.LmFit) -> Any:
    """Give `stats.rstandard`, and for an ARIMA fit its residuals divided by σ.

    >>> rstandard(arima([1, 3, 1, 3]))[:]
    array([-1.,  1., -1.,  1.])
    """
    if not isinstance(model, stats.ArimaFit):
        return stats.rstandard(model)
    return model.residuals / np.sqrt(model.sigma2)


@checked_allowing_nan
def plot_Arima(
    x: stats.ArimaFit,
    n_ahead: int = 12,
    col: Any = "black",
    ylab: object = None,
    lty: Any = 2,
    n1: ArrayLike | None = None,
    newxreg: ArrayLike | None = None,
    transform: Callable[[Any], Any] | None = None,
    Plot: bool = True,
    *,
    type: str = "b",
    pch: Any = 1,
    **parameters: Any,
) -> PredictionLimits:
    """Draw a fit's series and its forecasts, with limits at 1.96 standard errors.

    Parameters
    ----------
    x : ArimaFit
    n_ahead, newxreg
        As in `stats.predict`.
    col
        The colour of the limits. None hides them.
    lty, type, pch
        The style of the forecasts.
    n1 : float or pair, optional
        The first time to draw, as in `stats.window`.
    transform : callable, optional
        It is applied to the series, the forecasts and the limits, as ``np.exp`` undoes a log.
    Plot : bool

    Returns
    -------
    pred, lpi, upi : TimeSeries or Series
        The forecasts, and their lower and upper limits.

    Examples
    --------
    >>> plot_Arima(arima(stats.data("lh"), (1, 0, 1)), 2, n1=40).upi[:].round(3)
    array([3.539, 3.557])
    """
    if not isinstance(x, stats.ArimaFit):
        fail(f"x must come from arima, got {x.__class__.__name__}", TypeError)
    if not (transform is None or callable(transform)):
        fail(f"transform must be a function, got {transform!r}", TypeError)
    change = transform or (lambda values: values)
    ahead = stats.predict(x, n_ahead=n_ahead, newxreg=newxreg)
    pred, lower, upper = (change(ahead.pred + k * NORMAL_95 * ahead.se) for k in (0, -1, 1))
    if not check.flag("Plot", Plot):
        require_drawing_options(parameters, "")
        return PredictionLimits(pred, lower, upper, None)

    past = stats.window(as_series("x", x._x), n1)
    past = retimed(past, check.vector("transform's result", change(past), nan_ok=True))
    whole = retimed(past, np.append(past, pred))
    times, reach, n = np.asarray(stats.time(whole)), np.hstack([whole[:], lower, upper]), len(past)
    reach = reach[np.isfinite(reach)]
    usual: dict[str, Any] = {"ylim": (reach.min(), reach.max()), "xlab": "Time"}
    usual["ylab"] = labels.name_of(x._x, "x") if ylab is None else ylab
    ax = graphics.plot(whole, type="n", **usual | parameters)
    look = {name: parameters[name] for name in _OF_LINES if name in parameters}
    graphics.lines(times[n - 1 :], whole[n - 1 :], type, lty=lty, pch="", **look)
    graphics.lines(times[:n], past[:], "o", **look)
    graphics.lines(times[n:], whole[n:], type, lty=lty, pch=pch, **look)
    for limit in (upper, lower):
        graphics.lines(
            times[n:], np.asarray(limit), lty=3, col="transparent" if col is None else col
        )
    return PredictionLimits(pred, lower, upper, ax.figure)
