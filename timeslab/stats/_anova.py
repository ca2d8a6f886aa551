"""The analysis of variance of linear models."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
import scipy

from .._core import inputs as check
from .._core.calls import checked_allowing_nan, fail, require
from ._lm import LmFit

if TYPE_CHECKING:
    import pandas as pd

_Table = tuple[dict[str, Any], list[str] | None, str]  # its columns, rows and heading


@checked_allowing_nan
def anova(object: LmFit, *others: LmFit, test: str = "F") -> pd.DataFrame:
    """Test each term of an `lm` fit after those before it, or each fit against the one before.

    Several fits must be of the same response. They use the error variance of the largest, and
    ``test`` may then be "Chisq".

    >>> stats.anova(stats.lm([3, 5, 7, 10], {"t": [1, 2, 3, 4]}))["Sum Sq"].round(2).to_dict()
    {'t': 26.45, 'Residuals': 0.3}
    """
    from ._anova_table import AnovaTable

    for fit in (fits := (object, *others)):
        if not isinstance(fit, LmFit):
            fail(f"each fit must come from lm, got {type(fit).__name__}", TypeError)
    is_f = check.abbreviated("test", test, ("F", "Chisq")) == "F"
    columns, rows, heading = _between(fits, is_f) if others else _by_term(object)
    table = AnovaTable(columns, rows, dtype=float)
    table.attrs["heading"] = heading
    return table


def _by_term(fit: LmFit) -> _Table:
    require(fit._terms.owners is not None, "this fit is from an older release; fit it again")
    owners = np.array(fit._terms.owners, object)[fit.coefficients.notna()]
    q = np.linalg.qr(fit._design * fit._roots[:, None])[0]
    effects = (fit._roots * _response(fit)) @ q
    terms = [name for name in dict.fromkeys(owners) if name]
    df = np.array([*(np.sum(owners == name) for name in terms), fit.df_residual])
    squares = np.array([*(np.sum(effects[owners == name] ** 2) for name in terms), _squares(fit)])
    means = squares / df
    f = np.append(means[:-1] / means[-1], np.nan)
    columns = {"Df": df, "Sum Sq": squares, "Mean Sq": means, "F value": f}
    columns["Pr(>F)"] = scipy.special.fdtrc(df, df[-1], f)
    return columns, [*terms, "Residuals"], f"Response: {fit._formula.rpartition('~')[0]}".rstrip()


def _between(fits: tuple[LmFit, ...], is_f: bool) -> _Table:
    first = _response(fits[0])
    for y in map(_response, fits[1:]):
        require(len(y) == len(first), f"the fits have {len(first)} and {len(y)} observations")
        is_same = np.abs(y - first).max() <= 1e-8 * np.abs(first).max()
        require(is_same, "the fits are not all of the same response")
    left, rss = np.array([(fit.df_residual, _squares(fit)) for fit in fits]).T
    df, gains = (np.append(np.nan, x[:-1] - x[1:]) for x in (left, rss))
    f = gains / df / (rss / left)[left.argmin()]
    f[(df == 0) | (f < 0)] = np.nan
    columns = {"Res.Df": left, "RSS": rss, "Df": df, "Sum of Sq": gains}
    if is_f:
        columns |= {"F": f, "Pr(>F)": scipy.special.fdtrc(np.abs(df), left.min(), f)}
    else:
        columns["Pr(>Chi)"] = scipy.special.chdtrc(np.abs(df), f * np.abs(df))
    return columns, None, "\n".join(f"Model {k}: {fit._formula}" for k, fit in enumerate(fits, 1))


def _response(fit: LmFit) -> Any:
    own = fit._least_squares
    return np.asarray(own.fitted_values) + np.asarray(own.residuals)


def _squares(fit: LmFit) -> float:
    return float(np.sum((fit._roots * np.asarray(fit._least_squares.residuals)) ** 2))
