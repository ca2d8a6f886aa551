"""Autoregressions, four ways (Brockwell and Davis, sections 8.1 and 8.2)."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked_allowing_nan, require, warn
from .._core.limits import require_order
from .._core.progress import progress
from .._core.results import Result
from .._core.types import Array, Labelled
from .._numerics import moments
from .._numerics.criteria import aic as akaike
from .._numerics.levinson import Levinson, burg, from_partials, levinson
from .._numerics.likelihood import search
from .._numerics.likelihood.family import require_few
from .._numerics.likelihood.surface import Surface
from .._numerics.matrices import least_squares
from .._numerics.vector_ar import vector_errors, vector_yule_walker
from ._missing import with_gaps
from ._printing import table_of
from ._specification import column_labels

_MOST_BY_LIKELIHOOD = 12  # R's default limit for "mle"


class ArFit(Result):
    """What `ar` returns."""

    __module__ = "timeslab.stats"

    order: int
    ar: Array
    var_pred: float | Any
    x_mean: float | Any
    x_intercept: float
    aic: Array
    partialacf: Array | Any
    resid: Labelled
    n_used: int
    order_max: int
    _x: Labelled
    asy_var_coef: Array | Any = None
    asy_se_coef: dict[str, Any] | Any = None

    def __repr__(self) -> str:
        if self.ar.ndim > 1:
            return self._as_matrices()
        table = table_of([str(j + 1) for j in range(self.order)], {"": self.ar})
        parts = [f"Coefficients:\n{table}"] * bool(self.order)
        if self.asy_se_coef and (se := self.asy_se_coef["x_mean"]):
            parts.append(f"Intercept: {self.x_intercept:.4g} ({se:.4g})")
        parts.append(f"Order selected {self.order}  sigma^2 estimated as  {self.var_pred:.4g}")
        return "\n\n".join(parts)

    def _as_matrices(self) -> str:
        given = column_labels(self._x) or [f"Series {j + 1}" for j in range(self.ar.shape[1])]
        names = [str(name) for name in given]
        matrices = {f"ar, lag {j}": phi for j, phi in enumerate(self.ar, 1)}
        return "\n\n".join(
            f"{title}:\n{table_of(names, dict(zip(names, np.asarray(rows), strict=True)))}"
            for title, rows in (matrices | {"var_pred": self.var_pred}).items()
        )


class _Chosen(NamedTuple):
    phi: Array
    variance: Any
    criteria: Array
    partials: Array | None = None
    mean: float = 0.0  # of the series as it was given to the method
    intercept: float = 0.0
    errors: dict[str, Any] | None = None


class _Task(NamedTuple):
    x: Array
    most: int
    select: bool
    demean: bool
    intercept: bool

    @property
    def orders(self) -> range:
        return range(0 if self.select else self.most, self.most + 1)

    def choose(self, criteria: Array) -> int:
        return int(criteria.argmin()) if self.select else len(criteria) - 1


@checked_allowing_nan
def ar(
    x: ArrayLike,
    aic: bool = True,
    order_max: int | None = None,
    method: str = "yule-walker",
    demean: bool = True,
    *,
    na_action: str = "fail",
    intercept: bool | None = None,
) -> ArFit:
    """Fit x[t] - μ = φ1 (x[t-1] - μ) + ... + e[t], with its order chosen by AIC, as R's ``ar``.

    Parameters
    ----------
    x : array_like
        For "yule-walker", it may have several series, one a column.
    aic : bool
        If false, the order is ``order_max``.
    order_max : int, optional
        By default ⌊10 log10 n⌋, and for "mle" at most 12.
    method : {"yule-walker", "yw", "burg", "ols", "mle"}
    demean : bool
    na_action : {"fail", "omit", "pass"}
        Gaps at the ends can be left out; "yule-walker" can pass over any, as `acf` does.
    intercept : bool, optional
        Whether "ols" fits a constant; by default, ``demean``.

    Returns
    -------
    order : int
    ar : ndarray
        Minus the ``alpha`` of `timeslab.dtar`. For m series it is order × m × m.
    var_pred : float or ndarray
        Yule-Walker's is scaled up for the coefficients fitted, as in R.
    x_mean, x_intercept
        The second is the constant that "ols" adds to the equation, and otherwise 0.
    aic : ndarray
        At each order tried, less the least.
    partialacf : ndarray or None
        To ``order_max``; None for "ols" and "mle".
    resid : ndarray or Series
        The first ``order`` are NaN.
    n_used, order_max : int
    asy_var_coef, asy_se_coef
        The covariance of ``ar``; or for "ols", the standard errors of the constant and of ``ar``.

    Examples
    --------
    >>> stats.ar(np.log10(ts.datasets().lynx), order_max=3, method="burg")
    Coefficients:
           1        2
      1.3831  -0.7462
    <BLANKLINE>
    Order selected 2  sigma^2 estimated as  0.05105
    """
    (x, table), name = (
        with_gaps("x", x, na_action),
        check.abbreviated("method", method, list(_METHODS)),
    )
    for column in table.T:
        check.observed("x", column)
    n, several, demean = len(table), table.shape[1] > 1, check.flag("demean", demean)
    fit = _METHODS[name]
    require(
        not several or fit is _yule_walker,
        f"x has shape {table.shape}, but only method 'yule-walker' takes several series",
    )
    has_gaps = bool(np.isnan(table).any())
    require(
        not has_gaps or (fit is _yule_walker and not several),
        "only 'yule-walker', on one series, can pass over gaps in x",
    )
    usual = min(n - 1, int(10 * np.log10(n)), _MOST_BY_LIKELIHOOD if name == "mle" else n)
    most = usual if order_max is None else check.lag("order_max", order_max, n)
    require_order("order_max", most)
    values = table if several else table[:, 0]
    centre, deviations = values.mean(axis=0) * demean, moments.centred(values) if demean else values
    if has_gaps:
        centre = np.nanmean(values) * demean
        deviations = values - centre
    constant = demean if intercept is None else check.flag("intercept", intercept)
    found = (_several if several else fit)(
        _Task(deviations, most, check.flag("aic", aic), demean, constant)
    )
    order, m = len(found.phi), table.shape[1]
    errors = vector_errors(-found.phi.reshape(order, m, m), (deviations - found.mean).reshape(n, m))
    resid = np.vstack([np.full((order, m), np.nan), errors - found.intercept])
    return ArFit(
        order=order,
        ar=found.phi,
        var_pred=found.variance if several else float(found.variance),
        x_mean=centre if several else float(centre + found.mean),
        x_intercept=found.intercept,
        aic=found.criteria - found.criteria.min(),
        partialacf=found.partials,
        resid=labels.in_time(x, resid.reshape(values.shape)),
        n_used=n,
        order_max=most,
        _x=labels.in_time(x, values.copy()),
        asy_var_coef=None
        if several or found.errors or not order
        else _covariance(deviations - found.mean, found),
        asy_se_coef=found.errors,
    )


def _alias(method: str) -> Callable[..., ArFit]:
    def fit(x: ArrayLike, aic: bool = True, order_max: int | None = None, **named: Any) -> ArFit:
        return ar(x, aic, order_max, method, **named)

    fit.__name__ = fit.__qualname__ = f"ar_{method}"
    fit.__doc__ = f'Call `ar` with ``method="{method}"``.'
    return checked_allowing_nan(fit)


ar_yw, ar_burg, ar_ols, ar_mle = map(_alias, ("yw", "burg", "ols", "mle"))


def _covariance(x: Array, found: _Chosen) -> Array:
    acvf = moments.covariances_with_gaps(x[:, None], len(found.phi) - 1, True).ravel()
    inverse = np.linalg.pinv(scipy.linalg.toeplitz(acvf), 0, hermitian=True)
    return np.asarray(inverse * found.variance / np.count_nonzero(x == x))


def _by_partials(task: _Task, recursion: Levinson) -> _Chosen:
    _, partials, variances = recursion
    criteria = akaike(variances, int(np.count_nonzero(task.x == task.x)))
    order = task.choose(criteria)
    return _Chosen(-from_partials(partials[:order])[1:], variances[order], criteria, partials)


def _yule_walker(task: _Task) -> _Chosen:
    n = int(np.count_nonzero(task.x == task.x))
    acvf = moments.covariances_with_gaps(task.x[:, None], task.most, False).ravel()
    found = _by_partials(task, levinson(acvf, "x"))
    return found._replace(variance=found.variance * _inflation(n, len(found.phi) + 1))


def _burg(task: _Task) -> _Chosen:
    return _by_partials(task, burg(task.x, task.most))


def _least_squares(task: _Task) -> _Chosen:
    fits: list[Any] = []
    for p in task.orders:
        design, response = _lagged(task, p)
        slopes, dropped = least_squares(design, response)
        if dropped or len(design) <= design.shape[1]:
            require(fits, f"x is too short or too regular for least squares at order {p}")
            warn(f"least squares is singular at order {p}, so only lower orders were tried")
            break
        variance = np.mean((response - design @ slopes) ** 2)
        criterion = np.array(len(task.x) * np.log(variance) + 2 * p)
        intercept = float(slopes[0]) if task.intercept else 0.0
        fits.append(_Chosen(slopes[task.intercept :], variance, criterion, intercept=intercept))
    best = _best_of(task, fits)
    design = _lagged(task, len(best.phi))[0]
    se = np.sqrt(best.variance * (np.linalg.pinv(design) ** 2).sum(axis=1))
    return best._replace(
        errors={"x_mean": se[0] if task.intercept else 0.0, "ar": se[task.intercept :]}
    )


def _lagged(task: _Task, p: int) -> tuple[Array, Array]:
    rows = np.lib.stride_tricks.sliding_window_view(task.x, p + 1)[:, ::-1]
    return np.hstack([np.ones((len(rows), int(task.intercept))), rows[:, 1:]]), rows[:, 0]


def _likelihood(task: _Task) -> _Chosen:
    fits: list[Any] = []
    unfinished = []
    require_few(task.most)
    with progress("ar", "evaluations") as tick:
        for p in task.orders:
            if len(task.x) <= p + task.demean + 1:
                require(fits, f"x is too short for maximum likelihood at order {p}")
                break
            surface = Surface.of_arma(task.x, p, 0, True, task.demean, tick)
            found = surface.estimate(search.highest_peak(surface))
            criterion, mean = np.array(2 * (p - found.loglik)), float(found.slopes.sum())
            fits.append(_Chosen(-found.ar[1:], found.variance, criterion, mean=mean))
            unfinished += [p] * (not found.remaining <= search.CONVERGED)
    best = _best_of(task, fits)
    if len(best.phi) in unfinished:
        warn("the climb did not converge; the series may have a unit root")
    return best


def _best_of(task: _Task, fits: list[_Chosen]) -> _Chosen:
    criteria = np.array([fit.criteria for fit in fits])
    return fits[task.choose(criteria)]._replace(criteria=criteria)


def _several(task: _Task) -> _Chosen:
    n, m = task.x.shape
    # R centres these covariances whatever `demean` says.
    covariances = moments.covariances_with_gaps(task.x, task.most, demean=True)
    _, variances, partials = vector_yule_walker(covariances)
    criteria = n * np.linalg.slogdet(variances)[1] + 2 * m * m * np.arange(task.most + 1)
    order = task.choose(criteria)
    phi = -vector_yule_walker(covariances[: order + 1])[0]
    variance = variances[order] * _inflation(n, m * (order + task.demean))
    return _Chosen(phi, variance, criteria, -partials)


def _inflation(n: int, fitted: int) -> float:
    require(n > fitted, f"x has {n} values, but this order needs more than {fitted}")
    return n / (n - fitted)


_METHODS: dict[str, Callable[[_Task], _Chosen]] = {
    "yule-walker": _yule_walker,
    "yw": _yule_walker,
    "burg": _burg,
    "ols": _least_squares,
    "mle": _likelihood,
}
