"""Least squares, as base R's ``lsfit``."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked, require, warn
from .._core.results import Result
from .._core.types import Array, Labelled
from .._numerics.matrices import regression


class Regression(Result):
    coefficients: Array
    residuals: Labelled

    @property
    def coef(self) -> Array:
        return self.coefficients


@checked
def lsfit(
    x: ArrayLike, y: ArrayLike, wt: ArrayLike | None = None, intercept: bool = True
) -> Regression:
    """Regress y on the columns of x by least squares, as base R does.

    A column that depends on earlier ones gets the coefficient 0, with a warning.

    Parameters
    ----------
    x : array_like
        A vector, or a matrix with one regressor a column.
    y : array_like
        One response.
    wt : array_like, optional
        Weights, none negative: the sum of wt × residual² is minimised.
    intercept : bool

    Returns
    -------
    coefficients : ndarray
        The intercept first. Also reads as ``coef``.
    residuals : ndarray or Series
        Unweighted.

    Examples
    --------
    >>> ts.lsfit([1, 2, 3, 4], [3, 5, 7, 10]).coef
    array([0.5, 2.3])
    """
    design, response = check.columns("x", x), check.vector("y", y)
    weights = np.ones(len(response)) if wt is None else check.vector("wt", wt)
    intercept = check.flag("intercept", intercept)
    check.require_same_length("x", design, "y", response)
    check.require_same_length("wt", weights, "y", response)
    require(weights.min() >= 0, f"wt must be at least 0, got {weights.min():g}")
    count, cases = design.shape[1] + intercept, np.count_nonzero(weights)
    require(cases >= count, f"y has {cases} usable values, but x has {count} coefficients to fit")

    coefficients, dropped, residuals = regression(design, response, weights, intercept)
    if dropped:
        which = ", ".join(str(column + 1 - intercept) for column in dropped)
        warn(f"x is collinear, so the coefficient is 0 for column {which}")
    return Regression(coefficients, labels.like(y, residuals))
