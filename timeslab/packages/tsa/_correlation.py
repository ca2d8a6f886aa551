"""TSA's correlogram, periodogram and cross-correlogram."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ... import graphics, stats
from ..._core import inputs as check
from ..._core.calls import checked, checked_allowing_nan, fail, require
from ..._core.results import Result
from ..._core.series import retimed
from ..._core.types import Array
from ..._numerics.recursions import differencing
from ..._plots import canvas
from ...graphics._frame import require_drawing_options
from ...graphics._parameters import with_defaults
from ...stats._correlation import Acf
from ...stats._specification import Orders
from ...stats._time import as_series

NORMAL_95 = 1.96  # TSA rounds the quantile
_FOR_AR = ("aic", "order_max", "demean", "intercept")


class Prewhitened(Result):
    """What `prewhiten` returns."""

    __module__ = "timeslab.packages.tsa"

    ccf: Acf
    model: Any


@checked_allowing_nan
def acf(
    x: ArrayLike,
    lag_max: int | None = None,
    type: str = "correlation",
    plot: bool = True,
    na_action: str = "fail",
    demean: bool = True,
    drop_lag_0: bool = True,
    **parameters: Any,
) -> Acf:
    """Find `stats.acf` without lag 0, and draw it in one panel.

    As in R, lag 0 is dropped only if ``type`` is "correlation", written in full.

    >>> acf([1, 2, 3, 4], 2, plot=False).acf
    array([ 0.25, -0.3 ])
    """
    found = stats.acf(x, lag_max, type, False, na_action, demean)
    if check.flag("drop_lag_0", drop_lag_0) and type == "correlation":
        require(len(found.lag) > 1, "there is only lag 0, which is dropped")
        found = found._replace(acf=found.acf[1:], lag=found.lag[1:])
    if check.flag("plot", plot):
        return found._replace(figure=_correlogram(found, **parameters).figure)
    require_drawing_options(parameters, "ci_type ci_col")
    return found


def _correlogram(found: Acf, ci_type: str = "white", ci_col: Any = "blue", **given: Any) -> Any:
    lags, values = found.lag.ravel("F"), found.acf.ravel("F")
    require(not np.isnan(values).all(), "x has no correlations to draw")
    is_white = check.choice("ci_type", ci_type, ("white", "ma")) == "white"
    variances = np.ones(1) if is_white else np.append(1, 2 * values[:-1] ** 2).cumsum()
    band = NORMAL_95 * np.sqrt(variances / found.n_used)
    reach = np.concatenate([values, band, -band])
    usual = {"main": f"Series {found.series}" * bool(found.series), "xlab": "Lag", "ylab": "ACF"}
    limits = {"ylim": (np.nanmin(reach), np.nanmax(reach))}
    ax = graphics.plot(lags, values, "h", **with_defaults(given, usual | limits))
    graphics.abline(h=0)
    for edge in (band, -band):
        if is_white:
            graphics.abline(h=edge, col=ci_col, lty=2)
        else:
            graphics.lines(lags, edge, col=ci_col, lty=2)
    if lags.dtype.kind == "i":
        canvas.whole_ticks(ax)
    return ax


@checked
def periodogram(
    y: ArrayLike,
    log: str = "no",
    plot: bool = True,
    ylab: object = "Periodogram",
    xlab: object = "Frequency",
    lwd: float = 2,
    **parameters: Any,
) -> stats.Spectrum:
    """Find 2 |Σ (y[t] - ȳ) exp(-2πift)|² / n, and draw it as spikes.

    The frequencies f are in cycles per observation, after zeros are added as in `stats.spec_pgram`.
    At f = 1/2 the factor 2 is left out, except at lengths such as 12, 48, 108 and 144, where TSA
    misses that frequency by rounding. ``log`` changes nothing, as in R.

    >>> periodogram([1, 0, -1, 0], plot=False).spec
    array([2., 0.])
    """
    check.abbreviated("log", log, ("yes", "dB", "no"))
    values = check.vector("y", y)
    raw = stats.spec_pgram(values, taper=0, demean=True, detrend=False, plot=False)
    spec, step = 2 * raw.spec, 1 / raw.n_used
    if step + (len(spec) - 1) * step == 0.5:  # R's sum, which for some n just misses 1/2
        spec[-1] /= 2
    found = raw._replace(spec=spec, _series="x")
    if check.flag("plot", plot):
        graphics.plot(found.freq, found.spec, "h", xlab=xlab, ylab=ylab, lwd=lwd, **parameters)
    else:
        require_drawing_options(parameters, "")
    return found


@checked_allowing_nan
def prewhiten(
    x: ArrayLike,
    y: ArrayLike,
    x_model: stats.ArimaFit | None = None,
    ylab: object = "CCF",
    **parameters: Any,
) -> Prewhitened:
    """Pass both series through the filter that makes x white, and draw their `stats.ccf`.

    Parameters
    ----------
    x, y : array_like
    x_model : ArimaFit, optional
        By default, `stats.ar_ols` fits x. As in R, a model with both differences and a moving
        average is refused: difference the series first.
    **parameters
        ``aic``, ``order_max``, ``demean`` and ``intercept`` are for `stats.ar_ols`, and the
        rest for `stats.ccf`.

    Returns
    -------
    ccf : Acf
    model : ArFit or ArimaFit

    Examples
    --------
    >>> prewhiten(stats.data("mdeaths"), stats.data("fdeaths"), lag_max=1).ccf.acf.round(3)
    array([0.002, 0.845, 0.007])
    """
    options = {name: parameters.pop(name) for name in _FOR_AR if name in parameters}
    model: stats.ArFit | stats.ArimaFit
    if x_model is None:
        model = stats.ar_ols(x, **options)
        ar, ma = np.append(1, -model.ar), np.ones(1)
    else:
        require(not options, f"with x_model nothing is fitted, so {', '.join(options)} has no use")
        ar, ma = _polynomials(model := x_model)
    first, second = _whitened("x", x, ar, ma), _whitened("y", y, ar, ma)
    return Prewhitened(
        stats.ccf(first, second, ylab=ylab, **with_defaults(parameters, {"main": "x & y"})), model
    )


def _polynomials(fit: stats.ArimaFit) -> tuple[Array, Array]:
    """The first includes the differences."""
    if not isinstance(fit, stats.ArimaFit):
        fail(f"x_model must come from arima, got {type(fit).__name__}", TypeError)
    orders, (ar, ma) = Orders(*fit.arma.tolist()), fit._polynomials()
    require(
        not (orders.lost and ma[1:].any()),
        "x_model has both differences and a moving average; difference x and y, and fit again",
    )
    delta = differencing(orders.d, orders.D, orders.period)
    return np.convolve(ar, delta) if ar[1:].any() else delta, ma


def _whitened(name: str, x: ArrayLike, ar: Array, ma: Array) -> stats.TimeSeries:
    values: Any = check.vector(name, x)
    check.require_length(name, values, len(ar) + 1, "the model's filter needs")
    if ma[1:].any():
        values = stats.filter(values, -ma[1:], "recursive")
    return retimed(as_series(name, x), np.convolve(values, ar, "valid"), len(ar) - 1)
