"""What the forecasts of `timeslab.prediction` and `timeslab.stats` have in common."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
import scipy

from .._core import labels
from .._core.types import Labelled
from .._plots import canvas, curves

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def interval(mean: Labelled, se: Labelled, level: float) -> tuple[Labelled, Labelled]:
    reach = -scipy.special.ndtri((1 - level) / 2) * se
    return mean - reach, mean + reach


def draw_forecast(
    path: Labelled, lower: Labelled, upper: Labelled, level: float, ax: Axes | None
) -> Axes:
    """`path` is the data followed by the forecasts."""
    time, (past, mean) = (
        labels.time_axis(path, len(path)),
        np.split(np.asarray(path), [-len(lower)]),
    )
    lower, upper, band = np.asarray(lower), np.asarray(upper), f"{100 * level:g}% interval"
    return curves.forecast(canvas.panel(ax), time, past, mean, lower, upper, band)
