"""Box and Jenkins's multiplicative seasonal model: back-forecast errors, and forecasts."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._core.types import Array, IntArray
from .likelihood.factor import conditional_errors
from .recursions import carried_forward, continuations, rational_filter


class Layout(NamedTuple):
    """The lags of the full AR, subset AR, full MA and subset MA coefficients, in that order."""

    lags: tuple[IntArray, ...]
    has_constant: bool

    @property
    def size(self) -> int:
        return sum(map(len, self.lags)) + self.has_constant

    def polynomials(self, coefficients: Array) -> tuple[Array, Array]:
        factors, used = [], 0
        for lags in self.lags:
            factor = np.eye(1, lags.max(initial=0) + 1)[0]
            factor[lags] = coefficients[used : used + len(lags)]
            factors.append(factor)
            used += len(lags)
        return np.convolve(*factors[:2]), np.convolve(*factors[2:])

    def constant(self, coefficients: Array) -> float:
        return float(coefficients[self.size - 1]) if self.has_constant else 0.0


def back_forecast_errors(ar: Array, ma: Array, y: Array, back: int) -> Array:
    """The errors of y lengthened by `back` values, which the model forecasts in reversed time."""
    before = forecasts(ar, ma, y[::-1], 0.0, range(len(y), len(y) + 1), back)[0]
    return rational_filter(ar, ma, np.concatenate([before[::-1], y]))


def forecasts(ar: Array, ma: Array, y: Array, constant: float, origins: range, h: int) -> Array:
    """h forecasts of ar(B) y = constant + ma(B) e from each origin; the first p errors are 0."""
    p, errors = len(ar) - 1, np.zeros(len(y))
    errors[p:] = conditional_errors(ar, ma, y)
    if constant:
        errors[p:] -= rational_filter(np.ones(1), ma, np.full(len(y) - p, constant))
    forcing = carried_forward((weight * errors for weight in ma[1:]), origins, h)
    return continuations(ar, y, origins, constant + forcing)
