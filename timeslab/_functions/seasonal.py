"""Seasonal means and standard deviations."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked, require
from .._core.results import Result
from .._core.types import Array, Labelled


class SeasonalMeans(Result):
    x: Labelled
    xbar: Array


class SeasonalScales(Result):
    x: Labelled
    sds: Array


@checked
def submns(
    x: ArrayLike,
    d: int = 1,
    iopt: int = 1,
    xbar: ArrayLike | None = None,
    *,
    option: int | None = None,
) -> SeasonalMeans | Any:
    """Find, subtract or add back seasonal means.

    Parameters
    ----------
    x : array_like
        Its length need not be a multiple of d.
    d : int
        The period.
    iopt : {0, 1, 2}
        0 finds the means, 1 subtracts them, 2 adds ``xbar``.
    xbar : array_like, optional
        The d means for ``iopt=2``; zeros by default.
    option : int, optional
        The course file's name for ``iopt``.

    Returns
    -------
    x : ndarray or Series
    xbar : ndarray
        With ``d=1, iopt=0`` the result is the bare mean instead.

    Examples
    --------
    >>> ts.submns([1, 10, 3, 20], 2)
    SeasonalMeans
         x: [-1. -5.  1.  5.]
      xbar: [ 2. 15.]
    """
    values, d, iopt = _arguments(x, d, iopt, option)
    if iopt == 2:
        means = np.zeros(d) if xbar is None else _per_season("xbar", xbar, d)
        return SeasonalMeans(labels.like(x, values + _repeated(means, len(values))), means)
    means = _by_season(np.mean, values, d)
    if iopt == 0 and d == 1:
        return float(means[0])
    result = values - _repeated(means, len(values)) if iopt else values.copy()
    return SeasonalMeans(labels.like(x, result), means)


@checked
def divsds(
    x: ArrayLike,
    d: int = 1,
    iopt: int = 1,
    sds: ArrayLike | None = None,
    *,
    option: int | None = None,
) -> SeasonalScales | Any:
    """Find, divide by or multiply back seasonal standard deviations.

    Each variance is divided by the number of values in its season.

    Parameters
    ----------
    x : array_like
    d : int
        The period.
    iopt : {0, 1, 2}
        0 finds the standard deviations, 1 divides by them, 2 multiplies by ``sds``.
    sds : array_like, optional
        The d standard deviations, required for ``iopt=2``.
    option : int, optional
        The course file's name for ``iopt``.

    Returns
    -------
    x : ndarray or Series
    sds : ndarray
        With ``d=1, iopt=0`` the result is the bare standard deviation instead.

    Examples
    --------
    >>> ts.divsds([1, 10, 3, 20], 2).sds
    array([1., 5.])
    """
    values, d, iopt = _arguments(x, d, iopt, option)
    if iopt == 2:
        require(sds is not None, "iopt = 2 multiplies by sds, but sds was not given")
        scales = _per_season("sds", sds, d)
        require(scales.min() >= 0, f"sds must be at least 0, got {scales.min():g}")
        return SeasonalScales(labels.like(x, values * _repeated(scales, len(values))), scales)
    # Measured from its first value, a constant season has a spread of exactly zero.
    scales = _by_season(np.std, values - _repeated(values[:d], len(values)), d)
    if iopt == 0:
        return float(scales[0]) if d == 1 else SeasonalScales(labels.like(x, values.copy()), scales)
    where = f" in season {scales.argmin() + 1} of {d}" if d > 1 else ""
    require(scales.all(), f"x is constant{where}, but its standard deviation must be positive")
    return SeasonalScales(labels.like(x, values / _repeated(scales, len(values))), scales)


def _arguments(x: ArrayLike, d: int, iopt: int, option: int | None) -> tuple[Array, int, int]:
    values, d, iopt = check.vector("x", x), check.size("d", d, 1), check.integer("iopt", iopt, 0, 2)
    if option is not None:
        option = check.integer("option", option, 0, 2)
        require(iopt in (1, option), f"iopt and option are one argument, got {iopt} and {option}")
        iopt = option
    if iopt != 2:
        check.require_length("x", values, d, f"a period of d = {d} needs")
    return values, d, iopt


def _per_season(name: str, given: object, d: int) -> Array:
    values = check.vector(name, given)
    require(len(values) == d, f"{name} must have d = {d} values, got {len(values)}")
    return values.copy()


def _repeated(cycle: Array, n: int) -> Array:
    return np.tile(cycle, -(-n // len(cycle)))[:n]


def _by_season(statistic: Callable[..., Any], x: Array, d: int) -> Array:
    cycles, extra = divmod(len(x), d)
    table = x[: cycles * d].reshape(cycles, d).T
    # Seasons go in contiguous rows, which NumPy sums pairwise.
    longer = np.column_stack([table[:extra], x[cycles * d :]])
    return np.concatenate([statistic(longer, axis=1), statistic(table[extra:].copy(), axis=1)])
