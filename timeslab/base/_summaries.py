"""Reducing, ordering and counting."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from .._core import days, series
from .._core.calls import warn
from .._core.r_numbers import written
from ..stats import factor
from . import _values as v
from ._coercion import numbers, one
from ._indexing import take
from ._values import Values


def _all_of(parts: tuple[Any, ...], na_rm: bool) -> Values:
    return np.concatenate([np.zeros(0), *(v.flat(numbers(x, one(na_rm))) for x in parts)])


def _extreme(name: str, parts: tuple[Any, ...], na_rm: bool) -> Any:
    if not any(type(x) is not float and v.mode(v.bare(x)) == v.TEXT for x in parts):
        found = getattr(_all_of(parts, na_rm), name)(initial=-np.inf if name == "max" else np.inf)
        return _dated_as(parts[0], found) if parts else found
    texts = v.joined([v.flat(x) for x in parts])
    v.require_one_order(known := texts[~v.missing(texts)])
    return getattr(known, name)() if one(na_rm) or len(known) == len(texts) else v.NA


def _dated_as(x: Any, found: Any) -> Any:
    return days.dated(found, days.kind_of(x))


def _total(values: Values, axis: int | None = None) -> Any:
    """Added in turn and in extended precision, as by R, whose last digit decides a tie."""
    wide = _widened(v.flat(values) if axis is None else values)
    return wide.cumsum(axis or 0).take(-1, axis or 0) if wide.size else wide.sum(axis or 0)


def _widened(values: Values) -> Values:
    return values.astype(np.result_type(values, np.longdouble))


def _narrowed(values: Any) -> Any:
    return values.astype(complex if values.dtype.kind == "c" else float)


def _mean(values: Values, axis: int | None = None) -> Any:
    """R's second pass adds the mean of what the first leaves."""
    count = values.size if axis is None else values.shape[axis]
    with np.errstate(all="ignore"):
        first = _total(values, axis) / count
        second = first + _total(_widened(values) - first, axis) / count
    return _narrowed(np.where(np.isfinite(first), second, first))[()]


def max_(*parts: Any, na_rm: bool = False) -> Any:
    """Find the greatest of all the values; of none, -∞.

    >>> base.max_(1, (3, np.nan), na_rm=True)
    np.float64(3.0)
    """
    return _extreme("max", parts, na_rm)


def min_(*parts: Any, na_rm: bool = False) -> Any:
    """Find the least of all the values; of none, ∞.

    >>> base.min_(1, (3, np.nan))
    np.float64(nan)
    """
    return _extreme("min", parts, na_rm)


def range_(*parts: Any, na_rm: bool = False) -> Values:
    """Find the least and the greatest.

    >>> base.range_((3, 1), 2)
    array([1., 3.])
    """
    return np.array([min_(*parts, na_rm=na_rm), max_(*parts, na_rm=na_rm)])


def sum_(*parts: Any, na_rm: bool = False) -> Any:
    """Add up all the values.

    >>> base.sum_(base.c(True, base.NA), 2, na_rm=True)
    np.float64(3.0)
    """
    total = _narrowed(_total(_all_of(parts, na_rm)))
    return _dated_as(parts[0], total) if parts else total


def prod(*parts: Any, na_rm: bool = False) -> Any:
    """Multiply all the values together.

    >>> base.prod((2, 3), 4)
    np.float64(24.0)
    """
    return _narrowed(_widened(_all_of(parts, na_rm)).prod())


def mean(x: Any, na_rm: bool = False) -> Any:
    """Find the mean; of no values, NaN.

    >>> base.mean((1, 2, np.nan), na_rm=True)
    np.float64(1.5)
    """
    if v.is_frame(x):
        warn("R has no mean of a data frame, and gives NA; use colMeans", name="mean")
        return np.float64("nan")
    if type(x) is not float and v.mode(v.bare(x)) == v.TEXT:
        warn("R has no mean of text or a factor, and gives NA", name="mean")
        return np.float64("nan")
    return _dated_as(x, _mean(numbers(x, one(na_rm))))


def median(x: Any, na_rm: bool = False) -> Any:
    """Find the median; of no values, NaN.

    >>> base.median((1, 2, 9))
    np.float64(2.0)
    """
    values = numbers(x, one(na_rm))
    return _dated_as(x, np.median(values) if values.size else np.float64("nan"))


def sd(x: Any, na_rm: bool = False) -> Any:
    """Find the standard deviation of all the values, with divisor n - 1.

    >>> base.sd((1, 3, 5))
    np.float64(2.0)
    """
    if (values := numbers(x, one(na_rm))).size < 2:
        return np.float64("nan")
    return np.sqrt(_narrowed(_total(_widened(values - _mean(values)) ** 2) / (values.size - 1)))


def any_(*parts: Any, na_rm: bool = False) -> Any:
    """Say whether any is true; NA if that turns on an NA.

    >>> base.any_(False, base.NA)
    NA
    """
    values = _all_of(parts, na_rm)
    return True if np.nan_to_num(values).any() else v.NA if np.isnan(values).any() else False


def all_(*parts: Any, na_rm: bool = False) -> Any:
    """Say whether all are true; NA if that turns on an NA.

    >>> base.all_(False, base.NA)
    False
    """
    values = _all_of(parts, na_rm)
    return False if (values == 0).any() else v.NA if np.isnan(values).any() else True


def cumulative(function: Callable[[Values], Values], x: Any) -> Any:
    """Apply such as ``np.cumsum`` down the columns of x, keeping a vector's names.

    >>> base.cumulative(np.cumsum, np.eye(2))
    array([1., 1., 1., 2.])
    """
    values, own = _widened(numbers(x)), v.labels(x)
    if v.is_frame(x):
        return v.like(x, _narrowed(np.apply_along_axis(function, 0, values)))
    return v.labelled(_narrowed(function(v.flat(values))), own if len(own) == 1 else [None])


def cumsum(x: Any) -> Any:
    """Find the running sums, added up with the extra digits that R keeps.

    >>> base.cumsum((1, 2, 3))
    array([1., 3., 6.])
    """
    return cumulative(np.cumsum, x)


def cumprod(x: Any) -> Any:
    """Find the running products, as `cumsum` does the sums.

    >>> base.cumprod((1, 2, 3))
    array([1., 2., 6.])
    """
    return cumulative(np.cumprod, x)


def quantile(x: Any, probs: Any = (0, 0.25, 0.5, 0.75, 1), na_rm: bool = False) -> Any:
    """Find R's default quantiles, named by their percentages.

    >>> base.quantile((1, 2, 4), 0.75).to_dict()
    {'75%': 3.0}
    """
    values, levels = np.sort(numbers(x, one(na_rm)), axis=None), v.flat(numbers(probs))
    if np.isnan(values).any() or ((levels < 0) | (levels > 1)).any():
        raise ValueError("quantile: x must have no NA unless na_rm, and probs must be in 0 to 1")
    values = values if values.size else np.full(1, np.nan)
    at = 1 + (len(values) - 1) * np.nan_to_num(levels)
    low, high, share = (
        values[np.floor(at).astype(int) - 1],
        values[np.ceil(at).astype(int) - 1],
        at % 1,
    )
    with np.errstate(invalid="ignore"):
        found = np.where(low == high, low, (1 - share) * low + share * high)
    names = ["" if np.isnan(p) else f"{written([100 * p], 7, 99)[0]}%" for p in levels]
    return v.labelled(np.where(np.isnan(levels), np.nan, found), [names])


def cov(x: Any, y: Any = None, na_rm: bool = False) -> Any:
    """Find the covariance, with divisor n - 1: a number, or for columns a matrix.

    >>> base.cov((1, 2, 6))
    np.float64(7.0)
    """
    return _moments(x, y, one(na_rm), scaled=False)


def var(x: Any, y: Any = None, na_rm: bool = False) -> Any:
    """Find R's ``var``, which is `cov` by another name.

    >>> base.var((1, 2, 6))
    np.float64(7.0)
    """
    return cov(x, y, na_rm)


def cor(x: Any, y: Any = None, na_rm: bool = False) -> Any:
    """Find Pearson's correlation; otherwise as `cov`.

    >>> base.cor((1, 2, 3), (6, 4, 2)).round(9)
    np.float64(-1.0)
    """
    return _moments(x, y, one(na_rm), scaled=True)


def _moments(x: Any, y: Any, na_rm: bool, scaled: bool) -> Any:
    pair = x, x if y is None else y
    a, b = (z if (z := numbers(each)).ndim == 2 else v.flat(z)[:, None] for each in pair)
    if len(a) != len(b):
        raise ValueError(f"x and y differ in length: {len(a)} and {len(b)}")
    kept = ~(np.isnan(a).any(axis=1) | np.isnan(b).any(axis=1)) | (not na_rm)
    with np.errstate(all="ignore"):
        a, b = (z[kept] - _mean(z[kept], 0) for z in (a, b))
        if a.shape[1] == b.shape[1] == 1:  # extended precision has no fast product of matrices
            a, b = _widened(a), _widened(b)
        found = a.T @ b / max(len(a) - 1, 0)
        if scaled:
            sizes = np.outer(np.linalg.norm(a, axis=0), np.linalg.norm(b, axis=0))
            found = (a.T @ b / sizes).clip(-1, 1)
        found = _narrowed(found)
    if scaled and y is None:
        np.fill_diagonal(found, 1)
    if all(np.ndim(each) != 2 for each in pair):
        return found[0, 0]
    return v.labelled(found, [v.labels(each)[1] if np.ndim(each) == 2 else None for each in pair])


def margins(function: Callable[..., Values], x: Any, axis: int, na_rm: bool = False) -> Any:
    """Find ``np.sum`` or ``np.mean`` of each column (``axis`` 0) or row (1), with their names.

    >>> base.margins(np.mean, np.eye(2), 0)
    array([0.5, 0.5])
    """
    table = numbers(x)
    if table.ndim != 2:
        raise ValueError(f"x must be a matrix, got shape {table.shape}")
    found = function(_widened(table), axis, where=~np.isnan(table) | (not one(na_rm)))
    return v.labelled(_narrowed(found), [v.labels_as_matrix(x)[1 - axis]])


def colMeans(x: Any, na_rm: bool = False) -> Any:
    """Find the mean of each column.

    >>> base.colMeans(np.eye(2))
    array([0.5, 0.5])
    """
    return margins(np.mean, x, 0, na_rm)


def rowMeans(x: Any, na_rm: bool = False) -> Any:
    """Find the mean of each row.

    >>> base.rowMeans(np.ones((1, 2)))
    array([1.])
    """
    return margins(np.mean, x, 1, na_rm)


def colSums(x: Any, na_rm: bool = False) -> Any:
    """Find the sum of each column.

    >>> base.colSums(np.ones((3, 1)))
    array([3.])
    """
    return margins(np.sum, x, 0, na_rm)


def rowSums(x: Any, na_rm: bool = False) -> Any:
    """Find the sum of each row.

    >>> base.rowSums(np.ones((1, 2)))
    array([2.])
    """
    return margins(np.sum, x, 1, na_rm)


def order(*keys: Any, decreasing: bool = False) -> Values:
    """Find the positions, from 1, that sort the keys. Ties keep their order, and NA is last.

    >>> base.order((2, np.nan, 3), decreasing=True)
    array([3, 1, 2])
    """
    plain = (v.flat(v.coded(key)) for key in keys)
    ranks = (v.coded(factor(key)) if v.mode(key) == v.TEXT else numbers(key) for key in plain)
    sign = -1.0 if one(decreasing) else 1.0
    return np.asarray(np.lexsort([sign * rank for rank in ranks][::-1]) + 1)


def sort(x: Any, decreasing: bool = False) -> Any:
    """Sort a vector, leaving out NA.

    >>> base.sort((2, np.nan, 1))
    array([1., 2.])
    """
    at = order(x, decreasing=decreasing)
    return take(x, at[~v.missing(v.flat(x))[at - 1]])


def unique(x: Any) -> Any:
    """Give each value of a vector, or row of a table, once, in the order of first appearance.

    >>> base.unique((2, 1, 2))
    array([2, 1])
    """
    if (values := v.bare(x)).ndim > 2:
        raise ValueError("unique is for vectors and matrices here")
    if series.is_timed(x) and values.shape[1:] == (1,):
        return unique(v.flat(x))
    firsts: dict[object, int] = {}
    for i, row in enumerate((values if values.ndim == 2 else values[:, None]).tolist()):
        firsts.setdefault(tuple(None if k != k else k for k in row), i)
    at = np.array([*firsts.values()], int)
    if values.ndim == 1:
        return x[at] if v.is_factor(x) else values[at]
    return take(x, at + 1, ..., drop=False)


def table(x: Any) -> Any:
    """Count each value of one vector.

    >>> base.table((2, 1, 2)).to_dict()
    {'1': 1, '2': 2}
    """
    if v.is_frame(x) and x.shape[1] > 1:
        raise TypeError("table counts only one variable here")
    values = x if hasattr(x, "codes") else factor(v.flat(x))
    counts = np.bincount(values.codes[values.codes >= 0], minlength=len(values.categories))
    return v.labelled(counts, [[v.text_of(level, 15) for level in values.categories]])
