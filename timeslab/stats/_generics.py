"""R's ways of asking a fit for its parts, for the fits that R has them for."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, TypeAlias, TypeGuard

import numpy as np
import scipy

from .._core import inputs as check
from .._core.calls import checked_allowing_nan, fail, require, warn
from .._core.r_numbers import written
from .._functions.regression import Regression
from ._arima import ArimaFit
from ._holt_winters import HoltWintersFit
from ._lm import LmFit
from ._lm_results import LmSummary, as_matrix

if TYPE_CHECKING:
    import pandas as pd

_MAKERS: dict[type, str] = {
    ArimaFit: "arima",
    HoltWintersFit: "HoltWinters",
    LmFit: "lm",
    LmSummary: "lm's summary",
    Regression: "lsfit",
}
_Fit: TypeAlias = ArimaFit | HoltWintersFit | LmFit | LmSummary | Regression


@checked_allowing_nan
def coef(object: _Fit) -> Any:
    """Give the coefficients of `arima`, `HoltWinters`, `lm` or `lsfit`, or a summary's table.

    This and `confint` also take the table of lmtest's ``coeftest``.

    >>> stats.coef(stats.lm([3, 5, 7], [1, 2, 3])).round(6).to_dict()
    {'(Intercept)': 1.0, 'x': 2.0}
    """
    if _is_coeftest(object):
        return object["Estimate"].rename(None)
    _require_from(object, *_MAKERS)
    return (object.coef if isinstance(object, ArimaFit) else object.coefficients).copy()


@checked_allowing_nan
def residuals(object: _Fit, *, named: bool = False) -> Any:
    """Give the residuals of an `arima`, `HoltWinters`, `lm` or `lsfit` fit; `resid` is the same.

    With ``named``, those of `lm` are a Series that has R's names for the rows.

    >>> stats.residuals(stats.lm([1, 2, 6], None))
    array([-2., -1.,  3.])
    """
    _require_from(object, *_MAKERS)
    if isinstance(object, LmFit):
        return object._by_row(object.residuals, named)
    return object._residuals if isinstance(object, HoltWintersFit) else object.residuals.copy()


resid = residuals


@checked_allowing_nan
def fitted(object: ArimaFit | HoltWintersFit | LmFit, *, named: bool = False) -> Any:
    """Give the fitted values of `lm` or `HoltWinters`, or the series less `arima`'s residuals.

    R has the last only with the package forecast or TSA. ``named`` is as in `residuals`.

    >>> stats.fitted(stats.lm([1, 2, 6], None))
    array([3., 3., 3.])
    """
    _require_from(object, LmFit, ArimaFit, HoltWintersFit)
    if isinstance(object, HoltWintersFit) or "fitted" in object._fields:  # as forecast's fits have
        return object["fitted"].copy()
    if isinstance(object, ArimaFit):
        return np.ravel(np.asarray(object._x, float)) - object.residuals
    return object._by_row(object.fitted_values, named)


@checked_allowing_nan
def vcov(object: ArimaFit | LmFit, *, named: bool = False) -> Any:
    """Give the covariance matrix of the coefficients of an `arima` or `lm` fit.

    With ``named`` it is a DataFrame.

    >>> stats.vcov(stats.lm([1, 2, 6], None))
    array([[2.33333]])
    """
    _require_from(object, ArimaFit, LmFit)
    if named:
        names = object.coef.index[object.mask if isinstance(object, ArimaFit) else slice(None)]
        return as_matrix(dict(zip(names, vcov(object), strict=True))).set_axis(names)
    if isinstance(object, ArimaFit):
        return object.var_coef.copy()
    known, summary = object.coefficients.notna().to_numpy(), object.summary()
    covariance = np.full((len(known), len(known)), np.nan)
    covariance[np.ix_(known, known)] = summary.sigma**2 * summary.cov_unscaled
    return covariance


@checked_allowing_nan
def logLik(object: ArimaFit | LmFit) -> float:
    """Give the Gaussian log-likelihood of an `arima` or `lm` fit.

    >>> round(stats.logLik(stats.lm([1, 2, 6], None)), 4)
    -6.5675
    """
    return _likelihood(object)[0]


@checked_allowing_nan
def AIC(object: ArimaFit | LmFit | dict[str, Any], *, k: float = 2) -> Any:
    """Find -2 log L + k times the number of parameters, the variance included.

    A dict of fits gives a table, with those numbers as df.

    >>> round(stats.AIC(stats.lm([1, 2, 6], None)), 3)
    17.135
    """
    if isinstance(object, dict):
        return _compared(object, "AIC", [AIC(fit, k=k) for fit in object.values()])
    loglik, count, _ = _likelihood(object)
    return check.number("k", k) * count - 2 * loglik


@checked_allowing_nan
def BIC(object: ArimaFit | LmFit | dict[str, Any]) -> Any:
    """Find `AIC` with k the logarithm of the number of observations.

    >>> round(stats.BIC(stats.lm([1, 2, 6], None)), 3)
    15.332
    """
    if isinstance(object, dict):
        return _compared(object, "BIC", [BIC(fit) for fit in object.values()])
    return AIC(object, k=math.log(_likelihood(object)[2]))


def _compared(fits: dict[str, Any], criterion: str, values: list[float]) -> pd.DataFrame:
    import pandas as pd

    parts = [_likelihood(fit) for fit in fits.values()]
    if len({n for _, _, n in parts}) > 1:
        warn("the models are not all fitted to the same number of observations")
    return pd.DataFrame({"df": [float(df) for _, df, _ in parts], criterion: values}, list(fits))


@checked_allowing_nan
def confint(object: ArimaFit | LmFit, parm: Any = None, level: float = 0.95) -> pd.DataFrame:
    """Find an interval for each coefficient: by t for `lm`, and by the normal for `arima`.

    ``parm`` picks some, by name or by position from 1.

    >>> stats.confint(stats.lm([1, 2, 6], None)).round(2)
                 2.5 %  97.5 %
    (Intercept)  -3.57    9.57
    """
    tail = (1 - check.probability("level", level)) / 2
    if _is_coeftest(object):
        se, df = np.asarray(object["Std. Error"]), object._df
    elif isinstance(object, ArimaFit):
        se, df = np.full(len(object.mask), np.nan), math.inf
        se[object.mask] = np.sqrt(vcov(object).diagonal())
    else:
        se, df = np.sqrt(vcov(object).diagonal()), object.df_residual
    reach = -se * (scipy.special.stdtrit(df, tail) if df < math.inf else scipy.special.ndtri(tail))
    low, high = (f"{text} %" for text in written([100 * tail, 100 - 100 * tail], 3, 99))
    table = as_matrix({low: coef(object) - reach, high: coef(object) + reach})
    if parm is None:
        return table
    names = [
        p if isinstance(p, str) else table.index[check.integer("parm", p, 1, len(table)) - 1]
        for p in np.ravel(parm).tolist()
    ]
    require(set(names) <= set(table.index), f"parm must be among {list(table.index)}, got {names}")
    return table.loc[names]


def _is_coeftest(x: object) -> TypeGuard[Any]:
    """Its class is lmtest's, which stands on this package."""
    return type(x).__name__ == "CoefficientTests"


def _likelihood(fit: ArimaFit | LmFit) -> tuple[float, int, int]:
    """With the numbers of parameters and of observations."""
    _require_from(fit, ArimaFit, LmFit)
    if isinstance(fit, ArimaFit):
        return math.nan if math.isnan(fit.aic) else fit.loglik, int(fit.mask.sum()) + 1, fit.nobs
    roots = fit._roots[fit._roots > 0]
    errors = np.asarray(fit.residuals) * (1 if fit.weights is None else fit._roots)
    n, variance = len(roots), np.sum(errors**2) / len(roots)
    loglik = np.log(roots).sum() - n / 2 * (np.log(2 * np.pi * variance) + 1)
    return float(loglik), fit.rank + 1, n


def _require_from(fit: object, *kinds: type) -> None:
    if not isinstance(fit, kinds):
        makers = " or ".join(_MAKERS[kind] for kind in kinds)
        fail(f"object must come from {makers}, as in R, got {type(fit).__name__}", TypeError)
