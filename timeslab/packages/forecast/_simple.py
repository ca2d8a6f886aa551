"""The simplest forecasts, against which others are measured: the last value, and the mean."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._core import inputs as check
from ..._core import labels
from ..._core.calls import checked_allowing_nan, require
from ..._core.results import Result
from ..._core.types import Array, Labelled
from ._arima import if_in_time, number
from ._box_cox import BoxCox, InvBoxCox, chosen_power, frequency_of
from ._forecasts import IntervalForecast, Intervals, after, levels

_OF_A_WALK = "method model lambda x fitted residuals series mean level lower upper"
_OF_THE_MEAN = "method level x series mean lower upper model lambda fitted residuals"


class LagWalk(Result):
    """The model behind `rwf`, `naive` and `snaive`."""

    _in_r = "x fitted future residuals method series sigma2 par lambda call"
    _class_in_r = "lagwalk"

    x: Labelled
    fitted: Labelled
    residuals: Labelled
    sigma2: float
    par: dict[str, Any]

    def __repr__(self) -> str:
        drift, se, sd = (
            number(round(x, 4)) for x in (self.par["drift"], self.par["drift.se"], self.sigma2**0.5)
        )
        return (
            f"Drift: {drift}  (se {se})\n" * bool(self.par["includedrift"]) + f"Residual sd: {sd} "
        )


class Mean(Result):
    """The model behind `meanf`."""

    _in_r = "mu mu.se sd bootstrap call"
    _class_in_r = "meanf"

    mu: float
    mu_se: float
    sd: float

    def __repr__(self) -> str:
        return "\n\n".join(f"${k.replace('_', '.')}\n[1] {number(x)}" for k, x in self.items())


@checked_allowing_nan
def rwf(
    y: ArrayLike,
    h: int = 10,
    drift: bool = False,
    level: ArrayLike = (80, 95),
    fan: bool = False,
    lambda_: float | str | None = None,
    biasadj: bool = False,
) -> IntervalForecast:
    """Forecast the random walk y[t] = c + y[t-1] + e[t], where c is 0 unless there is a `drift`.

    The intervals allow for the error in c. The other arguments are those of `forecast`.

    >>> rwf([1, 3, 4, 7], 2, drift=True, level=95)
      Point Forecast    Lo 95    Hi 95
    5              9 6.736829 11.26317
    6             11 7.421612 14.57839
    """
    method = "Random walk" + " with drift" * check.flag("drift", drift)
    return _walk(method, y, 1, bool(drift), h, levels(level, fan), lambda_, biasadj)


@checked_allowing_nan
def naive(
    y: ArrayLike,
    h: int = 10,
    level: ArrayLike = (80, 95),
    fan: bool = False,
    lambda_: float | str | None = None,
    biasadj: bool = False,
) -> IntervalForecast:
    """Forecast the last value: `rwf` with no drift.

    >>> naive([1, 3, 4, 7], 2).mean[:]
    array([7., 7.])
    """
    return _walk("Naive method", y, 1, False, h, levels(level, fan), lambda_, biasadj)


@checked_allowing_nan
def snaive(
    y: ArrayLike,
    h: int | None = None,
    level: ArrayLike = (80, 95),
    fan: bool = False,
    lambda_: float | str | None = None,
    biasadj: bool = False,
) -> IntervalForecast:
    """Forecast each season's last value, by default for two years.

    >>> from timeslab import stats
    >>> snaive(stats.ts([1, 3, 4, 7], frequency=2)).mean[:]
    array([4., 7., 4., 7.])
    """
    period = max(frequency_of(y), 1)
    h = int(2 * period) if h is None else h
    return _walk("Seasonal naive method", y, period, False, h, levels(level, fan), lambda_, biasadj)


@checked_allowing_nan
def meanf(
    y: ArrayLike,
    h: int = 10,
    level: ArrayLike = (80, 95),
    fan: bool = False,
    lambda_: float | str | None = None,
    biasadj: bool = False,
) -> IntervalForecast:
    """Forecast the mean, with the intervals of Student's t for one more independent value.

    >>> meanf([1, 2, 3, 4, 5], 1, level=95)
      Point Forecast     Lo 95    Hi 95
    1              3 -1.808944 7.808944
    """
    x, values, power = _prepared(y, lambda_, always=False)
    n, h, present = len(values), check.size("h", h, 1), values[~np.isnan(values)]
    mean, sd = present.mean(), present.std(ddof=1) if len(present) > 1 else np.nan
    ahead = Intervals.around(
        after(x, np.full(h, mean)), np.full(h, sd * np.sqrt(1 + 1 / n)), levels(level, fan), n - 1
    )
    fitted = np.full(n, mean) if power is None else InvBoxCox(np.full(n, mean), power)
    return IntervalForecast(
        method="Mean", model=Mean(float(mean), float(sd / np.sqrt(n)), float(sd)), x=x,
        fitted=labels.in_time(x, fitted),
        residuals=labels.in_time(x, values - mean), _order_in_r=_OF_THE_MEAN, _lambda=power,
        **ahead.untransformed(power, biasadj).fields(),
    )  # fmt: skip


def _prepared(y: Any, lambda_: object, always: bool) -> tuple[Any, Array, float | None]:
    """A copy of the series, its values as they are modelled, and λ."""
    values = check.vector("y", y, gaps_ok=True).copy()
    require(not np.isnan(values).all(), f"all {len(values)} values of y are missing")
    x = labels.in_time(if_in_time(y), values, always=always)
    if lambda_ is None:
        return x, values, None
    power = chosen_power(x, lambda_)
    values = BoxCox(values, power)
    require(not np.isinf(values).any(), f"y has a zero, which lambda_ = {power:g} makes infinite")
    return x, values, power


def _walk(
    method: str, y: Any, period: float, has_drift: bool, h: int, level: Array, lambda_: object,
    biasadj: bool,
) -> IntervalForecast:  # fmt: skip
    x, values, power = _prepared(y, lambda_, always=True)
    n, lag, steps = len(values), math.ceil(period), np.arange(check.size("h", h, 1))
    check.require_length("y", values, lag, f"a season of {lag} needs")
    latest = np.append(np.full(lag, np.nan), values)  # a gap takes the last value of its season
    for t in np.flatnonzero(np.isnan(values)):
        latest[t + lag] = latest[t]
    changes = values - latest[:n]
    known = changes[~np.isnan(changes)]
    drift = known.sum() / len(known) if has_drift else 0.0
    sigma2 = np.sum((known - drift) ** 2) / max(len(known) - has_drift, 0)
    drift_se = np.sqrt(sigma2 / len(known)) if has_drift else 0.0

    turns = steps // int(period) + 1
    mean = after(x, latest[n + steps % lag] + turns * drift)
    ahead = Intervals.around(mean, np.sqrt(sigma2 * turns + (turns * drift_se) ** 2), level)
    fitted = labels.in_time(x, latest[:n] + drift)
    if power is not None:
        fitted = InvBoxCox(fitted, power, biasadj, np.nan)  # R adjusts them by a variance of NA
    par = {
        "includedrift": has_drift,
        "drift": float(drift),
        "drift.se": float(drift_se),
        "lag": period,
    }
    model = LagWalk(x, fitted, labels.in_time(x, changes - drift), float(sigma2), par)
    return IntervalForecast(
        method=method, model=model, x=x, fitted=fitted,
        residuals=model.residuals, _order_in_r=_OF_A_WALK, _lambda=power,
        **ahead.untransformed(power, biasadj).fields(),
    )  # fmt: skip
