"""Long filters as matrix products.

A filter run one value at a time waits on each result before it can start the next. With the
series cut into rows, the same filter is a Toeplitz matrix, which BLAS applies far faster.
"""

from __future__ import annotations

import numpy as np
import scipy

from .._core.types import Array

WIDTH = 16
_ROWS = 1024  # at a time: few enough to stay in cache, and for BLAS to leave its threads asleep


def moving_sum(weights: Array, x: Array, out: Array) -> int:
    """Fill the first values of `out` with the valid convolution, and return how many."""
    reach = -(-(len(weights) - 1) // WIDTH)
    matrix = np.zeros(((reach + 1) * WIDTH, WIDTH))
    matrix[: len(weights) + WIDTH - 1] = scipy.linalg.convolution_matrix(weights[::-1], WIDTH)
    rows = _rows(x)
    count = len(rows) - reach
    terms = [(rows[j : j + count], part) for j, part in enumerate(np.split(matrix, reach + 1))]
    return _sum_of_products(terms, out)


def recursion(responses: Array, past: Array, forcing: Array, out: Array) -> int:
    """Fill the first values of `out` with the solution after `past`, and return how many.

    `responses` holds a row's response to each of the p values before it, and then to each of
    its own forcing terms. The last p values of the rows obey a short recursion of their own,
    which is solved first, as a banded triangular system.
    """
    p, rows = len(past), _rows(forcing)
    carried, own = responses[:p], responses[p:]
    states = np.empty((len(rows), p))
    states[0] = past
    _sum_of_products([(rows[:-1], own[:, -p:].copy())], states[1:].reshape(-1))
    pattern = np.zeros((p, 2 * p))
    for j in range(p):
        pattern[j, p - j : 2 * p - j] = -carried[j, -p:]
    band = np.tile(pattern, (len(rows), 1)).T
    solved = scipy.linalg.lapack.dtbtrs(band, states.reshape(-1, 1), "L", "N", "U", True)[0]
    return _sum_of_products([(rows, own), (solved.reshape(-1, p), carried)], out)


def _rows(x: Array) -> Array:
    return x[: len(x) // WIDTH * WIDTH].reshape(-1, WIDTH)


def _sum_of_products(terms: list[tuple[Array, Array]], out: Array) -> int:
    (first, matrix), *others = terms
    table = out[: len(first) * matrix.shape[1]].reshape(len(first), -1)
    for start in range(0, len(table), _ROWS):
        chunk = slice(start, start + _ROWS)
        np.matmul(first[chunk], matrix, out=table[chunk])
        for rows, other in others:
            table[chunk] += rows[chunk] @ other
    return table.size
