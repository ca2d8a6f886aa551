"""What an ARMA model's predicting methods return."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked
from .._core.results import Result
from .._core.types import Array, Labelled
from .._functions.forecasts import draw_forecast
from .._numerics.recursions import rational_filter

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class InnovationsTable(Result):
    """Rows 0 ... n of r_n = v_n / σ², θ_n1 ... and the predictor of X[n+1]."""

    r: Array
    theta: Array
    xhat: Labelled
    _x: Array

    def to_frame(self) -> pd.DataFrame:
        """The textbook's table. The last row's x is missing: it is the value being predicted."""
        import pandas as pd

        weights = {f"theta{j}": column for j, column in enumerate(self.theta.T, 1)}
        table = {"x": np.append(self._x, np.nan), "r": self.r, **weights}
        return pd.DataFrame({**table, "xhat": np.asarray(self.xhat)}).rename_axis("n")


class Forecast(Result):
    mean: Labelled
    mspe: Labelled
    lower: Labelled
    upper: Labelled
    _path: Labelled  # the data followed by the forecasts
    _level: float

    @checked
    def plot(self, *, ax: Axes | None = None) -> Axes:
        """Draw the series, the forecasts and their interval."""
        return draw_forecast(self._path, self.lower, self.upper, self._level, ax)

    def to_frame(self) -> pd.DataFrame:
        """Tabulate ``mean``, ``mspe``, ``lower`` and ``upper``, a row a step."""
        import pandas as pd

        return pd.DataFrame(dict(self))


class Predictor(Result):
    """The k-step predictor ma(B) ŷ[t+k] = b(B) y[t], whose error is a(B) Z[t+k]."""

    a: Array
    b: Array
    variance: float
    _ma: Array
    _mean: float

    @checked
    def apply(self, y: ArrayLike) -> Labelled:
        """Predict each y[t] from k steps before, starting the filter from zeros."""
        delayed = np.concatenate([np.zeros(len(self.a)), self.b])
        deviations = check.vector("y", y) - self._mean
        return labels.like(y, self._mean + rational_filter(delayed, self._ma, deviations))
