"""Local minimisers for a few parameters of order one.

`descend` is Newton's method in a trust region, on a stack of points at once. It sees the
objective only through a local quadratic model at each point. `descend_alone` takes the same steps
from one point, in plain floats, where the stack's bookkeeping would cost more than the objective.
"""

from __future__ import annotations

import functools
import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from ..._core.types import EPS, Array, IntArray

# Each near the step at which rounding and truncation errors balance, for its kind of difference.
FORWARD_STEP = 1e-7
_JACOBIAN_STEP = 1e-6
_CENTRAL_STEP = 1e-4

# Coefficients are of order one. A first step no longer than this follows the slope, as R's does.
_FIRST_RADIUS = 0.5
_LARGEST_RADIUS = 2.0
_SMALLEST_RADIUS = 1e-7  # below the differences' own steps, nothing more can be learnt
# The usual trust region rules, on the share of the promised decrease that a step delivers.
_POOR, _GOOD, _SHRINK, _GROW = 0.25, 0.75, 0.3, 2.0
_UNTRIED = 1e-3
_NUDGE = 0.01  # the least step down from a saddle, where the slope alone would give none


class Quadratic(NamedTuple):
    """The objective, its gradient and its curvature, at each of a stack of points."""

    values: Array
    gradients: Array
    curvatures: Array


class Minimum(NamedTuple):
    """`remaining` is the further decrease that the local quadratic model expects."""

    point: Array
    value: float
    hessian: Array
    remaining: float

    @property
    def least_bend(self) -> float:
        """The Hessian's least eigenvalue; NaN if it has none that rounding did not make."""
        if not len(self.point):
            return math.inf
        if not math.isfinite(sum(self.hessian.flat)):
            return math.nan
        bends = scipy.linalg.lapack.dsyev(self.hessian, False)[0].tolist()
        return bends[0] if bends[0] > EPS * bends[-1] else math.nan


class Minima(NamedTuple):
    points: Array
    values: Array
    hessians: Array
    remaining: Array

    def least(self) -> Minimum:
        i = int(self.values.argmin())
        value, remaining = float(self.values[i]), float(self.remaining[i])
        return Minimum(self.points[i], value, self.hessians[i], remaining)


def descend(
    model: Callable[[Array], Quadratic],
    starts: Array,
    iterations: int,
    tolerance: float,
    *,
    fold: Callable[[Array], Array] | None = None,
    contenders: Callable[[Minima], NDArray[np.bool_]] | None = None,
) -> Minima:
    """Step from each start until less than `tolerance` is left to gain.

    `fold` replaces points by equivalent ones. `contenders` sees all the descents after each
    step, and says which are worth going on with.
    """
    points = (fold(starts) if fold else starts).copy()
    values, gradients, curvatures = _usable(model(points))
    state = Minima(points, values, curvatures, np.full(len(points), np.inf))
    radii, going = np.full(len(points), _FIRST_RADIUS), np.isfinite(values).nonzero()[0]
    for step in range(iterations + 1):
        bends, axes = np.linalg.eigh(curvatures[going])
        slopes = (gradients[going, None] @ axes)[:, 0]
        # The curvature is taken in absolute value, so that the descent leaves saddles.
        steepness, stiffness = np.maximum(np.abs(slopes), -_NUDGE * bends), np.abs(bends)
        gains = steepness**2 / np.maximum(stiffness, steepness + tolerance)
        state.remaining[going] = remaining = gains.sum(axis=1) / 2
        unfinished = (remaining > tolerance) & (radii[going] > _SMALLEST_RADIUS)
        if contenders and step:
            unfinished &= contenders(state)[going]
        lengths = steepness / np.maximum(stiffness, steepness / radii[going, None] + tolerance)
        moves, longest = (
            (axes @ np.copysign(lengths, -slopes)[..., None])[..., 0],
            lengths.max(1, initial=0),
        )
        if not unfinished.all():
            # So short a last step is safe untried, and it doubles the number of right digits.
            last = (remaining <= tolerance) & (longest < _UNTRIED)
            points[going[last]] += moves[last]
        if step == iterations or not unfinished.any():
            break
        promised = np.vecdot(lengths, np.abs(slopes) - bends * lengths / 2)[unfinished]
        going, moves, longest = going[unfinished], moves[unfinished], longest[unfinished]
        trials = fold(points[going] + moves) if fold else points[going] + moves
        there = _usable(model(trials))
        share = (values[going] - there.values) / promised
        grown = np.where(share > _GOOD, np.minimum(_GROW * longest, _LARGEST_RADIUS), 0)
        radii[going] = np.where(share > _POOR, np.maximum(radii[going], grown), _SHRINK * longest)
        moved = going[better := share > 0]
        for old, new in zip((points, values, gradients, curvatures), (trials, *there), strict=True):
            old[moved] = new[better]
    return state._replace(points=fold(points)) if fold else state


def descend_alone(
    model: Callable[[Array], Quadratic],
    start: Array,
    iterations: int,
    tolerance: float,
    fold: Callable[[Array], Array],
) -> Minimum:
    """`start` is a stack of one point."""
    point = fold(start)
    value, gradient, curvature = _only(model(point))
    if value == math.inf:
        return Minimum(point[0], math.inf, curvature, math.inf)
    radius, remaining = _FIRST_RADIUS, 0.0
    for step in range(iterations + 1 if point.size else 0):
        bends, axes, _ = scipy.linalg.lapack.dsyev(curvature)
        remaining, promised, moves = 0.0, 0.0, []
        for slope, bend in zip((gradient @ axes).tolist(), bends.tolist(), strict=True):
            steepness = max(abs(slope), -_NUDGE * bend)
            remaining += steepness * steepness / max(abs(bend), steepness + tolerance) / 2
            length = steepness / max(abs(bend), steepness / radius + tolerance)
            promised += length * (abs(slope) - bend * length / 2)
            moves.append(math.copysign(length, -slope))
        longest, trial = max(map(abs, moves)), fold(point + axes @ np.array(moves))
        if remaining <= tolerance or radius <= _SMALLEST_RADIUS or step == iterations:
            point = trial if remaining <= tolerance and longest < _UNTRIED else point
            break
        there, its_gradient, its_curvature = _only(model(trial))
        share = (value - there) / promised
        grown = min(_GROW * longest, _LARGEST_RADIUS) if share > _GOOD else 0
        radius = max(radius, grown) if share > _POOR else _SHRINK * longest
        if share > 0:
            point, value, gradient, curvature = trial, there, its_gradient, its_curvature
    return Minimum(point[0], value, curvature, remaining)


def _only(local: Quadratic) -> tuple[float, Array, Array]:
    """As `_usable`, for a stack of one."""
    value, curvature = local.values.item(), local.curvatures[0]
    is_usable = math.isfinite(sum(curvature.flat, value))
    return value if is_usable else math.inf, local.gradients[0], curvature


def by_differences(function: Callable[[Array], Array], points: Array) -> Quadratic:
    """From central differences, with every point of every stencil in one call of `function`."""
    count, size = points.shape
    moves, pairs, weights = _stencil(size)
    values = function((points[:, None] + moves).reshape(count * len(moves), size))
    values, half = values.reshape(count, -1), len(moves) // 2
    rises = values[:, 1:] - values[:, :1]
    ahead, behind = rises[:, :half], rises[:, half:]
    bends = (ahead + behind).take(pairs, axis=1)
    hessians = weights * (bends[:, 0] - bends[:, 1] - bends[:, 2])
    return Quadratic(values[:, 0], (ahead - behind)[:, :size] * (0.5 / _CENTRAL_STEP), hessians)


@functools.lru_cache(maxsize=16)
def _stencil(size: int) -> tuple[Array, IntArray, Array]:
    """Moves along each axis and each pair; which are for (i, j), i and j; and (i, j)'s weight."""
    unit, (i, j) = np.eye(size), np.triu_indices(size, 1)
    ahead, pairs = np.concatenate([unit, unit[i] + unit[j]]), np.diag(np.arange(size))
    pairs[i, j] = pairs[j, i] = np.arange(size, len(ahead))
    moves = _CENTRAL_STEP * np.concatenate([np.zeros((1, size)), ahead, -ahead])
    return (
        moves,
        np.array([pairs, *np.indices((size, size))]),
        (0.5 - 1.5 * unit) / _CENTRAL_STEP**2,
    )


def _usable(local: Quadratic) -> Quadratic:
    """A point whose neighbourhood is out of bounds is out of bounds itself."""
    if not (good := np.isfinite(local.curvatures.sum(axis=(1, 2)) + local.values)).all():
        local.values[~good] = np.inf
    return local


def jacobian(function: Callable[[Array], Array], point: Array) -> Array:
    """By central differences, with one column a parameter."""
    moves = _JACOBIAN_STEP * np.eye(len(point))
    changes = np.array([function(point + d) - function(point - d) for d in moves])
    return changes.T / (2 * _JACOBIAN_STEP)


def levenberg_marquardt(
    residuals: Callable[[Array], Array], start: Array, iterations: int, tolerance: float
) -> Array:
    """MINPACK's least squares, for residuals that can be had only one point at a time."""

    # MINPACK's own step is relative, and so is useless for a parameter near zero.
    def slopes(point: Array) -> Array:
        here, moved = residuals(point), point + FORWARD_STEP * np.eye(len(start))
        return np.array([residuals(there) - here for there in moved]) / FORWARD_STEP

    found = scipy.optimize.leastsq(
        residuals,
        start,
        Dfun=slopes,
        col_deriv=True,
        full_output=True,
        ftol=tolerance,
        xtol=tolerance,
        maxfev=min(iterations + 1, 10**9),
        factor=1.0,
        diag=np.ones(len(start)),
    )
    return np.asarray(found[0])
