"""The classical decomposition by moving averages (Kendall and Stuart, volume 3)."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked_allowing_nan, require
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
    require(rate > 1 and rate % 1 == 0, f"x must have a whole frequency above 1, got {rate:g}")
    period, seen = int(rate), np.flatnonzero(~np.isnan(values))
    require(
        len(seen) >= 2 * period, f"x has {len(seen)} values, fewer than two periods of {period}"
    )
    require(np.ptp(seen) < len(seen), "x has a missing value between others")
    if filter is None:
        filter = np.convolve(np.ones(period), [1] if period % 2 else [0.5, 0.5]) / period
    remove = np.subtract if kind == "additive" else np.divide
    trend = np.asarray(_filters.filter(values, filter))
    rest = remove(values, trend)
    figure = np.array([np.nansum(v := rest[j::period]) / np.sum(v == v) for j in range(period)])
    seasonal = np.resize(figure := remove(figure, figure.mean()), len(values))
    parts = values.copy(), seasonal, trend, remove(remove(values, seasonal), trend)
    observed, pattern, level, random = (retimed(x, part) for part in parts)
    return Decomposition(observed, pattern, level, random, figure, kind)
