"""Smooth curves through a scatter of points."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import days
from .._core import inputs as check
from .._core.calls import checked
from .._core.types import Array
from .._numerics import lowess as numerics
from ..graphics._coordinates import coordinates
from ._time import time


@checked
def lowess(
    x: Any, y: ArrayLike | None = None, f: float = 2 / 3, iter: int = 3, delta: float | None = None
) -> dict[str, Array]:
    """Smooth y against x by Cleveland's robust local lines; `lines` draws the result.

    Parameters
    ----------
    x, y : array_like
        As for `plot`: a series alone is smoothed against its times. Dates in x count as days.
    f : float
        The share of the points that each line is fitted to.
    iter : int
        How often the fit is repeated, with less weight on large residuals.
    delta : float, optional
        Points this near to a fitted one are interpolated. By default, 1% of the range of x.

    Returns
    -------
    dict
        "x", in order, and the smooth "y" at each.

    Examples
    --------
    >>> stats.lowess(stats.data("Nile"), f=0.5)["y"][:2].round(1)
    array([1154.1, 1148.3])
    """
    data = coordinates(x, y)
    across = check.vector("x", time(x) if data.is_time_series else days.counted(data.x))
    up = check.vector("x" if y is None else "y", data.y)
    span, passes = check.positive("f", f), check.size("iter", iter)
    near = None if delta is None else check.number("delta", delta, 0)
    across, up = numerics.lowess(across, up, min(span, 1), passes, near)
    return {"x": across, "y": np.asarray(up)}
