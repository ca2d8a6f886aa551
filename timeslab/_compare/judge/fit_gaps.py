"""How far a field of the port's fit is from the original's, and whether two optimisers explain it.

The port's side asks this before it takes a field from the original, and the verdict asks it again.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..._core.types import Array

# R stops climbing up to about this far below a peak, and its prior moves the peak by less.
SAME_HEIGHT = 0.02
SAME_PLACE = 0.25  # standard errors: a fall of 0.02 in the log-likelihood is 0.2 of one
SAME_SPREAD = 0.05  # of a standard error, and in a correlation
# R starts a differenced model from a prior variance of 10^6, and ours is exact. On the recorded
# fits that moves a forecast or a residual by less than this many standard errors.
PRIOR = 1e-2
_CONVERGED = 1e-3  # in -2 log L; ten times what dtarma asks for by default


class Scales(NamedTuple):
    """What the gaps of one pair of fits are measured against."""

    n: int
    sigma: float
    moved: float  # the most that a coefficient differs, in standard errors
    farthest: tuple[float, float] | None  # that coefficient, on each side
    fall: float  # the port's log-likelihood less the original's


class Gap(NamedTuple):
    """`size` is relative, `is_near` lets the original's value stand in, and `why` shows both."""

    size: float
    is_near: bool
    why: str


class Role(NamedTuple):
    """What a field is to its fit. One that `is_aside` can differ though the estimates are right."""

    words: str
    measure: Callable[[Array, Array, Scales], Gap]
    is_aside: bool = False


def distances(a: Array, b: Array, unit: Array | float = 1.0) -> Array:
    """Entry by entry. A missing value equals only another."""
    with np.errstate(all="ignore"):
        apart = np.nan_to_num(np.abs(a - b) / unit, nan=np.inf, posinf=np.inf)
    return np.where((a == b) | (np.isnan(a) & np.isnan(b)), 0.0, apart)


def relative(a: Array, b: Array) -> Array:
    return distances(a, b, np.abs(np.where(a == 0, b, a)))


def of_largest(a: Array, b: Array) -> Array:
    return distances(a, b, np.nanmax(np.abs(a), initial=0))


def standard_errors(covariance: Array) -> Array:
    with np.errstate(invalid="ignore"):
        return np.sqrt(_square(covariance).diagonal())


def _square(flat: Array) -> Array:
    return flat.reshape(2 * [round(flat.size**0.5)])


def _gap(a: Array, b: Array, sizes: Array, is_near: object, form: str = ".6g") -> Gap:
    i = sizes.argmax()
    return Gap(float(sizes[i]), bool(is_near), _both(a[i], b[i], form))


def _both(a: float, b: float, form: str = ".6g") -> str:
    return f"{a:{form}} in the original, and {b:{form}} in the port"


def _estimate(a: Array, b: Array, scales: Scales) -> Gap:
    gap = _gap(a, b, relative(a, b), scales.moved <= SAME_PLACE)
    return gap._replace(why=_both(*scales.farthest)) if scales.farthest else gap


def _height(per_loglik: int) -> Callable[[Array, Array, Scales], Gap]:
    def measure(a: Array, b: Array, _: Scales) -> Gap:
        is_near = distances(a, b).max() <= per_loglik * SAME_HEIGHT
        return _gap(a, b, of_largest(a, b), is_near, ".3f")

    return measure


def _criterion(a: Array, b: Array, scales: Scales) -> Gap:
    """It must differ by just what the log-likelihood does, or else its penalty is another."""
    has_same_penalty = distances(a, b + 2 * scales.fall).max() <= 1e-6
    return _gap(a, b, relative(a, b), has_same_penalty and abs(scales.fall) <= SAME_HEIGHT, ".3f")


def _variance(a: Array, b: Array, scales: Scales) -> Gap:
    """At one height n log σ² moves only with the determinant; another divisor moves it by 1."""
    allowed = min((0.25 + 20 * scales.moved) / scales.n, SAME_SPREAD)
    return _gap(a, b, relative(a, b), relative(a, b).max() <= allowed)


def _squares(a: Array, b: Array, scales: Scales) -> Gap:
    """As the Gaussian log-likelihood that it stands for."""
    return _gap(a, b, relative(a, b), scales.n / 2 * relative(a, b).max() <= SAME_HEIGHT)


def _residuals(a: Array, b: Array, scales: Scales) -> Gap:
    allowed = PRIOR + 3 * min(scales.moved, SAME_PLACE)
    return _gap(a, b, of_largest(a, b), distances(a, b, scales.sigma).max() <= allowed)


def _errors(a: Array, b: Array, _: Scales) -> Gap:
    return _gap(a, b, relative(a, b), relative(a, b).max() <= SAME_SPREAD)


def _covariance(a: Array, b: Array, scales: Scales) -> Gap:
    errors = standard_errors(a), standard_errors(b)
    gap = _errors(*errors, scales)
    with np.errstate(all="ignore"):
        first, second = (x / np.outer(se, se).ravel() for x, se in zip((a, b), errors, strict=True))
    if gap.is_near and (apart := distances(first, second)).max() > SAME_SPREAD:
        gap = _gap(first, second, apart, False, ".3f")
        return gap._replace(why=f"a correlation is {gap.why}")
    return gap


def _code(a: Array, b: Array, _: Scales) -> Gap:
    return _gap(a, b, relative(a, b), (a == b).all())


def _flag(a: Array, b: Array, _: Scales) -> Gap:
    """The CRAN release's can be negative on success."""
    return _gap(a, b, distances(a, b), (a.clip(0) == b).all())


def _remainder(a: Array, b: Array, _: Scales) -> Gap:
    """Each optimiser has its own measure of what is left to gain, so only its smallness counts."""
    return _gap(a, b, distances(a, b), np.abs([a, b]).max() <= _CONVERGED, ".2g")


ESTIMATE = Role("coefficients", _estimate)
LOGLIK = Role("log-likelihood", _height(1))
DEVIANCE = Role("log-likelihood", _height(2))
CRITERION = Role("AIC", _criterion)
CRITERIA = Role("AIC by order", _height(2), is_aside=True)
VARIANCE = Role("error variance", _variance)
SQUARES = Role("sum of squares", _squares)
RESIDUALS = Role("residuals", _residuals)
ERRORS = Role("standard errors", _errors, is_aside=True)
COVARIANCE = Role("standard errors", _covariance, is_aside=True)
CODE = Role("convergence code", _code, is_aside=True)
FLAG = Role("error flag", _flag, is_aside=True)
REMAINDER = Role("measure of convergence", _remainder, is_aside=True)
