"""Linear models, with R's fields and no formula."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import series
from .._core.argument_text import argument_text
from .._core.calls import checked_allowing_nan, require, warn
from .._core.results import Result
from .._core.types import EPS, Array, IntArray
from .._numerics.matrices import least_squares, regression
from . import _lm_plots
from ._lm_results import LmPrediction, LmSummary, as_matrix, beneath, heading
from ._poly import is_predicting
from ._terms import Terms, are_missing, by_variable, require_rows, variables

if TYPE_CHECKING:
    import pandas as pd

# The ways to spell a column, which a formula calls by its name alone.
_COLUMN = re.compile(r"\b(?:variables\(\w+\)|\w+)(?:\[|\.get\()'([\w.]+)'(?:\]|, \w+\))")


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
    _weights: Array | None = None
    _rows: list[str] | None = None  # R's names for the rows, with those that were left out
    _kept: IntArray | None = None  # among those
    _excludes: bool = False
    _make_terms: Callable[[dict[str, Any]], Any] | None = None
    _formula: str = ""

    @property
    def coef(self) -> pd.Series[float]:
        return self.coefficients

    @property
    def weights(self) -> Array | None:
        return self._weights

    def __repr__(self) -> str:
        table = beneath(self.coefficients.index, self.coefficients)
        return f"{heading(self._formula)}Coefficients:\n{table}"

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
        fitted, errors = np.asarray(self.fitted_values), self._roots * self.residuals
        centre = np.average(fitted, weights=self._weights) * level
        explained = np.sum((self._roots * (fitted - centre)) ** 2)
        terms, share, adjusted, f = self.rank - level, 0.0, 0.0, None
        if terms:
            share = float(explained / (explained + errors @ errors))
            adjusted = float(1 - (1 - share) * np.divide(left + terms, left))
            f = pd.Series(
                {"value": explained / terms / self._sigma**2, "numdf": terms, "dendf": left}
            )
        counts = np.array([self.rank, left, len(self.coefficients)], float)
        return LmSummary(
            as_matrix(table), errors, self._sigma, counts, share, adjusted, f, unscaled, self
        )

    @checked_allowing_nan
    def predict(
        self,
        newdata: Any = None,
        se_fit: bool = False,
        interval: str = "none",
        level: float = 0.95,
        *,
        named: bool = False,
    ) -> Any:
        """Find the fitted mean at ``newdata``, which has the form of the fit's ``terms``.

        If those were a function, ``newdata`` has its variables. An ``interval``, "confidence" or
        "prediction", gives a table of fit, lwr and upr. With ``se_fit`` the result has the fields
        fit, se_fit, df and residual_scale. ``named`` gives the values R's names for the rows.
        """
        known = self.coefficients.notna().to_numpy()
        design = self._design if newdata is None else self._design_at(newdata)[:, known]
        fit: Any = design @ self.coefficients.to_numpy()[known]
        se = self._sigma * np.linalg.norm(self._spread(design), axis=1)
        kind = check.abbreviated("interval", interval, ("none", "confidence", "prediction"))
        noise = self._sigma / (self._roots if newdata is None else 1) if kind == "prediction" else 0
        reach = self._t(level) * np.hypot(se, noise)
        if newdata is None:
            fit, se, reach = (self._by_row(x, named) for x in (fit, se, reach))
        elif named:
            fit, se, reach = (_named(x, _row_names(newdata, len(x))) for x in (fit, se, reach))
        if kind != "none":
            fit = as_matrix({"fit": fit, "lwr": fit - reach, "upr": fit + reach})
        if check.flag("se_fit", se_fit):
            return LmPrediction(fit, se, self.df_residual, self._sigma)
        return fit

    def _design_at(self, newdata: Any) -> Array:
        if self._make_terms is None:
            return self._terms.design(newdata, "newdata")
        given, token = variables(newdata), is_predicting.set(True)
        try:
            terms = self._make_terms(given)
        finally:
            is_predicting.reset(token)
        design = self._terms.design(terms if self._terms.levels else newdata, "newdata")
        if not isinstance(newdata, Mapping) and len(newdata) != len(design):
            warn(f"newdata has {len(newdata)} rows, but the variables found have {len(design)}")
        return design

    def _by_row(self, values: Array, named: bool, pads: bool = True) -> Any:
        """With NaN in the rows that "exclude" left out, and with R's names if they are wanted."""
        rows = self._rows or _row_names(None, len(values))
        if self._excludes and pads:
            values, known = np.full(len(rows), np.nan), values
            values[self._kept] = known
        elif self._kept is not None:
            rows = [rows[i] for i in self._kept]
        return _named(values, rows) if named and not series.is_timed(values) else values.copy()

    def _t(self, level: float) -> float:
        return float(
            scipy.special.stdtrit(self.df_residual, (1 + check.probability("level", level)) / 2)
        )

    def _spread(self, rows: Array) -> Array:
        """rows R⁻¹, for the design's Q R: their inner products are covariances over σ²."""
        r = np.linalg.qr(self._design * self._roots[:, None], mode="r")
        return np.asarray(scipy.linalg.solve_triangular(r, rows.T, trans="T", check_finite=False).T)

    def _draw(self, which: ArrayLike = (1, 2, 3, 5), **parameters: Any) -> Any:
        used = self._roots > 0
        leverages, scaled = self._leverages[used], self._standardised[used]
        fitted, raw = self.fitted_values[used], self.residuals[used]
        cases = np.array(self._by_row(self._roots, True, pads=False).index)[used]
        view = _lm_plots.View(fitted, raw, scaled, leverages, self.rank, cases)
        return _lm_plots.draw(view, which, parameters)

    @property
    def _least_squares(self) -> LmFit:
        """The fit whose residuals and fitted values are just those of the regression."""
        return self

    @property
    def _roots(self) -> Array:
        return np.ones(len(self._design)) if self._weights is None else np.sqrt(self._weights)

    @property
    def _leverages(self) -> Array:
        return np.asarray((self._spread(self._design * self._roots[:, None]) ** 2).sum(axis=1))

    @property
    def _standardised(self) -> Array:
        """NaN for a case that alone decides its own fitted value."""
        free = 1 - self._leverages
        errors = self._roots * np.asarray(self.residuals)
        return np.where(free > 10 * EPS, errors / (self._sigma * np.sqrt(free)), np.nan)

    @property
    def _sigma(self) -> float:
        errors = self._roots * self.residuals
        return float(np.sqrt(np.divide(errors @ errors, self.df_residual)))


def _named(values: Array, rows: list[str]) -> pd.Series[float]:
    import pandas as pd

    return pd.Series(np.array(values), pd.Index(rows, dtype=object))


def _row_names(source: Any, count: int) -> list[str]:
    """pandas counts from 0 the rows that have no names, and R from 1."""
    rows = source.index if hasattr(source, "iloc") and len(source) == count else range(count)
    return [str(row + 1 if isinstance(row, int | np.integer) else row) for row in rows]


@checked_allowing_nan
def lm(
    y: ArrayLike,
    terms: ArrayLike | Mapping[str, Any] | Callable[[dict[str, Any]], Any] | None,
    intercept: bool = True,
    *,
    data: Any = None,
    subset: ArrayLike | None = None,
    weights: ArrayLike | None = None,
    na_action: str | None = "omit",
) -> LmFit:
    """Regress y on ``terms`` by least squares, as R's ``lm`` does on a formula's right side.

    Parameters
    ----------
    y : array_like
    terms : array_like, DataFrame, dict or function
        A dict names its terms: each a vector, a matrix, or for an interaction a dict of those.
        Text, truth values and a `factor` give R's dummies. Series are paired by position.
        A function makes that dict of the `variables` of ``data``, and later of ``newdata``.
    intercept : bool
    data : DataFrame, dict or TimeSeries, optional
    subset : array_like, optional
        The rows to use: truth values, or positions from 1, or negative ones to leave out.
    weights : array_like, optional
    na_action : {"omit", "exclude", "fail", None}
        The first two leave out a row with NaN. With "exclude", `residuals` and `fitted` have NaN
        there. With None, they keep the times of y.

    Returns
    -------
    coefficients : Series
        NaN, with a warning, for a term that is collinear with those before it.
    residuals, fitted_values : ndarray
    rank, df_residual : int

    It has the methods ``summary()`` and ``predict()``.

    Examples
    --------
    >>> stats.lm([3, 5, 7, 10], {"t": [1, 2, 3, 4]}).coef.round(4).to_dict()
    {'(Intercept)': 0.5, 't': 2.3}
    """
    import pandas as pd

    response = check.vector("y", y, gaps_ok=True)
    n, make = len(response), terms if callable(terms) else None
    given = make(variables(data)) if make else terms
    w = np.ones(n) if weights is None else check.vector("weights", weights, gaps_ok=True)
    require(len(w) == n and not (w < 0).any(), f"weights must be {n} numbers, none negative")
    is_whole = ~np.isnan(response + w)
    for name, x in by_variable(given).items():
        gaps = np.atleast_1d(are_missing(x))
        require_rows("terms", name, gaps.ravel() if gaps.size == n else gaps, n)
        is_whole &= ~gaps.reshape(n, -1).any(axis=1)
    chosen = _chosen(subset, n)
    action = na_action and check.abbreviated("na_action", na_action, ("omit", "exclude", "fail"))
    kept = np.flatnonzero(is_whole[chosen] & (chosen >= 0))
    require(action in ("omit", "exclude") or len(kept) == len(chosen), "y or terms has NaN")
    rows, lacking = chosen[kept], "y and terms must have a column, and a row with no NaN"
    require(w[rows].any(), lacking)
    form = Terms.of(given, check.flag("intercept", intercept), rows)
    design, response, w = form.design(given, "terms", n)[rows], response[rows], w[rows]
    require(design.size, lacking)
    # R judges collinearity before any centring, so it drops the fourth power of a year.
    independent = design.copy()
    independent[:, least_squares(design * np.sqrt(w)[:, None], response).dropped] = 0
    found = regression(independent[:, form.intercept :], response, w, form.intercept)
    coefficients = pd.Series(found.coefficients, form.names)
    if found.dropped:
        coefficients.iloc[found.dropped] = np.nan
        names = ", ".join(form.names[j] for j in found.dropped)
        warn(f"the terms are collinear, so the coefficient is NaN for {names}")
    design = np.delete(design, found.dropped, axis=1)
    rank, parts = design.shape[1], [found.residuals, response - found.residuals]
    if na_action is None and subset is None and series.is_timed(y):
        parts = [series.retimed(y, part) for part in parts]  # type: ignore[arg-type]
    labels = _row_names(data if hasattr(data, "columns") else y, n)
    return LmFit(
        coefficients,
        parts[0],
        parts[1],
        rank,
        int(np.count_nonzero(w)) - rank,
        form,
        design,
        None if weights is None else w,
        [labels[i] if i >= 0 else "NA" for i in chosen],
        kept,
        action == "exclude",
        make,
        form.formula(_COLUMN.sub(r"\1", argument_text(y))),
    )


def _chosen(subset: Any, n: int) -> IntArray:
    """Positions from 0, and -1 for a row that is NA in R."""
    if subset is None:
        return np.arange(n)
    given = np.ravel(np.asarray(subset))
    if any(isinstance(each, bool | np.bool_) for each in given):
        require(len(given) <= n, f"subset must have at most {n} truth values, got {len(given)}")
        truths = np.resize(given.astype(float), n)
        return np.where(np.isnan(truths), -1, np.arange(n)).compress(truths != 0)
    at = np.trunc(check.vector("subset", given)).astype(int)
    if (at < 0).any():
        require((at <= 0).all(), "subset must not mix positive and negative positions")
        return np.setdiff1d(np.arange(n), -at - 1)
    return np.where(at > n, -1, at - 1).compress(at > 0)
