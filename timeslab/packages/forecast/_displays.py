"""forecast's ways of looking at a series."""

from __future__ import annotations

import calendar
import math
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ... import graphics, stats
from ..._core import inputs as check
from ..._core.argument_text import argument_text
from ..._core.calls import checked_allowing_nan, require
from ..._core.series import plain, retimed
from ..._core.types import Array
from ..._plots import canvas
from ...graphics._parameters import with_defaults
from ...stats._missing import with_gaps
from ...stats._time import as_series

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_SEASONS = {
    4: ("Quarter", ["Q1", "Q2", "Q3", "Q4"]),
    7: ("Day", ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"]),
    12: ("Month", calendar.month_abbr[1:]),
}


@checked_allowing_nan
def Acf(
    x: ArrayLike,
    lag_max: int | None = None,
    type: str = "correlation",
    plot: bool = True,
    na_action: str = "contiguous",
    demean: bool = True,
    **parameters: Any,
) -> stats.Acf:
    """Find `stats.acf` with lags that count values, and draw it without the spike at lag 0.

    By default it covers two years at least, and uses the longest stretch that has no gap.

    >>> Acf(stats.data("UKgas"), 2, plot=False).lag
    array([0, 1, 2])
    """
    table, name = check.columns("x", x, gaps_ok=True), argument_text(x)
    (n, m), whole = table.shape, as_series("x", x)
    if lag_max is None:
        lag_max = int(max(10 * (math.log10(n) - math.log10(m)), 2 * whole.tsp.frequency))
    found = stats.acf(plain(_usable(whole, na_action)), lag_max, type, False, "pass", demean)
    titles = tuple(whole.names) if m > 1 else (f"Series {name}",) * bool(name)
    found = found._replace(lag=abs(found.lag), _titles=titles, _series=name)
    if not check.flag("plot", plot):
        return found
    values, lags = found.acf.copy(), found.lag.copy()
    if found.type == "correlation":
        own: Any = (0, *np.diag_indices(m)) if m > 1 else 0
        values[own], lags[own] = 0, 1
    usual = {"ylim": _limits(found.n_used, values)} if m == 1 else {}
    ax = found._replace(acf=values, lag=lags)._draw(**with_defaults(parameters, usual))
    if m == 1 and "xaxt" not in parameters:
        mark_seasons(ax, whole.tsp.frequency, lags.max())
    return found._replace(figure=ax.figure)


@checked_allowing_nan
def Pacf(
    x: ArrayLike,
    lag_max: int | None = None,
    plot: bool = True,
    na_action: str = "contiguous",
    demean: bool = True,
    **parameters: Any,
) -> stats.Acf:
    """Find the partial autocorrelations from lag 1, and draw them; otherwise as `Acf`.

    >>> Pacf(stats.data("lh"), 2, plot=False).acf
    array([ 0.57552, -0.22341])
    """
    return Acf(x, lag_max, "partial", plot, na_action, demean, **parameters)


@checked_allowing_nan
def tsdisplay(
    x: ArrayLike,
    plot_type: str = "partial",
    points: bool = True,
    ci_type: str = "white",
    lag_max: int | None = None,
    na_action: str = "contiguous",
    main: object = None,
    xlab: object = "",
    ylab: object = "",
    pch: Any = 1,
    cex: float = 0.5,
    **parameters: Any,
) -> Figure:
    """Draw a series, and below it its correlogram and one more plot.

    That is "partial" correlations, a "histogram", a "scatter" at lag 1, or an AR "spectrum".

    >>> len(tsdisplay(stats.data("lh")).axes)
    3
    """
    kind = check.abbreviated(
        "plot_type", plot_type, ("partial", "histogram", "scatter", "spectrum")
    )
    values, name = check.observed("x", x), argument_text(x)
    n, whole = len(values), retimed(as_series("x", x), values)
    lag_max = lags_displayed(whole) if lag_max is None else lag_max
    found, partial = (Acf(whole, lag_max, each, False, na_action) for each in ("cor", "partial"))
    found = found._replace(acf=np.append(0, found.acf[1:]))
    limits = _limits(n, np.append(found.acf, partial.acf if kind == "partial" else []))
    looks = with_defaults(parameters, {"xlim": (1, lag_max), "ylim": limits, "main": ""})
    figure, (top, left, right) = three_panels()
    graphics.plot(whole, main=name if main is None else main, xlab=xlab, ylab=ylab, ax=top,
                  **parameters)  # fmt: skip
    if check.flag("points", points):
        graphics.points(whole, pch=pch, cex=cex)
    found._draw(**looks, ci_type=ci_type, ax=left)
    if kind == "partial":
        partial._draw(**looks, ylab="PACF", ax=right)
    elif kind == "histogram":
        graphics.hist(values, "FD", main="", xlab=name if main is None else main, ax=right)
    elif kind == "scatter":
        graphics.plot(values[:-1], values[1:], xlab="Y[t-1]", ylab="Y[t]", ax=right)
    else:
        stats.spec_ar(_usable(whole, na_action), main="", ax=right)
    return figure


@checked_allowing_nan
def ma(x: ArrayLike, order: int, centre: bool = True) -> stats.TimeSeries:
    """Average the ``order`` nearest values. With ``centre``, an even order is centred by halves.

    >>> ma([1, 2, 6, 4], 2).tolist()
    [nan, 2.75, 4.5, nan]
    """
    whole = as_series("x", x)
    order = check.integer("order", order, 1, len(whole))
    weights = np.full(order, 1 / order)
    if check.flag("centre", centre) and order % 2 == 0:
        weights = np.convolve(weights, [0.5, 0.5])
    return as_series("x", stats.filter(whole, weights))


@checked_allowing_nan
def seasonplot(
    x: ArrayLike,
    s: int | None = None,
    season_labels: Any = None,
    year_labels: bool = False,
    year_labels_left: bool = False,
    type: str = "o",
    main: object = None,
    xlab: object = None,
    ylab: object = "",
    col: Any = 1,
    labelgap: float = 0.1,
    **parameters: Any,
) -> Axes:
    """Draw each year of a series against its ``s`` seasons, in the colours ``col`` by turns.

    >>> seasonplot(stats.data("UKgas")).get_xlabel()
    'Quarter'
    """
    values, (start, _, rate) = check.observed("x", x), as_series("x", x).tsp
    s = check.size("s", s, 1, default=round(rate))
    require(s > 1, "x is not seasonal: give it a frequency, or give s")
    before = round(start % 1 * s) % s
    years = np.pad(values, (before, -(before + len(values)) % s), constant_values=np.nan)
    years, seasons = years.reshape(-1, s), np.arange(1, s + 1)
    unit, names = _SEASONS.get(s, ("Week" if s == 52 else "Season", None))
    names = names if season_labels is None else season_labels
    right, left = (
        check.flag("year_labels", year_labels),
        check.flag("year_labels_left", year_labels_left),
    )
    gap = check.number("labelgap", labelgap)
    usual: dict[str, Any] = {"xlim": (1 - gap - 0.6 * left, s + (gap + 0.4) * right)}
    usual["xaxt"] = "s" if names is None else "n"
    apart = np.column_stack([years, np.full(len(years), np.nan)]).ravel()
    ax = graphics.plot(
        np.resize(np.append(seasons, np.nan), len(apart)), apart, type,
        xlab=unit if xlab is None else xlab, ylab=ylab,
        main=f"Seasonal plot: {argument_text(x)}".rstrip(": ") if main is None else main,
        **with_defaults(parameters, usual),
    )  # fmt: skip
    style = {key: parameters[key] for key in ("lty", "lwd", "pch", "cex") if key in parameters}
    colours = np.resize(np.array(col, object), len(years))
    for k, (year, colour) in enumerate(zip(years, colours, strict=True)):
        graphics.lines(seasons, year, type, col=colour, **style)
        label = str(math.floor(start + 0.5 / s) + k)
        if right and not np.isnan(year[-1]):
            graphics.text(s + gap, year[-1], label, adj=0, col=colour)
        if left and not np.isnan(year[0]):
            graphics.text(1 - gap, year[0], label, adj=1, col=colour)
    return ax if names is None else graphics.axis(1, seasons, names)


def mark_seasons(ax: Axes, rate: float, most: int) -> None:
    """Put a correlogram's ticks at half years, or at whole ones if there are many."""
    if rate % 2 == 0 and rate <= most:
        step = rate / 2 if most <= 4 * rate else rate * math.ceil(most / rate / 10)
        ax.set(xticks=np.arange(step, most + 1, step))


def lags_displayed(x: stats.TimeSeries) -> int:
    return max(round(min(max(10 * math.log10(len(x)), 3 * x.tsp.frequency), len(x) / 3)), 1)


def three_panels() -> tuple[Figure, list[Axes]]:
    """One above, and two below."""
    figure, (top, spare, left, right) = canvas.grid(2, 2)
    spare.remove()
    top.set_subplotspec(left.get_gridspec()[0, :])  # type: ignore[index]
    return figure, [top, left, right]


def _usable(x: stats.TimeSeries, na_action: object) -> stats.TimeSeries:
    if na_action not in ("contiguous", "na.contiguous"):
        return as_series("x", with_gaps("x", x, na_action)[0])
    is_gap = np.isnan(check.columns("x", x, gaps_ok=True)).any(axis=1)
    require(not is_gap.all(), "all values of x are missing")
    gaps = np.flatnonzero(np.pad(is_gap, 1, constant_values=True))
    longest = np.diff(gaps).argmax()
    return retimed(x, plain(x)[gaps[longest] : gaps[longest + 1] - 1], gaps[longest])


def _limits(n: int, values: Array) -> tuple[float, float]:
    return min(np.nanmin(values), -3 / math.sqrt(n)), max(np.nanmax(values), 3 / math.sqrt(n))
