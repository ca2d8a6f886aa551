"""Which climbs to make.

An ARMA likelihood can have many peaks, most of them where an autoregressive root nearly
cancels a moving-average one, or where a moving-average root is on the unit circle. `climb`
finds the nearest, and `highest_peak` looks for them all.

The wide search's constants were chosen on the recorded fits in compat/data, as about the least
effort that loses no peak which matters; docs/validation.md has the counts.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ..._types import Array
from .. import roots
from ..matrices import conditional_autoregressions
from . import starts
from .family import monic
from .optimise import Minima, Minimum, descend
from .screen import Screen
from .surface import Surface

# Tolerances, on the fall in -2 log L that is still expected. A fall of 1 is one standard error.
_SCREENED = 0.1  # Whittle's peak is no nearer than this to the exact one anyway
ROUGH = 0.01  # enough to rank peaks, or to start another climb from
FINE = 1e-6  # within 0.001 standard errors, even before the last step
CONVERGED = 1e-4  # what a climb must reach, if rounding keeps it from FINE

ITERATIONS = 100  # R's limit; Newton needs under ten unless it follows a ridge
_SCREEN_STEPS = 3  # for each parameter, and for the variance
_HEAT_STEPS = 25  # Gauss-Newton, which slows down near a peak; the final is by Newton
_RUNNERS = 5  # for each parameter
_FINALISTS = 4
_FEW = 2  # so many climbs go straight to Newton: a call's overhead then outweighs its stencils

_SAME_PEAK = 0.05  # points this close in every parameter are climbing one peak
_HOPELESS = 60.0  # no screened start this far behind has won; a unit root can make up 40
_PROMISING = 6.0  # the same for a root moved to the circle, which starts next to its peak
_BEHIND = 4.0  # a climb is dropped once it would end this far behind the leader,
_OPTIMISM = 3.0  # even after gaining this many times what its local model expects

# Screened roots are set back from the circle. There, the slope across it is zero for a
# moving-average root, and tanh is flat for an autoregressive one.
_AR_RADIUS, _MA_RADIUS = 0.999, 0.97
_SHORT = 100  # Whittle misleads below this length, so the unscreened starts run as well
_LONG = 5000  # above it, Whittle is trusted to rule out a start that it puts behind
_FAR_BEHIND = 0.01  # by this much for each observation


def climb(surface: Surface, start: Array, tolerance: float, steps: int = ITERATIONS) -> Minimum:
    """The best end of Newton's climbs from each row of coefficients in `start`."""
    return _final(surface, surface.family.points(start), tolerance, steps).least()


def regression_start(surface: Surface) -> Array:
    p, q = surface.family.orders[:2]
    return starts.Regressions(surface.sample.rows[-1], p, q)(p, q)


def highest_peak(surface: Surface) -> Minimum:
    """For a family that is not seasonal: screen, race, and then try the unit circle."""
    family, x = surface.family, surface.sample.rows[-1]
    p, q = family.orders[:2]
    if q == 0 and not surface.exact:
        found, _ = conditional_autoregressions(x[None], p, bool(surface.sample.regressors))
        point = -found[:, found.shape[1] - p :]
        (value,), _, (hessian,) = surface.newton(point)
        return Minimum(point[0], value, hessian, 0.0)
    if q == 0:
        return climb(surface, regression_start(surface), FINE)
    screen, spread = Screen(x, p, q), starts.spread(x, p, q)
    ends = descend(screen.scoring, spread, _SCREEN_STEPS * (p + q + 1), _SCREENED)
    ceiling = ends.values.min() + _FAR_BEHIND * len(x) if len(x) > _LONG else np.inf
    screened = ends.points[ends.values.argsort()[: np.count_nonzero(ends.values <= ceiling)]]
    runners = _set_back(np.vstack([screened, spread]) if len(x) < _SHORT else screened, p)
    runners = family.points(runners[~_repeats(runners, np.arange(len(runners)))])
    if len(runners) > 1:
        runners = _best(runners, surface.deviances(runners), _RUNNERS * (p + q), _HOPELESS)
    peaks = _final(surface, _heats(surface, runners), FINE, ITERATIONS)

    top, leaders = peaks.least(), _best(peaks.points, peaks.values, _FEW, _BEHIND)
    pushed = starts.on_the_circle(family.coefficients(leaders), p, len(x))
    if len(x) > _LONG:
        pushed = pushed[screen.scoring(pushed).values <= ceiling]
    points = family.points(pushed)
    values = surface.deviances(points)
    if not (values < top.value + _PROMISING).any():
        return top
    points = np.vstack([top.point, _best(points, values, _FEW, _PROMISING)])
    # Peaks on the circle are too close together for any two climbs to count as one.
    return descend(
        surface.newton, points, ITERATIONS, FINE, fold=family.invertible, contenders=_within_reach
    ).least()


def _heats(surface: Surface, points: Array) -> Array:
    """Gauss-Newton steps, until few of the climbs are left."""
    if len(points) <= _FEW:
        return points

    def while_many(state: Minima) -> NDArray[np.bool_]:
        left = _contenders(state)
        return left & (np.count_nonzero(left) > _FEW)

    fold = surface.family.invertible
    ends = descend(
        surface.gauss_newton, points, _HEAT_STEPS, ROUGH, fold=fold, contenders=while_many
    )
    left = _contenders(ends)
    return _best(ends.points[left], ends.values[left], _FINALISTS, np.inf)


def _final(surface: Surface, points: Array, tolerance: float, steps: int) -> Minima:
    fold, contenders = surface.family.invertible, _contenders if len(points) > 1 else None
    return descend(surface.newton, points, steps, tolerance, fold=fold, contenders=contenders)


def _contenders(state: Minima) -> NDArray[np.bool_]:
    return _within_reach(state) & ~_repeats(state.points, state.values.argsort().argsort())


def _within_reach(state: Minima) -> NDArray[np.bool_]:
    at_best: Array = state.values - _OPTIMISM * state.remaining
    return ~(at_best > float(state.values.min()) + _BEHIND)


def _repeats(points: Array, ranks: NDArray[np.intp]) -> NDArray[np.bool_]:
    """Which points are on the same peak as one of better rank."""
    close = (np.abs(points[:, None] - points) < _SAME_PEAK).all(axis=2)
    return np.asarray((close & (ranks[:, None] > ranks)).any(axis=1))


def _best(points: Array, values: Array, most: int, margin: float) -> Array:
    order = values.argsort()[:most]
    return np.asarray(points[order[~(values[order] > values[order[0]] + margin)]])


def _set_back(coefficients: Array, p: int) -> Array:
    sides = (coefficients[:, :p], _AR_RADIUS), (coefficients[:, p:], _MA_RADIUS)
    return np.hstack([roots.reflected(monic(side), radius)[:, 1:] for side, radius in sides])
