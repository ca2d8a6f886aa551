"""Scatter plots of a series against earlier values, of its own or of another's."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ... import graphics, stats
from ..._core import inputs as check
from ..._core.argument_text import argument_text
from ..._core.calls import checked, require
from ..._core.series import plain
from ..._numerics.lowess import lowess
from ..._plots import canvas
from ._correlograms import one_series
from ._look import colours, label, numbered, own_figure, panel

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@checked
def lag1_plot(
    series: ArrayLike,
    max_lag: int = 1,
    corr: bool = True,
    smooth: bool = True,
    *,
    xname: str | None = None,
    **parameters: Any,
) -> Figure:
    """Draw x[t] against x[t-k], a panel for each k from 1 to ``max_lag``.

    ``corr`` writes the sample autocorrelation at ``location``, in the colour ``ltcol``.
    ``smooth`` adds a lowess curve, of the colour ``lwc`` and the width ``lwl``.

    >>> len(lag1_plot(stats.data("lh"), 4).axes)
    4
    """
    x, name = one_series("series", series), label(xname, argument_text(series) or "x")
    lags = range(1, check.lag("max_lag", max_lag, len(x), 1) + 1)
    return _scatter_plots(x, x, lags, (name, name), corr, smooth, **parameters)


@checked
def lag2_plot(
    series1: ArrayLike,
    series2: ArrayLike,
    max_lag: int = 0,
    corr: bool = True,
    smooth: bool = True,
    *,
    xname: str | None = None,
    yname: str | None = None,
    **parameters: Any,
) -> Figure:
    """Draw series2[t] against series1[t-k], for each k from 0; otherwise as `lag1_plot`.

    >>> len(lag2_plot(stats.data("mdeaths"), stats.data("fdeaths"), 3).axes)
    4
    """
    x, y = one_series("series1", series1), one_series("series2", series2)
    names = label(xname, argument_text(series1) or "x"), label(yname, argument_text(series2) or "y")
    lags = range(check.lag("max_lag", max_lag, len(stats.ts_intersect(x, y))) + 1)
    return _scatter_plots(x, y, lags, names, corr, smooth, **parameters)


def _scatter_plots(
    x: stats.TimeSeries,
    y: stats.TimeSeries,
    lags: range,
    names: tuple[object, object],
    corr: bool,
    smooth: bool,
    *,
    lwl: float = 1,
    lwc: Any = 2,
    ltcol: Any = 1,
    location: str = "topright",
    main: object = None,
    **parameters: Any,
) -> Figure:
    corr, smooth = check.flag("corr", corr), check.flag("smooth", smooth)
    has_gaps = np.isnan(plain(x)).any() or np.isnan(plain(y)).any()
    require(not (smooth and has_gaps), "lowess cannot smooth over gaps; pass smooth=False")
    correlations = stats.ccf(y, x, lags[-1], plot=False, na_action="pass").acf[lags[-1] :]
    down = math.ceil(math.sqrt(len(lags)))
    with own_figure(numbered(down, -(-len(lags) // down))):
        for k in lags:
            earlier, now = plain(stats.ts_intersect(stats.lag(x, -k), y)).T
            usual = {"xlab": f"{names[0]}(t{-k or ''})", "ylab": f"{names[1]}(t)"}
            ax = panel(earlier, now, **usual | {"col": "gray10", "cex": 0.9} | parameters)
            if smooth:
                graphics.lines(*lowess(earlier, now), col=colours("lwc", lwc), lwd=lwl)
            if corr:
                text = f"{correlations[k]:.2f}"
                graphics.legend(location, legend=text, text_col=colours("ltcol", ltcol))
    canvas.write(ax.figure.suptitle, label(main))
    return ax.figure.figure
