"""On an axis of dates a number is a year, as R's ``time`` gives it; and the other way about.

Once `counts_days` is set, a number is a count of days from 1970, as it always is in R.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from .._core import days
from .._core.types import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes

EPOCH, DAYS_A_YEAR = 1970, 365.2425

counts_days = False


def on_axis(ax: Axes, x: Any) -> Any:
    if x.dtype.kind in "fiu":
        return _in_days(ax, x) if _takes_years(ax) else x
    if ax.xaxis.have_units() or ax.get_autoscalex_on():
        return x
    if counts_days:
        return days.counted(x)
    months = x.astype("M8[M]")
    return EPOCH + months.astype(float) / 12 + (x - months) / np.timedelta64(1, "D") / DAYS_A_YEAR


def _takes_years(ax: Axes) -> bool:
    return bool(ax.xaxis.have_units()) and not counts_days


def _in_days(ax: Axes, x: Array) -> Array:
    """Numbers are years, unless they look like none, and only as R's count of days are in view."""
    (first, last), of_years = sorted(ax.get_xlim()), (x - EPOCH) * DAYS_A_YEAR
    as_days, as_years = (((first <= at) & (at <= last)).any() for at in (x, of_years))
    return x if as_days and not as_years and ((x < 1000) | (x > 3000)).any() else of_years


def numbers_on_axis(ax: Axes, x: Any) -> Array:
    converter: Any = ax.xaxis
    return np.asarray(converter.convert_units(on_axis(ax, x)), dtype=np.float64)


def in_years(ax: Axes, x: Array) -> Array:
    return EPOCH + x / DAYS_A_YEAR if _takes_years(ax) else x
