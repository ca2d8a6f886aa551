"""A linear model's residuals, each over its own standard error."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._core import series
from .._core.calls import checked_allowing_nan, fail
from .._core.types import Array
from ._lm import LmFit


@checked_allowing_nan
def rstandard(model: LmFit, *, named: bool = False) -> Any:
    """Divide each residual of an `lm` fit by σ √(1 - h), where h is its leverage.

    A case with no weight is left out. ``named`` is as in `residuals`.

    >>> stats.rstandard(stats.lm([1, 2, 6], None))
    array([-0.92582, -0.46291,  1.38873])
    """
    return _by_case(model, _standardised(model), named)


@checked_allowing_nan
def rstudent(model: LmFit, *, named: bool = False) -> Any:
    """Standardise each residual as `rstandard` does, but with the σ of the other cases.

    >>> stats.rstudent(stats.lm([1, 2, 6], None))
    array([-0.86603, -0.34641,  5.19615])
    """
    r = _standardised(model)
    left = model.df_residual
    factors = np.sqrt((left - 1) / (left - r**2)) if left > 1 else np.nan
    return _by_case(model, r * factors, named)


def _standardised(model: object) -> Array:
    if not isinstance(model, LmFit):
        fail(f"model must come from lm, got {type(model).__name__}", TypeError)
    return model._least_squares._standardised


def _by_case(model: LmFit, values: Array, named: bool) -> Any:
    is_used = model._roots > 0
    if is_used.all() and series.is_timed(timed := model.residuals):
        return series.retimed(timed, model._by_row(values, False))  # type: ignore[arg-type]
    return model._by_row(values, named)[model._by_row(is_used.astype(float), False) != 0]
