"""The Gaussian likelihood of an ARMA model as a surface to be climbed.

The noise variance and the mean have closed forms given the coefficients, which leaves a sum
of squares in p + q free parameters. One polynomial must keep its roots outside the unit
circle: ar for the exact likelihood, ma for the conditional. That one is given by the inverse
tanh of its partial autocorrelations (Jones's parametrisation), and the other by its coefficients.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import scipy

from .._types import Array
from . import roots
from .innovations import Factor, conditional_errors, gaussian_loglik
from .levinson import from_partials, to_partials
from .optimise import Minimum, jacobian, levenberg_marquardt, newton

_LARGEST_PARTIAL = 1 - 1e-8
_FLAT = 9.0
_LEG = 15
_OUT_OF_BOUNDS = 1e8


class Profile(NamedTuple):
    """In standardised units. `information` is that of the mean, at unit noise variance."""

    errors: Array
    log_determinant: float
    mean: float
    information: float


class Estimate(NamedTuple):
    """In the units of the data. `remaining` is the expected further fall in -2 log L."""

    ar: Array
    ma: Array
    mean: float
    variance: float
    loglik: float
    errors: Array
    remaining: float


class Surface:
    def __init__(self, x: Array, p: int, q: int, *, exact: bool, with_mean: bool) -> None:
        self.p, self.q, self.exact, self.with_mean = p, q, exact, with_mean
        self.centre = float(x.mean()) if with_mean else 0.0
        self.scale = float(np.sqrt(np.mean((x - self.centre) ** 2)))
        if not 0 < self.scale < np.inf:
            raise OverflowError
        self.x = (x - self.centre) / self.scale
        self._rows = np.array([self.x, np.ones(len(x))]) if with_mean else self.x[None]

    def polynomials(self, point: Array) -> tuple[Array, Array]:
        ar, ma = point[: self.p], point[self.p :]
        bounded = from_partials(_LARGEST_PARTIAL * np.tanh(ar if self.exact else ma))
        free = np.concatenate(([1.0], ma if self.exact else ar))
        return (bounded, free) if self.exact else (free, bounded)

    def point(self, ar: Array, ma: Array) -> Array:
        """The inverse of `polynomials`, after moving roots out of the unit circle if need be."""
        bounded = ar if self.exact else ma
        partials = to_partials(bounded)
        for radius in (0.99, 0.5):
            if not (np.abs(partials) < _LARGEST_PARTIAL).all():
                partials = to_partials(roots.reflected(bounded, radius))
        unbounded = np.arctanh(partials / _LARGEST_PARTIAL)
        return np.concatenate([unbounded, ma[1:]] if self.exact else [ar[1:], unbounded])

    def profile(self, ar: Array, ma: Array, *, careful: bool = False) -> Profile:
        if self.exact:
            factor = Factor(ar, ma, len(self.x), careful=careful)
            rows, log_determinant = factor.whiten(self._rows), factor.log_determinant
        else:
            rows, log_determinant = conditional_errors(ar, ma, self._rows), 0.0
        information = float(rows[1] @ rows[1]) if self.with_mean else 0.0
        if not information:
            return Profile(rows[0], log_determinant, 0.0, 0.0)
        mean = float(rows[0] @ rows[1]) / information
        return Profile(rows[0] - mean * rows[1], log_determinant, mean, information)

    def residuals(self, point: Array) -> Array:
        """Scaled so that the least sum of squares is the greatest likelihood."""
        try:
            errors, log_determinant, _, _ = self.profile(*self.polynomials(point))
        except np.linalg.LinAlgError:
            return np.full(len(self.x), _OUT_OF_BOUNDS)
        return errors * float(np.exp(log_determinant / (2 * len(errors))))

    def deviance(self, point: Array) -> float:
        """-2 log L, up to a constant."""
        residuals = self.residuals(point)
        if residuals[0] == _OUT_OF_BOUNDS:
            return np.inf
        return len(residuals) * float(np.log(residuals @ residuals))

    def climb(self, start: Array, iterations: int, tolerance: float) -> tuple[Array, float, int]:
        """Gauss-Newton steps, until one gains less than about `tolerance` in deviance."""
        point, squares, used = self._invertible(start), np.inf, 0
        while used < iterations:
            # In short legs, because a climb that leaves the invertible region can run to infinity.
            leg = min(_LEG, iterations - used)
            end, squares, steps = levenberg_marquardt(
                self.residuals, point, leg, tolerance / len(self.x)
            )
            point, used = self._invertible(end), used + steps
            if steps < leg:
                break
        return point, squares, used

    def polish(self, start: Array, iterations: int, tolerance: float) -> Minimum:
        """Newton steps: Gauss-Newton is blind to the curvature at a unit moving-average root."""
        top = newton(self.deviance, start, iterations, tolerance)
        return top._replace(point=self._invertible(top.point))

    def grope(self, start: Array) -> Array:
        """Nelder-Mead, for a surface that clustered unit roots leave too rough to differentiate."""
        simplex = start + 0.01 * np.eye(len(start) + 1, len(start), -1)
        end = scipy.optimize.minimize(
            self.deviance,
            start,
            method="Nelder-Mead",
            options={"initial_simplex": simplex, "maxfev": 300 * len(start), "adaptive": True},
        )
        return self._invertible(end.x)

    def estimate(self, top: Minimum) -> Estimate:
        ar, ma = self.polynomials(top.point)
        for margin in (1e-9, 1e-5):
            if self.exact and roots.offending_zero(ar) is not None:
                ar = roots.reflected(ar, 1 - margin)
        errors, log_determinant, mean, _ = self.profile(ar, ma, careful=True)
        if not np.mean(errors**2) > 1e-24:
            raise np.linalg.LinAlgError(
                "x follows a difference equation exactly, so the likelihood has no maximum"
            )
        errors = errors * self.scale
        variance = float(np.mean(errors**2))
        loglik = gaussian_loglik(errors, variance, log_determinant)
        mean = self.centre + self.scale * mean
        # Where tanh has flattened out, a level surface is no sign of a peak.
        at_edge = self.exact and (np.abs(top.point[: self.p]) > _FLAT).any()
        return Estimate(
            ar, ma, mean, variance, loglik, errors, np.inf if at_edge else top.remaining
        )

    def standard_errors(self, top: Minimum) -> Array | None:
        """Of ar[1:], ma[1:] and the mean, from the observed information; None if it is singular."""
        if not np.isfinite(top.hessian).all() or (np.linalg.eigvalsh(top.hessian) <= 0).any():
            return None

        def parameters(point: Array) -> Array:
            ar, ma = self.polynomials(point)
            mean = [self.scale * self.profile(ar, ma).mean] if self.with_mean else []
            return np.concatenate([ar[1:], ma[1:], mean])

        count = len(top.point)
        slopes = jacobian(parameters, top.point).reshape(count + self.with_mean, count)
        variances = np.sum(slopes * np.linalg.solve(top.hessian / 2, slopes.T).T, axis=1)
        if self.with_mean:
            errors, _, _, information = self.profile(*self.polynomials(top.point))
            variances[-1] += self.scale**2 * np.mean(errors**2) / information
        return np.sqrt(variances) if np.isfinite(variances).all() else None

    def _invertible(self, point: Array) -> Array:
        """Mirroring a moving-average root in the unit circle leaves the exact likelihood alone."""
        if not self.exact or np.abs(point[self.p :]).sum() <= 1:
            return point
        return np.concatenate([point[: self.p], roots.reflected(self.polynomials(point)[1])[1:]])
