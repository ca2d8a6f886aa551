"""Fitting and forecasting x[t] + Σ αj x[t-j] = ε[t] + Σ βj ε[t-j]."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked, require
from .._core.limits import require_quadratic, require_room
from .._core.progress import progress
from .._core.results import Flagged, Result
from .._core.types import Array, Labelled
from .._numerics import criteria, moments
from .._numerics.levinson import Levinson, burg, from_partials
from .._numerics.likelihood import search
from .._numerics.likelihood.predictor import ExactPredictor
from .._numerics.likelihood.surface import Surface
from ._shared import flagged, nonstationarity
from .correlation import yule_walker


class OrderSelection(Result):
    p: int
    aic: Array
    aic0: float
    part: Array


class ARFit(Result):
    p: int
    alpha: Array
    rvar: float


class ARMAFit(Flagged):
    alpha: Array
    beta: Array
    rvar: float
    m2ll: float
    var: float | Any
    error: int


class Predictions(Result):
    xp: Labelled
    se: Labelled


@checked
def araic(x: ArrayLike, maxp: int) -> OrderSelection:
    """Choose an autoregressive order by AIC(k) = n log(Yule-Walker residual variance) + 2k.

    Returns
    -------
    p : int
        The order from 0 to maxp with the least AIC.
    aic, aic0 : ndarray, float
        At orders 1 ... maxp, and at order 0.
    part : ndarray
        The partial autocorrelations.

    Examples
    --------
    >>> ts.araic(np.log10(ts.datasets().lynx), 15).p
    11
    """
    values = check.vector("x", x)
    _, partials, variances = yule_walker(values, maxp, "maxp")
    aic = criteria.aic(variances, len(values))
    return OrderSelection(int(aic.argmin()), aic[1:], float(aic[0]), partials)


@checked
def dtar(x: ArrayLike, p: int, *, method: str = "yule-walker", criterion: str = "aic") -> ARFit:
    """Fit x[t] + α1 x[t-1] + ... + αp x[t-p] = ε[t] to the centred series.

    Parameters
    ----------
    x : array_like
    p : int
        The order. If it is negative, ``criterion`` picks the order, up to -p.
    method : {"yule-walker", "burg"}
    criterion : {"aic", "cat"}
        That of `araic`, or Parzen's CAT(k) = (w1 + ... + wk) / n - wk, where wk is (n - k) / n
        over the standardised residual variance, and CAT(0) = -(1 + 1 / n).

    Returns
    -------
    p : int
    alpha : ndarray
        As in R, ``[0]`` at order 0.
    rvar : float

    Examples
    --------
    >>> ts.dtar(np.log10(ts.datasets().lynx), 2).alpha
    array([-1.35047,  0.72006])
    """
    values, p = check.varying("x", x), check.integer("p", p)
    fit = _AR_METHODS[check.choice("method", method, list(_AR_METHODS))]
    by_aic, n = check.choice("criterion", criterion, ["aic", "cat"]) == "aic", len(values)
    ar, partials, variances = fit(values, abs(p), "p")
    if p < 0:
        if by_aic:
            p = int(criteria.aic(variances, n).argmin())
        else:
            precisions = (variances[0] / variances[1:])[: n - 1]
            p = int(criteria.cat(precisions, n, at_zero=-(1 + 1 / n)).argmin())
        ar = from_partials(partials[:p])
    return ARFit(p, ar[1:] if p else np.zeros(1), float(variances[p]))


def _burg(x: Array, order: int, name: str) -> Levinson:
    require_quadratic(name, check.lag(name, order, len(x)))
    return burg(moments.centred(x), order)


_AR_METHODS = {"yule-walker": yule_walker, "burg": _burg}


@checked
def dtarma(
    x: ArrayLike,
    alpha: ArrayLike | None,
    beta: ArrayLike | None,
    maxit: int = 200,
    eps: float = 1e-4,
) -> ARMAFit:
    """Fit a zero-mean ARMA model by exact Gaussian maximum likelihood, from a given start.

    This climbs from that start and from a regression estimate, and keeps the higher peak.
    `timeslab.prediction.fit_arma` searches more widely.

    Parameters
    ----------
    x : array_like
        Subtract the mean first.
    alpha, beta : array_like
        Starting values, which also set the orders. Roots of alpha that are not outside the
        unit circle are moved out.
    maxit : int
    eps : float
        The fit has converged once ``var`` is at most this.

    Returns
    -------
    alpha, beta, rvar
        The estimates, or the last iterate.
    m2ll : float
        -2 log L.
    var : float or None
        The further fall in ``m2ll`` that one more Newton step is expected to bring; None at
        the edge of the stationary region.
    error : int
        1 if the fit did not converge.

    Examples
    --------
    >>> lynx = np.log10(ts.datasets().lynx)
    >>> ts.dtarma(lynx - lynx.mean(), [-0.5, 0.1], []).alpha.round(3)
    array([-1.378,  0.74 ])
    """
    values, ar, ma = (
        check.varying("x", x),
        check.model_polynomial("alpha", alpha),
        check.model_polynomial("beta", beta),
    )
    maxit, eps = check.integer("maxit", maxit, 1), check.positive("eps", eps)
    p, q = len(ar) - 1, len(ma) - 1
    check.require_length("x", values, p + q + 1, f"an ARMA({p},{q}) fit needs")
    with progress("dtarma", "evaluations") as tick:
        surface = Surface.of_arma(values, p, q, exact=True, with_mean=False, tick=tick)
        starts = np.append(ar[1:], ma[1:])[None], search.regression_start(surface)
        given, own = (search.climb(surface, s, min(eps, search.FINE), maxit) for s in starts)
    fit = surface.estimate(own if own.value < given.value - eps else given)
    error = 0
    if not fit.remaining <= eps:
        error = flagged(1, f"no convergence to eps = {eps:g} within maxit = {maxit} iterations")
    remaining = fit.remaining + 0.0 if np.isfinite(fit.remaining) else None
    return ARMAFit(fit.ar[1:], fit.ma[1:], fit.variance, -2 * fit.loglik, remaining, error)


@checked
def armapred(
    x: ArrayLike,
    alpha: ArrayLike | None,
    beta: ArrayLike | None,
    rvar: float,
    t1: int,
    t2: int,
    h1: int,
    h2: int,
) -> Predictions:
    """Find the exact predictors of x[t+h] from x[1] ... x[t], for a zero-mean ARMA model.

    Parameters
    ----------
    x : array_like
    alpha, beta, rvar
        If alpha has a unit or explosive root, the predictors are conditional on the first p
        values, as those of an ARIMA model are.
    t1, t2 : int
        The first and last origin t, counting from 1.
    h1, h2 : int
        The first and last horizon h.

    Returns
    -------
    xp, se : ndarray or Series
        Predictors and their standard errors: all horizons of the first origin, then of the
        next. A Series is labelled by the time predicted.

    Examples
    --------
    >>> ts.armapred([8, 4], [-0.5], [], 1, 1, 2, 1, 2).xp
    array([4., 2., 2., 1.])
    """
    values, ar, ma = (
        check.vector("x", x),
        check.model_polynomial("alpha", alpha),
        check.model_polynomial("beta", beta),
    )
    rvar, t1 = check.number("rvar", rvar, 0), check.integer("t1", t1, 1, len(values))
    origins = range(t1, check.integer("t2", t2, t1, len(values)) + 1)
    h1 = check.size("h1", h1, 1)
    h2 = check.size("h2", h2, h1)
    require_room("h2 at each origin", len(origins) * h2)
    delta = np.ones(1)
    if nonstationarity(ar):
        ar, delta = delta, ar
        p = len(delta) - 1
        require(t1 >= p, f"alpha is not stationary, so t1 must be at least its order {p}, got {t1}")
    predictor = ExactPredictor(ar, ma, delta, origins, h2)
    xp, se = (
        predictor.means(values)[:, h1 - 1 :],
        np.sqrt(rvar * predictor.variances()[:, h1 - 1 :]),
    )
    return Predictions(*labels.by_origin(x, origins, range(h1, h2 + 1), xp, se))
