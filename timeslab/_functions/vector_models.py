"""The vector autoregression z[t] + A1 z[t-1] + ... + Ap z[t-p] = ε[t], with Var ε = Sigma.

As in `PredCoef`, lags are on the last axis: Aj is ``A[:, :, j-1]``.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked, fail, require
from .._core.limits import require_dense, require_order, require_room
from .._core.results import Result
from .._core.types import EPS, Array
from .._numerics import criteria, moments, stream, vector_ar
from ._shared import NOT_STATIONARY, flagged
from .simulation import Realisation


class VectorARFit(Result):
    p: int
    A: Array
    Sigma: Array


class VectorCovariances(Result):
    r0: Array
    r: Array


@checked
def dtar2(x: ArrayLike, y: ArrayLike, p: int) -> VectorARFit:
    """Fit z[t] + Σ Aj z[t-j] = ε[t] to the centred pair z = (x, y)', by Yule-Walker.

    A negative p picks the order by Parzen's CAT, up to -p.

    Returns
    -------
    p : int
    A : ndarray, 2 × 2 × p
        `PredCoef`'s ``phi``, less its first page.
    Sigma : ndarray, 2 × 2

    Examples
    --------
    >>> data = ts.datasets()
    >>> ts.dtar2(data.gasfurnin, data.gasfurnout, -20).p
    4
    """
    z, p = centred_pair(x, y), check.integer("p", p)
    check.require_length("x", z, abs(p) + 2, f"p = {p} needs")
    require_order("p", abs(p))
    covariances = moments.matrix_products(z, z, abs(p)) / len(z)
    A, variances, _ = vector_ar.vector_yule_walker(covariances)
    if p < 0:
        precisions = np.linalg.inv(variances).trace(axis1=1, axis2=2)
        p = int(criteria.cat(precisions[1:], len(z), -precisions[0], series=2).argmin())
        A = vector_ar.vector_yule_walker(covariances[: p + 1])[0]
    return VectorARFit(p, np.moveaxis(A, 0, -1).copy(), variances[p])


@checked
def arcorr2(A: ArrayLike | None, Sigma: ArrayLike, m: int) -> VectorCovariances:
    """Find the covariances of a stationary z[t] + Σ Aj z[t-j] = ε[t], for any number of series.

    Returns
    -------
    r0, r : ndarray
        Var z, and ``r[:, :, k-1]`` = Cov(z[t], z[t-k]) for k = 1 ... m, as `PredCoef` takes them.

    Examples
    --------
    >>> ts.arcorr2([[-0.5, 0], [0, 0]], [[0.75, 0], [0, 2]], 1).r0
    array([[1., 0.],
           [0., 2.]])
    """
    pages, sigma = stationary_model(A, Sigma)
    m = check.size("m", m)
    require_room("m", m * sigma.size)
    covariances = vector_ar.vector_covariances(pages, sigma, m)
    return VectorCovariances(covariances[0], np.moveaxis(covariances[1:], 0, -1).copy())


@checked
@stream.atomic
def ardt2(A: ArrayLike | None, Sigma: ArrayLike, n: int, seed: float = 0) -> Realisation:
    """Simulate z[t] + Σ Aj z[t-j] = ε[t], exactly stationary from its first value.

    Returns
    -------
    x : ndarray or None
        n rows, and a series in each column.
    error : int
        3 if the model is not stationary.

    Examples
    --------
    >>> ts.ardt2([[-0.5, 0], [-1, 0]], np.eye(2), 100, seed=1).x.shape
    (100, 2)
    """
    (pages, sigma), n, seed = _model(A, Sigma), check.size("n", n, 1), check.seed(seed)
    require_room("n", n * len(sigma))
    if reason := _nonstationarity(pages):
        return Realisation(None, flagged(NOT_STATIONARY, reason))
    stream.start(seed)
    noise = stream.normals(n * len(sigma)).reshape(n, -1)
    return Realisation(vector_ar.vector_path(pages, sigma, noise), 0)


def centred_pair(x: ArrayLike, y: ArrayLike) -> Array:
    first, second = check.varying("x", x), check.varying("y", y)
    check.require_same_length("x", first, "y", second)
    return moments.centred(np.column_stack([first, second]))


def stationary_model(A: Any, Sigma: ArrayLike) -> tuple[Array, Array]:
    pages, sigma = _model(A, Sigma)
    if reason := _nonstationarity(pages):
        fail(reason)
    return pages, sigma


def _model(A: Any, Sigma: ArrayLike) -> tuple[Array, Array]:
    """A with its lags first, and Sigma."""
    sigma, pages = check.symmetric("Sigma", Sigma), check.array("A", () if A is None else A)
    size, sd = len(sigma), np.sqrt(np.abs(sigma.diagonal()))
    require(
        sd.all() and np.linalg.eigvalsh(sigma / sd / sd[:, None])[0] > 4 * size * EPS,
        "Sigma must be positive definite, but some combination of the series has no variance",
    )
    if not pages.size:
        return np.zeros((0, size, size)), sigma
    shape = pages.shape
    pages = pages.reshape(1, 1, -1) if size == 1 and pages.ndim < 2 else np.atleast_3d(pages)
    require(
        pages.ndim == 3 and pages.shape[:2] == sigma.shape,
        f"A must be {size} x {size} x p, with its lags last, to suit Sigma; got shape {shape}",
    )
    require_dense("p times the number of series", pages.size // size)
    return np.moveaxis(pages, -1, 0), sigma


def _nonstationarity(pages: Array) -> str:
    if (modulus := vector_ar.offending_modulus(pages)) is None:
        return ""
    return f"A is not stationary: its determinant has a zero of modulus {modulus:.6g}"
