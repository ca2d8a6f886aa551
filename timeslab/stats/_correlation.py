"""Sample correlations, and the portmanteau tests on them. Lags count observations."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .. import _inputs as check
from .. import _labels as labels
from .._calls import checked_allowing_nan, require, warn
from .._numerics import moments
from .._numerics.levinson import levinson
from .._numerics.vector_ar import vector_yule_walker
from .._plots import canvas, curves, panels
from .._results import Result
from .._types import Array, IntArray

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_TYPES = {"correlation": "ACF", "covariance": "ACF (cov)", "partial": "Partial ACF"}
_Z = 1.959963984540054  # the normal quantile of R's 95% band


class Acf(Result):
    """What `acf`, `pacf` and `ccf` return."""

    __module__ = "timeslab.stats"

    acf: Array
    lag: IntArray
    n_used: int
    figure: Figure | Any


class BoxTest(Result):
    """What `Box_test` returns."""

    __module__ = "timeslab.stats"

    statistic: float
    parameter: int
    p_value: float
    _type: str

    def __repr__(self) -> str:
        return (
            f"{self._type} test: X-squared = {self.statistic:.5g}, df = {self.parameter}, "
            f"p-value = {self.p_value:.4g}"
        )


@checked_allowing_nan
def acf(
    x: ArrayLike,
    lag_max: int | None = None,
    type: str = "correlation",
    plot: bool = True,
    na_action: str = "fail",
    demean: bool = True,
    *,
    main: str | None = None,
    xlab: str = "Lag",
    ylab: str | None = None,
    ylim: ArrayLike | None = None,
    ax: Axes | None = None,
) -> Acf:
    """Find the sample autocorrelations from lag 0, with divisor n, and draw them.

    Parameters
    ----------
    x : array_like
        One series, or m of them in columns.
    lag_max : int, optional
        By default ⌊10 log10(n / m)⌋, and never above n - 1.
    type : {"correlation", "covariance", "partial"}
    plot : bool
        The plot has the band ±1.96 / √n.
    na_action : {"fail", "pass"}
        With "pass", each lag uses the pairs that it has.
    demean : bool

    Returns
    -------
    acf, lag : ndarray
        For m series, ``acf[k, i, j]`` sets series i at time t + k beside series j at time t.
    n_used : int
    figure : Figure or None

    Examples
    --------
    >>> stats.acf([1, 2, 3, 4], 2, plot=False).acf
    array([ 1.  ,  0.25, -0.3 ])
    """
    table, kind = _series("x", x, na_action), check.abbreviated("type", type, list(_TYPES))
    (n, m), partial = table.shape, kind == "partial"
    most, demean = _lag_max(lag_max, n, m, int(partial)), check.flag("demean", demean)
    found = _covariances(table, most, demean or partial, kind != "covariance")
    if partial and m == 1:
        found = levinson(found.ravel(), None if np.isnan(table).any() else "x").partials
        if (bad := ~(np.abs(found) < 1)).any():
            warn(
                "with these gaps the sample correlations are those of no series, so from lag "
                f"{bad.argmax() + 1} on the values are not partial correlations"
            )
    elif partial:
        found = -vector_yule_walker(_covariances(table, most, True, False))[2]
    lags = np.arange(int(partial), most + 1)
    if m > 1:
        figure = None
        if check.flag("plot", plot):
            names = [str(name) for name in getattr(x, "columns", range(1, m + 1))]
            figure = panels.correlation_matrix(lags, found, _band(kind, n), _TYPES[kind], names)
        return Acf(found, np.multiply.outer(lags, 1 - 2 * np.tri(m, k=-1, dtype=int)), n, figure)
    title = f"Series {labels.name_of(x, 'x')}" if main is None else main
    return _drawn(found.ravel(), lags, n, kind, plot, (xlab, ylab, title), ylim, ax)


@checked_allowing_nan
def pacf(
    x: ArrayLike,
    lag_max: int | None = None,
    plot: bool = True,
    na_action: str = "fail",
    *,
    main: str | None = None,
    xlab: str = "Lag",
    ylab: str | None = None,
    ylim: ArrayLike | None = None,
    ax: Axes | None = None,
) -> Acf:
    """Find the sample partial autocorrelations from lag 1, and draw them; otherwise as `acf`.

    Examples
    --------
    >>> stats.pacf(np.log10(ts.datasets().lynx), 2, plot=False).acf
    array([ 0.78513, -0.72006])
    """
    return acf(
        x, lag_max, "partial", plot, na_action, main=main, xlab=xlab, ylab=ylab, ylim=ylim, ax=ax
    )


@checked_allowing_nan
def ccf(
    x: ArrayLike,
    y: ArrayLike,
    lag_max: int | None = None,
    type: str = "correlation",
    plot: bool = True,
    na_action: str = "fail",
    *,
    main: str | None = None,
    xlab: str = "Lag",
    ylab: str | None = None,
    ylim: ArrayLike | None = None,
    ax: Axes | None = None,
) -> Acf:
    """Find the sample correlation of x[t+k] with y[t] at lags of both signs; otherwise as `acf`.

    `timeslab.corr2` has the lags the other way round. Two Series are taken over the times that
    they share.

    Examples
    --------
    >>> stats.ccf([1, 0, -1, 0], [0, 1, 0, -1], 1, plot=False).acf
    array([ 1. ,  0. , -0.5])
    """
    shared = labels.over_shared_times(x, y)
    first, second = (_series(name, v, na_action) for name, v in zip("xy", shared, strict=True))
    for name, table in (("x", first), ("y", second)):
        require(table.shape[1] == 1, f"{name} must be one series, got shape {table.shape}")
    check.require_same_length("x", first, "y", second)
    n, kind = len(first), check.abbreviated("type", type, list(_TYPES)[:2])
    most = _lag_max(lag_max, n, 2, 0)
    found = _covariances(np.hstack([first, second]), most, True, kind == "correlation", "x or y")
    values, lags = np.append(found[:0:-1, 1, 0], found[:, 0, 1]), np.arange(-most, most + 1)
    texts = xlab, ylab, "x & y" if main is None else main
    return _drawn(values, lags, n, kind, plot, texts, ylim, ax)


@checked_allowing_nan
def Box_test(x: ArrayLike, lag: int = 1, type: str = "Box-Pierce", fitdf: int = 0) -> BoxTest:
    """Test for white noise by n Σ r², or by Ljung and Box's n (n + 2) Σ r(k)² / (n - k).

    Parameters
    ----------
    x : array_like
        It may have gaps.
    lag : int
    type : {"Box-Pierce", "Ljung-Box"}
    fitdf : int
        The number of coefficients fitted, if x holds residuals.

    Returns
    -------
    statistic, parameter, p_value
        The second is the degrees of freedom, lag - fitdf.

    Examples
    --------
    >>> stats.Box_test(ts.datasets().normwn, 10, "Ljung")
    Ljung-Box test: X-squared = ..., df = 10, p-value = ...
    """
    values, kind = (
        check.observed("x", x),
        check.abbreviated("type", type, ("Box-Pierce", "Ljung-Box")),
    )
    n = int(np.count_nonzero(~np.isnan(values)))
    lag, fitdf = check.lag("lag", lag, n, 1), check.integer("fitdf", fitdf, 0)
    rho = _covariances(values[:, None], lag, True, True).ravel()[1:]
    statistic = moments.ljung_box(rho, n) if kind == "Ljung-Box" else n * float(rho @ rho)
    if lag <= fitdf:
        warn(f"lag = {lag} does not exceed fitdf = {fitdf}, so the p-value has no meaning")
    p_value = 0.0 if lag == fitdf else float(scipy.special.chdtrc(lag - fitdf, statistic))
    return BoxTest(statistic, lag - fitdf, p_value, kind)


def _series(name: str, x: object, na_action: object) -> Array:
    action = na_action.removeprefix("na.") if isinstance(na_action, str) else na_action
    return check.columns(
        name, x, gaps_ok=check.choice("na_action", action, ("fail", "pass")) == "pass"
    )


def _lag_max(lag_max: object, n: int, m: int, low: int) -> int:
    require(n > low, f"x has {n} value, but it needs at least {low + 1}")
    usual = max(int(np.floor(10 * (np.log10(n) - np.log10(m)))), low)
    return min(usual if lag_max is None else check.integer("lag_max", lag_max, low), n - 1)


def _covariances(table: Array, most: int, demean: bool, scaled: bool, name: str = "x") -> Array:
    require(not np.isnan(table).all(axis=0).any(), f"all values of {name} are missing")
    found = moments.covariances_with_gaps(table, most, demean)
    if not scaled:
        return found
    sd = np.sqrt(found[0].diagonal())
    require(sd.all(), f"{name} is constant, but its variance must be positive")
    return np.asarray((found / sd / sd[:, None]).clip(-1, 1))


def _band(kind: str, n: int) -> float | None:
    return None if kind == "covariance" else _Z / float(np.sqrt(n))


def _drawn(
    values: Array,
    lags: IntArray,
    n: int,
    kind: str,
    plot: object,
    texts: tuple[str, str | None, str],
    ylim: object,
    ax: Axes | None,
) -> Acf:
    if not check.flag("plot", plot):
        return Acf(values, lags, n, None)
    limits = None if ylim is None else check.limits("ylim", ylim)
    (xlab, ylab, title), band = texts, _band(kind, n)
    panel = curves.spikes(canvas.panel(ax), lags, values, band)
    canvas.label(panel, xlab, _TYPES[kind] if ylab is None else ylab, title)
    if limits:
        panel.set_ylim(limits)
    return Acf(values, lags, n, panel.figure)
