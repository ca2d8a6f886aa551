"""Tests of a unit root beside a constant or a line: Said and Dickey (1984), Perron (1988).

The percentiles are Fuller's (1976), as in Tables 4.1 and 4.2 of Banerjee et al. (1993).
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .._core.calls import require
from .._core.types import Array
from .matrices import least_squares

LEVELS = (0.01, 0.025, 0.05, 0.1, 0.9, 0.95, 0.975, 0.99)
_SIZES = (25, 50, 100, 250, 500, 100_000)  # the last stands for infinity
T_RATIO = (
    (-4.38, -3.95, -3.60, -3.24, -1.14, -0.80, -0.50, -0.15),
    (-4.15, -3.80, -3.50, -3.18, -1.19, -0.87, -0.58, -0.24),
    (-4.04, -3.73, -3.45, -3.15, -1.22, -0.90, -0.62, -0.28),
    (-3.99, -3.69, -3.43, -3.13, -1.23, -0.92, -0.64, -0.31),
    (-3.98, -3.68, -3.42, -3.13, -1.24, -0.93, -0.65, -0.32),
    (-3.96, -3.66, -3.41, -3.12, -1.25, -0.94, -0.66, -0.33),
)
SCALED_SLOPE = (
    (-22.5, -19.9, -17.9, -15.6, -3.66, -2.51, -1.53, -0.43),
    (-25.7, -22.4, -19.8, -16.8, -3.71, -2.60, -1.66, -0.65),
    (-27.4, -23.6, -20.7, -17.5, -3.74, -2.62, -1.73, -0.75),
    (-28.4, -24.4, -21.3, -18.0, -3.75, -2.64, -1.78, -0.82),
    (-28.9, -24.8, -21.5, -18.1, -3.76, -2.65, -1.78, -0.84),
    (-29.5, -25.1, -21.8, -18.3, -3.77, -2.66, -1.79, -0.87),
)
_EXACT_FIT = 1e-12  # residuals this small beside the changes are rounding


class _Fit(NamedTuple):
    slope: float  # of the change on the last value
    t_ratio: float
    residuals: Array
    spread: float  # the sum of squares of the last value, less the other regressors


def percentiles(table: tuple[tuple[float, ...], ...], n: int) -> Array:
    """At `LEVELS`, for a series of n changes."""
    return np.array([np.interp(n, _SIZES, column) for column in zip(*table, strict=True)])


def augmented(x: Array, lags: int, has_trend: bool = True) -> float:
    """The t ratio of x[t-1], in the regression of the change on it and on earlier changes."""
    return _fit(x, lags, has_trend).t_ratio


def phillips_perron(x: Array, lags: int) -> tuple[float, float]:
    """Z(α) and Z(t), with Bartlett's weights on `lags` autocovariances of the residuals."""
    slope, t_ratio, u, spread = _fit(x, 0, True)
    n, (short, excess) = len(u), _variances(u, lags)
    determinant = n**2 * (n**2 - 1) / 12 * spread
    z_alpha = n * slope - n**6 / (24 * determinant) * excess
    z_t = np.sqrt(short) * t_ratio - n**3 / (4 * np.sqrt(3 * determinant)) * excess
    return float(z_alpha), float(z_t / np.sqrt(short + excess))


def z_tau(x: Array, lags: int, has_trend: bool) -> float:
    """Z(t) as the package urca has it, with the spread of x[t] for that of x[t-1]."""
    _, t_ratio, u, _ = _fit(x, 0, has_trend)
    n, (short, excess) = len(u), _variances(u, lags)
    line, y = np.vander(np.linspace(-1, 1, n), 1 + has_trend), (x[1:] - x.mean()) / np.ptp(x)
    spread = np.sum((y - line @ least_squares(line, y)[0]) ** 2) * (1 - has_trend / n**2)
    z = np.sqrt(short) * t_ratio - n * excess / (2 * np.sqrt(spread))
    return float(z / np.sqrt(short + excess))


def _variances(u: Array, lags: int) -> tuple[float, float]:
    """The mean square, and what the long-run variance has over it."""
    products = sum((1 - k / (lags + 1)) * (u[k:] @ u[:-k]) for k in range(1, lags + 1))
    return float(u @ u / len(u)), float(2 * products / len(u))


def _fit(x: Array, lags: int, has_trend: bool) -> _Fit:
    """By Frisch and Waugh: first take the other regressors out of both sides."""
    x = (x - x.mean()) / np.ptp(x)
    changes = sliding_window_view(np.diff(x), lags + 1)
    n = len(changes)
    others = np.column_stack([np.vander(np.linspace(-1, 1, n), 1 + has_trend), changes[:, :-1]])
    both = np.column_stack([changes[:, -1], x[lags:-1]])
    coefficients, dropped = least_squares(others, both)
    change, last = (both - others @ coefficients).T
    spread = float(last @ last)
    slope = float(change @ last / spread) if spread > n * _EXACT_FIT**2 else np.nan
    u = change - slope * last
    require(u.std() > _EXACT_FIT, "x follows its trend and its past exactly, so there is no test")
    variance = u @ u / (n - others.shape[1] + len(dropped) - 1)
    return _Fit(slope, float(slope * np.sqrt(spread / variance)), u, spread)
