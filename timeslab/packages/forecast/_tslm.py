"""Regression on a trend and on the seasons."""

# TslmFit is built by name, so its fields may follow those of LmFit that have defaults.
# mypy: disable-error-code="misc"

from __future__ import annotations

import functools
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ... import stats
from ..._core import inputs as check
from ..._core import labels, series
from ..._core.calls import checked_allowing_nan, require
from ..._core.types import Array, Labelled
from ...stats._lm import LmFit, lm
from ...stats._terms import by_variable
from ...stats._time import as_series
from ._box_cox import BoxCox, InvBoxCox, chosen_power


class TslmFit(LmFit):
    """What `tslm` returns: an `LmFit` whose residuals and fitted values have times."""

    __module__ = "timeslab.packages.forecast"
    _in_r = (
        "coefficients residuals effects rank fitted.values assign qr df.residual contrasts? "
        "xlevels call terms model data x method lambda?"
    )
    _class_in_r = "tslm lm"

    x: Labelled
    method: str
    _linear: LmFit  # on the transformed scale, and without the gaps
    _lambda: float | None
    _biasadj: bool
    _last_trend: Any  # n, unless the data had a trend of their own

    def summary(self) -> stats.LmSummary:
        """As for `lm`, on the transformed scale."""
        return self._linear.summary()

    def predict(self, *given: Any, **named: Any) -> Any:
        """As for `lm`, on the transformed scale; `forecast` supplies the trend and the seasons."""
        return self._linear.predict(*given, **named)

    def _draw(self, which: ArrayLike = (1, 2, 3, 5), **parameters: Any) -> Any:
        return self._linear._draw(which, **parameters)

    def _by_row(self, values: Array, named: bool, pads: bool = True) -> Any:
        if len(values) == len(self.x):
            return labels.in_time(self.x, np.array(values))
        return self._linear._by_row(values, named, pads)

    @property
    def _least_squares(self) -> LmFit:
        return self._linear


setattr(TslmFit, "lambda", property(lambda fit: fit._lambda))  # R's name is Python's keyword


@checked_allowing_nan
def tslm(
    y: ArrayLike,
    terms: Sequence[str] | Callable[[dict[str, Any]], Any],
    intercept: bool = True,
    *,
    data: Any = None,
    lambda_: float | str | None = None,
    biasadj: bool = False,
) -> TslmFit:
    """Regress a time series as `stats.lm` does, with the variables ``trend`` and ``season``.

    Parameters
    ----------
    y : TimeSeries or Series
        It may have no times, if ``data`` has them.
    terms : names, or function
        The names of variables, or a function that makes a dict of terms from the dict of all
        variables. ``trend`` counts from 1, ``season`` is a factor, and the rest are in ``data``.
    intercept, data
        As in `stats.lm`.
    lambda_, biasadj
        As in `Arima`.

    Examples
    --------
    >>> tslm(stats.ts([3, 9, 5, 11], frequency=2), ["trend", "season"]).coef.round(6).to_dict()
    {'(Intercept)': 2.0, 'trend': 1.0, 'season2': 5.0}
    """
    values = check.vector("y", y, gaps_ok=True).copy()
    dated: Any = y if series.is_timed(y) or labels.own_index(y) is not None else data
    require(
        series.is_timed(dated) or labels.own_index(dated) is not None,
        "y must be a time series, or data must be several; for other data, use lm",
    )
    x = labels.in_time(dated.iloc[:, 0] if hasattr(dated, "columns") else dated, values)
    variables = calendar(x, 0, len(x)) | stats.variables(data)
    require(not isinstance(terms, Mapping), "terms must be names or a function; put values in data")
    make = terms if callable(terms) else functools.partial(_picked, np.ravel(terms).tolist())
    is_seasonal = len(set(variables["season"])) > 1
    require(
        is_seasonal or "season" not in by_variable(make(variables)),
        "y has no seasons, so season cannot be a term; give it a frequency with ts",
    )
    power = None if lambda_ is None else chosen_power(x, lambda_)
    response = y if power is None else BoxCox(values, power)
    linear = lm(response, make, intercept, data=variables, na_action="exclude")
    fitted = labels.in_time(x, stats.fitted(linear))
    if power is not None:
        fitted = InvBoxCox(fitted, power, biasadj, np.var(linear.residuals, ddof=1))
    own = {
        "residuals": labels.in_time(x, stats.residuals(linear)), "fitted_values": fitted, "x": x,
        "method": "Linear regression model", "_linear": linear, "_lambda": power,
        "_biasadj": check.flag("biasadj", biasadj),
        "_last_trend": np.asarray(variables["trend"])[-1],
    }  # fmt: skip
    return TslmFit(**vars(linear) | own)


def calendar(x: Any, first: int, count: int) -> dict[str, Any]:
    """The trend and the season of `count` times, from position `first` of x."""
    timed, steps = as_series("y", x), first + np.arange(count)
    cycle = np.asarray(stats.cycle(series.retimed(timed, steps, first)))
    if timed.tsp.frequency.is_integer():
        seasons = stats.factor(cycle, np.arange(1.0, timed.tsp.frequency + 1))
    else:  # R tells them apart by their first 15 digits
        seasons = stats.factor([float(f"{place:.15g}") for place in cycle])
    return {"trend": steps + 1.0, "season": seasons}


def _picked(names: Sequence[str], variables: dict[str, Any]) -> dict[str, Any]:
    for name in names:
        require(name in variables, f"the variable {name!r} must be in data, and then in newdata")
    return {name: variables[name] for name in names}
