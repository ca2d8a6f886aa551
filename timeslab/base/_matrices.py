"""Linear algebra and the Fourier transform, with R's shapes."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy

from .._core.limits import MAX_OUTPUT
from .._core.types import EPS
from .._numerics.matrices import least_squares
from . import _values as v
from ._arithmetic import multiply
from ._coercion import as_matrix, numbers, one
from ._plain import is_plain, is_position
from ._values import Values


def matmul(x: Any, y: Any) -> Any:
    """Find R's ``x %*% y``, always a matrix: a vector is a row or a column, as fits.

    >>> base.matmul((1, 2), (3, 4))
    array([[11.]])
    """
    if is_plain(x, 2) and is_plain(y, 2):
        return x @ y
    a, b = (z if (z := numbers(each)).ndim <= 2 else v.flat(z) for each in (x, y))
    if a.ndim == 1:
        a = a[None] if a.size == len(b) else a[:, None]
    if b.ndim == 1:
        b = b[:, None] if b.size == a.shape[1] else b[None]
    if type(x) is type(y) is np.ndarray:
        return a @ b
    names = [v.labels(z)[k] if np.ndim(z) == 2 else None for k, z in enumerate((x, y))]
    return v.labelled(a @ b, names)


def t(x: Any) -> Any:
    """Transpose a matrix; a vector becomes a row.

    >>> base.t((1, 2))
    array([[1, 2]])
    """
    if is_plain(x, 2):
        return x.T.copy()
    array, names = v.bare(x), v.labels(x)
    return v.labelled(
        np.atleast_2d(array.T).copy(), names[::-1] if array.ndim == 2 else [None, names[0]]
    )


def diag(x: Any = 1, nrow: Any = None) -> Any:
    """Give a matrix's diagonal, a vector's diagonal matrix, or for one number the identity.

    >>> base.diag(2)
    array([[1., 0.],
           [0., 1.]])
    """
    if is_plain(x, 2):
        return x.diagonal().copy()
    if nrow is None and is_position(x, MAX_OUTPUT):
        return np.eye(int(x))
    array, own = v.bare(x), v.labels(x)
    if array.ndim == 2:
        return v.labelled(array.diagonal().copy(), [own[0] if own[0] == own[1] else None])
    if nrow is None and array.size == 1:
        return np.eye(int(one(x)))
    size = array.size if nrow is None else int(one(nrow))
    return np.diag(np.resize(numbers(array), size))


def solve(a: Any, b: Any = None) -> Any:
    """Solve a x = b, or invert a. As in R, it refuses a matrix that is singular but for rounding.

    >>> base.solve(2 * np.eye(2), (2, 4))
    array([1., 2.])
    """
    if b is None and is_plain(a, 2):
        return _inverse(a)
    square = np.atleast_2d(numbers(a))
    inverse = _inverse(square)
    found = inverse if b is None else np.linalg.solve(square, numbers(b))
    own = v.labels(a) * (3 - len(v.labels(a)))
    return v.labelled(found, [own[1], own[0] if b is None else v.labels(b)[-1]][: found.ndim])


def qr_solve(a: Any, b: Any = None) -> Any:
    """Do as `solve` does, by least squares if a has more rows than columns.

    >>> base.qr_solve((1, 1), (2, 4)).round(9)
    array([3.])
    """
    design = numbers(a := as_matrix(a)).astype(float)
    right = np.eye(len(design)) if b is None else numbers(b).astype(float)
    if len(right) != len(design) or (b is None and len(design) != design.shape[1]):
        raise ValueError("qr_solve: b must have as many rows as a, which must be square without b")
    if not (np.isfinite(design).all() and np.isfinite(right).all()):
        raise ValueError("qr_solve: a missing or infinite value is not taken here")
    found, dropped = least_squares(design, right)
    if dropped:
        raise ValueError("qr_solve: the matrix is singular")
    columns = v.labels(b)[-1] if np.ndim(b) == 2 and not v.is_frame(b) else None
    return v.labelled(found, [v.labels(a)[1], columns][: found.ndim])


def _inverse(square: Values) -> Values:
    if square.shape == (1, 1) and 1e-300 < abs(square.item()) < 1e300:
        return 1 / square
    try:
        inverse = np.linalg.inv(square)
    except np.linalg.LinAlgError:
        if square.shape != square.shape[:1] * 2:
            raise
    else:
        if _norm(square) * _norm(inverse) < 1 / EPS:
            return inverse
    raise ValueError("solve: the matrix is singular")


def _norm(square: Values) -> float:
    """The greatest sum of a column's sizes. NaN stays."""
    sums = np.add.reduce(np.abs(square))
    return float(sums[sums.argmax()])


def eigen(x: Any) -> dict[str, Any]:
    """Find the eigenvalues, greatest first, and their vectors in columns.

    >>> base.eigen(np.diag([1, 2]))["values"]
    array([2., 1.])
    """
    square = np.atleast_2d(numbers(x))
    if np.abs(square - square.conj().T).sum() <= 100 * EPS * np.abs(square).sum():
        values, vectors = scipy.linalg.eigh(square, driver="evr")
        return {"values": values[::-1].copy(), "vectors": vectors[:, ::-1].copy()}
    roots, axes = np.linalg.eig(square)
    at = np.argsort(-np.abs(roots), kind="stable")
    return {"values": roots[at], "vectors": axes[:, at]}


def outer(x: Any, y: Any, function: Callable[[Any, Any], Any] = multiply) -> Any:
    """Apply a function of two vectors to every pair of values.

    >>> base.outer((1, 2), (3, 4))
    array([[3., 4.],
           [6., 8.]])
    """
    a, b = v.bare(x), v.bare(y)
    found = v.flat(function(np.tile(v.flat(a), b.size), v.flat(b).repeat(a.size)))
    return v.labelled(found.reshape(a.shape + b.shape, order="F"), v.labels(x) + v.labels(y))


def fft(z: Any, inverse: bool = False) -> Any:
    """Find the Fourier transform over all dimensions. As in R, the inverse does not divide by n.

    >>> base.fft((1, 1), inverse=True)
    array([2.+0.j, 0.+0.j])
    """
    values = numbers(z)
    return v.like(z, np.fft.ifftn(values, norm="forward") if one(inverse) else np.fft.fftn(values))


def kronecker(X: Any, Y: Any) -> Any:
    """Find the Kronecker product. Beside a matrix, a vector is a column.

    >>> base.kronecker((1, 2), np.ones((1, 2))).tolist()
    [[1.0, 1.0], [2.0, 2.0]]
    """
    pair = numbers(X), numbers(Y)
    rank = max(x.ndim for x in pair)
    return np.kron(*(x.reshape(x.shape + (1,) * (rank - x.ndim)) for x in pair))


def scale(x: Any, center: Any = True, scale: Any = True) -> Any:
    """Subtract each column's mean, and divide by its root mean square on n - 1, passing over NA.

    ``center`` and ``scale`` may be False, or a number for each column. A vector gives a column.

    >>> base.scale((1, 2, 3)).tolist()
    [[-1.0], [0.0], [1.0]]
    """
    table = as_matrix(x)
    values = numbers(table)
    counts = (~np.isnan(values)).sum(axis=0)
    with np.errstate(divide="ignore", invalid="ignore"):
        means = np.nansum(values, axis=0, dtype=np.longdouble) / counts
        values = values - _for_columns("center", center, means.astype(float), 0)
        spreads = np.sqrt(np.nansum(values**2, axis=0) / np.maximum(counts - 1, 1))
        return v.like(table, values / _for_columns("scale", scale, spreads, 1))


def _for_columns(name: str, given: Any, if_true: v.Values, if_false: float) -> Any:
    if v.mode(v.bare(given)) == v.LOGICAL:
        return if_true if one(given) else if_false
    if (found := v.flat(numbers(given))).size != if_true.size:
        raise ValueError(f"scale: x has {if_true.size} columns, but {name} {found.size} values")
    return found
