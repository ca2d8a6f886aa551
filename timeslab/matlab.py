"""``PredCoef``, from Tunnicliffe Wilson, Reale and Haywood, *Models for Dependent Time Series*.

Written from the documentation of the MATLAB function, which we have not run. Arrays keep
MATLAB's shape, with lags on the last axis: ``phi(i,j,k+1)`` is ``phi[i-1, j-1, k]``.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._core import inputs as check
from ._core.calls import checked, checked_allowing_nan, fail, require
from ._core.limits import require_room
from ._core.one_based import OneBased
from ._core.types import Array
from ._numerics.moments import centred, matrix_products
from ._numerics.whittle import whittle

__all__ = ["PredCoef", "lagged_covariances", "one_based"]


def __dir__() -> list[str]:
    return __all__


class _Predictors(NamedTuple):
    phi: Array
    ivs: Array
    psi: Array | Any
    pvs: Array | Any
    phir: Array
    ivsr: Array
    phikk: Array
    phikkr: Array


@checked
def PredCoef(
    r0: ArrayLike, r: ArrayLike, s0: ArrayLike | None, s: ArrayLike | None, m: int, h: int, K: int
) -> _Predictors:
    """Find the predictors of a vector series x, and of a further series y, from the past of x.

    Whittle's recursion minimises, in O(K² m³), the variances of the errors ::

        x[t]     + phi_1  x[t-1] + ... + phi_K  x[t-K]
        x[t-K-1] + phir_1 x[t-K] + ... + phir_K x[t-1]
        y[t]     + psi_1  x[t-1] + ... + psi_K  x[t-K]

    so ``psi``, like ``phi`` and ``phir``, is *minus* the regression coefficients.

    Parameters
    ----------
    r0, r : array_like
        Var x (m × m), and ``r[:, :, k-1]`` = Cov(x[t], x[t-k]) for k = 1 ... K or more.
    s0, s : array_like
        Var y (h × h), and ``s[:, :, k-1]`` = Cov(y[t], x[t-k]). Ignored if h is 0.
    m, h, K : int
        The dimensions of x and y, and the order.

    Returns
    -------
    phi, phir : ndarray, m × m × (K+1)
        Forward and backward coefficients at order K, after a first page I.
    ivs, ivsr : ndarray, m × m × (K+1)
        Their error variances at orders 0 ... K.
    phikk, phikkr : ndarray, m × m × (K+1)
        The last coefficient at each order, after a first page of zeros.
    psi, pvs : ndarray, h × m × (K+1) and h × h × (K+1)
        Coefficients for y after a page of zeros, and error variances; both 0.0 if h is 0.

    The named tuple unpacks as ``phi, ivs, psi, pvs, phir, ivsr, phikk, phikkr``.

    Examples
    --------
    >>> phi, ivs, *_ = ts.PredCoef(1, [0.5, 0.25], 0, 0, 1, 0, 2)
    >>> phi[0, 0], ivs[0, 0]
    (array([ 1. , -0.5,  0. ]), array([1.  , 0.75, 0.75]))
    """
    m, h, K = check.size("m", m, 1), check.size("h", h), check.size("K", K)
    require_room("m, h and K", (K + 1) * max(m, h) ** 2)
    var_x = _variance("r0", r0, "m", m)
    xx = np.concatenate([var_x[None], _pages("r", r, m, m, K, var_x)])
    var_y, yx = np.zeros((0, 0)), np.zeros((K + 1, h, m))
    if h:
        var_y, yx[1:] = _variance("s0", s0, "h", h), _pages("s", s, h, m, K)

    # In units of standard deviations, series of very different sizes are no trouble.
    sx, sy = (np.sqrt(np.where(v.diagonal(), np.abs(v.diagonal()), 1)) for v in (var_x, var_y))
    outputs = whittle(xx / np.outer(sx, sx), yx / np.outer(sy, sx), var_y / np.outer(sy, sy))
    ratio, product = sx[:, None] / sx, np.outer(sx, sx)
    units = [ratio, product, sy[:, None] / sx, np.outer(sy, sy), ratio, product, ratio, ratio]
    result = _Predictors(*(_lags_last(a * unit) for a, unit in zip(outputs, units, strict=True)))
    result.ivs[:, :, 0] = result.ivsr[:, :, 0] = var_x
    result.pvs[:, :, 0] = var_y
    return result if h else result._replace(psi=0.0, pvs=0.0)


@checked
def lagged_covariances(
    x: ArrayLike, K: int, y: ArrayLike | None = None
) -> tuple[Array, Array, Array | Any, Array | Any]:
    """Estimate the covariances that `PredCoef` takes, from centred data with divisor n.

    Parameters
    ----------
    x : array_like, n × m
        One series a column.
    K : int
        The highest lag.
    y : array_like, n × h, optional

    Returns
    -------
    r0, r, s0, s
        Without y, ``s0`` and ``s`` are 0.0.

    Examples
    --------
    >>> r0, r, s0, s = ts.matlab.lagged_covariances([1, 2, 3, 4], 1)
    >>> r0, r
    (array([[1.25]]), array([[[0.3125]]]))
    """
    past = centred(check.columns("x", x))
    n, m = past.shape
    K = check.size("K", K)
    require_room("x and K", (K + 1) * m * m)
    xx = matrix_products(past, past, K) / n
    if y is None:
        return xx[0], _lags_last(xx[1:]), 0.0, 0.0
    target = centred(check.columns("y", y))
    check.require_same_length("x", past, "y", target)
    require_room("y and K", (K + 1) * target.shape[1] * max(m, target.shape[1]))
    yx = matrix_products(target, past, K) / n
    return xx[0], _lags_last(xx[1:]), target.T @ target / n, _lags_last(yx[1:])


@checked_allowing_nan
def one_based(a: ArrayLike) -> OneBased:
    """View an array, read-only, through MATLAB's subscripts.

    Subscripts count from 1 and a range ``i:j`` includes j. A single subscript runs down the
    columns. A scalar subscript drops its axis, as in NumPy. A step goes last, as in Python:
    MATLAB's ``1:2:5`` is ``1:5:2``.

    Examples
    --------
    >>> a = ts.matlab.one_based([[1, 2, 3], [4, 5, 6]])
    >>> a[2, 1], a[1, 2:3]
    (4.0, array([2., 3.]))
    """
    return OneBased(check.array("a", a, nan_ok=True))


def _lags_last(pages: Array) -> Array:
    return np.moveaxis(pages, 0, -1).copy()


def _variance(name: str, value: object, dimension: str, size: int) -> Array:
    matrix = check.array(name, value)
    require(
        matrix.size == size**2 and (size == 1 or matrix.shape[:2] == (size, size)),
        f"{name} must be {size} x {size}, since {dimension} = {size}, got shape {matrix.shape}",
    )
    return check.symmetric(f"{name}, the covariance at order 0,", matrix.reshape(size, size))


def _pages(
    name: str, value: object, rows: int, columns: int, K: int, lag_zero: Array | None = None
) -> Array:
    """The first K pages of a MATLAB array, with lags moved to the first axis."""
    if K == 0:
        return np.zeros((0, rows, columns))
    pages = check.array(name, value)
    shape, wanted = pages.shape, f"{rows} x {columns} x K"
    if rows == columns == 1 and pages.ndim < 3 and pages.squeeze().ndim <= 1:
        pages = pages.reshape(1, 1, -1)
    elif pages.ndim < 3:
        pages = pages.reshape(shape + (1,) * (3 - pages.ndim))
    fits = pages.ndim == 3 and pages.shape[:2] == (rows, columns)
    starts_at_lag_zero = lag_zero is not None and rows > 1 and np.array_equal(pages[0], lag_zero)
    if shape[1:] == (rows, columns) and (not fits or starts_at_lag_zero):
        fail(
            f"{name} has shape {shape}, with its lags first as in R and statsmodels, but must be "
            f"{wanted}, from lag 1; if it starts at lag 0, pass np.moveaxis({name}[1:], 0, -1)"
        )
    require(fits, f"{name} must be {wanted}, got shape {shape}")
    lags = pages.shape[2]
    require(lags >= K, f"{name} has {lags} lags, but K = {K} needs at least {K} pages")
    return np.moveaxis(pages[:, :, :K], -1, 0)
