"""Exact finite-sample forecasts of delta(B) ar(B) x = ma(B) e (Brockwell and Davis, 5.3 and 9.5).

ar is stationary. delta need not be: the forecasts are conditional on the first d values of x.
"""

from __future__ import annotations

import numpy as np

from ..._core.types import Array
from ..levinson import lower_toeplitz
from ..recursions import applied, carried_forward, continuations, power_series
from .factor import Factor

_ONE = np.ones(1)
_TABLE = 2**18  # entries at a time, where there is a matrix for each origin


class ExactPredictor:
    """For the h values after x[:t], at each t in `origins`. No origin may be less than d."""

    def __init__(self, ar: Array, ma: Array, delta: Array, origins: range, h: int) -> None:
        p, q = len(ar) - 1, len(ma) - 1
        if q == 0 and origins[0] >= p + len(delta) - 1:  # the last p values say all there is
            ar, delta, p = _ONE, np.convolve(ar, delta), 0
        self.ar, self.ma, self.delta, self.origins, self.h = ar, ma, delta, origins, h
        self._ends = range(origins.start - len(delta) + 1, origins.stop - len(delta) + 1)
        # So many future values of ar(B) delta(B) x have something to do with the past.
        self._corner = min(q + max(p - self._ends[0], 0), h)
        self._factor = Factor(ar, ma, self._ends[-1] + max(self._corner, 1))

    def means(self, x: Array, constant: float = 0.0) -> Array:
        """A row for each origin. `constant` is the mean of delta(B) x."""
        w = applied(self.delta, x[: self.origins[-1]])[len(self.delta) - 1 :] - constant
        u = self._factor.whiten(w)
        effects = (self._factor.diagonal(j, len(u)) * u for j in range(1, len(self._factor.band)))
        ahead = continuations(self.ar, w, self._ends, carried_forward(effects, self._ends, self.h))
        return continuations(self.delta, x, self.origins, ahead + constant)

    def variances(self) -> Array:
        """The mean squared errors of `means`.

        With a long past they are running sums of ψ². What a short one leaves unknown adds a
        small matrix to the covariance of the next few values of ar(B) delta(B) x, and the
        weights of 1 / (ar delta) carry that forward.
        """
        band, size, whole = self._factor.band, self._corner, np.convolve(self.ar, self.delta)
        variances = np.empty((len(self.origins), self.h))
        variances[:] = (power_series(self.ma, whole, self.h) ** 2).cumsum()
        if size == 0:
            return variances
        weights = np.append(np.zeros(size - 1), power_series(_ONE, whole, self.h))
        carry = np.lib.stride_tricks.sliding_window_view(weights, size)[:, ::-1]
        known = lower_toeplitz(self.ma, size)
        t, s = np.tril_indices(size)
        t, s = t[t - s < len(band)], s[t - s < len(band)]
        # Origins past the factor's last column all share one answer.
        distinct = int(np.clip(band.shape[1] - self._ends[0], 1, len(self._ends)))
        step = _TABLE // (size * self.h) + 1
        for first in range(0, distinct, step):
            ends = self._ends[0] + np.arange(first, min(first + step, distinct))
            future = np.zeros((len(ends), size, size))
            future[:, t, s] = band[t - s, np.minimum(ends[:, None] + s, band.shape[1] - 1)]
            extra = future @ future.mT - known @ known.T
            variances[first : first + len(ends)] += np.vecdot(carry @ extra, carry)
        variances[distinct:] = variances[distinct - 1]
        return variances
