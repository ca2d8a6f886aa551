"""The test of stationarity of Kwiatkowski, Phillips, Schmidt and Shin (1992)."""

from __future__ import annotations

import numpy as np

from .._core.types import Array
from .moments import autocovariances, centred

# Their Table 1: upper percentiles about a level, and about a trend.
LEVELS = (0.1, 0.05, 0.025, 0.01)
PERCENTILES = {"level": (0.347, 0.463, 0.574, 0.739), "trend": (0.119, 0.146, 0.176, 0.216)}


def kpss(x: Array, lags: int, has_trend: bool = False) -> float:
    """The mean square of the residuals' partial sums, over n times their long-run variance."""
    e, n = centred(x / np.abs(x).max()), len(x)
    if has_trend:
        t = centred(np.arange(float(n)))
        e = e - t * (t @ e) / (t @ t)
    gamma = autocovariances(e, min(lags, n - 1), demean=False)
    long_run = 2 * gamma @ (1 - np.arange(len(gamma)) / (lags + 1)) - gamma[0]
    return float(np.mean(np.cumsum(e) ** 2) / (n * long_run))
