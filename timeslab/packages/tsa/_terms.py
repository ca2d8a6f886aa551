"""Regressors that are made from a series: its past, its seasons, and waves of their period."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ... import stats
from ..._core import inputs as check
from ..._core.calls import checked_allowing_nan, require
from ..._core.labels import in_time, like
from ..._core.types import Labelled
from ...stats._lm_results import as_matrix
from ...stats._time import as_series

if TYPE_CHECKING:
    import pandas as pd

_SEASONS = {
    4: "1Q 2Q 3Q 4Q",
    7: "Monday Tuesday Wednesday Thursday Friday Saturday Sunday",
    12: "January February March April May June July August September October November December",
}


@checked_allowing_nan
def zlag(x: ArrayLike, d: int = 1) -> Labelled:
    """Give x[t-d] for each t, with NaN for the first d. A TimeSeries loses its times, as in R.

    >>> zlag([5, 6, 7])
    array([nan,  5.,  6.])
    """
    values, d = check.vector("x", x, nan_ok=True), check.size("d", d)
    if d == 0:
        return in_time(x, values.copy())
    check.require_length("x", values, d, f"a lag of {d} needs")
    return like(x, np.append(np.full(d, np.nan), values[:-d]))


@checked_allowing_nan
def season(x: ArrayLike, labels: ArrayLike | None = None) -> pd.Categorical[Any]:
    """Give the season of each value, as a factor for `stats.lm`.

    Quarters, months and days of the week have their names, unless ``labels`` gives others.

    >>> list(season(stats.ts([5, 6, 7, 8, 9], (2001, 3), frequency=4)))
    ['3Q', '4Q', '1Q', '2Q', '3Q']
    """
    import pandas as pd

    count = (series := as_series("x", x)).tsp.frequency
    rule = "x must be a series with a whole frequency above 1"
    require(count > 1 and count % 1 == 0, f"{rule}, got frequency {count:g}")
    count = int(count)
    check.require_length("x", series, count, f"{count} seasons need")
    if labels is None:
        labels = _SEASONS.get(count, "").split() or [f"Season-{k + 1}" for k in range(count)]
    names = np.ravel(labels).tolist()
    require(
        len(set(names)) == len(names) == count,
        f"labels must be {count} different names, one for each season, got {names}",
    )
    return pd.Categorical.from_codes(np.asarray(stats.cycle(series), int) - 1, pd.Index(names))


@checked_allowing_nan
def harmonic(x: ArrayLike, m: int = 1) -> Any:
    """Give cos(2πkt) and then sin(2πkt) for k = 1 ... m, at the times t of x, as columns.

    If 2m is the frequency of x, the last sine is left out. At frequency 2, the cosine that
    remains is a vector.

    >>> harmonic(stats.ts([5, 6], 0, frequency=4)).round(6)
       cos(2*pi*t)  sin(2*pi*t)
    0          1.0          0.0
    1          0.0          1.0
    """
    rate, m = (series := as_series("x", x)).tsp.frequency, check.integer("m", m, 1)
    require(2 * m <= rate, f"x has frequency {rate:g}, but m = {m} needs at least {2 * m}")
    t = np.asarray(stats.time(series))
    waves = {
        f"{wave.__name__}({k}*pi*t)": wave(k * np.pi * t)
        for wave in (np.cos, np.sin)
        for k in range(2, 2 * m + 1, 2)
        if wave is np.cos or k < rate
    }
    return as_matrix(waves) if len(waves) > 1 else waves.popitem()[1]
