"""What follows from a model's coefficients: its correlations, weights, roots and paths."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked, checked_allowing_nan, fail, require, warn
from .._core.limits import require_quadratic
from .._core.series import TimeSeries, timed
from .._core.types import Array, ComplexArray
from .._functions._shared import require_stationary, warn_of_overflow
from .._numerics import roots, stream
from .._numerics.autocovariance import autocovariance, formal_solution
from .._numerics.jenkins_traub import in_order_found
from .._numerics.levinson import levinson
from .._numerics.recursions import applied, power_series, solve_from
from ._specification import MODEL_KEYS, items_read, triple

_UNIT = check.DefaultNumber(1)
_FADING = 6  # R's burn-in lasts until the slowest root has decayed by a factor of e^6


@overload
def ARMAacf(
    ar: ArrayLike | None = (),
    ma: ArrayLike | None = (),
    lag_max: int | None = None,
    pacf: bool = False,
) -> Array: ...
@overload
def ARMAacf(
    ar: ArrayLike | None = (),
    ma: ArrayLike | None = (),
    lag_max: int | None = None,
    pacf: bool = False,
    *,
    named: bool,
) -> Any: ...
@checked_allowing_nan
def ARMAacf(
    ar: ArrayLike | None = (),
    ma: ArrayLike | None = (),
    lag_max: int | None = None,
    pacf: bool = False,
    *,
    named: bool = False,
) -> Any:
    """Find a model's autocorrelations from lag 0, or its partials from lag 1.

    By default ``lag_max`` is max(p, q + 1). A model that is not stationary gets a warning, and as
    in R the solution of the same equations. With ``named`` the correlations are R's vector: a
    Series labelled "0", "1", ..., which for a pure moving average goes at least to lag q.

    Examples
    --------
    >>> stats.ARMAacf([1, -0.25], 1, 3)
    array([1.     , 0.875  , 0.625  , 0.40625])
    """
    left, right = _polynomials(ar, ma)
    lag_max = check.size("lag_max", lag_max, default=max(len(left) - 1, len(right)))
    if partial := check.flag("pacf", pacf):
        require_quadratic("lag_max", lag_max)
    named = check.flag("named", named) and not partial
    last = max(lag_max, len(right) - 1) if named and len(left) == 1 else lag_max
    if is_stationary := roots.offending_zero(left) is None:
        acvf = autocovariance(left, right, last)
    else:
        require_quadratic("ar", len(left))
        acvf = formal_solution(left, right, last)
        warn("ar is not stationary, so these values, which are R's, are not correlations")
    if not np.isfinite(acvf).all():
        raise OverflowError
    if partial:
        return levinson(acvf, "ar and ma" if is_stationary else None).partials + 0.0
    if not named:
        return acvf / acvf[0]
    import pandas as pd

    lags = [str(k) if k <= lag_max else None for k in range(last + 1)]
    return pd.Series(acvf / acvf[0], pd.Index(lags, dtype=object))


@checked_allowing_nan
def ARMAtoMA(
    ar: ArrayLike | None = (), ma: ArrayLike | None = (), lag_max: int | None = None
) -> Array:
    """Find the weights ψ1 ... ψ(lag_max) of a model's moving-average form.

    Examples
    --------
    >>> stats.ARMAtoMA([1, -0.25], 1, 3)
    array([2.  , 1.75, 1.25])
    """
    left, right = _polynomials(ar, ma)
    require(lag_max is not None, "lag_max must be given")
    return warn_of_overflow(power_series(right, left, check.size("lag_max", lag_max, 1) + 1)[1:])


@checked
def polyroot(z: ArrayLike) -> ComplexArray:
    """Find the zeros of z[0] + z[1] x + z[2] x² + ..., whose coefficients may be complex.

    They come in the order in which Jenkins and Traub's method, which R uses, reaches them:
    roughly by size.

    Examples
    --------
    >>> stats.polyroot([6, -5, 1])
    array([2.+0.j, 3.+0.j])
    """
    given = check.complex_vector("z", z)
    used = np.flatnonzero(given)
    if not used.size:
        return np.zeros(0, dtype=complex)
    polynomial = given[used[0] : used[-1] + 1]
    found = roots.zeros_of(polynomial if polynomial.imag.any() else polynomial.real)
    return np.concatenate([np.zeros(used[0]), in_order_found(found)])


@checked
@stream.atomic
def arima_sim(
    model: Mapping[str, Any],
    n: int,
    innov: ArrayLike | Callable[[], ArrayLike] | None = None,
    n_start: int | None = None,
    start_innov: ArrayLike | None = None,
    sd: ArrayLike = _UNIT,
    *,
    mean: ArrayLike | None = None,
    rand_gen: Callable[..., ArrayLike] | None = None,
    **passed_on: Any,
) -> TimeSeries:
    """Simulate an ARIMA model after a burn-in, giving R's path from R's seed.

    Parameters
    ----------
    model : dict
        Any of ``ar``, ``ma`` and ``order``, which is (p, d, q). The ``ar`` must be stationary.
        Another key is ignored, with a warning.
    n : int
        With d > 0 the path starts with d zeros, and is that much longer.
    innov, start_innov : array_like, optional
        The noise of the path and of the burn-in. By default each is ``rnorm(..., sd=sd)``. R draws
        the burn-in before it evaluates ``innov``; a function with no arguments does the same.
    n_start : int, optional
        The length of the burn-in: by default p + q + ⌈6 / log |least root|⌉.
    sd, mean : array_like
        Of the noise. Several are recycled, over the burn-in and again over the path.
    rand_gen : callable, optional
        In place of `rnorm`, such as `timeslab.rt`. It gets the count, and any other keywords.

    Examples
    --------
    >>> ts.set_seed(1)
    >>> stats.arima_sim(dict(order=(1, 1, 0), ar=0.5), 3)[:]
    array([0.     , 1.61424, 2.81121, 2.78845])
    """
    if isinstance(model, list | tuple) and not model:  # R's list(), which is white noise
        model = {}
    if not isinstance(model, Mapping):
        fail(f"model must be a dict, such as dict(ar=0.5), got {type(model).__name__}", TypeError)
    model = items_read("model", model, MODEL_KEYS)
    ar, ma = _polynomials(model.get("ar"), model.get("ma"))
    p, q, n = len(ar) - 1, len(ma) - 1, check.size("n", n, 1)
    draw = _noise(
        rand_gen,
        passed_on | ({} if sd is _UNIT else {"sd": sd}) | ({} if mean is None else {"mean": mean}),
    )
    order = (p, 0, q) if model.get("order") is None else triple("order", model["order"])
    require(order[::2] == (p, q), f"order is {order}, but model has {p} ar and {q} ma coefficients")
    require_stationary(ar, "ar")
    slowest = np.abs(roots.reciprocal_zeros(ar)).max(initial=0) if n_start is None else 0
    usual = p + q + (math.ceil(-_FADING / math.log(slowest)) if slowest else 0)
    burn = check.size("n_start", n_start, p + q, default=usual)

    parts = [("start_innov", start_innov, burn), ("innov", innov, n)]
    given = {
        name: check.vector(name, v, at_least=k)[:k]
        for name, v, k in parts
        if not (v is None or callable(v))
    }
    noise = [
        check.vector(name, v(), at_least=k)[:k]
        if callable(v)
        else given[name]
        if name in given
        else draw(k)
        for name, v, k in parts
    ]
    forcing = applied(ma, np.concatenate(noise))
    forcing[:q] = 0
    x = solve_from(ar, np.zeros(p), forcing)[p + burn :]
    for _ in range(order[1]):
        x = np.append(0, x.cumsum())
    return timed(x, 1 if burn else 1 - order[1], 1, is_assumed=True)


def _noise(
    rand_gen: Callable[..., ArrayLike] | None, given: dict[str, Any]
) -> Callable[[int], Array]:
    if rand_gen is not None:
        require(callable(rand_gen), "rand_gen must be a function, such as rt")
        return lambda k: check.vector("rand_gen", rand_gen(k, **given), at_least=k)[:k]
    if unknown := given.keys() - {"sd", "mean"}:
        fail(f"{min(unknown)} is no argument of it, and there is no rand_gen to take it", TypeError)
    sd, mean = check.vector("sd", given.get("sd", 1)), check.vector("mean", given.get("mean", 0))
    check.number("sd", sd.min(), 0)

    def drawn(k: int) -> Array:
        noise = np.resize(sd, k)
        count = int(np.count_nonzero(noise))  # R draws nothing for sd = 0
        noise[noise > 0] *= stream.normals(count)
        return np.resize(mean, k) + noise

    return drawn


def _polynomials(ar: object, ma: object) -> tuple[Array, Array]:
    return np.append(1, -check.model_polynomial("ar", ar)[1:]), check.model_polynomial("ma", ma)
