"""Seasonal-trend decomposition by loess, with R's defaults."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import r_layout, series
from .._core.calls import checked, require, warn
from .._core.r_numbers import written
from .._core.results import Result
from .._core.series import TimeSeries
from .._core.types import Array
from .._numerics import stl as numerics
from .._plots import canvas
from ..graphics import abline, plot, rect
from ._missing import with_gaps
from ._printing import six_numbers, summaries
from ._time import as_series, cycle

if TYPE_CHECKING:
    import pandas as pd

_PARTS = ("seasonal", "trend", "remainder")
_BAR = np.array([1, 0.4]) / 64  # its edges, in shares of the panel from the right


class Stl(Result):
    """What `stl` returns."""

    __module__ = "timeslab.stats"
    _in_r = "time.series weights call win deg jump inner outer"
    _class_in_r = "stl"

    time_series: TimeSeries
    weights: Array
    win: pd.Series[float]
    deg: pd.Series[float]
    jump: pd.Series[float]
    inner: int
    outer: int
    _call: str

    def __repr__(self) -> str:
        return f"{self._heading}Components\n{self.time_series}"

    @property
    def _heading(self) -> str:
        return f" Call:\n {self._call}\n\n" * bool(self._call)

    @property
    def _with_data(self) -> Array:
        parts = np.asarray(self.time_series)
        return np.column_stack([parts, parts.sum(axis=1)])

    def summary(self) -> None:
        """Print each part's quartiles, its spread beside the data's, and the settings."""
        spreads = np.ptp(np.quantile(self._with_data, [0.25, 0.75], axis=0), axis=0)
        with np.errstate(all="ignore"):
            shares = written(np.round(100 * spreads / spreads[-1], 1), 7)
        names = [*(f"STL.{part}" for part in _PARTS), "data"]
        rows = [[t.rjust(max(map(len, r))) for t in r] for r in (written(spreads, 4), shares)]
        columns = list(zip(names, *rows, strict=True))
        weights = six_numbers(self.weights)
        lines = [
            f"{self._heading} Time.series components:",
            summaries(dict(zip(_PARTS, np.asarray(self.time_series).T, strict=True)), 7),
            " IQR:",
            r_layout.table(["", "   %"], columns, is_left=True),
            "\n Weights: all == 1"
            if (self.weights == 1).all()
            else "\n Weights:\n" + r_layout.named(list(weights), written(weights.values(), 4)),
            "\n Other components: List of 5",
        ]
        for name, kind in (("win", "num"), ("deg", "int"), ("jump", "num")):
            values = " ".join(f"{value:g}" for value in self[name])
            lines.append(f" $ {name:5}: Named {kind} [1:3] {values}")
        print(*lines, f" $ inner: int {self.inner}", f" $ outer: int {self.outer}", sep="\n")

    def _draw(
        self,
        labels: Any = ("data", *_PARTS),
        main: object = None,
        range_bars: bool = True,
        col_range: Any = "lightgray",
        **parameters: Any,
    ) -> Any:
        require(
            "ax" not in parameters, "the parts need a figure of their own, so ax cannot be used"
        )
        require(np.size(labels) == 4, f"labels must have 4 values, got {np.size(labels)}")
        parts = np.roll(self._with_data, 1, axis=1).T
        figure, axes = canvas.grid(4, 1, 1.7)
        half = np.ptp(parts, axis=1).min() / 2  # the bars are of one height in the data's units
        for ax, values, label in zip(axes, parts, labels, strict=True):
            is_last = ax is axes[-1]
            usual = {"type": "h" if is_last else "l", "xlab": "time" * is_last, "ylab": label}
            plot(series.retimed(self.time_series, values), **usual | parameters, ax=ax)
            ax.tick_params(labelbottom=is_last)
            if check.flag("range_bars", range_bars):
                (start, end), middle = ax.get_xlim(), (values.min() + values.max()) / 2
                left, right = end - (end - start) * _BAR
                rect(left, middle + half, right, middle - half, col=col_range, ax=ax)
        if main is not None:
            canvas.write(figure.suptitle, main)
        return abline(h=0, ax=axes[-1])


@checked
def stl(
    x: ArrayLike,
    s_window: float | str,
    s_degree: int = 0,
    t_window: float | None = None,
    t_degree: int = 1,
    l_window: float | None = None,
    l_degree: int | None = None,
    s_jump: int | None = None,
    t_jump: int | None = None,
    l_jump: int | None = None,
    robust: bool = False,
    inner: int | None = None,
    outer: int | None = None,
    na_action: str = "fail",
    *,
    call: str = "",
) -> Stl:
    """Split a series into a seasonal pattern that may change, a trend and the rest, by loess.

    Parameters
    ----------
    x : TimeSeries or Series
        Longer than two periods.
    s_window : int or "periodic"
        How many years each season's smoother spans. "periodic" keeps the pattern the same.
    t_window, l_window : int, optional
        The spans, in steps, for the trend and for the drift that is taken out of the pattern.
    s_degree, t_degree, l_degree : {0, 1}
        Whether that smoother fits levels or lines.
    s_jump, t_jump, l_jump : int, optional
        It fits at every so many points, and interpolates. By default, a tenth of its span.
    robust : bool
        Gives outliers less weight, by changing the defaults of the next two from 2 and 0.
    inner, outer : int, optional
        The passes of the smoothers, and the renewals of the weights. If ``robust``, 1 and 15.
    na_action : {"fail", "omit"}
        "omit" leaves out gaps at the ends.
    call : str
        A heading for the printed forms.

    Returns
    -------
    time_series : TimeSeries
        The columns seasonal, trend and remainder, which add up to x.
    weights : ndarray
    win, deg, jump : Series
    inner, outer : int

    Examples
    --------
    >>> stats.stl(stats.data("UKgas"), "periodic").time_series[0].round(1)
    array([171.4,  88.6, -99.9])
    """
    import pandas as pd

    x = with_gaps("x", as_series("x", x), na_action)[0]
    values, period = check.vector("x", x), x.tsp.frequency
    require(period >= 2, f"x must have a frequency of at least 2, got {period:g}")
    check.require_length("x", values, int(2 * period) + 1, f"seasons of period {period:g} need")
    if is_periodic := isinstance(s_window, str):
        check.abbreviated("s_window", s_window, ["periodic"])
        s_window, s_degree = 10 * len(values) + 1, 0
    years = check.number("s_window", s_window, 2)
    windows = {
        "s": years,
        "t": numerics.trend_window(period, years) if t_window is None else t_window,
        "l": round(period) | 1 if l_window is None else l_window,
    }
    degrees = s_degree, t_degree, t_degree if l_degree is None else l_degree
    settings = list(map(_loess, windows, windows.values(), degrees, (s_jump, t_jump, l_jump)))
    usual = (1, 15) if check.flag("robust", robust) else (2, 0)
    inner = check.size("inner", inner, 1, default=usual[0])
    outer = check.size("outer", outer, default=usual[1])
    seasons, trends, drifts = settings
    seasonal, trend, weights = numerics.decompose(
        values, int(period), seasons, trends, drifts, inner, outer
    )
    if is_periodic:
        seasonal = _same_each_year(seasonal, np.asarray(cycle(x)))
    table = np.column_stack([seasonal, trend, values - seasonal - trend])
    win = pd.Series(windows, dtype=float)
    deg, jump = (pd.Series(row, win.index, float) for row in np.transpose(settings)[1:])
    parts = series.timed(table, x.tsp.start, period, _PARTS)
    return Stl(parts, weights, win, deg, jump, inner, outer, call)


def _loess(letter: str, window: object, degree: object, jump: object) -> numerics.Loess:
    span = check.number(f"{letter}_window", window, 1, 1e9)
    step = math.ceil(span / 10) if jump is None else check.integer(f"{letter}_jump", jump, 1)
    return numerics.Loess(int(span), check.integer(f"{letter}_degree", degree, 0, 1), step)


def _same_each_year(seasonal: Array, seasons: Array) -> Array:
    if (seasons % 1).any():
        warn("the frequency is not whole, so as in R a periodic pattern is unreliable")
    which = np.unique([float(f"{season:.15g}") for season in seasons], return_inverse=True)[1]
    means = np.bincount(which, seasonal) / np.bincount(which)
    return np.asarray(means[seasons.astype(int) - 1], float)
