"""The test of stationarity of Kwiatkowski, Phillips, Schmidt and Shin (1992)."""

from __future__ import annotations

import numpy as np

from .._core.types import Array
from .moments import autocovariances, centred

# Their Table 1: upper percentiles about a level, and about a trend.
LEVELS = (0.1, 0.05, 0.025, 0.01)
PERCENTILES = {"level": (0.347, 0.463, 0.574, 0.739), "trend": (0.119, 0.146, 0.176, 0.216)}


def kpss(x: Array, lags: int, has_trend: bool = False) -> float:
    """The mean square of the residuals' partial sums, over n times their long-run variance.

    As in tseries, NaN is left out of the sums, but is counted in n.
    """
    seen = np.flatnonzero(x == x)
    e, n = centred(x[seen] / np.nanmax(np.abs(x))), len(x)
    if has_trend:
        t = centred(seen.astype(float))
        e = e - t * (t @ e) / (t @ t)
    gamma = autocovariances(e, min(lags, len(e) - 1), demean=False)
    long_run = 2 * gamma @ (1 - np.arange(len(gamma)) / (lags + 1)) - gamma[0]
    return float(np.mean(np.cumsum(e) ** 2) / (n * long_run))
