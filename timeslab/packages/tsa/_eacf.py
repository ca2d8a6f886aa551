"""The extended sample autocorrelations of Tsay and Tiao (1984)."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._core import inputs as check
from ..._core import r_layout
from ..._core.calls import checked, require
from ..._core.limits import require_order
from ..._core.results import Result
from ..._core.types import Array
from ..._numerics import moments
from ..._numerics.matrices import least_squares
from ...stats._lm_results import as_matrix


class Eacf(Result):
    """What `eacf` returns."""

    __module__ = "timeslab.packages.tsa"

    eacf: Array
    ar_max: int
    ma_ma: int
    symbol: Any


@checked
def eacf(z: ArrayLike, ar_max: int = 7, ma_max: int = 13) -> Eacf:
    """Print which extended autocorrelations are significant, to suggest an ARMA model's orders.

    Row p and column q hold the correlation at lag q + 1 of what an AR(p) filter leaves, when its
    coefficients are estimated so as to be consistent for an ARMA(p, q + 1). For an ARMA(p, q)
    series, a triangle of o's starts there.

    Returns
    -------
    eacf : ndarray
    ar_max, ma_ma : int
        Its numbers of rows and columns, under TSA's names.
    symbol : DataFrame
        "x" where the size of a correlation is above 2 / √(n - p - q - 1), and otherwise "o".

    Examples
    --------
    >>> _ = eacf(stats.data("lh"), 2, 3)
    AR/MA
      0 1 2 3
    0 x o o o
    1 x o o o
    2 x x o o
    """
    values = moments.centred(check.varying("z", z))
    rows, columns = check.integer("ar_max", ar_max, 1) + 1, check.integer("ma_max", ma_max, 0) + 1
    most = rows + columns - 1
    require_order("ar_max + ma_max", most)
    check.require_length(
        "z", values, 2 * most, f"ar_max = {rows - 1} and ma_max = {columns - 1} need"
    )
    filters, table = [_autoregression(values, p) for p in range(1, most + 1)], []
    for lag in range(1, columns + 1):
        filters = [*map(_iterated, filters, filters[1:])]
        left = [values, *(np.convolve(values, each, "valid") for each in filters[: rows - 1])]
        table.append([_correlation(each, lag) for each in left])
    found = np.transpose(table)
    counts = len(values) - np.add.outer(range(rows), range(1, columns + 1))
    marks = np.where(np.abs(found) > 2 / np.sqrt(counts), "x", "o").astype(object)
    symbol = as_matrix({str(q): marks[:, q] for q in range(columns)}).rename(index=str)
    cells = [[str(q), *column] for q, column in enumerate(marks.T)]
    print("AR/MA", r_layout.table(list(symbol.index), cells, is_left=True), sep="\n")
    return Eacf(found, rows, columns, symbol)


def _autoregression(z: Array, p: int) -> Array:
    lagged = np.lib.stride_tricks.sliding_window_view(z, p + 1)[:, ::-1]
    slopes, dropped = least_squares(lagged[:, 1:], lagged[:, 0])
    require(not dropped, f"z is too regular for least squares at order {p}")
    return np.append(1, -slopes)


def _iterated(lower: Array, higher: Array) -> Array:
    """The next iterate of an order's filter: the one above, with its last term eliminated."""
    return np.asarray(higher[:-1] - np.append(0, lower[:-1]) * higher[-1] / lower[-1])


def _correlation(x: Array, lag: int) -> float:
    x = moments.centred(x)
    return float(x[lag:] @ x[:-lag] / (x @ x))
