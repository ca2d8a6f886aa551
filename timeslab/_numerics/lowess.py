"""Cleveland's (1979) robust locally weighted regression."""

from __future__ import annotations

import numpy as np

from .._core.types import Array

_DELTA = 0.01  # of the range, by default
_ROUNDING = 1e-13  # of the largest y. Errors this small would be weighted by chance.


def lowess(
    x: Array, y: Array, span: float = 2 / 3, robust_passes: int = 3, delta: float | None = None
) -> tuple[Array, Array]:
    """Points within `delta` of a fitted one are interpolated."""
    order, n = x.argsort(kind="stable"), len(x)
    x, y, delta = x[order], y[order], _DELTA * np.ptp(x) if delta is None else delta
    neighbours, knots = min(n, max(2, int(span * n + 1e-7))), [0]
    while (tied := int(x.searchsorted(x[knots[-1]], "right"))) < n:
        knots.append(max(tied, int(x.searchsorted(x[knots[-1]] + delta, "right")) - 1))
    trust, fit = np.ones(n), y
    for _ in range(robust_passes + 1):
        fit = np.interp(x, x[knots], [_local(x, y, i, neighbours, trust) for i in knots])
        errors = np.abs(y - fit)
        scale = 6 * np.median(errors)
        if scale <= max(1e-7 * errors.mean(), _ROUNDING * np.abs(y).max()):
            break
        trust = _tapered(errors / scale, 2)
    return x, fit


def _local(x: Array, y: Array, i: int, neighbours: int, trust: Array) -> float:
    distances = np.abs(x - x[i])
    reach = np.partition(distances, neighbours - 1)[neighbours - 1]
    weights = trust * (_tapered(distances / reach, 3) if reach else distances == 0)
    if not weights.sum() > 0:
        return float(y[i])
    weights /= weights.sum()
    centre = weights @ x
    if np.sqrt(spread := weights @ (x - centre) ** 2) > 0.001 * np.ptp(x):
        weights *= 1 + (x[i] - centre) * (x - centre) / spread
    return float(weights @ y)


def _tapered(u: Array, power: int) -> Array:
    return np.where(u <= 0.001, 1, np.where(u <= 0.999, (1 - u**power) ** power, 0))
