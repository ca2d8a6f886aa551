"""Plots of one panel. Each draws on ``ax``, or else on a new figure, and returns the Axes."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels, series
from .._core.calls import checked, require
from .._core.types import Array
from .._numerics import moments, spectra
from .._numerics.recursions import padded
from .._plots import canvas, curves
from .periodogram import lag_window

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_CORRELATIONS = {
    "acf": ("autocorrelation", "Correlogram"),
    "pacf": ("partial autocorrelation", "Partial correlogram"),
    "ccf": ("cross-correlation", "Cross-correlogram"),
}
_BY_TYPE = check.Default("Correlogram")


@checked
def tsplot(
    x: ArrayLike,
    xlab: str | None = None,
    ylab: str | None = None,
    main: str = "Time plot",
    *,
    ax: Axes | None = None,
) -> Axes:
    """Plot a series against t = 1 ... n, or against its index. A missing value leaves a gap.

    Examples
    --------
    >>> ts.tsplot(ts.datasets(dated=True).air).get_ylabel()
    'air'
    """
    values = check.vector("x", x, nan_ok=True)
    time, unit = own_time(x, len(values))
    if ylab is None:
        ylab = str(labels.name_of(x, "x"))
    return curves.series(
        canvas.panel(ax), (time, unit if xlab is None else xlab), values, ylab, main
    )


@checked
def plotcorr(
    r: ArrayLike,
    m: int | None = None,
    corr_type: str = "acf",
    type: str = "l",
    main: str = _BY_TYPE,
    *,
    ax: Axes | None = None,
) -> Axes:
    """Plot correlations at lags 1 ... m, on the scale -1 to 1.

    Parameters
    ----------
    r : array_like
    m : int, optional
        r is cut, or filled with zeros, to this length.
    corr_type : {"acf", "pacf", "ccf"}
        Sets the label, and the default title.
    type : {"l", "p", "b", "v"}
        A line, points, both, or points on spikes.

    Examples
    --------
    >>> ts.plotcorr([0.5, 0.2], 3).lines[0].get_ydata()
    array([0.5, 0.2, 0. ])
    """
    values, style = check.vector("r", r), check.choice("type", type, list("lpbv"))
    values = padded(values, check.size("m", m, 1, default=len(values)))
    ylabel, title = _CORRELATIONS[check.choice("corr_type", corr_type, list(_CORRELATIONS))]
    return curves.correlogram(
        canvas.panel(ax), values, ylabel, title if main is _BY_TYPE else main, style
    )


@checked
def plotsp(
    f: ArrayLike, n: int, div: float, main: str = "Log spectrum", *, ax: Axes | None = None
) -> Axes:
    """Plot log(f / div), clipped to [-6, 6], against ``freqs(n)``.

    With the variance as ``div``, white noise lies along 0.

    Examples
    --------
    >>> ts.plotsp([0, 2, 2 * np.e], 4, 2).lines[0].get_ydata()
    array([-6.,  0.,  1.])
    """
    values, n, div = check.vector("f", f), check.size("n", n, 1), check.positive("div", div)
    count = n // 2 + 1
    require(len(values) == count, f"f must have {count} values for n = {n}, got {len(values)}")
    curve = {"": log_standardised(values, div)}
    return curves.log_spectra(canvas.panel(ax), spectra.frequencies(n), curve, main)


@checked
def phaseplot(x: ArrayLike, k: int, main: str = "Phase plot", *, ax: Axes | None = None) -> Axes:
    """Plot the pairs (x[t], x[t+k]).

    Examples
    --------
    >>> ts.phaseplot([1, 2, 4], 1).lines[0].get_xydata()
    array([[1., 2.],
           [2., 4.]])
    """
    values = check.vector("x", x)
    k = check.lag("k", k, len(values))
    now, later = values[: len(values) - k], values[k:]
    return curves.scatter(canvas.panel(ax), now, later, "x(t)", f"x(t + {k})", main)


@checked
def infqnt(x: ArrayLike, *, ax: Axes | None = None) -> Axes:
    """Plot the informative quantile function, beside the line that any uniform sample follows.

    It is the sorted (x - median) / (2 (x_(⌊3n/4⌋) - x_(⌊n/4⌋))), clipped to ±1, against
    u = (i - ½) / n. Long tails reach the clipping.

    Examples
    --------
    >>> ts.infqnt([4, 1, 3, 2]).lines[0].get_ydata()
    array([-0.375, -0.125,  0.125,  0.375])
    """
    ordered = np.sort(check.vector("x", x, at_least=4))
    n = len(ordered)
    spread = ordered[3 * n // 4 - 1] - ordered[n // 4 - 1]
    require(spread, "x is constant between its quartiles, but their distance must be positive")
    quantiles = ((ordered - np.median(ordered)) / (2 * spread)).clip(-1, 1)
    return curves.informative_quantiles(canvas.panel(ax), (np.arange(n) + 0.5) / n, quantiles)


@checked
def windsp3(
    x: ArrayLike,
    ioptw: int = 4,
    Q: int | None = None,
    M1: int = 10,
    M2: int = 20,
    M3: int = 40,
    main: str = "Window spectral estimates",
    *,
    ax: Axes | None = None,
) -> Axes:
    """Plot three `windowf` estimates together, as in `plotsp`.

    Parameters
    ----------
    x : array_like
    ioptw : int
        The window, 1 to 8; 4 is Parzen's. The legend names it.
    Q : int, optional
        The estimates are at ``freqs(Q)``; by default Q is the length of x.
    M1, M2, M3 : int
        The three scales. Autocorrelations beyond lag n - 1 are zero.

    Examples
    --------
    >>> [line.get_label() for line in ts.windsp3(ts.datasets().wolfer).lines]
    ['M1 = 10', 'M2 = 20', 'M3 = 40']
    """
    values, window = check.varying("x", x), lag_window(ioptw)
    n, Q = len(values), check.size("Q", Q, 1, default=len(values))
    scales = {name: check.integer(name, M, 1) for name, M in {"M1": M1, "M2": M2, "M3": M3}.items()}
    acvf = moments.autocovariances(
        values, min(max(scales.values()) if window.truncated else n, n - 1)
    )
    estimates = {
        f"{name} = {M}": log_standardised(spectra.windowed(acvf[1:] / acvf[0], window, M, Q), 1)
        for name, M in scales.items()
    }
    return curves.log_spectra(
        canvas.panel(ax), spectra.frequencies(Q), estimates, main, f"{window.name} window"
    )


def own_time(x: Any, n: int) -> tuple[Any, str]:
    """Where R's plot puts a series: a ts at its own times."""
    return (series.times(x), "time") if series.is_timed(x) else labels.time_axis(x, n)


def log_standardised(f: Array, variance: float) -> Array:
    return np.log(np.maximum(f / variance, 0)).clip(-curves.LOG_LIMIT, curves.LOG_LIMIT)
