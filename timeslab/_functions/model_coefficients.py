"""From correlations back to the coefficients of x[t] + Σ αj x[t-j] = ε[t] + Σ βj ε[t-j]."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked
from .._core.limits import require_dense, require_quadratic
from .._core.results import Flagged, Result
from .._core.types import Array
from .._numerics import from_correlations as solve
from .._numerics.autocovariance import after_filter
from .._numerics.levinson import from_partials, levinson
from ._shared import flagged, nonstationarity

_NO_FACTOR = "no moving average with these autocorrelations was found within maxit iterations"


class ARCoefficients(Result):
    alpha: Array
    rvar: float


class MACoefficients(Flagged):
    beta: Array | Any
    rvar: float | Any
    error: int


class ARMACoefficients(Flagged):
    alpha: Array | Any
    beta: Array | Any
    rvar: float | Any
    error: int


@checked
def partar(theta: ArrayLike | None) -> Array:
    """Find the ``alpha`` of the autoregression with these partial autocorrelations.

    Examples
    --------
    >>> ts.partar([0.5, 0.2])
    array([-0.4, -0.2])
    """
    partials = check.coefficients("theta", theta)
    require_quadratic("the length of theta", len(partials))
    return from_partials(partials)[1:]


@checked
def corrar(rho: ArrayLike | None, r0: float) -> ARCoefficients:
    """Solve the Yule-Walker equations, for autocorrelations at lags 1 ... p and variance r0.

    Returns
    -------
    alpha : ndarray
    rvar : float

    Examples
    --------
    >>> ts.corrar([0.5], 4)
    ARCoefficients
      alpha: [-0.5]
       rvar: 3
    """
    correlations, r0 = check.monic("rho", rho), check.positive("r0", r0)
    require_quadratic("the length of rho", len(correlations) - 1)
    ar, _, variances = levinson(correlations, "rho")
    return ARCoefficients(ar[1:], r0 * float(variances[-1]))


@checked
def corrma(
    rho: ArrayLike | None, r0: float, q: int, maxit: int = 100, del_: float = 1e-5
) -> MACoefficients:
    """Find the invertible MA(q) with autocorrelations rho[:q] and variance r0.

    Parameters
    ----------
    rho : array_like
    r0 : float
    q : int
    maxit, del_ : int, float
        Wilson's iteration takes up to ``maxit`` steps, until one is smaller than ``del_``.

    Returns
    -------
    beta : ndarray or None
    rvar : float or None
    error : int
        1 if there is no such model.

    Examples
    --------
    >>> ts.corrma([0.4], 1.25, 1).beta
    array([0.5])
    """
    acvf = _autocovariances(rho, r0, check.integer("q", q, 0), "q")
    found = solve.moving_average_factor(acvf, *_limits(maxit, del_))
    if found is None:
        return MACoefficients(None, None, flagged(1, _NO_FACTOR))
    return MACoefficients(found[0][1:], found[1], 0)


@checked
def corrarma(
    rho: ArrayLike | None, r0: float, p: int, q: int, maxit: int = 100, del_: float = 1e-5
) -> ARMACoefficients:
    """Find the invertible ARMA(p, q) with autocorrelations rho[:p+q] and variance r0.

    ``maxit`` and ``del_`` are as in `corrma`.

    Returns
    -------
    alpha, beta : ndarray or None
    rvar : float or None
    error : int
        1 if the equations for alpha are singular; 2 if no moving average completes them to
        a stationary model.

    Examples
    --------
    >>> model = ts.corrarma([0.875, 0.625], 32 / 3, 2, 0)
    >>> model.alpha
    array([-1.4,  0.6])
    """
    p, q, limits = check.integer("p", p, 0), check.integer("q", q, 0), _limits(maxit, del_)
    acvf = _autocovariances(rho, r0, p + q, "p + q")
    if (ar := solve.autoregressive_part(acvf, p, q)) is None:
        return ARMACoefficients(
            None, None, None, flagged(1, "the equations for alpha are singular")
        )
    found = solve.moving_average_factor(after_filter(acvf, ar), *limits)
    if (reason := nonstationarity(ar)) or found is None:
        return ARMACoefficients(None, None, None, flagged(2, reason or _NO_FACTOR))
    return ARMACoefficients(ar[1:], found[0][1:], found[1], 0)


def _autocovariances(rho: object, r0: object, lags: int, who: str) -> Array:
    require_dense(who, lags)
    correlations = check.monic("rho", rho)
    check.require_length("rho", correlations[1:], lags, f"{who} = {lags} needs")
    return check.positive("r0", r0) * correlations[: lags + 1]


def _limits(maxit: object, del_: object) -> tuple[int, float]:
    return check.integer("maxit", maxit, 1), check.positive("del_", del_)
