"""The classical decomposition by moving averages (Kendall and Stuart, volume 3)."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked_allowing_nan, require, warn
from .._core.results import Result
from .._core.series import TimeSeries, retimed
from .._core.types import Array
from ..graphics import plot
from ..graphics._parameters import with_defaults
from . import _filters
from ._time import as_series, ts_union


class Decomposition(Result):
    """What `decompose` returns. ``figure`` is R's: the effect of each season."""

    __module__ = "timeslab.stats"
    _hidden = ()

    x: TimeSeries
    seasonal: TimeSeries
    trend: TimeSeries
    random: TimeSeries
    figure: Array
    type: str

    def _draw(self, **parameters: Any) -> Any:
        parts = ts_union(
            observed=self.x, trend=self.trend, seasonal=self.seasonal, random=self.random
        )
        return plot(
            parts,
            **with_defaults(parameters, {"main": f"Decomposition of {self.type} time series"}),
        )


@checked_allowing_nan
def decompose(
    x: ArrayLike, type: str = "additive", filter: ArrayLike | None = None
) -> Decomposition:
    """Split a series into a trend, a seasonal pattern and the rest, added or multiplied.

    The trend is a centred moving average over one period, or by the weights ``filter``.

    Returns
    -------
    x, seasonal, trend, random : TimeSeries
    figure : ndarray
        One period of ``seasonal``, from the season that x starts in.
    type : str

    Examples
    --------
    >>> stats.decompose(stats.data("UKgas"), "mult").figure
    array([1.45371, 0.95593, 0.55844, 1.03191])
    """
    x, kind = as_series("x", x), check.abbreviated("type", type, ("additive", "multiplicative"))
    values, rate = check.vector("x", x, gaps_ok=True), x.tsp.frequency
    require(rate >= 2, f"x must have a frequency of at least 2, got {rate:g}")
    period, seen = int(rate), np.flatnonzero(~np.isnan(values))
    require(len(seen) >= 2 * rate, f"x has {len(seen)} values, fewer than two periods of {rate:g}")
    if rate % 1:
        warn(f"the frequency is {rate:g}, so as in R the pattern of {period} drifts out of season")
    require(np.ptp(seen) < len(seen), "x has a missing value between others")
    if filter is None:
        filter = np.convolve(np.ones(period), [1] if rate % 2 else [0.5, 0.5]) / rate
    remove = np.subtract if kind == "additive" else np.divide
    trend = np.asarray(_filters.filter(values, filter))
    rest = remove(values, trend)
    firsts = np.arange(0, len(values) - 1 + 1e-9, rate).astype(int)
    cycles = np.append(rest, np.full(period, np.nan))[firsts[:, None] + np.arange(period)]
    figure = np.nansum(cycles, axis=0) / np.sum(cycles == cycles, axis=0)
    seasonal = np.resize(figure := remove(figure, figure.mean()), len(values))
    seasonal[period * int(len(values) // rate + 1) :] = np.nan  # where R's pattern has run out
    parts = values.copy(), seasonal, trend, remove(remove(values, seasonal), trend)
    observed, pattern, level, random = (retimed(x, part) for part in parts)
    return Decomposition(observed, pattern, level, random, figure, kind)
