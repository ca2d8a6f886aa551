"""R's own steps to its estimates, wherever they end.

`route` looks for the peak that R is heading to. But a search among orders turns on where R stops:
short of a peak, on a lower one, or with an error. To make its choices we take its steps, in its
parameters, which include the regression's.
"""

from __future__ import annotations

import math

import numpy as np
import scipy

from ..._core.types import EPS, Array
from . import variable_metric
from .optimise import Minimum
from .sample import Sample
from .surface import Surface

_TOLERANCE = math.sqrt(EPS)
_SLOPE_UNIT = 10  # standard errors of least squares
_STEP = 1e-3
_HARMLESS = 0.1  # standard errors: a step this short measures the true curvature


def end(surfaces: list[Surface]) -> Minimum:
    """Down each in turn: the conditional likelihood, the exact one, or the first and then that."""
    family = surfaces[-1].family
    coefficients, slopes = np.zeros((1, family.size)), np.zeros(surfaces[0].sample.regressors)
    point, has_converged = coefficients, True
    for surface in surfaces if family.size else ():
        if not np.all(surfaces[0].family.are_stationary(coefficients)):
            raise np.linalg.LinAlgError("the conditional estimates are not stationary")
        start = np.append(surface.family.invertible(surface.family.points(coefficients)), slopes)
        found, has_converged = variable_metric.descend(_objective(surface), start, _TOLERANCE)
        point = surface.family.invertible(found[None, : family.size])
        if has_converged:  # otherwise R starts afresh
            coefficients, slopes = surface.family.coefficients(point), found[family.size :]
    (value,), _, (hessian,) = surfaces[-1].newton(point)
    if not math.isfinite(value):
        raise np.linalg.LinAlgError("the likelihood is not finite at the estimates")
    return Minimum(point[0], float(value), hessian, 0.0 if has_converged else math.inf)


def loses_a_variance(surface: Surface, top: Minimum, design: Array) -> bool:
    """Whether R's Hessian gives a coefficient a negative variance, though the true one does not.

    It steps 0.001 along each principal axis of the regressors, which may be many standard errors.
    """
    sample, size = surface.sample, len(top.point)
    if not (size and sample.regressors):
        return False
    axes = np.linalg.svd(design[np.isfinite(design).all(axis=1)], full_matrices=False).Vh.T
    to_slopes = sample.units * _unit(sample)
    steps = _STEP * scipy.linalg.block_diag(np.eye(size), np.linalg.solve(to_slopes, axes))
    if (longest := np.linalg.norm(steps, axis=0)).max() * _SLOPE_UNIT < _HARMLESS:
        return False
    point = np.append(top.point, surface.profile(top.point[None]).slopes[0] / _unit(sample))
    outer, inner = steps.T, _STEP * (steps / longest).T
    corners = [point + a * outer[:, None] + b * inner for a in (1, -1) for b in (1, -1)]
    values = _objective(surface)(np.reshape(corners, (-1, len(point)))).reshape(4, len(point), -1)
    bends = (values[0] - values[1] - values[2] + values[3]) * longest
    back = scipy.linalg.block_diag(np.eye(size), axes)
    return not (np.diagonal(back @ np.linalg.inv(bends + bends.T) @ back.T) >= 0).all()


def _objective(surface: Surface) -> variable_metric.Objective:
    size, n, unit = surface.family.size, surface.n, _unit(surface.sample)
    level = math.log(abs(surface.sample.scale) / math.sqrt(n))  # for the tolerance is relative

    def objective(points: Array) -> Array:
        (*regressors, errors), log_determinants = surface.whitened(points[:, :size])
        for j, row in enumerate(regressors, size):
            errors -= unit * points[:, j, None] * row
        return np.asarray((np.log(np.vecdot(errors, errors)) + log_determinants / n) / 2 + level)

    return objective


def _unit(sample: Sample) -> float:
    return _SLOPE_UNIT / math.sqrt(sample.n - sample.gaps - sample.regressors)
