"""Which climbs to make.

An ARMA likelihood can have many peaks, most of them where an autoregressive root nearly
cancels a moving-average one, or where a moving-average root is on the unit circle. `climb`
finds the nearest, and `highest_peak` looks for them all.

The wide search's constants were chosen on the recorded fits in compat/data, as about the least
effort that loses no peak which matters; docs/validation.md has the counts.
"""

from __future__ import annotations

import functools

import numpy as np
from numpy.typing import NDArray

from ..._core.types import Array, IntArray
from .. import roots
from ..matrices import conditional_autoregressions
from . import starts
from .family import monic
from .optimise import Minima, Minimum, descend, descend_alone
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
_DOWNHILL = 200.0  # nor is it tried, if the peak's own curvature puts it this far behind
_BEHIND = 4.0  # a climb is dropped once it would end this far behind the leader,
_OPTIMISM = 3.0  # even after gaining this many times what its local model expects

# Screened roots are set back from the circle. There, the slope across it is zero for a
# moving-average root, and tanh is flat for an autoregressive one.
_AR_RADIUS, _MA_RADIUS = 0.999, 0.97
_SHORT = 100  # Whittle misleads below this length, so the unscreened starts run as well
_LONG = 750  # above it, Whittle is trusted to rule out a start that it puts hopelessly behind,
_FAR_BEHIND = 0.01  # and by this much more for each observation


def climb(surface: Surface, start: Array, tolerance: float, steps: int = ITERATIONS) -> Minimum:
    """The best end of Newton's climbs from each row of coefficients in `start`."""
    points, fold = surface.family.points(start), surface.family.invertible
    if len(points) == 1:
        return descend_alone(surface.newton, points, steps, tolerance, fold)
    return _final(surface, points, tolerance, steps).least()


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
    peaks = _final(surface, _heats(surface, _runners(surface)), FINE, ITERATIONS)
    top, points = peaks.least(), _pushed_to_the_circle(surface, peaks)
    values = surface.deviances(points)
    if not (values < top.value + _PROMISING).any():
        return top
    points = np.vstack([top.point, points[_best(values, _FEW, _PROMISING)]])
    # Peaks on the circle are too close together for any two climbs to count as one.
    return descend(
        surface.newton, points, ITERATIONS, FINE, fold=family.invertible, contenders=_within_reach
    ).least()


def _runners(surface: Surface) -> Array:
    """The points worth an exact climb, from many starts taken up Whittle's likelihood."""
    x, (p, q) = surface.sample.rows[-1], surface.family.orders[:2]
    spread, steps = starts.spread(x, p, q), _SCREEN_STEPS * (p + q + 1)
    margin = _HOPELESS + _FAR_BEHIND * len(x) if len(x) > _LONG else np.inf
    hopeful = functools.partial(_within_reach, margin=margin) if len(x) > _LONG else None
    ends = descend(Screen(x, p, q).scoring, spread, steps, _SCREENED, contenders=hopeful)
    screened = ends.points[_best(ends.values, len(spread), margin)]
    runners = _set_back(np.vstack([screened, spread]) if len(x) < _SHORT else screened, p)
    runners = surface.family.points(runners[~_repeats(runners, np.arange(len(runners)))])
    if len(runners) == 1:
        return runners
    return runners[_best(surface.deviances(runners), _RUNNERS * (p + q), _HOPELESS)]


def _pushed_to_the_circle(surface: Surface, peaks: Minima) -> Array:
    """The leading peaks with a moving-average root moved there, unless that is plainly downhill."""
    family, found = surface.family, []
    for i in _best(peaks.values, _FEW, _BEHIND):
        (coefficients,) = family.coefficients(peaks.points[i, None])
        pushed = starts.on_the_circle(coefficients, family.orders[0], surface.sample.n)
        moves = (points := family.points(pushed)) - peaks.points[i]
        found.append(points[~(np.vecdot(moves @ peaks.hessians[i], moves) / 2 > _DOWNHILL)])
    return np.concatenate(found)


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
    return np.asarray(ends.points[left][_best(ends.values[left], _FINALISTS, np.inf)])


def _final(surface: Surface, points: Array, tolerance: float, steps: int) -> Minima:
    fold = surface.family.invertible
    if len(points) == 1:
        top = descend_alone(surface.newton, points, steps, tolerance, fold)
        return Minima(*(np.array([part]) for part in top))
    return descend(surface.newton, points, steps, tolerance, fold=fold, contenders=_contenders)


def _contenders(state: Minima) -> NDArray[np.bool_]:
    return _within_reach(state) & ~_repeats(state.points, state.values.argsort().argsort())


def _within_reach(state: Minima, margin: float = _BEHIND) -> NDArray[np.bool_]:
    at_best: Array = state.values - _OPTIMISM * state.remaining
    return ~(at_best > float(state.values.min()) + margin)


def _repeats(points: Array, ranks: IntArray) -> NDArray[np.bool_]:
    """Which points are on the same peak as one of better rank."""
    close = (np.abs(points[:, None] - points) < _SAME_PEAK).all(axis=2)
    return np.asarray((close & (ranks[:, None] > ranks)).any(axis=1))


def _best(values: Array, most: int, margin: float) -> IntArray:
    """The positions of the least values, in order, up to `margin` above the first."""
    order = values.argsort()[:most]
    return np.asarray(order[~(values[order] > values[order[0]] + margin)])


def _set_back(coefficients: Array, p: int) -> Array:
    sides = (coefficients[:, :p], _AR_RADIUS), (coefficients[:, p:], _MA_RADIUS)
    return np.hstack([roots.reflected(monic(side), radius)[:, 1:] for side, radius in sides])
