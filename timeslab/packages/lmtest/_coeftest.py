"""Wald's test of each coefficient."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ... import stats
from ..._core import inputs as check
from ..._core.calls import checked_allowing_nan, fail, require

if TYPE_CHECKING:
    import pandas as pd


@checked_allowing_nan
def coeftest(
    x: stats.ArimaFit | stats.LmFit, vcov: ArrayLike | None = None, df: float | None = None
) -> pd.DataFrame:
    """Tabulate the coefficients that were estimated, each with its test: t for `lm`, z for `arima`.

    ``vcov`` replaces the fit's covariance matrix. ``df`` of 0 or infinity asks for z tests.

    >>> coeftest(stats.arima(stats.data("lh"), (1, 0, 0))).loc["ar1", "z value"].round(1)
    np.float64(4.9)
    """
    from ._table import CoefficientTests

    if not isinstance(x, stats.ArimaFit | stats.LmFit):
        fail(f"x must come from arima, Arima or lm, got {type(x).__name__}", TypeError)
    estimates = x.coef[x.mask] if isinstance(x, stats.ArimaFit) else x.coef
    require(len(estimates), "the fit has no estimated coefficient")
    variances = (stats.vcov(x) if vcov is None else check.square("vcov", vcov)).diagonal()
    require(len(variances) == len(estimates), f"vcov must have {len(estimates)} rows")
    if df is None:
        df = getattr(x, "df_residual", 0)
    df = 0 if np.array_equal(df, np.inf) else check.number("df", df)
    se, law = np.sqrt(variances), "t" if df > 0 else "z"
    ratios = estimates / se
    tail = scipy.special.stdtr(df, -abs(ratios)) if df > 0 else scipy.special.ndtr(-abs(ratios))
    table = CoefficientTests(
        {"Estimate": estimates, "Std. Error": se, f"{law} value": ratios, f"Pr(>|{law}|)": 2 * tail}
    )
    table.attrs |= {"matrix": True, "df": df}
    return table
