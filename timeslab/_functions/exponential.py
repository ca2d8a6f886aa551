"""Simple exponential smoothing (Newton and Harvill, section 3.2.4)."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked
from .._core.results import Result
from .._core.types import Array, Labelled
from .._numerics.smoothing import exponential_fit, exponential_scores
from .._plots import panels

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Smoothing(Result):
    alpha: float
    min_SS: float
    xhat: Labelled
    avalues: Array
    all_SS: Array
    figure: Figure | Any


@checked
def expsm(
    x: ArrayLike,
    first: float = 0,
    last: float = 1,
    k: int = 101,
    *,
    start: str | float = "zero",
    plot: bool = True,
) -> Smoothing:
    """Choose the constant of exponential smoothing, x̂[t+1] = a x[t] + (1 - a) x̂[t].

    Parameters
    ----------
    x : array_like
    first, last, k : float, float, int
        Try k equally spaced values of a between these bounds, both in [0, 1].
    start : "zero", "first" or float
        x̂[1]. The book's listing starts from zero, but its printed figures start from x[1].
    plot : bool
        Whether to draw S(a), and the series with its fit.

    Returns
    -------
    alpha, min_SS : float
        The smallest a that minimises S(a) = Σ (x[t] - x̂[t])² over t = 1 ... n, and that sum.
    xhat : ndarray or Series
    avalues, all_SS : ndarray
    figure : Figure or None

    Examples
    --------
    >>> wheat = ts.diff(np.log(ts.datasets().bev))
    >>> fit = ts.expsm(wheat, 0.015, 0.025, 501, start="first", plot=False)
    >>> round(fit.alpha, 5), round(fit["min.SS"], 5)
    (0.02128, 11.87941)
    """
    values, plot = check.vector("x", x), check.flag("plot", plot)
    low, high = sorted([check.number("first", first, 0, 1), check.number("last", last, 0, 1)])
    grid, origin = np.linspace(low, high, check.size("k", k, 1)), starting_value(values, start)
    scores = exponential_scores(values, grid, origin)
    best = int(scores.argmin())
    fitted = exponential_fit(values, grid[best], origin)[:-1]
    figure = None
    if plot:
        time = labels.time_axis(x, len(values))
        figure = panels.smoothing(grid, scores, best, time, values, fitted)
    xhat = labels.like(x, fitted)
    return Smoothing(float(grid[best]), float(scores[best]), xhat, grid, scores, figure)


def starting_value(x: Array, start: object) -> float:
    if not isinstance(start, str):
        return check.number("start", start)
    return float(x[0]) if check.choice("start", start, ("zero", "first")) == "first" else 0.0
