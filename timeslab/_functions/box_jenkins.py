"""Box and Jenkins's seasonal models. Each side's polynomial is a full one times a subset one."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked, checked_allowing_nan, require, warn
from .._core.limits import require_room
from .._core.results import Flagged
from .._core.types import Array, IntArray, Labelled
from .._numerics import box_jenkins as model
from .._numerics.likelihood.optimise import jacobian, levenberg_marquardt
from .._numerics.matrices import is_singular
from .._numerics.recursions import differencing, power_series
from ._shared import flagged


class SeasonalFit(Flagged):
    coeffs: Array
    e: Labelled
    rv: float
    se: Array | Any
    error: int


class SeasonalForecast(Flagged):
    xp: Labelled
    xpl: Labelled
    xpu: Labelled
    error: int


@checked
def seasest(
    y: ArrayLike,
    ords: ArrayLike,
    coeffs: ArrayLike | None,
    lags: ArrayLike | None,
    back: int,
    maxit: int = 50,
    eps: float = 1e-6,
) -> SeasonalFit:
    """Fit a multiplicative seasonal ARMA model by least squares with back-forecasting.

    The signs are Timeslab's: every polynomial is 1 + Σ coefficient × B^lag.

    This is Box and Jenkins's approximation to the likelihood. With few seasons, or a
    moving-average root near the unit circle, it overstates that root: on six years of US
    accidental deaths its seasonal coefficient is -0.85, and the likelihood's -0.55.
    `timeslab.stats.arima` is exact.

    Parameters
    ----------
    y : array_like
        Already transformed and differenced.
    ords : five integers
        The numbers of full AR, subset AR, full MA and subset MA coefficients, then 1 if
        there is a constant.
    coeffs : array_like
        Starting values in that order; the constant goes in as the mean.
    lags : array_like
        The subset AR lags, then the subset MA lags.
    back : int
        How many values to forecast before the start.
    maxit : int
        1 only evaluates the starting values.
    eps : float
        The fit has converged once a further step would take less than this share off the
        sum of squares.

    Returns
    -------
    coeffs : ndarray
        The constant comes out as the mean times the AR polynomial at 1, as `seaspred` takes it.
    e : ndarray or Series
        The last n errors.
    rv : float
        The sum of all n + back squared errors, over n.
    se : ndarray or None
    error : int
        1 if the fit did not converge; 2 if the coefficients cannot be told apart.

    Examples
    --------
    >>> y = ts.diff(ts.diff(np.log(ts.datasets().air), 12))
    >>> ts.seasest(y, [0, 0, 1, 1, 0], [-0.1, -0.1], [12], 30).coeffs.round(3)
    array([-0.396, -0.613])
    """
    values, layout = check.varying("y", y), _layout(_orders(ords, 5), lags)
    point, back = _coefficients(coeffs, layout.size).copy(), check.size("back", back)
    maxit, eps = check.integer("maxit", maxit, 1), check.positive("eps", eps)
    n, degrees = len(values), _degrees(layout)
    check.require_length("y", values, max(*degrees, layout.size) + 1, "this model needs")

    # The search works in standard units, so that the mean is a parameter like the others.
    centre, scale = values.mean() * layout.has_constant, values.std()
    standard, mean = (values - centre) / scale, slice(layout.size - layout.has_constant, None)
    point[mean] = (point[mean] - centre) / scale

    def errors(at: Array) -> Array:
        deviations = standard - layout.constant(at)
        return model.back_forecast_errors(*layout.polynomials(at), deviations, back)

    require(np.isfinite(np.sum(errors(point) ** 2)), "coeffs make the errors overflow")
    if maxit > 1 and layout.size:
        point = levenberg_marquardt(errors, point, maxit, eps**2)
    e, slopes = errors(point), jacobian(errors, point).reshape(n + back, layout.size)
    rv, error, se = float(e @ e) / n, 0, None
    if is_singular(slopes.T @ slopes):
        error = flagged(2, "the coefficients cannot be told apart: the problem is singular")
    else:
        inverse, pull = np.linalg.inv(slopes.T @ slopes), slopes.T @ e
        se = np.sqrt(rv * inverse.diagonal())
        if maxit > 1 and pull @ inverse @ pull > eps * n * rv:
            error = flagged(1, f"no convergence to eps = {eps:g} within maxit = {maxit} iterations")

    at_one = layout.polynomials(point)[0].sum()
    point[mean] = (centre + scale * point[mean]) * at_one
    if se is not None:
        se[mean] *= scale * abs(at_one)
    return SeasonalFit(point, labels.like(y, scale * e[back:]), float(rv * scale**2), se, error)


@checked_allowing_nan
def seaspred(
    x: ArrayLike,
    ords: ArrayLike,
    coeffs: ArrayLike,
    lags: ArrayLike | None,
    rvar: float,
    tf: int,
    tl: int,
    hl: int,
    conf: float,
) -> SeasonalForecast:
    """Forecast by a seasonal ARIMA model of (x + m)^λ, or of log(x + m) if λ is 0.

    These are Box and Jenkins's approximate forecasts, which take the first errors as zero. That
    matters with few seasons, or a moving-average root near the unit circle, and then the limits
    are too narrow as well. `timeslab.stats.arima` with ``predict`` is exact.

    Parameters
    ----------
    x : array_like
        On its original scale.
    ords : eight integers
        The five of `seasest`, then the numbers of ordinary and seasonal differences, and
        the period.
    coeffs : array_like
        As `seasest` returns them, then m and λ.
    lags : array_like
        As in `seasest`.
    rvar : float
    tf, tl : int
        The first and last origin, counting from 1.
    hl : int
        Number of forecasts from each origin.
    conf : float
        Confidence level of the limits.

    Returns
    -------
    xp, xpl, xpu : ndarray, Series or None
        Forecasts and their lower and upper limits, transformed back, origin by origin. A value
        that no x transforms to is put at the end of the range: -m, or for λ < 0 infinity.
    error : int
        1 if the transformation is not defined for x.

    Examples
    --------
    >>> air, ords = ts.datasets().air, [0, 0, 1, 1, 0, 1, 1, 12]
    >>> ts.seaspred(air, ords, [-0.4, -0.6, 0, 0], [12], 0.00134, 144, 144, 2, 0.95).xp.round()
    array([450., 426.])
    """
    values, orders = check.vector("x", x), _orders(ords, 8)
    layout, (d, D, period) = _layout(orders, lags), map(int, orders[5:])
    require(period or not D, "ords has seasonal differences, so its period must be at least 1")
    given = _coefficients(coeffs, layout.size + 2)
    rvar, conf = check.number("rvar", rvar, 0), check.probability("conf", conf)
    degree, hl = _degrees(layout)[0] + d + D * period, check.size("hl", hl, 1)
    check.require_length("x", values, degree, "the differenced AR polynomial needs")
    tf = check.integer("tf", tf, max(degree, 1), len(values))
    origins = range(tf, check.integer("tl", tl, tf, len(values)) + 1)
    require_room("hl at each origin", len(origins) * hl)

    shift, power = given[-2:]
    shifted = values[: origins[-1]] + shift
    if power != 1 and (shifted.min() < 0 or (shifted.min() == 0 and power <= 0)):
        reason = f"x + m is {shifted.min():g} at position {shifted.argmin() + 1}"
        return SeasonalForecast(None, None, None, flagged(1, f"λ = {power:g} is illegal: {reason}"))
    ar, ma = layout.polynomials(given)
    ar = np.convolve(ar, differencing(d, D, period))
    y = shifted**power if power else np.log(shifted)
    centre = model.forecasts(ar, ma, y, layout.constant(given), origins, hl)
    reach = -scipy.special.ndtri((1 - conf) / 2) * np.sqrt(
        rvar * (power_series(ma, ar, hl) ** 2).cumsum()
    )
    if power < 0:  # a negative power reverses the order
        reach = -reach
    tables = [_untransformed(v, power) - shift for v in (centre, centre - reach, centre + reach)]
    if not np.isfinite(tables).all():
        warn("some forecasts or limits are not finite on the scale of x")
    xp, xpl, xpu = labels.by_origin(x, origins, range(1, hl + 1), *tables)
    return SeasonalForecast(xp, xpl, xpu, 0)


def _untransformed(y: Array, power: float) -> Array:
    if power == 1:
        return y
    return np.maximum(y, 0) ** (1 / power) if power else np.exp(y)


def _whole_numbers(name: str, value: object, low: int) -> IntArray:
    return np.array([check.size(name, v, low) for v in check.coefficients(name, value)], dtype=int)


def _orders(ords: object, count: int) -> IntArray:
    orders = _whole_numbers("ords", ords, 0)
    require(len(orders) == count, f"ords must have {count} values, got {len(orders)}")
    require(orders[4] <= 1, f"the fifth of ords must be 0, or 1 for a constant, got {orders[4]}")
    return orders


def _layout(orders: IntArray, lags: object) -> model.Layout:
    p, subset_p, q, subset_q, constant = orders[:5]
    # R scripts pass a dummy 0 where there are no subset terms.
    listed = _whole_numbers("lags", lags, 1 if subset_p + subset_q else 0)
    if count := subset_p + subset_q:
        require(len(listed) == count, f"lags must have {count} values by ords, got {len(listed)}")
    subsets = listed[:subset_p], listed[subset_p:count]
    for subset in subsets:
        require(len(set(subset)) == len(subset), f"lags must not repeat on one side, got {subset}")
    full = np.arange(1, p + 1), np.arange(1, q + 1)
    return model.Layout((full[0], subsets[0], full[1], subsets[1]), bool(constant))


def _degrees(layout: model.Layout) -> tuple[int, int]:
    p, subset_p, q, subset_q = (int(lags.max(initial=0)) for lags in layout.lags)
    return p + subset_p, q + subset_q


def _coefficients(coeffs: object, count: int) -> Array:
    values = check.coefficients("coeffs", coeffs)
    require(len(values) == count, f"coeffs must have {count} values by ords, got {len(values)}")
    return values
