"""Exponential smoothing of a level, a slope and a season (Holt, 1957; Winters, 1960)."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
import scipy

from .._core.types import EPS, Array

# R's optim and optimize, at their defaults. A sum of squares often has several valleys, and the
# same steps from the same start end in the same one.
_STEP, _MEMORY, _SMALL_GAIN, _MOST_STEPS = 1e-3, 5, 1e7 * EPS, 100
_NEAR_ENOUGH = EPS**0.25


class State(NamedTuple):
    """`seasons` are the effects of the coming period."""

    level: float
    slope: float
    seasons: Sequence[float]
    is_product: bool

    def forecasts(self, h: int) -> Array:
        line, seasons = self.level + self.slope * np.arange(1, h + 1), np.resize(self.seasons, h)
        return np.asarray(line * seasons if self.is_product else line + seasons)


def smooth(x: Array, start: State, alpha: float, beta: float, gamma: float) -> tuple[Array, State]:
    """For each x, its forecast and the level, slope and season that made it; and the last state."""
    join, remove = (operator.mul, _divided) if start.is_product else (operator.add, operator.sub)
    level, slope, seasons, rows = start.level, start.slope, list(start.seasons), []
    for t, y in enumerate(x.tolist()):
        before, season = level, seasons[t]
        rows.append((join(level + slope, season), level, slope, season))
        level = alpha * remove(y, season) + (1 - alpha) * (level + slope)
        slope = beta * (level - before) + (1 - beta) * slope
        seasons.append(gamma * remove(y, level) + (1 - gamma) * season)
    return np.array(rows), State(level, slope, seasons[len(x) :], start.is_product)


def _divided(a: float, b: float) -> float:
    return a / b if b else math.nan


def minimum(loss: Callable[[Array], float], start: Array) -> Array:
    """In the unit cube. `start` is not used for one parameter."""
    if len(start) == 1:
        found = scipy.optimize.fminbound(lambda p: loss(np.array([p])), 0, 1, xtol=_NEAR_ENOUGH)
        return np.array([found])

    def gradient(p: Array) -> Array:
        above, below = (np.clip(p + step * np.eye(len(p)), 0, 1) for step in (_STEP, -_STEP))
        rises = [loss(a) - loss(b) for a, b in zip(above, below, strict=True)]
        return np.asarray(rises / (above - below).diagonal())

    options: Any = {"maxcor": _MEMORY, "ftol": _SMALL_GAIN, "gtol": 0, "maxiter": _MOST_STEPS}
    best = scipy.optimize.minimize(
        loss, start, jac=gradient, method="L-BFGS-B", bounds=[(0, 1)] * len(start), options=options
    )
    return np.asarray(best.x)
