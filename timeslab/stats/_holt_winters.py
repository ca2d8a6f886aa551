"""Holt and Winters's exponential smoothing, with R's starting values and intervals."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import r_layout, series
from .._core.calls import checked, checked_allowing_nan, require
from .._core.r_numbers import written
from .._core.results import Result
from .._core.series import TimeSeries
from .._core.types import Array
from .._numerics.holt_winters import State, minimum, smooth
from ..graphics import abline, lines, plot
from ._decompose import decompose
from ._time import as_series

if TYPE_CHECKING:
    import pandas as pd

_FIRST_GUESS = {"alpha": 0.3, "beta": 0.1, "gamma": 0.1}
_COLUMNS = np.array(["xhat", "level", "trend", "season"])


class HoltWintersFit(Result):
    """What `HoltWinters` returns."""

    __module__ = "timeslab.stats"
    _in_r = "fitted x alpha beta gamma coefficients seasonal SSE call"
    _class_in_r = "HoltWinters"

    fitted: TimeSeries
    x: TimeSeries
    alpha: float
    beta: float | Any
    gamma: float | Any
    coefficients: pd.Series[float]
    seasonal: str
    SSE: float
    _start: State
    _end: State
    _estimated: tuple[str, ...]

    def __repr__(self) -> str:
        trend = "without" if self.beta is False else "with"
        season = "without" if self.gamma is False else f"with {self.seasonal}"
        shown = {name: r_layout.cells(np.array([self[name]]))[0] for name in _FIRST_GUESS}
        column = ["[,1]", *written(self.coefficients, 7)]
        return "\n".join([
            f"Holt-Winters exponential smoothing {trend} trend and {season} seasonal component.",
            "\nSmoothing parameters:",
            *(f" {name:5}: {text}" for name, text in shown.items()),
            "\nCoefficients:",
            r_layout.table(list(self.coefficients.index), [column]),
        ])  # fmt: skip

    @checked_allowing_nan
    def predict(
        self,
        n_ahead: int = 1,
        prediction_interval: bool = False,
        level: float = 0.95,
        *,
        drop: bool = True,
    ) -> TimeSeries:
        """Forecast; with ``prediction_interval``, in the columns fit, upr and lwr.

        Without ``drop``, the forecasts alone are a column too, as they are in R.
        """
        ahead = self._end.forecasts(h := check.size("n_ahead", n_ahead, 1))
        z = scipy.special.ndtri((1 + check.probability("level", level)) / 2)
        if check.flag("prediction_interval", prediction_interval):
            reach = z * np.sqrt(self._variances(h))
            ahead = np.column_stack([ahead, ahead + reach, ahead - reach])
        elif not check.flag("drop", drop):
            ahead = ahead[:, None]
        _, end, rate = self.x.tsp
        return series.timed(ahead, end + 1 / rate, rate, ("fit", "upr", "lwr")[: ahead.size // h])

    def _variances(self, h: int) -> Array:
        """Of the forecasts' errors: Yar and Chatfield (1990), and Chatfield and Yar (1991)."""
        j, period = np.arange(h), self.x.tsp.frequency
        psi = self.alpha * (1 + j * self.beta) + (j % period == 0) * self.gamma * (1 - self.alpha)
        errors = np.asarray(self._residuals)
        variance = np.divide(np.sum((errors - errors.mean()) ** 2), len(errors) - 1)
        if self.seasonal == "additive":
            return np.asarray(variance * np.cumsum(np.append(1, psi[1:] ** 2)))
        # R counts the seasons from the second coefficient, so that the last season is the slope.
        effects = np.append(self.coefficients.iloc[1:], np.full(int(period) + 1, np.nan))
        sums = [np.sum((psi[:k] / effects[((k - j[:k]) % period).astype(int)]) ** 2) for k in j + 1]
        return np.asarray(variance * effects[(1 + j % period).astype(int)] ** 2 * sums)

    @property
    def _residuals(self) -> TimeSeries:
        forecasts = self.fitted.column("xhat")
        return series.retimed(forecasts, self.x[-len(forecasts) :] - np.asarray(forecasts))

    def _at(self, estimates: Array) -> HoltWintersFit:
        """The same model, with other values of the parameters that were estimated."""
        given = {name: self[name] for name in _FIRST_GUESS}
        given |= zip(self._estimated, estimates.tolist(), strict=True)
        return _fit(self.x, len(self.fitted), self._start, given, self.seasonal, self._estimated)

    def _draw(
        self,
        predicted_values: Any = None,
        intervals: bool = True,
        separator: bool = True,
        col_predicted: Any = 2,
        col_intervals: Any = 4,
        col_separator: Any = 1,
        lty_predicted: Any = 1,
        lty_intervals: Any = 1,
        lty_separator: Any = 3,
        **parameters: Any,
    ) -> Any:
        fitted, ahead = self.fitted.column("xhat"), np.zeros((0, 1))
        if predicted_values is not None:
            ahead = check.array("predicted_values", predicted_values, gaps_ok=True)
            ahead = ahead.reshape(np.size(ahead[..., 0] if ahead.ndim == 2 else ahead), -1)
        every = np.concatenate([fitted, self.x, ahead.ravel()])
        usual: dict[str, Any] = {"main": "Holt-Winters filtering", "ylab": "Observed / Fitted"}
        usual["ylim"] = np.nanmin(every), np.nanmax(every)
        observed = {name: parameters.pop(name, 1) for name in ("col", "lty")}
        ax = plot(
            series.retimed(fitted, np.append(fitted, ahead[:, 0])),
            **usual | parameters,
            col=col_predicted,
            lty=lty_predicted,
        )
        for bound in ahead.T[1:] if check.flag("intervals", intervals) else ():
            later = series.retimed(self.x, bound, len(self.x))
            lines(later, col=col_intervals, lty=lty_intervals, ax=ax)
        lines(self.x, **observed, ax=ax)
        if check.flag("separator", separator) and len(ahead):
            abline(v=self.x.tsp.end, col=col_separator, lty=lty_separator, ax=ax)
        return ax


@checked
def HoltWinters(
    x: ArrayLike,
    alpha: float | None = None,
    beta: float | None = None,
    gamma: float | None = None,
    seasonal: str = "additive",
    start_periods: int = 2,
    l_start: float | None = None,
    b_start: float | None = None,
    s_start: ArrayLike | None = None,
    optim_start: Mapping[str, float] | pd.Series[float] | None = None,
) -> HoltWintersFit:
    """Smooth a level, a slope and a season exponentially, so that one-step forecasts err least.

    With additive seasons of period p::

        a[t] = α (x[t] - s[t-p]) + (1 - α) (a[t-1] + b[t-1])
        b[t] = β (a[t] - a[t-1]) + (1 - β) b[t-1]
        s[t] = γ (x[t] - a[t]) + (1 - γ) s[t-p]

    Parameters
    ----------
    x : array_like
    alpha, beta, gamma : float, optional
        From 0 to 1, and estimated if not given. ``beta=False`` leaves out the slope, and
        ``gamma=False`` the seasons.
    seasonal : {"additive", "multiplicative"}
    start_periods : int
        The first level, slope and seasons come from `decompose` of so many periods.
    l_start, b_start, s_start : optional
        Those first values, if they are to be others.
    optim_start : dict, optional
        Where the search for two or three parameters starts, by their names.

    Returns
    -------
    fitted : TimeSeries
        The columns xhat, the one-step forecast, and the level, trend and season that made it.
    x, alpha, beta, gamma, seasonal
    coefficients : Series
        The last level a, slope b, and the seasons s1 ... sp that come next.
    SSE : float

    Examples
    --------
    >>> fit = stats.HoltWinters(stats.data("Nile"), beta=False, gamma=False)
    >>> round(fit.alpha, 4), stats.predict(fit, 1)[0].round(1)
    (0.2466, np.float64(805.0))
    """
    x, values = as_series("x", x), check.vector("x", x)
    x = series.retimed(x, values.copy())
    kind = check.abbreviated("seasonal", seasonal, ("additive", "multiplicative"))
    given = dict(map(_parameter, _FIRST_GUESS, (alpha, beta, gamma)))
    require(given["alpha"] != 0, "alpha must not be 0 or False, since every model has a level")
    has_slope = given["beta"] is not False
    if given["gamma"] is False:
        check.require_length("x", values, (lost := 1 + has_slope) + 1, "this model needs")
        start = State(values[lost - 1].item(), (values[1] - values[0]).item(), [0.0], False)
    else:
        start = _seasonal_start(x, kind, check.integer("start_periods", start_periods, 2))
        lost = len(start.seasons)
        if s_start is not None:
            seasons = check.vector("s_start", s_start).tolist()
            require(len(seasons) == lost, f"s_start must have {lost} values, got {len(seasons)}")
            start = start._replace(seasons=seasons)
    level = start.level if l_start is None else check.number("l_start", l_start)
    slope = start.slope if b_start is None else check.number("b_start", b_start)
    start = start._replace(level=level, slope=slope * has_slope)
    free = tuple(name for name, value in given.items() if value is None)

    def loss(estimates: Array) -> float:
        trial = given | dict(zip(free, estimates.tolist(), strict=True))
        return float(np.sum((values[lost:] - smooth(values[lost:], start, **trial)[0][:, 0]) ** 2))

    if free:
        given |= zip(free, minimum(loss, _first_guess(optim_start, free)).tolist(), strict=True)
    return _fit(x, len(x) - lost, start, given, kind, free)


def _parameter(name: str, value: object) -> tuple[str, Any]:
    if isinstance(value, bool | np.bool_):
        return name, bool(value)
    return name, None if value is None else check.number(name, value, 0, 1)


def _first_guess(given: Any, free: tuple[str, ...]) -> Array:
    guesses = _FIRST_GUESS if given is None or len(free) == 1 else given
    names = list(guesses.keys()) if hasattr(guesses, "keys") else []
    # R takes two by their names, but three by their places.
    are_there = set(free) <= set(names) if len(free) < 3 else names == list(free)
    require(are_there, f"optim_start must have the names {', '.join(free)}, in that order")
    return np.array([check.number("optim_start", guesses[name], 0, 1) for name in free])


def _seasonal_start(x: TimeSeries, kind: str, periods: int) -> State:
    period, is_product = x.tsp.frequency, kind == "multiplicative"
    require(
        period > 1 and period % 1 == 0,
        f"x must have a whole frequency above 1, got {period:g}; or pass gamma=False",
    )
    check.require_length("x", x, count := periods * int(period), f"{periods} periods need")
    require(not is_product or x[:].all(), "x must have no zero if its seasons are multiplicative")
    parts = decompose(series.retimed(x, x[:count]), kind)
    trend = parts.trend[~np.isnan(parts.trend)]
    slope, level = np.polyfit(np.arange(1, len(trend) + 1), trend, 1).tolist()
    return State(level, slope, parts.figure.tolist(), is_product)


def _fit(
    x: TimeSeries, count: int, start: State, given: dict[str, Any], kind: str, free: tuple[str, ...]
) -> HoltWintersFit:
    """Of the last `count` values."""
    import pandas as pd

    alpha, beta, gamma = given.values()
    table, end = smooth(x[-count:], start, alpha, beta, gamma)
    kept = np.array([True, True, beta is not False, gamma is not False])
    last = {"a": end.level} | ({"b": end.slope} if kept[2] else {})
    last |= {f"s{k}": s for k, s in enumerate(end.seasons, 1) if kept[3]}
    first, _, rate = x.tsp
    fitted = series.timed(
        table[:, kept], first + (len(x) - count) / rate, rate, _COLUMNS[kept].tolist()
    )
    squares = float(np.sum((x[-count:] - table[:, 0]) ** 2))
    return HoltWintersFit(
        fitted, x, alpha, beta, gamma, pd.Series(last), kind, squares, start, end, free
    )
