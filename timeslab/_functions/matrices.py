"""Matrix operations."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked
from .._core.limits import require_room
from .._core.results import Flagged
from .._core.types import Array
from .._numerics.levinson import NotPositiveDefinite
from .._numerics.matrices import sweep, unit_cholesky, unit_qr
from ._shared import flagged


class Cholesky(Flagged):
    L: Array | Any
    D: Array | Any
    error: int


class GramSchmidt(Flagged):
    Q: Array | Any
    R: Array | Any
    error: int


class Swept(Flagged):
    A: Array | Any
    error: int


@checked
def toepl(R: ArrayLike | None, R0: float, m: int | None = None) -> Array:
    """Build the m × m symmetric Toeplitz matrix with first row R0, R[0], R[1] ...

    By default all of R is used.

    Examples
    --------
    >>> ts.toepl([2], 5)
    array([[5., 2.],
           [2., 5.]])
    """
    row = np.append(check.number("R0", R0), check.coefficients("R", R))
    m = check.size("m", m, 1, default=len(row))
    require_room("m", m * m)
    check.require_length("R", row[1:], m - 1, f"a matrix of order {m} needs")
    return np.asarray(scipy.linalg.toeplitz(row[:m]))


@checked
def mchol(x: ArrayLike) -> Cholesky:
    """Find the modified Cholesky factors x = L D L' of a symmetric matrix.

    Returns
    -------
    L, D : ndarray or None
        A unit lower triangular matrix, and a diagonal matrix.
    error : int
        1 if x is not positive definite.

    Examples
    --------
    >>> ts.mchol([[4, 2], [2, 5]]).L
    array([[1. , 0. ],
           [0.5, 1. ]])
    """
    try:
        lower, diagonal = unit_cholesky(check.symmetric("x", x), "x")
    except NotPositiveDefinite as failure:
        reason = f"x is not positive definite: pivot {failure.order + 1} is not positive"
        return Cholesky(None, None, flagged(1, reason))
    return Cholesky(lower, np.diag(diagonal), 0)


@checked
def gram_schmidt(x: ArrayLike) -> GramSchmidt:
    """Find the Gram-Schmidt factors x = Q R.

    Returns
    -------
    Q, R : ndarray or None
        R is unit upper triangular, so the columns of Q are orthogonal but not of unit length.
    error : int
        1 if the columns of x are linearly dependent.

    Examples
    --------
    >>> ts.gram_schmidt([[1, 1], [1, 3]]).Q
    array([[ 1., -1.],
           [ 1.,  1.]])
    """
    try:
        return GramSchmidt(*unit_qr(check.columns("x", x)), 0)
    except np.linalg.LinAlgError as failure:
        return GramSchmidt(None, None, flagged(1, f"x is singular: {failure}"))


@checked
def swp(A: ArrayLike, k1: int = 1, k2: int | None = None) -> Swept:
    """Sweep a square matrix on its pivots k1 ... k2, counting from 1; by default, on all.

    The pivot d becomes 1 / d, its row is divided by d and its column by -d, and each other
    A[i, j] loses A[i, k] A[k, j] / d. Sweeping on every pivot inverts the matrix.

    Returns
    -------
    A : ndarray or None
    error : int
        1 if a pivot is zero.

    Examples
    --------
    >>> ts.swp([[2, 1], [1, 1]]).A
    array([[ 1., -1.],
           [-1.,  2.]])
    """
    matrix = check.square("A", A)
    k1 = check.integer("k1", k1, 1, len(matrix))
    k2 = len(matrix) if k2 is None else check.integer("k2", k2, k1, len(matrix))
    try:
        return Swept(sweep(matrix, range(k1 - 1, k2)), 0)
    except np.linalg.LinAlgError as failure:
        return Swept(None, flagged(1, failure))
