"""The Gaussian likelihood as a surface to be climbed.

Given the coefficients, the noise variance and the regression have closed forms. What is left
is a sum of squares S in the family's parameters, and -2 log L is n log S plus a constant.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._core.types import EPS, Array
from .. import roots
from .factor import Factor, Factors, stacked_conditional_errors
from .family import Family
from .gaps import GapSystem
from .optimise import FORWARD_STEP, Minimum, Quadratic, by_differences
from .sample import Sample

Tick = Callable[[], None]

_STACK = 2**17  # values in the stack at a time: more would fall out of cache, and be no quicker
_EXACT_FIT = 1e-24  # a residual variance, in standard units, that can only be rounding
_MARGINS = (1e-9, 1e-5)  # how far to move a root that rounding has put on the circle


class Profile(NamedTuple):
    """For each model, in standard units. `gram` is of the whitened regressors."""

    errors: Array
    log_determinants: Array
    slopes: Array
    gram: Array


class Estimate(NamedTuple):
    """In the units of the data. `remaining` is the expected further fall in -2 log L."""

    coefficients: Array
    ar: Array
    ma: Array
    slopes: Array
    variance: float
    loglik: float
    errors: Array
    remaining: float


class Surface:
    """The exact likelihood, or the conditional one. `tick` is called at each evaluation.

    The conditional one may leave out `skipped` values at the start.
    """

    def __init__(
        self,
        sample: Sample,
        family: Family,
        *,
        exact: bool,
        tick: Tick | None = None,
        skipped: int = 0,
    ) -> None:
        self.sample, self.family, self.exact, self.tick = sample, family, exact, tick
        p, q = family.degrees
        self._batch = max(_STACK // (sample.n * (len(sample.rows) + max(p, q))), 1)
        self.n = sample.n - (sample.gaps if exact else p + skipped)
        self._later = sample.rows[:, skipped:]
        self.usable = self._gaps = None
        if sample.gaps and exact:
            self._gaps = GapSystem(sample.missing, sample.delta, p, q)
        elif sample.gaps:  # the conditional likelihood leaves out what a gap touches
            self.usable = _clear_of_gaps(sample, p, q)[skipped:]
            self.n = int(self.usable.sum())

    @classmethod
    def of_arma(
        cls, x: Array, p: int, q: int, exact: bool, with_mean: bool, tick: Tick | None = None
    ) -> Surface:
        """With the polynomial that this likelihood divides by kept stable."""
        family = Family((p, q, 0, 0), bounded="ar" if exact else "ma")
        return cls(Sample(x, np.ones((len(x), int(with_mean)))), family, exact=exact, tick=tick)

    def deviances(self, points: Array) -> Array:
        """-2 log L, up to a constant; infinite where there is no likelihood."""
        if len(points) > (step := self._batch):
            return np.concatenate(
                [self.deviances(points[i : i + step]) for i in range(0, len(points), step)]
            )
        if not len(points):
            return np.zeros(0)
        errors, log_determinants, _, _ = self.profile(points)
        return np.asarray(
            np.fmin(self.n * np.log(np.vecdot(errors, errors)) + log_determinants, np.inf)
        )

    def newton(self, points: Array) -> Quadratic:
        """The local model of S, which is nearer a quadratic than log S, and has its minima."""
        local = by_differences(self.deviances, points)
        local.curvatures[:] += local.gradients[:, :, None] * local.gradients[:, None] / self.n
        return local

    def gauss_newton(self, points: Array) -> Quadratic:
        """Cheaper, but blind to the curvature that holds a root on the unit circle."""
        size, parts = points.shape[1], []
        moves, step = FORWARD_STEP * np.eye(size + 1, size, -1), self._batch // (size + 1) + 1
        for first in range(0, len(points), step):
            moved = (points[first : first + step, None] + moves).reshape(-1, size)
            errors, log_determinants, _, _ = self.profile(moved)
            errors *= np.exp(log_determinants / (2 * self.n))[:, None]
            table = errors.reshape(-1, size + 1, errors.shape[1])
            table[:, 1:] -= table[:, :1]
            parts.append(table @ table.mT)
        sums = np.concatenate(parts)
        squares, weights = sums[:, 0, 0], 2 * self.n / FORWARD_STEP * sums / sums[:, :1, :1]
        return Quadratic(
            self.n * np.log(squares), weights[:, 0, 1:], weights[:, 1:, 1:] / FORWARD_STEP
        )

    def profile(self, points: Array) -> Profile:
        return self._regress(*self.whitened(points))

    def whitened(self, points: Array) -> tuple[Array, Array]:
        """[k, i] is the sample's row k under model i; and each model's log-determinant."""
        if self.tick:
            self.tick()
        coefficients = self.family.coefficients(points)
        ar, ma = self.family.polynomials(coefficients)
        if not self.exact:
            errors = stacked_conditional_errors(ar, ma, self._later)
            return errors if self.usable is None else errors * self.usable, np.zeros(len(ar))
        if self._gaps:
            whitened, log_determinants = self._gaps.whiten(ar, ma, self.sample.rows)
        else:
            factors = Factors(ar, ma, self.sample.n)
            whitened, log_determinants = factors.whiten(self.sample.rows), factors.log_determinants
            log_determinants[factors.failed > 0] = np.inf
        if (stationary := self.family.are_stationary(coefficients)) is not True:
            log_determinants[np.logical_not(stationary)] = np.inf
        return whitened, log_determinants

    def _regress(self, whitened: Array, log_determinants: Array) -> Profile:
        """Generalised least squares of the last row on the others, for each model."""
        errors = whitened[-1]
        if len(whitened) == 1:
            return Profile(errors, log_determinants, errors[:, :0], errors[:, :0, None])
        design = whitened[:-1].swapaxes(0, 1)
        if design.shape[1] == 1:  # the mean alone, the usual case, needs no matrices
            gram = np.vecdot(design, design)[..., None] + EPS**2
            slopes = np.vecdot(design, errors[:, None]) / gram[:, 0]
            errors -= slopes * design[:, 0]
        else:
            gram = design @ design.mT
            slopes = _solved(gram, design @ errors[..., None])
            errors -= (slopes[:, None] @ design)[:, 0]
        return Profile(errors, log_determinants, slopes, gram)

    def has_converged(self, top: Minimum, tolerance: float) -> bool:
        return top.remaining <= tolerance and not (self.exact and self.family.is_at_edge(top.point))

    def estimate(self, top: Minimum) -> Estimate:
        sample, coefficients = self.sample, self.family.coefficients(top.point[None])
        (ar,), (ma,) = self.family.polynomials(coefficients)
        if self.exact and not self._gaps:
            for margin in _MARGINS:
                if roots.offending_zero(ar) is None:
                    break
                ar = roots.reflected(ar[None], 1 - margin)[0]
            factor = Factor(ar, ma, sample.n)
            whitened, log_determinant = factor.whiten(self.sample.rows), factor.log_determinant
            found = self._regress(whitened[:, None], np.array([log_determinant]))
        else:
            found = self.profile(top.point[None])
        mean_square = float(found.errors[0] @ found.errors[0]) / self.n
        if mean_square <= _EXACT_FIT:
            raise np.linalg.LinAlgError(
                "x follows a difference equation exactly, so the likelihood has no maximum"
            )
        if not 0 < (variance := mean_square * sample.scale**2) < np.inf:
            raise OverflowError
        deviance = self.n * (np.log(2 * np.pi * variance) + 1) + found.log_determinants[0]
        deviance -= sample.log_jacobian * self.exact
        return Estimate(
            coefficients[0],
            ar,
            ma,
            slopes=sample.origin + self._slopes(found)[0],
            variance=variance,
            loglik=-float(deviance) / 2,
            errors=found.errors[0] * sample.scale,
            remaining=top.remaining if self.has_converged(top, np.inf) else np.inf,
        )

    def covariance(self, top: Minimum) -> Array | None:
        """Of the coefficients and the slopes, by the observed information; None if singular.

        The slopes vary with the coefficients, and by their own least squares error besides.
        """
        if np.isnan(top.least_bend):
            return None
        bends, axes = np.linalg.eigh(top.hessian / 2)
        count, size = self.sample.regressors, len(top.point)
        points = top.point + FORWARD_STEP * np.eye(size + 1, size, -1)
        parameters, own = self.family.coefficients(points), np.zeros((0, 0))
        if count:
            slopes = []
            for first in reversed(range(0, size + 1, self._batch)):  # so that the peak is last
                found = self.profile(points[first : first + self._batch])
                slopes.append(self._slopes(found))
            parameters = np.hstack([parameters, np.concatenate(slopes[::-1])])
            errors, units = found.errors[0], self.sample.units
            own = units @ np.linalg.pinv(found.gram[0], 0, hermitian=True) @ units.T
            own *= errors @ errors / self.n
        root = (axes / np.sqrt(bends)).T @ (parameters[1:] - parameters[0]) / FORWARD_STEP
        covariance: Array = root.T @ root
        covariance[len(covariance) - count :, len(covariance) - count :] += own
        return covariance if np.isfinite(covariance).all() else None

    def _slopes(self, found: Profile) -> Array:
        """Less the sample's `origin`, whose size would swamp a small difference."""
        return np.asarray(found.slopes @ self.sample.units.T)


def _solved(gram: Array, right: Array) -> Array:
    """NaN for a model whose whitened regressors have exploded: it is a bad point, and no more."""
    # A unit root in the conditional likelihood hides the mean; this settles it at 0.
    steadied = gram + np.eye(gram.shape[1]) * (4 * EPS * gram + EPS**2)
    try:
        return np.asarray(np.linalg.solve(steadied, right)[..., 0])
    except np.linalg.LinAlgError:
        if len(gram) == 1:
            return np.full(gram.shape[:2], np.nan)
        return np.concatenate([_solved(g[None], r[None]) for g, r in zip(gram, right, strict=True)])


def _clear_of_gaps(sample: Sample, p: int, q: int) -> NDArray[np.bool_]:
    """Which conditional errors depend on no gap. With a moving average, none after the first."""
    reach = np.convolve(np.abs(sample.delta), np.ones(p + 1))
    touched = np.convolve(sample.missing, reach, mode="valid") > 0
    return np.asarray(~(np.logical_or.accumulate(touched) if q else touched))
