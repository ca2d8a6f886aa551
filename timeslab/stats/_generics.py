"""R's ways of asking a fit for its parts, for the fits that R has them for."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy

from .._core import inputs as check
from .._core.calls import checked_allowing_nan, fail, require
from .._core.r_numbers import written
from .._core.types import Array
from .._functions.regression import Regression
from ._arima import ArimaFit
from ._lm import LmFit, LmSummary

if TYPE_CHECKING:
    import pandas as pd

_MAKERS: dict[type, str] = {
    ArimaFit: "arima",
    LmFit: "lm",
    LmSummary: "lm's summary",
    Regression: "lsfit",
}


@checked_allowing_nan
def coef(object: ArimaFit | LmFit | LmSummary | Regression) -> Any:
    """Give the coefficients of an `arima`, `lm` or `lsfit` fit, or the table of a summary.

    >>> stats.coef(stats.lm([3, 5, 7], [1, 2, 3])).round(6).to_dict()
    {'(Intercept)': 1.0, 'x': 2.0}
    """
    _require_from(object, *_MAKERS)
    return (object.coef if isinstance(object, ArimaFit) else object.coefficients).copy()


@checked_allowing_nan
def residuals(object: ArimaFit | LmFit | LmSummary | Regression) -> Any:
    """Give the residuals of an `arima`, `lm` or `lsfit` fit; `resid` is the same.

    >>> stats.residuals(stats.lm([1, 2, 6], None))
    array([-2., -1.,  3.])
    """
    _require_from(object, *_MAKERS)
    return object.residuals.copy()


resid = residuals


@checked_allowing_nan
def fitted(object: LmFit) -> Array:
    """Give the fitted values of an `lm` fit.

    >>> stats.fitted(stats.lm([1, 2, 6], None))
    array([3., 3., 3.])
    """
    _require_from(object, LmFit)
    return object.fitted_values.copy()


@checked_allowing_nan
def vcov(object: ArimaFit | LmFit) -> Array:
    """Give the covariance matrix of the coefficients of an `arima` or `lm` fit.

    >>> stats.vcov(stats.lm([1, 2, 6], None))
    array([[2.33333]])
    """
    _require_from(object, ArimaFit, LmFit)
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
def AIC(object: ArimaFit | LmFit, *, k: float = 2) -> float:
    """Find -2 log L + k times the number of parameters, the variance included.

    >>> round(stats.AIC(stats.lm([1, 2, 6], None)), 3)
    17.135
    """
    loglik, count, _ = _likelihood(object)
    return check.number("k", k) * count - 2 * loglik


@checked_allowing_nan
def BIC(object: ArimaFit | LmFit) -> float:
    """Find `AIC` with k the logarithm of the number of observations.

    >>> round(stats.BIC(stats.lm([1, 2, 6], None)), 3)
    15.332
    """
    return AIC(object, k=math.log(_likelihood(object)[2]))


@checked_allowing_nan
def confint(object: ArimaFit | LmFit, parm: Any = None, level: float = 0.95) -> pd.DataFrame:
    """Find an interval for each coefficient: by t for `lm`, and by the normal for `arima`.

    ``parm`` picks some, by name or by position from 1.

    >>> stats.confint(stats.lm([1, 2, 6], None)).round(2)
                 2.5 %  97.5 %
    (Intercept)  -3.57    9.57
    """
    import pandas as pd

    se, tail = np.sqrt(vcov(object).diagonal()), (1 - check.probability("level", level)) / 2
    if isinstance(object, ArimaFit):
        reach = np.full(len(object.mask), np.nan)
        reach[object.mask] = -scipy.special.ndtri(tail) * se
    else:
        reach = object._t(level) * se
    low, high = (f"{text} %" for text in written([100 * tail, 100 - 100 * tail], 3, 99))
    table = pd.DataFrame({low: coef(object) - reach, high: coef(object) + reach})
    if parm is None:
        return table
    names = [
        p if isinstance(p, str) else table.index[check.integer("parm", p, 1, len(table)) - 1]
        for p in np.ravel(parm).tolist()
    ]
    require(set(names) <= set(table.index), f"parm must be among {list(table.index)}, got {names}")
    return table.loc[names]


def _likelihood(fit: ArimaFit | LmFit) -> tuple[float, int, int]:
    """With the numbers of parameters and of observations."""
    _require_from(fit, ArimaFit, LmFit)
    if isinstance(fit, ArimaFit):
        return math.nan if math.isnan(fit.aic) else fit.loglik, int(fit.mask.sum()) + 1, fit.nobs
    n, variance = len(fit.residuals), np.mean(fit.residuals**2)
    return float(-n / 2 * (np.log(2 * np.pi * variance) + 1)), fit.rank + 1, n


def _require_from(fit: object, *kinds: type) -> None:
    if not isinstance(fit, kinds):
        makers = " or ".join(_MAKERS[kind] for kind in kinds)
        fail(f"object must come from {makers}, as in R, got {type(fit).__name__}", TypeError)
