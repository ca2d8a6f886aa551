"""Correlograms from lag 1, with the bounds -1/n ± 2/√n for white noise."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ... import graphics, stats
from ..._core import inputs as check
from ..._core.argument_text import argument_text
from ..._core.calls import checked_allowing_nan
from ..._core.series import retimed
from ..._core.types import Array
from ..._plots.canvas import whole_ticks
from ...base._values import labelled
from ...stats._time import as_series
from ._look import BLUE, GREY, is_drawn, label, numbered, own_figure, panel

if TYPE_CHECKING:
    import pandas as pd

_SHORT = 60  # a series of fewer values is not given four seasons of lags


@checked_allowing_nan
def acf1(
    series: ArrayLike,
    max_lag: int | None = None,
    plot: bool = True,
    main: object = None,
    ylim: Any = None,
    pacf: bool = False,
    ylab: object = None,
    xlab: object = None,
    na_action: str = "pass",
    **parameters: Any,
) -> Array:
    """Draw the sample autocorrelations from lag 1, or the partials, and give them to 2 decimals.

    With ``plot=False`` they are not rounded. ``max_lag`` is 10 + √n or four seasons, whichever
    is more; below 60 values it is 6 log₁₀ n. One of n or more is replaced by a short one.

    >>> acf1(stats.data("lh"), 3)
    array([ 0.58,  0.18, -0.14])
    """
    x, is_partial = one_series("series", series), check.flag("pacf", pacf)
    values = _correlations(x, max_lag, is_partial, na_action)
    if not is_drawn(plot, parameters):
        return values
    ylim = _limits(values, len(x), 0.2) if ylim is None else ylim
    words = {"main": label(main, _heading(series)), "xlab": xlab}
    _draw(x, values, label(ylab, "PACF" if is_partial else "ACF"), ylim=ylim, **words, **parameters)
    return values.round(2)


@checked_allowing_nan
def acf2(
    series: ArrayLike,
    max_lag: int | None = None,
    plot: bool = True,
    main: object = None,
    ylim: Any = None,
    na_action: str = "pass",
    **parameters: Any,
) -> pd.DataFrame:
    """Draw both of `acf1`'s correlograms on one scale, and give a row of each to 2 decimals.

    As in R, ``plot=False`` gives a column of each instead, and does not round.

    >>> acf2(stats.data("lh"), 3)
             0     1     2
    ACF   0.58  0.18 -0.14
    PACF  0.58 -0.22 -0.23
    """
    x, names = one_series("series", series), ["ACF", "PACF"]
    both = np.array([_correlations(x, max_lag, name == "PACF", na_action) for name in names])
    table: pd.DataFrame = labelled(both.T, [None, names])
    if is_drawn(plot, parameters):
        ylim = _limits(both, len(x), 0.1) if ylim is None else ylim
        with own_figure(numbered(2, 1)):
            _draw(x, both[0], "ACF", ylim=ylim, main=label(main, _heading(series)), **parameters)
            _draw(x, both[1], "PACF", ylim=ylim, **parameters)
        table = labelled(both.round(2), [names, None])
    return table


def one_series(name: str, given: Any) -> stats.TimeSeries:
    """With its times, even if it came as a column or a plain vector."""
    values = check.observed(name, given)
    check.require_length(name, values, 3, "this needs")
    return retimed(as_series(name, given), values)


def _correlations(x: stats.TimeSeries, max_lag: object, is_partial: bool, na_action: str) -> Array:
    n = len(x)
    fewest = 6 * math.log10(n) if n < _SHORT else 10 + math.sqrt(n)
    if max_lag is not None:
        most = check.number("max_lag", max_lag, 1)
    else:
        most = int(fewest) if n < _SHORT else max(math.ceil(fewest), 4 * x.tsp.frequency)
    most = int(fewest if most > n - 1 else most)
    found = stats.acf(x, most, "partial" if is_partial else "correlation", False, na_action).acf
    return np.array(found if is_partial else found[1:])


def _heading(series: object) -> str:
    return f"Series:  {name}" if (name := argument_text(series)) else ""


def _bounds(n: int) -> Array:
    return np.array([-1 / n - 2 / math.sqrt(n), -1 / n + 2 / math.sqrt(n)])


def _limits(values: Array, n: int, headroom: float) -> tuple[float, float]:
    lowest, highest = np.nanmin(values), np.nanmax(values)
    return min(lowest, _bounds(n)[0]) - 0.01, min(highest + headroom, 1)


def _draw(x: stats.TimeSeries, values: Array, ylab: object, **parameters: Any) -> None:
    frequency = x.tsp.frequency
    usual = f"LAG ÷ {frequency:g}" if frequency > 1 else "LAG"
    parameters |= {"xlab": label(parameters.get("xlab"), usual), "ylab": ylab, "type": "h"}
    ax = panel(np.arange(1, len(values) + 1) / frequency, values, **parameters)
    if len(values) >= 2 * frequency:
        whole_ticks(ax)
    graphics.abline(h=[0, *_bounds(len(x))], lty=[1, 2, 2], col=[GREY, BLUE, BLUE])
