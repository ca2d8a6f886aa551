"""Simulated series. A ``seed`` of 0 continues the stream; any other calls `set_seed` first."""

from __future__ import annotations

import functools
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked
from .._core.limits import require_quadratic
from .._core.results import Flagged
from .._core.types import Array
from .._numerics import levinson, stream
from .._numerics.autocovariance import autocovariance
from .._numerics.recursions import moving_sum, solve_from
from ._shared import stationarity_flag

_SMALL_MODEL = 64  # coefficients
_FRAGILE = "alpha, which is all but non-stationary,"


class Realisation(Flagged):
    x: Array | Any
    error: int


@checked
@stream.atomic
def corrdt(rho: ArrayLike, r0: float, n: int, seed: float = 0) -> Array:
    """Simulate a Gaussian series with given autocorrelations.

    The result is the lower Cholesky factor of the n × n covariance times ``wn(n)``, found by
    the Durbin-Levinson recursion in O(n) memory and O(n²) time.

    Parameters
    ----------
    rho : array_like
        Autocorrelations at lags 1 ... n - 1, or more.
    r0 : float
        Variance.
    n, seed : int

    Examples
    --------
    >>> ts.corrdt([0.5, 0.25], 1, 3, seed=1)
    array([-0.62645, -0.15419, -0.80077])
    """
    correlations, r0 = check.monic("rho", rho), check.number("r0", r0, 0)
    n, seed = check.size("n", n, 1), check.seed(seed)
    check.require_length("rho", correlations[1:], n - 1, f"n = {n} needs")
    require_quadratic("n", n)
    return _correlated(correlations[:n], r0, seed, "rho")


@checked
def ardt(alpha: ArrayLike | None, n: int, rvar: float = 1, seed: float = 0) -> Realisation:
    """Simulate the autoregression x[t] + α1 x[t-1] + ... + αp x[t-p] = ε[t].

    The first p values come from the stationary distribution. As in R, a nonzero ``seed`` is
    applied twice, so the first innovations repeat the starting draws; to avoid that, call
    `set_seed` and leave ``seed`` at 0.

    Parameters
    ----------
    alpha : array_like
        Minus the ``ar`` coefficients of R's ``arima``.
    n : int
    rvar : float
        Variance of ε.
    seed : int

    Returns
    -------
    x : ndarray or None
    error : int
        3 if the model is not stationary.

    Examples
    --------
    >>> ts.ardt([-0.7, 0.1], 4, seed=7).x
    array([2.98004, 0.69359, 2.47475, 0.4662 ])
    """
    return armadt(alpha, None, n, rvar, seed)


@checked
@stream.atomic
def madt(beta: ArrayLike | None, n: int, rvar: float = 1, seed: float = 0) -> Array:
    """Simulate the moving average x[t] = ε[t] + β1 ε[t-1] + ... + βq ε[t-q].

    Parameters
    ----------
    beta : array_like
    n : int
    rvar : float
        Variance of ε.
    seed : int

    Examples
    --------
    >>> ts.madt([0.5], 2, seed=1)
    array([-0.12958, -0.74381])
    """
    ma, n = check.monic("beta", beta), check.size("n", n, 1)
    rvar, seed = check.number("rvar", rvar, 0), check.seed(seed)
    return _moving_average(ma, rvar, seed, out=np.empty(n))


@checked
@stream.atomic
def armadt(
    alpha: ArrayLike | None, beta: ArrayLike | None, n: int, rvar: float = 1, seed: float = 0
) -> Realisation:
    """Simulate an ARMA series: `ardt`, with `madt` as the forcing term.

    As in R, the p starting values are independent of the noise, so the first few values are
    not exactly stationary. `timeslab.prediction.ARMA.simulate` is exact.

    Parameters
    ----------
    alpha, beta : array_like
        The model is x[t] + Σ αj x[t-j] = ε[t] + Σ βj ε[t-j].
    n : int
    rvar : float
        Variance of ε.
    seed : int

    Returns
    -------
    x : ndarray or None
    error : int
        3 if the model is not stationary.

    Examples
    --------
    >>> ts.armadt([-0.5], [0.3], 3, seed=1).x
    array([-0.85284, -0.43071, -0.99589])
    """
    ar, ma = check.model_polynomial("alpha", alpha), check.monic("beta", beta)
    n = check.size("n", n, 1)
    rvar, seed = check.number("rvar", rvar, 0), check.seed(seed)
    if error := stationarity_flag(ar):
        return Realisation(None, error)
    p = len(ar) - 1
    x = np.empty(max(n, p))
    if p and len(ar) + len(ma) <= _SMALL_MODEL:
        factor = _starting_factor(ar.tobytes(), ma.tobytes())
        if len(ma) == 1 and not seed:  # the start and the noise are then one run of draws
            stream.fill_with_normals(x)
            x *= rvar**0.5
            return Realisation(solve_from(ar, factor @ x[:p], x[p:], out=x)[:n], 0)
        stream.start(seed)
        x[:p] = factor @ stream.normals(p) * rvar**0.5
    elif p:
        x[:p] = _correlated(autocovariance(ar, ma, p - 1), rvar, seed, _FRAGILE)
    forcing = _moving_average(ma, rvar, seed, out=x[p:])
    return Realisation(solve_from(ar, x[:p], forcing, out=x)[:n], 0)


@checked
@stream.atomic
def rw(n: ArrayLike, seed: float = 0) -> Array:
    """Simulate a random walk: the running sum of ``rnorm(n)``.

    Examples
    --------
    >>> ts.rw(3, seed=1)
    array([-0.62645, -0.44281, -1.27844])
    """
    n = check.draws("n", n, 1)
    stream.start(check.seed(seed))
    return stream.normals(n).cumsum()


@checked
@stream.atomic
def simcfs(p: int, seed: float = 0) -> Array:
    """Draw the ``alpha`` of a random stationary AR(p): ``partar(2 * runif(p) - 1)``.

    Examples
    --------
    >>> ts.simcfs(2, seed=1)
    array([0.58893, 0.25575])
    """
    p = check.max_lag("p", p)
    stream.start(check.seed(seed))
    return levinson.from_partials(2 * stream.uniforms(p) - 1)[1:]


@functools.lru_cache(maxsize=64)
def _starting_factor(ar: bytes, ma: bytes) -> Array:
    """Kept, because a study simulates one model many times, and this costs more than a path."""
    polynomials = np.frombuffer(ar), np.frombuffer(ma)
    p = len(polynomials[0]) - 1
    return levinson.colour(autocovariance(*polynomials, p - 1), np.eye(p), _FRAGILE)


def _correlated(acvf: Array, factor: float, seed: float, what: str) -> Array:
    with stream.rewound_on_error():
        stream.start(seed)
        return float(np.sqrt(factor)) * levinson.colour(acvf, stream.normals(len(acvf)), what)


def _moving_average(ma: Array, rvar: float, seed: float, out: Array) -> Array:
    stream.start(seed)
    if len(ma) == 1:
        stream.fill_with_normals(out)
    else:
        out[:] = moving_sum(ma, stream.normals(len(out) + len(ma) - 1))[: len(out)]
    out *= rvar**0.5
    return out
