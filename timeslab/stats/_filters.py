"""Linear filters with R's conventions, and the inverse of differencing."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked_allowing_nan, keeps_labels, require
from .._core.limits import require_room
from .._core.series import is_timed
from .._core.types import Array, Labelled
from .._functions._shared import warn_of_overflow
from .._numerics.recursions import moving_sum, solve_from, undifference


@keeps_labels
@checked_allowing_nan
def filter(
    x: ArrayLike,
    filter: ArrayLike,
    method: str = "convolution",
    sides: int = 2,
    circular: bool = False,
    init: ArrayLike | None = None,
) -> Labelled:
    """Apply a moving average or a recursion to each series, keeping its length.

    Parameters
    ----------
    x : array_like
        One series, or several in columns. Whatever depends on a gap is NaN.
    filter : array_like
        f1 ... fp.
    method : {"convolution", "recursive"}
        y[t] = f1 x[t+o] + ... + fp x[t+o-p+1], or y[t] = x[t] + f1 y[t-1] + ... + fp y[t-p].
    sides : {1, 2}
        The offset o is 0, or p // 2.
    circular : bool
        Whether a convolution wraps round the ends, instead of giving NaN there.
    init : array_like, optional
        The values of y before the start, latest first; zeros by default.

    Examples
    --------
    >>> stats.filter([1, 2, 3, 7], [1 / 3] * 3)[:]
    array([nan,  2.,  4., nan])
    >>> stats.filter([1, 2, 3], 0.5, "r")[:]
    array([1.  , 2.5 , 4.25])
    """
    table, weights = check.columns("x", x, gaps_ok=True), check.vector("filter", filter)
    sides, circular = check.integer("sides", sides, 1, 2), check.flag("circular", circular)
    p = len(weights)
    if check.abbreviated("method", method, ("convolution", "recursive")) == "convolution":
        check.require_length("x", table, p, f"a filter of {p} weights needs")
        columns = [_convolved(c, weights, p // 2 * (sides - 1), circular) for c in table.T]
    else:
        past = _starting_values("init", init, p, table.shape[1])[::-1]
        ar, pairs = np.append(1, -weights), zip(past.T, table.T, strict=True)
        columns = [_recursive(ar, before, column) for before, column in pairs]
    return labels.in_time(x, labels.as_column_of(x, _joined(columns)), always=True)


@keeps_labels
@checked_allowing_nan
def diffinv(
    x: ArrayLike, lag: int = 1, differences: int = 1, xi: ArrayLike | None = None
) -> Labelled:
    """Undo `timeslab.diff`: find the series that starts with ``xi`` and has the differences x.

    ``xi`` has lag × differences values, zeros by default, and the result is that much longer
    than x. A Series is labelled back in time.

    Examples
    --------
    >>> stats.diffinv([1, 2, 3], xi=10)
    array([10., 11., 13., 16.])
    """
    table, lag = check.columns("x", x, gaps_ok=True), check.size("lag", lag, 1)
    differences = check.size("differences", differences, 1)
    require_room("lag times differences", lag * differences)
    starts, columns = _starting_values("xi", xi, lag * differences, table.shape[1]), []
    for start, column in zip(starts.T, table.T, strict=True):
        heads = []
        for _ in range(differences):
            heads.append(start[:lag])
            start = start[lag:] - start[:-lag]
        for head in reversed(heads):
            column = np.concatenate([head, undifference(head, column, lag)])
        columns.append(column)
    label = labels.in_time if is_timed(x) else labels.backward
    return label(x, labels.as_column_of(x, _joined(columns)))


def _convolved(x: Array, weights: Array, ahead: int, circular: bool) -> Array:
    ends = len(weights) - 1 - ahead, ahead
    if circular:
        x, ends = np.pad(x, ends, mode="wrap"), (0, 0)
    missing = np.isnan(x)
    y = moving_sum(weights, np.where(missing, 0, x))
    counts = np.append(0, missing.cumsum())
    y[counts[len(weights) :] > counts[: -len(weights)]] = np.nan
    return np.pad(y, ends, constant_values=np.nan)


def _recursive(ar: Array, past: Array, x: Array) -> Array:
    y, known = np.full(len(x), np.nan), int(np.append(np.isnan(x), True).argmax())
    y[:known] = warn_of_overflow(solve_from(ar, past, x[:known])[len(past) :])
    return y


def _starting_values(name: str, value: object, rows: int, columns: int) -> Array:
    if value is None:
        return np.zeros((rows, columns))
    table = check.array(name, value)
    require(
        table.size == rows or table.shape == (rows, columns),
        f"{name} must have {rows} values for each series, got shape {table.shape}",
    )
    return np.broadcast_to(table.reshape(rows, -1), (rows, columns))


def _joined(columns: list[Array]) -> Array:
    return columns[0] if len(columns) == 1 else np.column_stack(columns)
