"""Forecasts with their intervals: what they hold, and how they print."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import scipy

from ..._core import inputs as check
from ..._core import labels, r_layout, series
from ..._core.calls import checked_allowing_nan, require
from ..._core.r_numbers import written
from ..._core.results import Result
from ..._core.series_text import season_labels
from ..._core.types import Array, Labelled
from ...stats._lm_results import as_matrix
from . import _forecast_plot
from ._accuracy import training_errors
from ._box_cox import InvBoxCox

if TYPE_CHECKING:
    import pandas as pd

_HIGHEST_LEVEL = 99.99


class IntervalForecast(Result):
    """What `forecast`, `naive`, `snaive`, `rwf` and `meanf` return. ``graphics.plot`` draws it."""

    __module__ = "timeslab.packages.forecast"
    _in_r = "method model level mean lower upper x series fitted residuals lambda? newdata?"
    _class_in_r = "forecast"

    method: str
    model: Any
    level: Array  # in percent
    mean: Labelled
    lower: Any  # a column for each level
    upper: Any
    x: Labelled
    fitted: Labelled
    residuals: Labelled
    _order_in_r: str = "method model level mean lower upper x series fitted residuals"
    _lambda: float | None = None
    _newdata: Any = None
    _preface: str = ""

    @property
    def newdata(self) -> Any:
        return self._newdata

    @checked_allowing_nan
    def to_frame(self) -> pd.DataFrame:
        """Tabulate the forecasts and their limits, as R's ``as.data.frame`` does."""
        import pandas as pd

        columns = {"Point Forecast": np.array(self.mean, float)}
        for level, lower, upper in zip(_texts(self.level), *self._limits(), strict=True):
            columns |= {f"Lo {level}": lower, f"Hi {level}": upper}
        return pd.DataFrame(columns, _row_names(self.mean))

    @checked_allowing_nan
    def summary(self) -> IntervalForecast:
        """The same forecasts, which print after their model and its errors."""
        parts = (
            f"\nForecast method: {self.method}",
            f"Model Information:\n{self.model}",
            f"Error measures:\n{training_errors(self)}",
            "Forecasts:\n",
        )
        return self._replace(_preface="\n\n".join(parts))

    def __repr__(self) -> str:
        table = self.to_frame()
        rows = table.index + 1 if labels.own_index(table) is None else table.index
        columns = [[name, *r_layout.cells(table[name].to_numpy())] for name in table.columns]
        return self._preface + r_layout.table(list(rows.astype(str)), columns)

    def _limits(self) -> tuple[Array, Array]:
        """The lower and the upper, with a row for each level."""
        lower, upper = (
            np.array(x, float).reshape(len(self.mean), -1) for x in (self.lower, self.upper)
        )
        return lower.T, upper.T

    _draw = _forecast_plot.draw


setattr(
    IntervalForecast, "lambda", property(lambda found: found._lambda)
)  # R's name is Python's keyword


class Intervals(NamedTuple):
    """Forecasts on their way to being an `IntervalForecast`."""

    level: Array
    mean: Any
    lower: Array
    upper: Array

    @classmethod
    def around(cls, mean: Any, se: Any, level: Array, df: float = np.inf) -> Intervals:
        """By Student's t, or if `df` is infinite by the normal."""
        below = 0.5 + level / 200
        z = scipy.special.ndtri(below) if df == np.inf else scipy.special.stdtrit(df, below)
        centre, reach = np.asarray(mean)[:, None], np.outer(se, z)
        return cls(level, mean, centre - reach, centre + reach)

    def untransformed(self, lambda_: float | None, biasadj: bool) -> Intervals:
        if lambda_ is None:
            return self
        mean = InvBoxCox(self.mean, lambda_, biasadj, self._asdict())
        lower, upper = (InvBoxCox(x.ravel(), lambda_).reshape(x.shape) for x in self[2:])
        return Intervals(self.level, mean, lower, upper)

    def fields(self, are_named: bool = True) -> dict[str, Any]:
        names = [f"{text}%" for text in _texts(self.level)] * are_named
        lower, upper = (_beside(self.mean, limits, names) for limits in self[2:])
        return {"level": self.level, "mean": self.mean, "lower": lower, "upper": upper}


def levels(level: object, fan: object) -> Array:
    """In percent, though fractions may be given."""
    if check.flag("fan", fan):
        return np.arange(51.0, 100, 3)
    found = check.vector("level", level).copy()
    if found.min() > 0 and found.max() < 1:
        return 100 * found
    is_within = found.min() >= 0 and found.max() <= _HIGHEST_LEVEL
    require(is_within, f"level must be from 0 to {_HIGHEST_LEVEL}, got {', '.join(_texts(found))}")
    return found


def after(x: Any, values: Array) -> Any:
    """`values`, with the times that follow those of x, if it has any."""
    if series.is_timed(x):
        return series.retimed(x, values, len(x))
    return labels.onward(x, len(x), values)


def _beside(mean: Any, limits: Array, names: list[str]) -> Any:
    if not names and limits.shape[1] == 1:  # as in R, for a regression
        return labels.in_time(mean, limits.ravel())
    if series.is_timed(mean):
        return series.timed(limits, mean.tsp.start, mean.tsp.frequency, names, mean._is_assumed)
    if not (names or hasattr(mean, "iloc")):
        return limits
    headings: Any = names or range(limits.shape[1])
    table = as_matrix(dict(zip(headings, limits.T, strict=True)))
    return table.set_axis(mean.index) if hasattr(mean, "iloc") else table


def _texts(levels: Array) -> list[str]:
    return [written([level], 15)[0] for level in np.ravel(levels)]


def _row_names(mean: Any) -> Any:
    if not series.is_timed(mean):
        return getattr(mean, "index", None)
    if names := season_labels(mean.tsp, len(mean)):
        return names
    times = series.times(mean)
    if np.allclose(times, times.round(), 0, series.TIME_EPS):
        places = 0
    else:
        needed = len(written(times, 7)[0].partition(".")[2])
        places = max(needed, round(np.log10(mean.tsp.frequency) + 1), 2)
    names = [f"{time:.{places}f}" for time in times]
    return [name.rjust(max(map(len, names))) for name in names]
