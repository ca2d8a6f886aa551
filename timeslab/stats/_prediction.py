"""What `predict` returns."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from .._core import inputs as check
from .._core.calls import checked_allowing_nan, require
from .._core.results import Result
from .._core.series import is_timed, plain
from .._core.types import Labelled
from .._functions.forecasts import draw_forecast, interval

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class Prediction(Result):
    """Forecasts in the units of the series, and their standard errors."""

    __module__ = "timeslab.stats"

    pred: Labelled
    se: Labelled
    _path: Labelled  # the data followed by the forecasts

    def __repr__(self) -> str:
        return "\n\n".join(f"${name}\n{_in_full(values)}" for name, values in self.items())

    @checked_allowing_nan
    def to_frame(self, level: float = 0.95) -> pd.DataFrame:
        """Tabulate ``pred`` and ``se``, with the ``lower`` and ``upper`` ends of an interval."""
        import pandas as pd

        lower, upper = self._interval(level)
        columns = {**self, "lower": lower, "upper": upper}
        if is_timed(self.pred) and not self.pred._is_assumed:
            return pd.DataFrame({name: column.to_series() for name, column in columns.items()})
        return pd.DataFrame({name: plain(column) for name, column in columns.items()})

    @checked_allowing_nan
    def plot(self, level: float = 0.95, *, ax: Axes | None = None) -> Axes:
        """Draw the series, the forecasts and their interval."""
        path = self._path
        if is_timed(path):
            path = plain(path) if path._is_assumed else path.to_series()
        return draw_forecast(path, *self._interval(level), level, ax)

    def _interval(self, level: float) -> tuple[Labelled, Labelled]:
        require(np.ndim(self.pred) == 1, "this is for one series; index pred and se by column")
        return interval(self.pred, self.se, check.probability("level", level))


def _in_full(values: Labelled) -> str:
    with np.printoptions(threshold=np.size(values)):
        return values.to_string() if hasattr(values, "to_string") else str(values)
