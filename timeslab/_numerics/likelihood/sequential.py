"""Predicting each value from the observed ones before it: a square-root filter, a block at a time.

It serves where the banded factor alone cannot: across gaps, and for the values that differencing
uses up. Every quantity is a column of weights on a list of sources. The first source is the
constant 1, the next are the d values before the start, and the rest are independent N(0, 1).
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import scipy

from ..._core.types import Array
from ..recursions import continuation
from .factor import Factor

_BLOCK = 64  # values at a time: each block costs some thirty calls, and its order cubed
_KNOWN = 1e-9  # a weight this small, beside the largest so far, is what elimination left of 0
_ONE = np.ones(1)


class Filtered(NamedTuple):
    """`errors` are standardised, and NaN at a gap. `means` and `variances` hold for gaps after
    the last observation. `used` gives the observations that went to fix the start, each with the
    weight that it had on it."""

    errors: Array
    means: Array
    variances: Array
    used: dict[int, float]


def filtered(x: Array, ar: Array, ma: Array, delta: Array, prior: float = np.inf) -> Filtered:
    """`prior` is the variance of each value before the start, in units of the noise's."""
    n, p, d = len(x), len(ar) - 1, len(delta) - 1
    band = Factor(ar, ma, n).band
    memory, unknown = len(band) - 1, d if prior == np.inf else 0
    found = Filtered(np.full(n, np.nan), np.zeros(n), np.zeros(n), {})
    state = np.zeros((1 + d, memory + p + d))  # the last innovations, differences and levels
    state[1:, memory + p :] = np.eye(d) * (1 if unknown else np.sqrt(prior))
    for first in range(0, n, _BLOCK):
        size, times = len(x[first : first + _BLOCK]), np.arange(first - memory, first + _BLOCK)
        past = np.split(
            np.vstack([state, np.zeros((size, state.shape[1]))]), [memory, memory + p], 1
        )
        u = np.hstack([past[0], np.eye(len(state) + size, size, -len(state))])
        weights = band[:, times.clip(0, band.shape[1] - 1)]
        lagged = (np.s_[memory - j : memory - j + size] for j in range(memory + 1))
        w = sum((u[:, at] * weights[j, at] for j, at in enumerate(lagged)), start=np.zeros(1))
        z = np.hstack([past[1], continuation(ar, past[1], w)])
        levels = np.hstack([past[2], continuation(delta, past[2], z[:, p:])])
        table = np.hstack([levels[:, d:], u[:, size:], z[:, size:], levels[:, size:]])

        seen = np.flatnonzero(~np.isnan(x[first : first + size]))
        if unknown:
            seen = _fix_the_start(table, x[first:], seen, d, first, found.used)
            if len(found.used) == d:
                table, unknown = np.delete(table, np.s_[1 : 1 + d], axis=0), 0
        noise, count = table[1 + unknown :], len(seen)
        basis, root = np.linalg.qr(noise[:, seen])
        surprises = x[first + seen] - table[0, seen]
        errors = scipy.linalg.solve_triangular(root, surprises, trans="T") if count else surprises
        found.errors[first + seen] = errors * np.sign(root.diagonal())
        shared = basis.T @ noise
        table[0] += errors @ shared
        noise -= basis @ shared
        found.means[first : first + size] = table[0, :size]
        found.variances[first : first + size] = (noise[:, :size] ** 2).sum(axis=0)
        rest = np.linalg.qr(noise[:, size:], mode="r") if state.shape[1] else noise[:0, size:]
        state = np.vstack([table[: 1 + unknown, size:], rest])
    return found


def starting_values(missing: np.ndarray, delta: Array) -> dict[int, float]:
    """The first observations that between them fix the level and the seasons."""
    d = len(delta) - 1
    if not missing[:d].any():
        return dict.fromkeys(range(d), 1.0)
    length = int(missing.argmin()) + 4 * d
    while len(used := filtered(np.where(missing, np.nan, 0)[:length], _ONE, _ONE, delta).used) < d:
        if length >= len(missing):
            raise np.linalg.LinAlgError(
                "x has a season with too few values to be differenced: the rest are missing"
            )
        length *= 4
    return used


def _fix_the_start(
    table: Array, x: Array, seen: np.ndarray, d: int, first: int, used: dict[int, float]
) -> np.ndarray:
    """An observation that depends on what is still unknown only tells that. Return the others."""
    start, others = table[1 : 1 + d], []
    least = _KNOWN * max(np.abs(start).max(), 1)
    for t in seen:
        weight = float(np.linalg.norm(start[:, t]))
        if weight > least and len(used) < d:
            gain, surprise = start[:, t] @ start / weight**2, table[:, t].copy()
            surprise[0] -= x[t]
            table -= np.outer(surprise, gain)
            used[first + int(t)] = weight
        else:
            others.append(t)
    return np.array(others, dtype=int)
