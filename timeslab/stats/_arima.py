"""Seasonal ARIMA models with regressors (Brockwell and Davis, sections 9.1 and 9.6)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .. import _inputs as check
from .. import _labels as labels
from .._calls import checked_allowing_nan, fail, require, warn
from .._numerics.likelihood import gaps, search
from .._numerics.likelihood.family import Family
from .._numerics.likelihood.optimise import Minimum
from .._numerics.likelihood.sample import Collinear, Sample
from .._numerics.likelihood.surface import Estimate, Surface, Tick
from .._numerics.recursions import differencing
from .._progress import progress
from .._results import Result
from .._types import Array, IntArray, TimeSeries
from . import _specification as specification
from ._printing import table_of
from ._specification import Orders

if TYPE_CHECKING:
    import pandas as pd

_METHODS = ("CSS-ML", "ML", "CSS")


class ArimaFit(Result):
    """What `arima` returns."""

    __module__ = "timeslab.stats"

    coef: pd.Series[float]
    sigma2: float
    var_coef: Array
    loglik: float
    aic: float
    aicc: float
    bic: float
    arma: IntArray
    residuals: TimeSeries
    nobs: int
    code: int
    mask: Any
    _method: str
    _x: TimeSeries
    _noise: Array  # x less its regression
    _trend: int | None  # the power of t that is its first regressor, if any is

    def __repr__(self) -> str:
        se = np.zeros(len(self.coef))
        se[self.mask] = np.sqrt(self.var_coef.diagonal())
        table = table_of(
            list(self.coef.index), {"": np.asarray(self.coef, dtype=np.float64), "s.e.": se}
        )
        quality = f"log likelihood = {round(self.loglik, 2):.12g}"
        if self._method == "CSS":
            quality = f"part {quality}"
        else:
            quality += f",  aic = {round(self.aic, 2):.12g}"
        return (
            f"{Orders(*self.arma)} by {self._method}{' (not converged)' * self.code}\n\n"
            + f"Coefficients:\n{table}\n\n" * bool(len(se))
            + f"sigma^2 estimated as {self.sigma2:.4g}:  {quality}"
        )


@checked_allowing_nan
def arima(
    x: ArrayLike,
    order: ArrayLike = (0, 0, 0),
    seasonal: ArrayLike | Mapping[str, Any] | None = None,
    xreg: ArrayLike | None = None,
    include_mean: bool = True,
    transform_pars: bool = True,
    fixed: ArrayLike | None = None,
    init: ArrayLike | None = None,
    method: str = "CSS-ML",
) -> ArimaFit:
    """Fit a regression with seasonal ARIMA errors, as R's ``arima`` does.

    With y = x - xreg β, the model is φ(B) Φ(B^s) (1 - B)^d (1 - B^s)^D y = θ(B) Θ(B^s) e, where
    φ(z) = 1 - φ1 z - ... and θ(z) = 1 + θ1 z + .... Like R, it makes one climb;
    `timeslab.prediction.fit_arma` looks for higher peaks.

    Parameters
    ----------
    x : array_like
        NaN is a gap, and is handled exactly. The time goes as n times the square of their number.
    order : (p, d, q)
    seasonal : (P, D, Q), or dict(order=(P, D, Q), period=s)
        A monthly or quarterly Series supplies the period.
    xreg : array_like, optional
        One regressor a column. A row with NaN is a gap.
    include_mean : bool
        Has no effect on a differenced model.
    transform_pars : bool
        Whether to climb in partial autocorrelations, and report an invertible moving average.
    fixed, init : array_like, optional
        A value for each of ``coef``, to hold or to start from; NaN for none.
    method : {"CSS-ML", "ML", "CSS"}
        The exact likelihood, from the conditional least squares estimates or from zero; or
        those estimates themselves. With gaps, "CSS-ML" is "ML".

    Returns
    -------
    coef : Series
        ar1 ..., ma1 ..., sar1 ..., sma1 ..., intercept, and the regressors.
    sigma2 : float
    var_coef, mask : ndarray
        The covariance of the coefficients that were not fixed, and which those are.
    loglik, aic, aicc, bic : float
        Of the differenced series. The criteria are NaN for "CSS".
    arma : ndarray
        p, q, P, Q, s, d, D.
    residuals : ndarray or Series
        Prediction errors scaled to the variance σ². The first d + Ds are 0.
    nobs : int
        The number of observed values, less d + Ds.
    code : int
        1, with a warning, if the climb did not converge.

    Examples
    --------
    >>> stats.arima(np.log(ts.datasets(dated=True).air), (0, 1, 1), (0, 1, 1))
    ARIMA(0,1,1)(0,1,1)[12] by CSS-ML
    <BLANKLINE>
    Coefficients:
              ma1     sma1
          -0.4018  -0.5569
    s.e.   0.0896   0.0731
    <BLANKLINE>
    sigma^2 estimated as 0.001348:  log likelihood = 244.7,  aic = -483.39
    """
    values, orders = check.observed("x", x), specification.orders(x, order, seasonal)
    design, names = specification.regressors(xreg, x, len(values))
    with_mean = check.flag("include_mean", include_mean) and not orders.lost
    model = Model(
        orders,
        np.hstack([np.ones((len(values), int(with_mean))), design]),
        names := [*orders.names, *["intercept"] * with_mean, *names],
        specification.per_coefficient("fixed", fixed, names),
        specification.per_coefficient("init", init, names),
        0 if with_mean else None,
        check.flag("transform_pars", transform_pars),
    )
    with progress("arima", "evaluations") as tick:
        fit = estimate(x, values, model, check.abbreviated("method", method, _METHODS), tick)
    if fit.code:
        warn(
            "the climb did not converge (code 1); the model may have too many terms or a unit root"
        )
    elif np.isnan(fit.var_coef).any():
        warn("the information matrix is singular, so var_coef is NaN")
    return fit


class Model(NamedTuple):
    orders: Orders
    design: Array
    names: list[str]
    fixed: Array
    init: Array
    trend: int | None
    transformed: bool = True


def estimate(source: object, x: Array, model: Model, method: str, tick: Tick) -> ArimaFit:
    import pandas as pd

    orders, free, k = model.orders, np.isnan(model.fixed), len(model.orders.signs)
    sample = _sample(x, model)
    if sample.gaps and method == "CSS-ML":
        method = "ML"
    surface, top = _climb(sample, model, method, tick)
    found, nobs, count = surface.estimate(top), sample.n - sample.gaps, int(free.sum()) + 1
    signs = np.append(orders.signs, np.ones(len(free) - k))
    coef = model.fixed.copy()
    coef[:k], coef[k:][free[k:]] = found.coefficients * signs[:k], found.slopes

    loglik, aic = found.loglik, 2 * (count - found.loglik)
    if method == "CSS":  # R reports it as if it had every observation
        loglik, aic = loglik * nobs / surface.n, np.nan
    covariance = surface.covariance(top)
    if covariance is None:
        covariance = np.full((len(free), len(free)), np.nan)[free][:, free]
    else:
        # For the same reason, R's conditional standard errors count nobs errors.
        kept = np.append(free[:k], np.ones(sample.regressors, dtype=bool))
        covariance = (
            covariance[kept][:, kept] * np.outer(signs[free], signs[free]) * surface.n / nobs
        )
    noise = x - model.design @ coef[k:]
    return ArimaFit(
        coef=pd.Series(coef + 0.0, index=model.names, copy=False),
        sigma2=found.variance,
        var_coef=covariance,
        loglik=loglik,
        aic=aic,
        aicc=aic + (2 * count * (count + 1) / (nobs - count - 1) if nobs > count + 1 else np.inf),
        bic=aic + count * (float(np.log(nobs)) - 2),
        arma=np.array(orders),
        residuals=labels.like(source, _residuals(surface, found, noise)),
        nobs=nobs,
        code=int(not found.remaining <= search.CONVERGED),
        mask=free,
        _method=method,
        _x=labels.like(source, x.copy()),
        _noise=noise,
        _trend=model.trend,
    )


def _sample(x: Array, model: Model) -> Sample:
    orders, k = model.orders, len(model.orders.signs)
    slopes, free = np.nan_to_num(model.fixed[k:]), np.isnan(model.fixed[k:])
    y = x - model.design @ slopes  # NaN wherever a regressor is
    left, needed = np.count_nonzero(~np.isnan(y)) - orders.lost, np.isnan(model.fixed).sum() + 1
    require(
        left >= needed,
        f"x is too short{' after differencing' * bool(orders.lost)}: it has {max(left, 0)} usable "
        f"values, but this {orders} fit needs at least {needed}",
    )
    delta = differencing(orders.d, orders.D, orders.period)
    try:
        return Sample(y, np.nan_to_num(model.design[:, free]), delta)
    except Collinear as collinear:
        name = np.array(model.names[k:])[free][collinear.column]
        cause = "once differenced, is zero or " if orders.lost else "is "
        fail(f"xreg is collinear: '{name}' {cause}a combination of the regressors before it")


def _climb(sample: Sample, model: Model, method: str, tick: Tick) -> tuple[Surface, Minimum]:
    """R's route: conditional least squares from zero, and the exact likelihood from there."""
    orders, k = model.orders, len(model.orders.signs)
    fixed = model.fixed[:k] * orders.signs
    first = np.where(np.isnan(fixed), np.nan_to_num(model.init[:k]) * orders.signs, fixed)[None]

    def surface(exact: bool) -> Surface:
        bounded = "ar" if exact and model.transformed else ""
        family = Family(orders[:4], bounded=bounded, period=orders.period, fixed=fixed)
        return Surface(sample, family, exact=exact, tick=tick)

    starts = [first]
    if method != "ML":
        room = sample.n - orders.p - orders.P * orders.period > 0
        squares = surface(exact=False) if room else None
        if squares and squares.n > squares.family.size + sample.regressors:
            top = search.climb(squares, first, search.FINE if method == "CSS" else search.ROUGH)
            if method == "CSS":
                return squares, top
            starts.insert(0, squares.family.coefficients(top.point[None]))
        require(method != "CSS", "x has too few values in a row for method 'CSS'; use 'ML'")
    exact = surface(exact=True)
    for start in starts:
        if np.isfinite((top := search.climb(exact, start, search.FINE)).value):
            return exact, top
    fail("the autoregressive part is not stationary at the values of fixed and init")


def _residuals(surface: Surface, found: Estimate, noise: Array) -> Array:
    sample, errors = surface.sample, found.errors
    if surface.usable is not None:
        errors = np.where(surface.usable, errors, np.nan)
    elif sample.gaps:
        errors = gaps.innovations(sample, found.ar, found.ma, noise)
    residuals = np.concatenate([np.zeros(len(noise) - len(errors)), errors])
    residuals[sample.missing] = np.nan
    return residuals
