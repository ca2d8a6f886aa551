"""Dense factorisations and least squares."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import scipy

from .._core.types import EPS, Array
from .levinson import NotPositiveDefinite

_COLLINEAR = 1e-7  # R's tolerance in lsfit


class LeastSquares(NamedTuple):
    coefficients: Array
    dropped: list[int]


def least_squares(design: Array, y: Array) -> LeastSquares:
    """As in R, a column that depends on earlier ones is dropped, and its coefficient is 0."""
    kept = list(range(design.shape[1]))
    coefficients = np.zeros((len(kept), *y.shape[1:]))
    while kept:
        projected, r = scipy.linalg.qr_multiply(design[:, kept], y.T)
        dependent = _first_dependent_column(r.real, _COLLINEAR)
        if dependent is None:
            coefficients[kept] = scipy.linalg.solve_triangular(r, projected.T)
            break
        del kept[dependent]
    return LeastSquares(coefficients, sorted(set(range(design.shape[1])) - set(kept)))


class Regression(NamedTuple):
    coefficients: Array
    dropped: list[int]
    residuals: Array


def regression(design: Array, y: Array, weights: Array, intercept: bool) -> Regression:
    """Weighted least squares. An intercept comes first, and is not in `design`."""
    if intercept:
        # Centring keeps a regressor such as a year from passing for a copy of the intercept.
        x_mean, y_mean = (weights @ v / weights.sum() for v in (design, y))
        design, y = design - x_mean, y - y_mean
        design[:, np.ptp(design, axis=0) <= 8 * EPS * np.abs(x_mean)] = 0
        design = np.column_stack([np.ones(len(design)), design])
    root = np.sqrt(weights)
    coefficients, dropped = least_squares(design * root[:, None], y * root)
    residuals = y - design @ coefficients
    if intercept:
        coefficients[0] += y_mean - x_mean @ coefficients[1:]
    return Regression(coefficients, dropped, residuals)


def conditional_autoregressions(paths: Array, p: int, with_mean: bool) -> tuple[Array, Array]:
    """Least squares for ar(B) x = c + e on each row: (c and) -ar[1:], and the mean square of e."""
    count, n = paths.shape
    columns = np.ones((count, with_mean + p + 1, n - p))
    for j in range(1, p + 1):
        columns[:, with_mean + j - 1] = paths[:, p - j : -j]
    columns[:, -1] = paths[:, p:]
    r = np.asarray(np.linalg.qr(columns.mT, mode="r"))
    found = np.linalg.pinv(r[:, :-1, :-1]) @ r[:, :-1, -1:]
    return found[..., 0], r[:, -1, -1] ** 2 / (n - p)


def unit_qr(x: Array) -> tuple[Array, Array]:
    """x = Q R with orthogonal columns in Q, and R unit upper triangular."""
    q, r = np.linalg.qr(x)
    if (column := _first_dependent_column(r, 16 * max(x.shape) * EPS)) is not None:
        raise np.linalg.LinAlgError(f"column {column + 1} of x depends on those before it")
    return q * r.diagonal(), np.triu(r / r.diagonal()[:, None])


def unit_cholesky(matrix: Array, what: str) -> tuple[Array, Array]:
    """matrix = L diag(d) L' with L unit lower triangular."""
    factor, failed = scipy.linalg.lapack.dpotrf(matrix, lower=1)
    done = failed - 1 if failed else len(matrix)
    d = factor.diagonal()[:done] ** 2
    lost = np.flatnonzero(d <= 8 * EPS * np.arange(1, done + 1) * matrix.diagonal()[:done])
    if failed or lost.size:
        raise NotPositiveDefinite(what, int(lost[0]) if lost.size else done, 0.0)
    return factor / factor.diagonal(), d


def sweep(matrix: Array, pivots: range) -> Array:
    a = matrix.copy()
    summed = np.abs(a.diagonal())  # the size of all that went into each pivot
    for k in pivots:
        pivot, row, column = a[k, k], a[k].copy(), a[:, k].copy()
        if abs(pivot) <= 8 * len(a) * EPS * summed[k]:
            raise np.linalg.LinAlgError(f"pivot {k + 1} is zero")
        summed += np.abs(column * (row / pivot))
        a -= np.outer(column, row / pivot)
        a[k], a[:, k], a[k, k] = row / pivot, -column / pivot, 1 / pivot
    return a


def is_singular(matrix: Array, scale: float = 0.0) -> bool:
    """Whether a square matrix is singular to rounding, beside its own size or `scale`."""
    if not matrix.size:
        return False
    values = np.linalg.svd(matrix, compute_uv=False)
    return not values[-1] > 64 * len(matrix) * EPS * max(values[0], scale)


def _first_dependent_column(r: Array, tolerance: float) -> int | None:
    new = np.zeros(r.shape[1])
    new[: len(r)] = np.abs(r.diagonal())
    dependent = np.flatnonzero(new <= tolerance * np.hypot.reduce(r, axis=0, initial=0))
    return int(dependent[0]) if dependent.size else None
