"""R's plots for looking at a series or a fit."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.argument_text import argument_text
from .._core.calls import checked_allowing_nan, fail, require
from .._core.types import Array
from .._plots import canvas
from ..graphics import abline, plot, plot_ts, title
from ..graphics._parameters import with_defaults
from ._arima import ArimaFit
from ._correlation import Box_test, acf
from ._time import as_series, ts_union

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@checked_allowing_nan
def tsdiag(object: ArimaFit, gof_lag: int = 10) -> Figure:
    """Draw a fit's standardised residuals, their correlogram, and Ljung and Box's p-values.

    >>> len(stats.tsdiag(stats.arima(stats.data("lh"), (1, 0, 0))).axes)
    3
    """
    if not isinstance(object, ArimaFit):
        fail(f"object must come from arima, got {type(object).__name__}", TypeError)
    errors = object.residuals
    lags = np.arange(1, check.lag("gof_lag", gof_lag, len(errors), 1) + 1)
    figure, (top, middle, bottom) = canvas.grid(3, 1)
    plot(errors / np.sqrt(object.sigma2), type="h", main="Standardized Residuals", ylab="", ax=top)
    abline(h=0)
    acf(errors, na_action="pass", main="ACF of Residuals", ax=middle)
    p_values = [Box_test(errors, lag, "Ljung").p_value for lag in lags.tolist()]
    plot(lags, p_values, ylim=(0, 1), ax=bottom,
         xlab="lag", ylab="p value", main="p values for Ljung-Box statistic")  # fmt: skip
    abline(h=0.05, lty=2, col="blue")
    return figure


@checked_allowing_nan
def ts_plot(*series: ArrayLike, gpars: Mapping[str, Any] | None = None, **parameters: Any) -> Axes:
    """Draw several series in one panel, each against its own times.

    >>> len(stats.ts_plot(stats.data("mdeaths"), stats.data("fdeaths"), lty=[1, 2]).lines)
    2
    """
    require(series, "give it at least one series")
    given = {name.replace(".", "_"): value for name, value in (gpars or {}).items()} | parameters
    together = ts_union(*(as_series("series", x) for x in series))
    ylab = argument_text(series[0]) if len(series) == 1 and np.ndim(series[0]) == 1 else ""
    return plot_ts(together, plot_type="single", **with_defaults(given, {"ylab": ylab}))


@checked_allowing_nan
def lag_plot(
    x: ArrayLike,
    lags: int = 1,
    layout: ArrayLike | None = None,
    set_lags: ArrayLike | None = None,
    main: object = None,
    *,
    diag: bool = True,
    diag_col: Any = "gray",
    do_lines: bool | None = None,
    **parameters: Any,
) -> Figure:
    """Draw x[t] against x[t+k], a panel for each lag k, joined in order if x is short.

    >>> len(stats.lag_plot(stats.data("lh"), 4).axes)
    4
    """
    table = check.columns("x", x, gaps_ok=True)
    n, names = len(table), as_series("x", x).names or (argument_text(x),)
    wanted = (
        range(1, check.lag("lags", lags, n, 1) + 1)
        if set_lags is None
        else check.vector("set_lags", set_lags)
    )
    panels = [(j, check.lag("set_lags", k, n, 1 - n)) for j in range(len(names)) for k in wanted]
    across = int(np.ceil(np.sqrt(len(panels))))
    if layout is not None:
        across = check.integer("layout", check.limits("layout", layout)[1], 1)
    figure, axes = canvas.grid(-(-len(panels) // across), across, 3.4)
    style: dict[str, Any] = {
        "type": "b" if (n <= 150 if do_lines is None else do_lines) else "p",
        "asp": 1,
    }
    for ax, (j, k) in zip(axes, panels, strict=False):
        later, now = table[max(k, 0) : n + min(k, 0), j], table[max(-k, 0) : n - max(k, 0), j]
        plot(later, now, **style | {"xlab": f"lag {k}", "ylab": names[j]} | parameters, ax=ax)
        if diag:
            abline(0, 1, lty=2, col=diag_col)
    for ax in axes[len(panels) :]:
        ax.remove()
    title(main, outer=True)
    return figure


@checked_allowing_nan
def qqnorm(
    y: ArrayLike, *, plot_it: bool = True, datax: bool = False, **parameters: Any
) -> dict[str, Array]:
    """Draw a sample against the normal quantiles of its ranks, and return both as x and y.

    >>> stats.qqnorm([3, 1, 2])["x"]
    array([ 0.86942, -0.86942,  0.     ])
    """
    values = _sample(y)
    n = np.count_nonzero(~np.isnan(values))
    inset = 3 / 8 if n <= 10 else 1 / 2
    ranks = values.argsort(kind="stable").argsort() + 1
    normal = np.where(
        ranks <= n, scipy.special.ndtri((ranks - inset) / (n + 1 - 2 * inset)), np.nan
    )
    flip = slice(None, None, -1 if check.flag("datax", datax) else 1)
    across, up = (normal, values.copy())[flip]
    words = (
        parameters.pop("xlab", "Theoretical Quantiles"),
        parameters.pop("ylab", "Sample Quantiles"),
    )[flip]
    if check.flag("plot_it", plot_it):
        plot(
            across,
            up,
            **with_defaults(
                parameters, {"main": "Normal Q-Q Plot", "xlab": words[0], "ylab": words[1]}
            ),
        )
    return {"x": across, "y": up}


@checked_allowing_nan
def qqline(
    y: ArrayLike, datax: bool = False, *, probs: ArrayLike = (0.25, 0.75), **parameters: Any
) -> Axes:
    """Add to a `qqnorm` plot the line through two quantiles of the sample and of the normal.

    >>> _ = stats.qqnorm([3, 1, 2])
    >>> len(stats.qqline([3, 1, 2]).lines)
    2
    """
    levels = [check.probability("probs", p) for p in check.limits("probs", probs)]
    pair = scipy.special.ndtri(levels), np.nanquantile(_sample(y), levels)
    across, up = pair[::-1] if check.flag("datax", datax) else pair
    slope = float(np.diff(up)[0] / np.diff(across)[0])
    return abline(up[0] - slope * across[0], slope, **parameters)


def _sample(y: ArrayLike) -> Array:
    """A matrix counts as its columns end to end."""
    values = check.vector("y", check.array("y", y, gaps_ok=True).ravel("F"), gaps_ok=True)
    require(not np.isnan(values).all(), "all values of y are missing")
    return values
