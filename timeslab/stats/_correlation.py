"""Sample correlations, and the portmanteau tests on them. Lags are in the series' units."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
import scipy
from numpy.typing import ArrayLike, NDArray

from .._core import inputs as check
from .._core import labels, r_layout
from .._core.argument_text import argument_text
from .._core.calls import checked_allowing_nan, require, warn
from .._core.r_numbers import written
from .._core.results import Result
from .._core.series import is_timed, overlap
from .._core.types import Array
from .._numerics import moments
from .._numerics.levinson import levinson
from .._numerics.vector_ar import vector_yule_walker
from .._plots import canvas
from ..graphics import abline, lines, plot
from ..graphics._frame import require_drawing_options
from ..graphics._parameters import with_defaults
from ._htest import report
from ._missing import with_gaps
from ._time import ts

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_TYPES = {"correlation": "ACF", "covariance": "ACF (cov)", "partial": "Partial ACF"}
_HEADINGS = {
    "correlation": "Autocorrelations", "covariance": "Autocovariances",
    "partial": "Partial autocorrelations",
}  # fmt: skip


class Acf(Result):
    """What `acf`, `pacf` and `ccf` return."""

    __module__ = "timeslab.stats"

    acf: Array
    lag: NDArray[Any]
    n_used: int
    figure: Figure | Any
    _type: str = "correlation"
    _titles: tuple[str, ...] = ()
    _series: str = ""

    @property
    def type(self) -> str:
        return self._type

    @property
    def series(self) -> str:
        return self._series

    def __repr__(self) -> str:
        return self._text()

    def _text(self, digits: int = 3) -> str:
        of = f" of series ‘{self._series}’," * bool(self._series)
        heading = f"\n{_HEADINGS[self._type]}{of} by lag\n\n"
        # For correlations, R takes the digits for decimal places.
        values, kept = (
            (self.acf, digits) if self._type == "covariance" else (self.acf.round(digits), 15)
        )
        lags = written(self.lag.reshape(len(values), -1)[:, 0], 4 if self.acf.ndim > 1 else 3)
        if values.ndim == 1:
            return heading + r_layout.named(lags, written(values, kept))
        names = self._titles or [str(j + 1) for j in range(values.shape[1])]
        columns = [
            [names[i] + f" & {names[j]}" * (i != j), *written(values[:, i, j], kept)]
            for i, j in np.ndindex(values.shape[1:])
        ]
        return heading + r_layout.table(lags, columns)

    def _draw(self, **given: Any) -> Axes:
        if self.acf.ndim == 1:
            return self._panel(
                self.lag, self.acf, False, **with_defaults(given, {"main": "".join(self._titles)})
            )
        require(
            given.pop("ax", None) is None,
            "several series need a figure of their own, so ax cannot be used",
        )
        count = self.acf.shape[1]
        names, mains = self._titles or range(1, count + 1), given.pop("main", None)
        if given.get("ylim") is None:
            band = self._band(given.get("ci", 0.95))
            given["ylim"] = min(np.nanmin(self.acf), -band), max(np.nanmax(self.acf), band)
        for k, ax in enumerate(canvas.grid(count, count)[1]):
            i, j = divmod(k, count)
            main = (
                f"{names[i]}" + f" & {names[j]}" * (i != j)
                if mains is None
                else np.resize(mains, k + 1)[k]
            )
            self._panel(self.lag[:, i, j], self.acf[:, i, j], i != j, **given, main=main, ax=ax)
        return ax

    def _panel(
        self, lags: Array, values: Array, is_cross: bool, ci: float = 0.95, ci_type: str = "white",
        ci_col: Any = "blue", ylim: Any = None, **given: Any,
    ) -> Axes:  # fmt: skip
        band = self._band(ci)
        is_white = check.abbreviated("ci_type", ci_type, ("white", "ma")) == "white"
        if is_white or is_cross or lags[0] != 0:
            widths = np.array([band])
        else:  # Bartlett's, for a moving average of one order less than the lag
            widths = band * np.sqrt(np.append(1, 2 * values[1:-1] ** 2).cumsum())
        if ylim is None:
            ylim = (
                min(np.nanmin(values), -widths.max() if band else np.inf),
                max(np.nanmax(values), widths.max() if band else -np.inf),
            )
        ax = plot(
            lags,
            values,
            **with_defaults(given, {"type": "h", "xlab": "Lag", "ylab": _TYPES[self._type]}),
            ylim=ylim,
        )
        abline(h=0)
        if band and len(widths) == 1:
            abline(h=[band, -band], col=ci_col, lty=2)
        for sign in (1, -1) if band and len(widths) > 1 else ():
            lines(lags[1:], sign * widths, col=ci_col, lty=2)
        if lags.dtype.kind == "i":
            canvas.whole_ticks(ax)
        return ax

    def _band(self, ci: float) -> float:
        level = check.number("ci", ci, 0, 1 - 1e-15) * (self._type != "covariance")
        return float(scipy.special.ndtri((1 + level) / 2) / np.sqrt(self.n_used))


class BoxTest(Result):
    """What `Box_test` returns."""

    __module__ = "timeslab.stats"

    statistic: float
    parameter: int | Any
    p_value: float
    _type: str
    _data_name: str = ""

    @property
    def method(self) -> str:
        return "Box-Ljung test" if self._type == "Ljung-Box" else "Box-Pierce test"

    @property
    def data_name(self) -> str:
        return self._data_name

    def __repr__(self) -> str:
        return self._text()

    def _text(self, digits: int = 7) -> str:
        numbers = {"X-squared": self.statistic, "df": self.parameter}
        return report(self.method, self._data_name, numbers, self.p_value, digits) + "\n"


@checked_allowing_nan
def acf(
    x: ArrayLike,
    lag_max: int | None = None,
    type: str = "correlation",
    plot: bool = True,
    na_action: str = "fail",
    demean: bool = True,
    **parameters: Any,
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
    na_action : {"fail", "pass", "omit"}
        With "pass", each lag uses the pairs that it has; "omit" leaves out gaps at the ends.
    demean : bool
    **parameters
        For the plot: ``ci``, the level of its band; ``ci_type``, "white" or "ma"; and `plot`'s.

    Returns
    -------
    acf, lag : ndarray
        The lags of a TimeSeries are in its units of time.
        For m series, ``acf[k, i, j]`` sets series i at time t + k beside series j at time t.
    n_used : int
    figure : Figure or None

    Examples
    --------
    >>> stats.acf([1, 2, 3, 4], 2, plot=False).acf
    array([ 1.  ,  0.25, -0.3 ])
    """
    table, kind = with_gaps("x", x, na_action)[1], check.abbreviated("type", type, list(_TYPES))
    (n, m), partial = table.shape, kind == "partial"
    most, demean = _lag_max(lag_max, n, m, int(partial)), check.flag("demean", demean)
    found = _covariances(table, most, demean or partial, kind != "covariance", is_drawn=plot)
    if partial and m == 1:
        is_unsure = np.isnan(table).any() or np.isnan(found[0]).any()
        found = levinson(found.ravel(), None if is_unsure else "x").partials
        if np.isnan(table).any() and (bad := ~(np.abs(found) < 1)).any():
            warn(
                "with these gaps the sample correlations are those of no series, so from lag "
                f"{bad.argmax() + 1} on the values are not partial correlations"
            )
    elif partial:
        found = -vector_yule_walker(_covariances(table, most, True, False))[2]
    lags = _in_units(np.arange(int(partial), most + 1), x)
    name = argument_text(x)
    if m == 1:
        titles: Any = [f"Series {name}"] * bool(name)
        return _shown(
            Acf(found.ravel(), lags, n, None, kind, tuple(titles), name), plot, parameters
        )
    titles = map(str, getattr(x, "columns", getattr(x, "names", range(1, m + 1))))
    lags = np.multiply.outer(lags, 1 - 2 * np.tri(m, k=-1, dtype=int))
    return _shown(Acf(found, lags, n, None, kind, tuple(titles), name), plot, parameters)


@checked_allowing_nan
def pacf(
    x: ArrayLike,
    lag_max: int | None = None,
    plot: bool = True,
    na_action: str = "fail",
    **parameters: Any,
) -> Acf:
    """Find the sample partial autocorrelations from lag 1, and draw them; otherwise as `acf`.

    Examples
    --------
    >>> stats.pacf(np.log10(ts.datasets().lynx), 2, plot=False).acf
    array([ 0.78513, -0.72006])
    """
    return acf(x, lag_max, "partial", plot, na_action, **parameters)


def _paired(x: Any, y: Any) -> tuple[Any, Any]:
    """R gives a plain vector the times 1 to n. If it could not pair by those, we go by position."""
    is_indexed = labels.own_index(x) is not None or labels.own_index(y) is not None
    if is_indexed or (is_timed(x) and is_timed(y)):
        return labels.over_shared_times(x, y)
    first, second = (
        v if is_timed(v) else ts(check.columns(name, v, gaps_ok=True))
        for name, v in (("x", x), ("y", y))
    )
    if first.tsp == second.tsp:
        return x, y
    try:
        first, second = overlap([first, second])
    except ValueError:
        return x, y
    warn(f"x and y share only {len(first)} times, since a plain vector starts at time 1")
    return first, second


@checked_allowing_nan
def ccf(
    x: ArrayLike,
    y: ArrayLike,
    lag_max: int | None = None,
    type: str = "correlation",
    plot: bool = True,
    na_action: str = "fail",
    **parameters: Any,
) -> Acf:
    """Find the sample correlation of x[t+k] with y[t] at lags of both signs; otherwise as `acf`.

    `timeslab.corr2` has the lags the other way round. Two series are taken over the times that
    they share, and a plain vector starts at time 1.

    Examples
    --------
    >>> stats.ccf([1, 0, -1, 0], [0, 1, 0, -1], 1, plot=False).acf
    array([ 1. ,  0. , -0.5])
    """
    shared = _paired(x, y)
    apart = "pass" if str(na_action).endswith("omit") else na_action
    first, second = (with_gaps(name, v, apart)[1] for name, v in zip("xy", shared, strict=True))
    for name, table in (("x", first), ("y", second)):
        require(table.shape[1] == 1, f"{name} must be one series, got shape {table.shape}")
    check.require_same_length("x", first, "y", second)
    both = with_gaps("x or y", np.hstack([first, second]), na_action)[1]
    n, kind = len(both), check.abbreviated("type", type, list(_TYPES)[:2])
    most = _lag_max(lag_max, n, 2, 0)
    found = _covariances(both, most, True, kind == "correlation", "x or y", plot)
    values, lags = np.append(found[:0:-1, 1, 0], found[:, 0, 1]), np.arange(-most, most + 1)
    timed = x if is_timed(x) else y
    names = argument_text(x), argument_text(y)
    name = " & ".join(names) * all(names)
    return _shown(
        Acf(values, _in_units(lags, timed), n, None, kind, (name,), name), plot, parameters
    )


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
    >>> stats.Box_test(ts.datasets().normwn, 10, "Ljung").parameter
    10
    """
    values, kind = (
        check.vector("x", x, gaps_ok=True),
        check.abbreviated("type", type, ("Box-Pierce", "Ljung-Box")),
    )
    n = int(np.count_nonzero(~np.isnan(values)))
    given, fitdf = check.number("lag", lag, 1), check.integer("fitdf", fitdf, 0)
    # R cuts a fractional lag, but not the degrees of freedom.
    lag, df = check.lag("lag", int(given), n, 1), (given if given % 1 else int(given)) - fitdf
    rho = _covariances(values[:, None], lag, True, True).ravel()[1:]
    statistic = moments.ljung_box(rho, n) if kind == "Ljung-Box" else n * float(rho @ rho)
    if df <= 0:
        warn(f"lag = {lag} does not exceed fitdf = {fitdf}, so the p-value has no meaning")
    p_value = 0.0 if df == 0 else float(scipy.special.chdtrc(df, statistic))
    return BoxTest(statistic, df, p_value, kind, argument_text(x))


def _lag_max(lag_max: object, n: int, m: int, low: int) -> int:
    require(n > low, f"x has {n} value, but it needs at least {low + 1}")
    usual = max(int(np.floor(10 * (np.log10(n) - np.log10(m)))), low)
    return min(usual if lag_max is None else int(check.number("lag_max", lag_max, low)), n - 1)


def _covariances(
    table: Array, most: int, demean: bool, scaled: bool, name: str = "x", is_drawn: bool = False
) -> Array:
    require(not np.isnan(table).all(axis=0).any(), f"all values of {name} are missing")
    found = moments.covariances_with_gaps(table, most, demean)
    if not scaled:
        return found
    sd = np.sqrt(found[0].diagonal())
    if not sd.all():
        require(sd.any() or not is_drawn, f"{name} is constant, but its variance must be positive")
        warn(f"{name} is constant, so its correlations are NaN")
    if len(table) == 1:  # as in R
        return np.ones_like(found)
    return np.asarray((found / sd / sd[:, None]).clip(-1, 1))


def _in_units(lags: NDArray[Any], x: Any) -> NDArray[Any]:
    return lags / x.tsp.frequency if is_timed(x) and x.tsp.frequency != 1 else lags


def _shown(found: Acf, wanted: object, parameters: dict[str, Any]) -> Acf:
    given = {name: value for name, value in parameters.items() if value is not None}
    if check.flag("plot", wanted):
        return found._replace(figure=found._draw(**given).figure)
    if given:
        require_drawing_options(given, "ci ci_type ci_col")
    return found
