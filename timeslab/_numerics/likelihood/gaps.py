"""The likelihood of a series with gaps, in time and memory linear in its length.

A gap takes any value, and is integrated over. Let K be the banded covariance of
w = ar(B) delta(B) x, and let D have a column for each gap: its unit impulse, filtered likewise.
The determinant of

    [K  D]
    [D' 0]

is that of the observed values' covariance, and solving it for w gives their quadratic form. With
each gap's row placed at its time, the matrix is banded.
"""

from __future__ import annotations

import numpy as np
import scipy
from numpy.typing import NDArray

from ..._core.types import Array
from ..recursions import applied
from .factor import covariance_columns, require_room

_ONE = np.ones(1)


class GapSystem:
    """Where each entry of that matrix goes, for filters that reach `reach` and K's `span`."""

    def __init__(self, missing: NDArray[np.bool_], delta: Array, p: int, q: int) -> None:
        self.delta, self.p = delta, p
        d, times = len(delta) - 1, np.flatnonzero(missing)
        n, span, reach = len(missing) - d, max(p, q + 1), p + d
        # A gap sits in the middle of the rows that it touches, which narrows the band most.
        after = np.clip(times - d + reach // 2, 0, n - 1)
        self.rows = np.arange(n) + np.searchsorted(after, np.arange(n))
        own, self.size = after + 1 + np.arange(len(times)), n + len(times)
        require_room(self.size * (span + reach))

        t, lag = np.nonzero(np.arange(n)[:, None] + np.arange(span) < n)
        covariances = self.rows[t + lag], self.rows[t], np.minimum(t, p) * span + lag
        # An impulse among the first d values is cut short by the differences, so it has its own.
        touched = np.maximum(times - d, 0)[:, None] + np.arange(reach + 1)
        gap, lag = np.nonzero(touched < n)
        self.early = times[times < d]
        which = np.minimum(gap, len(self.early)) * (reach + 1) + lag + (p + 1) * span
        impulses = self.rows[touched[gap, lag]], own[gap], which

        i, j, source = (np.concatenate(each) for each in zip(covariances, impulses, strict=True))
        self.width = width = int(np.abs(i - j).max())
        require_room(self.size * (3 * width + 1))
        # For each place in LAPACK's band, its value's index in `_entries`; the last is 0.
        self.sources = np.full((self.size, 3 * width + 1), -1)
        self.sources[j, 2 * width + i - j] = self.sources[i, 2 * width + j - i] = source

    def solve(self, ar: Array, columns: Array, w: Array) -> tuple[Array, float]:
        """K⁻¹ (w + D g) for the best g, for each row of w; and the log determinant."""
        band = self._entries(ar, columns).take(self.sources).T
        right = np.zeros((len(w), self.size))
        right[:, self.rows] = w
        lu, _, solved, is_singular = scipy.linalg.lapack.dgbsv(
            self.width, self.width, band, right.T, True, True
        )
        log_determinant = np.nan if is_singular else np.log(np.abs(lu[2 * self.width])).sum()
        return solved.T.take(self.rows, axis=1), float(log_determinant)

    def whiten(self, ar: Array, ma: Array, rows: Array) -> tuple[Array, Array]:
        """For each model, short rows [k, i] with the inner products of the whitened ones."""
        first, steady = covariance_columns(ar, ma, careful=False)
        grams, log_determinants = np.empty((len(ar), len(rows), len(rows))), np.empty(len(ar))
        for i in range(len(ar)):
            w = applied(ar[i], rows)
            solved, log_determinants[i] = self.solve(ar[i], np.append(first[i], steady[i]), w)
            grams[i] = solved @ w.T
        is_bad = ~np.isfinite(grams.sum(axis=(1, 2)) + log_determinants) | ~(
            first[:, :, 0] > 0
        ).all(1)
        grams[is_bad], log_determinants[is_bad] = np.eye(len(rows)), np.inf
        sizes, axes = np.linalg.eigh(grams)
        log_determinants[sizes[:, 0] < 0] = np.inf
        return (axes * np.sqrt(np.abs(sizes))[:, None]).swapaxes(0, 1), log_determinants

    def _entries(self, ar: Array, columns: Array) -> Array:
        d, whole = len(self.delta) - 1, np.convolve(ar, self.delta)
        early = [
            np.convolve(ar, np.append(self.delta[d - t :], np.zeros(d - t))) for t in self.early
        ]
        return np.concatenate([columns, *early, whole, [0.0]])


def without_gaps(differences: Array, missing: NDArray[np.bool_], delta: Array) -> Array:
    """Each row, less all that some values in the gaps could explain."""
    return GapSystem(missing, delta, 0, 0).solve(_ONE, _ONE, differences)[0]
