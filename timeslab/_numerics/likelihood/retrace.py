"""R's own steps to its estimates, wherever they end.

`route` looks for the peak that R is heading to. But a search among orders turns on where R stops:
short of a peak, on a lower one, or with an error. To make its choices we take its steps, in its
parameters, which include the regression's.
"""

from __future__ import annotations

import math

import numpy as np

from ..._core.types import EPS, Array
from . import variable_metric
from .optimise import Minimum
from .surface import Surface

_TOLERANCE = math.sqrt(EPS)
_SLOPE_UNIT = 10  # standard errors of least squares


def end(surfaces: list[Surface]) -> Minimum:
    """Down each in turn: the conditional likelihood, the exact one, or the first and then that."""
    family = surfaces[-1].family
    coefficients, slopes = np.zeros((1, family.size)), np.zeros(surfaces[0].sample.regressors)
    point, has_converged = coefficients, True
    for surface in surfaces if family.size else ():
        if not np.all(surfaces[0].family.are_stationary(coefficients)):
            raise np.linalg.LinAlgError("the conditional estimates are not stationary")
        start = np.append(surface.family.invertible(surface.family.points(coefficients)), slopes)
        found, has_converged = _descend(surface, start)
        point = surface.family.invertible(found[None, : family.size])
        if has_converged:  # otherwise R starts afresh
            coefficients, slopes = surface.family.coefficients(point), found[family.size :]
    (value,), _, (hessian,) = surfaces[-1].newton(point)
    if not math.isfinite(value):
        raise np.linalg.LinAlgError("the likelihood is not finite at the estimates")
    return Minimum(point[0], float(value), hessian, 0.0 if has_converged else math.inf)


def _descend(surface: Surface, start: Array) -> tuple[Array, bool]:
    sample, size, n = surface.sample, surface.family.size, surface.n
    unit = _SLOPE_UNIT / math.sqrt(sample.n - sample.gaps - sample.regressors)
    level = math.log(abs(sample.scale) / math.sqrt(n))  # it matters, as the tolerance is relative

    def objective(points: Array) -> Array:
        (*regressors, errors), log_determinants = surface.whitened(points[:, :size])
        for j, row in enumerate(regressors, size):
            errors -= unit * points[:, j, None] * row
        return np.asarray((np.log(np.vecdot(errors, errors)) + log_determinants / n) / 2 + level)

    return variable_metric.descend(objective, start, _TOLERANCE)
