"""The figures of `sarima` and `sarima_for`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
import scipy

from ... import graphics, stats
from ..._core.series import plain, retimed, times
from ..._core.types import Array
from ..._plots.canvas import whole_ticks
from ...stats._time import as_series
from ._correlograms import acf1
from ._look import BLUE, GREY, SHADE, colours, label, own_figure, panel

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_BAND_LEVEL = 0.9999  # of the band round the normal quantiles
_RECENT = 100  # how many steps back a plot of forecasts looks


def draw_residuals(
    fit: stats.ArimaFit, model: str, period: int, fitdf: int, **parameters: Any
) -> Figure:
    """In time, by lag and against normal quantiles; and Ljung and Box's p-values."""
    errors = as_series("residuals", fit.residuals)
    scaled = plain(errors) / np.sqrt(fit.sigma2)
    with own_figure([[1, 1], [2, 3], [4, 4]]):
        kind = "o" if np.isnan(scaled).any() else "l"
        words = {"main": "Standardized Residuals", "xlab": "Time", "ylab": ""}
        ax = panel(times(errors), scaled, type=kind, **words, **parameters)
        ax.set_title(model, loc="left", fontsize="medium")
        acf1(errors, main="ACF of Residuals", **parameters)
        _normal_quantiles(scaled, **parameters)
        _p_values(plain(errors), period, fitdf, **parameters)
    return ax.figure.figure


def _normal_quantiles(values: Array, **parameters: Any) -> None:
    """The line is through the quartiles. The band is from each quantile's standard error."""
    n, quartiles = len(values), np.nanquantile(values, [0.25, 0.75])
    centre, slope = quartiles.mean(), np.ptp(quartiles) / (2 * scipy.special.ndtri(0.75))
    z = stats.qqnorm(np.arange(n), plot_it=False)["x"]
    p, density = scipy.special.ndtr(z), np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)
    reach = scipy.special.ndtri((1 + _BAND_LEVEL) / 2) * slope * np.sqrt(p * (1 - p) / n) / density
    line = centre + slope * z
    words = {"xlab": "Theoretical Quantiles", "ylab": "Sample Quantiles"}
    words |= {"main": "Normal Q-Q Plot of Std Residuals"}
    ylim = np.nanmin([values, line - reach]), np.nanmax([values, line + reach])
    panel(stats.qqnorm(values, plot_it=False)["x"], values, ylim=ylim, **words, **parameters)
    graphics.abline(centre, slope, col=colours("col", parameters.get("col", 1))[0])
    z[[0, -1]] += -0.1, 0.1  # so that the band reaches the frame
    _band(z, line, reach, "transparent")


def _p_values(errors: Array, period: int, fitdf: int, **parameters: Any) -> None:
    last = max(20 if period < 7 else min(3 * period, 52), fitdf + 8)
    lags, n = range(fitdf + 1, last + 1), np.count_nonzero(~np.isnan(errors))
    p = [stats.Box_test(errors, k, "Ljung", fitdf).p_value if k < n else np.nan for k in lags]
    words = {"main": "p values for Ljung-Box Statistic", "xlab": "LAG (H)", "ylab": "p value"}
    whole_ticks(panel(lags, p, ylim=(-0.14, 1), **words, **parameters))
    graphics.abline(h=0.05, lty=2, col=BLUE)


def draw_forecasts(
    x: stats.TimeSeries,
    ahead: stats.Prediction,
    shows_all: bool,
    pcol: Any,
    pch: Any,
    **parameters: Any,
) -> None:
    """After the series, with bands of one and two standard errors."""
    n, se = len(x), np.asarray(ahead.se)
    pred = np.asarray(ahead.pred)[: len(se)]
    path = np.append(plain(x), pred)
    when, first = times(retimed(x, path)), 0 if shows_all else max(n - _RECENT - 1, 0)
    seen = np.concatenate([path[first:], pred - 2 * se, pred + 2 * se])
    usual = {"xlim": when[[first, -1]], "ylim": (np.nanmin(seen), np.nanmax(seen))}
    usual |= {"type": "l" if shows_all and not np.isnan(path).any() else "o"}
    parameters["xlab"] = label(parameters.get("xlab"), "Time")
    panel(when, path, pch=pch, **usual | parameters)
    for count in (2, 1):
        _band(when[n:], pred, count * se, GREY)
    graphics.lines(when[n:], pred, "o", col=colours("pcol", pcol), pch=pch)


def _band(x: Array, middle: Array, reach: Array, border: str) -> None:
    edge = np.append(middle - reach, (middle + reach)[::-1])
    graphics.polygon(np.append(x, x[::-1]), edge, border=border, col=SHADE)
