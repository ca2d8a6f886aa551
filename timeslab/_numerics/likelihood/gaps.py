"""What the observed values of a fitted series say about its gaps, and its residuals across them."""

from __future__ import annotations

import numpy as np
import scipy

from ..._types import Array
from ..recursions import applied
from .factor import Factor
from .sample import Sample

_BLOCK = 64  # residuals at a time: each block costs a few calls, and its order cubed


def interpolate(sample: Sample, ar: Array, ma: Array, x: Array) -> tuple[Array, Array]:
    """x with its gaps at their conditional means, and rows whose N(0, 1) mixtures are its error."""
    filled, dummies, u = _whitened(sample, ar, ma, x)
    basis, r = np.linalg.qr(dummies.T)
    doubts = scipy.linalg.solve_triangular(r, sample.patterns, trans="T")
    return filled - (u @ basis) @ doubts, doubts


def innovations(sample: Sample, ar: Array, ma: Array, x: Array) -> Array:
    """The standardised errors of predicting each value from the observed ones before it.

    Each gap uses up one whitened value, which only tells that gap's size, up to a unit error.
    Those errors are the state of a small Kalman filter that runs over the other values.
    """
    (_, dummies, u), used = _whitened(sample, ar, ma, x), sample.first_differences
    others = np.setdiff1d(np.arange(sample.n), used)
    loadings = scipy.linalg.solve_triangular(dummies[:, used], dummies[:, others]).T
    surprises, result = u[others] - loadings @ u[used], np.zeros(sample.n)
    state, variance = np.zeros(sample.gaps), np.eye(sample.gaps)
    for first in range(0, len(others), _BLOCK):
        block = slice(first, first + _BLOCK)
        shared = loadings[block] @ variance
        root = np.linalg.cholesky(np.eye(len(shared)) + shared @ loadings[block].T)
        given = np.column_stack([surprises[block] - loadings[block] @ state, shared])
        solved = scipy.linalg.solve_triangular(root, given, lower=True)
        result[others[block]], gain = solved[:, 0], solved[:, 1:]
        state, variance = state + solved[:, 0] @ gain, variance - gain.T @ gain
    return result


def _whitened(sample: Sample, ar: Array, ma: Array, x: Array) -> tuple[Array, Array, Array]:
    filled, dummies = sample.filled(x), sample.rows[: sample.gaps]
    differences = applied(sample.delta, filled)[len(sample.delta) - 1 :]
    rows = Factor(ar, ma, sample.n).whiten(np.vstack([dummies, differences]))
    return filled, rows[:-1], rows[-1]
