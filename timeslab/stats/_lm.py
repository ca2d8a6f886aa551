"""Linear models, with R's fields and no formula."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked_allowing_nan, require, warn
from .._core.results import Result
from .._core.types import Array
from .._numerics.matrices import least_squares, regression
from . import _lm_plots
from ._printing import table_of
from ._terms import Terms

if TYPE_CHECKING:
    import pandas as pd


class LmSummary(Result):
    """What `LmFit.summary` returns."""

    __module__ = "timeslab.stats"

    coefficients: pd.DataFrame
    residuals: Array
    sigma: float
    df: Array
    r_squared: float
    adj_r_squared: float
    fstatistic: pd.Series[float] | Any
    cov_unscaled: Array

    def __repr__(self) -> str:
        five = {"": np.quantile(self.residuals, [0, 0.25, 0.5, 0.75, 1])}
        lines = [
            f"Residuals:\n{table_of(['Min', '1Q', 'Median', '3Q', 'Max'], five)}\n",
            f"Coefficients:\n{self.coefficients.to_string(float_format='{:.5g}'.format)}\n",
            f"Residual standard error: {self.sigma:.4g} on {self.df[1]:g} degrees of freedom",
        ]
        if self.fstatistic is not None:
            value, above, below = self.fstatistic
            lines += [
                f"Multiple R-squared: {self.r_squared:.4g}, "
                f"Adjusted R-squared: {self.adj_r_squared:.4g}",
                f"F-statistic: {value:.4g} on {above:g} and {below:g} DF, "
                f"p-value: {scipy.special.fdtrc(above, below, value):.4g}",
            ]
        return "\n".join(lines)


class LmFit(Result):
    """What `lm` returns."""

    __module__ = "timeslab.stats"

    coefficients: pd.Series[float]
    residuals: Array
    fitted_values: Array
    rank: int
    df_residual: int
    _terms: Terms
    _design: Array  # without the columns that were dropped

    @property
    def coef(self) -> pd.Series[float]:
        return self.coefficients

    def __repr__(self) -> str:
        row = {"": np.asarray(self.coefficients, dtype=np.float64)}
        return f"Coefficients:\n{table_of(list(self.coefficients.index), row)}"

    @checked_allowing_nan
    def summary(self) -> LmSummary:
        """Tabulate the coefficients with their t tests, and find σ, R² and the F statistic."""
        import pandas as pd

        estimates, root = self.coefficients.dropna(), self._spread(np.eye(self.rank))
        unscaled, left, level = root @ root.T, self.df_residual, self._terms.intercept
        se = self._sigma * np.sqrt(unscaled.diagonal())
        t = estimates / se
        table = {"Estimate": estimates, "Std. Error": se, "t value": t}
        table["Pr(>|t|)"] = 2 * scipy.special.stdtr(left, -np.abs(t))
        explained = np.sum((self.fitted_values - self.fitted_values.mean() * level) ** 2)
        terms, share, adjusted, f = self.rank - level, 0.0, 0.0, None
        if terms:
            share = float(explained / (explained + self.residuals @ self.residuals))
            adjusted = float(1 - (1 - share) * np.divide(left + terms, left))
            f = pd.Series(
                {"value": explained / terms / self._sigma**2, "numdf": terms, "dendf": left}
            )
        counts = np.array([self.rank, left, len(self.coefficients)], float)
        return LmSummary(
            pd.DataFrame(table), self.residuals, self._sigma, counts, share, adjusted, f, unscaled
        )

    @checked_allowing_nan
    def predict(
        self,
        newdata: Any = None,
        se_fit: bool = False,
        interval: str = "none",
        level: float = 0.95,
    ) -> Any:
        """Find the fitted mean at ``newdata``, which has the form of the fit's ``terms``.

        An ``interval``, "confidence" or "prediction", gives a table of fit, lwr and upr. With
        ``se_fit`` the result is a dict of fit, se_fit, df and residual_scale.
        """
        import pandas as pd

        known = self.coefficients.notna().to_numpy()
        design = (
            self._design if newdata is None else self._terms.design(newdata, "newdata")[:, known]
        )
        fit: Any = design @ self.coefficients.to_numpy()[known]
        se = self._sigma * np.linalg.norm(self._spread(design), axis=1)
        kind = check.abbreviated("interval", interval, ("none", "confidence", "prediction"))
        if kind != "none":
            reach = self._t(level) * np.hypot(se, self._sigma * (kind == "prediction"))
            fit = pd.DataFrame({"fit": fit, "lwr": fit - reach, "upr": fit + reach})
        if check.flag("se_fit", se_fit):
            return {"fit": fit, "se_fit": se, "df": self.df_residual, "residual_scale": self._sigma}
        return fit

    def _t(self, level: float) -> float:
        return float(
            scipy.special.stdtrit(self.df_residual, (1 + check.probability("level", level)) / 2)
        )

    def _spread(self, rows: Array) -> Array:
        """rows R⁻¹, for the design's Q R: their inner products are covariances over σ²."""
        r = np.linalg.qr(self._design, mode="r")
        return np.asarray(scipy.linalg.solve_triangular(r, rows.T, trans="T", check_finite=False).T)

    def _draw(self, which: ArrayLike = (1, 2, 3, 5), **parameters: Any) -> Any:
        leverages = (self._spread(self._design) ** 2).sum(axis=1)
        scaled = self.residuals / (self._sigma * np.sqrt(1 - leverages))
        view = _lm_plots.View(self.fitted_values, self.residuals, scaled, leverages, self.rank)
        return _lm_plots.draw(view, which, parameters)

    @property
    def _sigma(self) -> float:
        return float(np.sqrt(np.divide(self.residuals @ self.residuals, self.df_residual)))


@checked_allowing_nan
def lm(y: ArrayLike, terms: ArrayLike | Mapping[str, Any] | None, intercept: bool = True) -> LmFit:
    """Regress y on ``terms`` by least squares, as R's ``lm`` does on a formula's right side.

    Parameters
    ----------
    y : array_like
    terms : array_like, DataFrame or dict
        A dict names its terms, each a vector or a matrix. Text, truth values and a `factor` give
        R's dummies. A row with NaN is left out.
    intercept : bool

    Returns
    -------
    coefficients : Series
        NaN, with a warning, for a term that is collinear with those before it.
    residuals, fitted_values : ndarray
    rank, df_residual : int

    It has the methods ``summary()`` and ``predict()``.

    Examples
    --------
    >>> stats.lm([3, 5, 7, 10], {"t": [1, 2, 3, 4]})
    Coefficients:
      (Intercept)       t
           0.5000  2.3000
    """
    import pandas as pd

    response = check.vector("y", y, gaps_ok=True)
    form = Terms.of(terms, check.flag("intercept", intercept))
    design = form.design(terms, "terms", len(response))
    whole = ~np.isnan(design.sum(axis=1) + response)
    require(whole.any() and design.size, "y and terms must have a column, and a row with no NaN")
    design, response = design[whole], response[whole]
    # R judges collinearity before any centring, so it drops the fourth power of a year.
    independent = design.copy()
    independent[:, least_squares(design, response).dropped] = 0
    found = regression(
        independent[:, form.intercept :], response, np.ones(len(response)), form.intercept
    )
    coefficients = pd.Series(found.coefficients, form.names)
    if found.dropped:
        coefficients.iloc[found.dropped] = np.nan
        names = ", ".join(form.names[j] for j in found.dropped)
        warn(f"the terms are collinear, so the coefficient is NaN for {names}")
    kept = np.delete(design, found.dropped, axis=1)
    rank = kept.shape[1]
    return LmFit(
        coefficients,
        found.residuals,
        response - found.residuals,
        rank,
        len(kept) - rank,
        form,
        kept,
    )
