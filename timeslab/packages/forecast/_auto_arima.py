"""Choosing an ARIMA model: first its differences by tests, and then its terms by a criterion."""

from __future__ import annotations

import functools
import itertools
import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ..._core import inputs as check
from ..._core import labels
from ..._core.calls import checked_allowing_nan, require, warn
from ..._core.progress import progress
from ..._core.types import Array
from ..._numerics.matrices import least_squares
from ...stats import _specification as specification
from ...stats._specification import Orders
from ._arima import Data, ForecastArima, regressor_table
from ._box_cox import frequency_of
from ._candidates import Candidates
from ._differences import TESTS, differenced, is_constant, ndiffs, seasonal_differences
from ._order_search import Plan, Terms

_CRITERIA, _METHODS = ("aicc", "aic", "bic"), ("CSS-ML", "ML", "CSS")
_LONG, _MANY_SEASONS = 150, 12  # above either, the search is by conditional sums of squares
_SHORT = 10  # below this, it starts from a smaller model
_TOO_SHORT = 3  # for AICc
_ROUNDING = 1e-12

_Pair: TypeAlias = tuple[Any, Any]


@checked_allowing_nan
def auto_arima(
    y: ArrayLike,
    d: int | None = None,
    D: int | None = None,
    max_p: int = 5,
    max_q: int = 5,
    max_P: int = 2,
    max_Q: int = 2,
    max_order: int = 5,
    max_d: int = 2,
    max_D: int = 1,
    start_p: int = 2,
    start_q: int = 2,
    start_P: int = 1,
    start_Q: int = 1,
    stationary: bool = False,
    seasonal: bool = True,
    ic: str = "aicc",
    stepwise: bool = True,
    nmodels: int = 94,
    trace: bool = False,
    approximation: bool | None = None,
    method: str | None = None,
    *,
    xreg: ArrayLike | None = None,
    test: str = "kpss",
    allowdrift: bool = True,
    allowmean: bool = True,
    lambda_: float | str | None = None,
    biasadj: bool = False,
) -> ForecastArima:
    """Choose and fit a seasonal ARIMA model, by the method of Hyndman and Khandakar (2008).

    `nsdiffs` gives D and then `ndiffs` gives d, both on the residuals if there are regressors.
    A search then looks for the least criterion. It passes over a model that cannot be fitted, has
    no standard errors, or has a root of modulus under 1.01.

    Parameters
    ----------
    y : array_like
        Its frequency is the seasonal period. Missing values at the start are left out.
    d, D : int, optional
        The differences, in place of the tests. ``max_d`` and ``max_D`` limit only the tests.
    max_p, max_q, max_P, max_Q : int
        No side of a model reaches back more than a third of the series, and p and q stay under
        the period if there may be seasonal terms on their side.
    max_order : int
        The limit on p + q + P + Q, if the search is not stepwise.
    start_p, start_q, start_P, start_Q, nmodels : int
        The first model of a stepwise search, and how many it may try.
    stationary, seasonal : bool
        Whether to take no differences; whether to look at the seasons.
    ic : {"aicc", "aic", "bic"}
    stepwise : bool
        Whether to move from neighbour to neighbour, or to try every model.
    trace : bool
        Whether to print each model's criterion.
    approximation : bool, optional
        Whether to search by conditional sums of squares, and fit only the best exactly. It is the
        default for over 150 values, or over 12 seasons.
    method : {"CSS-ML", "ML", "CSS"}, optional
        For every fit, the search's included.
    test : {"kpss", "adf", "pp"}
        For `ndiffs`.
    allowdrift, allowmean : bool
        Whether to try a constant, if the model has one difference, and if it has none.
    xreg, lambda_, biasadj
        As in `Arima`.

    Examples
    --------
    >>> auto_arima(stats.data("WWWusage")).coef.round(2).to_dict()
    {'ar1': 0.65, 'ma1': 0.53}
    """
    data = Data(y, lambda_, biasadj)
    design, names = specification.regressors(xreg, y, len(data.values), "xreg")
    seen = np.flatnonzero(~np.isnan(data.values))
    require(len(seen), "y has only missing values" + " once transformed" * (lambda_ is not None))
    x, design, n = data.values[seen[0] :], design[seen[0] :], len(seen)
    period = labels.seasons_in_a_year(y) or 1
    frequency = frequency_of(y) if check.flag("seasonal", seasonal) and period > 1 else 1
    if check.flag("stationary", stationary):
        d = D = 0
    d, D, is_exact = _differences(x, design, frequency, (d, D), (max_d, max_D), test)

    allowed = check.flag("allowmean", allowmean), check.flag("allowdrift", allowdrift), False
    most = _limits(_counts("max", max_p, max_q, max_P, max_Q), n, int(frequency))
    most = most._replace(has_constant=allowed[min(d + D, 2)])
    start = _counts("start", start_p, start_q, start_P, start_Q)
    start = Terms._make(map(min, start, most, Terms(1, 1, 0, 0, True) if n < _SHORT else most))
    plan = Plan(
        most, start if check.flag("stepwise", stepwise) else None,
        check.integer("max_order", max_order, 0), check.integer("nmodels", nmodels, 1),
    )  # fmt: skip
    ic, is_traced = check.abbreviated("ic", ic, _CRITERIA), check.flag("trace", trace)
    method = None if method is None else check.abbreviated("method", method, _METHODS)
    if approximation is None:
        approximation = len(data.values) > _LONG or frequency_of(y) > _MANY_SEASONS

    with progress("auto_arima", "models") as advance:
        models = Candidates(
            labels.in_time(data.x, x), Orders(0, 0, 0, 0, period, d, D), design, names,
            "aic" if n <= _TOO_SHORT else ic,
            functools.partial(print, end="") if is_traced else lambda _: advance(),
        )  # fmt: skip
        if is_exact:  # there is nothing left to model
            best = Terms(0, 0, 0, 0, not names and (most.has_constant or d + D == 1))
        else:
            best = _chosen(models, plan, method, check.flag("approximation", approximation))
    fit = models.fit(best, method or "CSS-ML")._replace(_columns=specification.column_labels(xreg))
    drift = np.arange(1.0, len(x) + 1) if best.has_constant and d + D else None
    table = regressor_table(design, names, drift)
    return ForecastArima._around(fit, data, table, models.n)._replace(_is_chosen=True)


def _counts(prefix: str, *values: object) -> Terms:
    p, q, P, Q = (check.integer(f"{prefix}_{k}", v, 0) for k, v in zip("pqPQ", values, strict=True))
    return Terms(p, q, P, Q, True)


def _limits(most: Terms, n: int, period: int) -> Terms:
    P, Q = (min(limit, n // 3 // period) * (period > 1) for limit in most[2:4])
    p, q = (min(limit, n // 3, period - 1 if s else n) for limit, s in ((most.p, P), (most.q, Q)))
    return Terms(p, q, P, Q, True)


def _differences(
    x: Array, design: Array, frequency: float, given: _Pair, most: _Pair, test: str
) -> tuple[int, int, bool]:
    """d and D, and whether they leave a constant. A test's last is not taken if it spoils xreg."""
    (d, D), period, test = given, int(frequency), check.abbreviated("test", test, TESTS)
    max_d, max_D = check.integer("max_d", most[0], 0), check.integer("max_D", most[1], 0)
    rows = np.vstack([design.T, _residuals(x, design)])

    def changes(d: int, D: int) -> Array:
        check.require_length("y", x, d + D * period + 1, f"d = {d} and D = {D} need")
        return differenced(rows, Orders(0, 0, 0, 0, period, d, D))

    if period == 1:
        D = 0
    elif D is None:
        D = seasonal_differences(rows[-1], frequency, max_D)
        D -= D and any(map(is_constant, changes(0, D)[:-1]))
    D = check.integer("D", D, 0)
    if d is None:
        d = ndiffs(changes(0, D)[-1], test=test, max_d=max_d)
        d -= d and any(map(is_constant, changes(d, D)[:-1]))
    d = check.integer("d", d, 0)
    if D > 1 or d + D > 2:
        warn(f"d = {d} and D = {D} are more differences than a series is likely to need")
    return d, D, is_constant(changes(d, D)[-1])


def _residuals(x: Array, design: Array) -> Array:
    """From a constant and the regressors; zeros if only rounding is left."""
    varying = [column for column in design.T if not is_constant(column)]
    if not varying:
        return x
    design = np.column_stack([np.ones(len(x)), *varying])
    whole = ~np.isnan(x + design.sum(axis=1))
    check.require_length("y", x[whole], design.shape[1], "a mean and the regressors need")
    slopes, dropped = least_squares(design[whole], x[whole])
    require(not dropped, "xreg is collinear: a column is a constant plus a combination of others")
    left: Array = x - design @ slopes
    return left if np.nanstd(left) > _ROUNDING * np.nanstd(x) else 0 * left


def _chosen(models: Candidates, plan: Plan, method: str | None, is_approximate: bool) -> Terms:
    exact = functools.partial(models.score, method=method or "CSS-ML")
    if is_approximate:
        models.report("\n Fitting models using approximations to speed things up...\n")
        rough = functools.partial(models.score, method=method or "CSS", offset=models.offset())
        ranked = plan.ranking(rough)
        models.report("\n\n Now re-fitting the best model(s) without approximations...\n")
        if plan.start:
            ranked = list(itertools.islice((t for t in ranked if exact(t) < math.inf), 1))
        elif ranked and exact(ranked[0], is_shown=False) == math.inf:
            ranked = plan.ranking(exact)
    else:
        ranked = plan.ranking(exact)
    require(ranked, f"no model could be fitted: {models.objection}")
    gap = "\n" * (2 if plan.start else 4)
    models.report(f"{gap} Best model: {models.label(ranked[0])} \n\n")
    return ranked[0]
