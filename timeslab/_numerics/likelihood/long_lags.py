"""The factor of a model with a very long autoregression, in memory linear in its order.

The banded factor holds p² values for the first p observations. Levinson's recursion gives their
innovations one at a time instead, and given those the rest of ar(B) x has a band of width q.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..._core.types import Array
from ..autocovariance import autocovariance, of_moving_average, right_sides
from ..levinson import lower_toeplitz, predictors
from ..recursions import applied, continuation
from .factor import Factor, factorise, require_room, solve_bands

_LONG = 1500  # below this order the band takes under 40 MB, and is quicker


def lean_factor(ar: Array, ma: Array, n: int) -> Factor | LongFactor:
    is_long = min(len(ar), n) > _LONG and len(ma) < len(ar) // 4
    return (LongFactor if is_long else Factor)(ar, ma, n)


class LongFactor:
    """With `Factor`'s `whiten`, `colour` and `log_determinant`."""

    def __init__(self, ar: Array, ma: Array, n: int) -> None:
        self.ar, self.n, self.q, self.head = ar, n, len(ma) - 1, min(len(ar) - 1, n)
        self.acvf, q = autocovariance(ar, ma, self.head - 1), self.q
        # links[i, j] is the covariance of w[p + i] with the j-th of the head's last q innovations.
        cross, last, logs = right_sides(ar[None], ma[None])[0], np.zeros((q, q)), 0.0
        for t, (weights, sd) in enumerate(self._predictors()):
            logs += np.log(sd)
            if (j := t - self.head + q) >= 0:
                last[j, : j + 1] = weights[j::-1] / sd
        self.links = lower_toeplitz(cross[:0:-1], q).T @ last.T
        steady, rest = of_moving_average(ma), max(n - self.head, 1)
        require_room(rest * (q + 1))
        known, first = self.links @ self.links.T, np.tile(steady, (q, 1))
        for j in range(q):
            first[: q - j, j] -= known.diagonal(j)
        self.bands, (failed,) = factorise(first[None], steady[None], rest)
        if failed:
            raise np.linalg.LinAlgError("the model's covariance is not positive definite")
        self.log_determinant = 2 * float(logs + np.log(self.bands[0, : n - self.head, 0]).sum())

    def whiten(self, x: Array) -> Array:
        rows = np.atleast_2d(x)
        u = applied(self.ar, rows)
        for t, (weights, sd) in enumerate(self._predictors()):
            u[:, t] = rows[:, : t + 1] @ weights[::-1] / sd
        if self.n > self.head:
            u[:, self.head :] = solve_bands(self.bands, u[:, self.head :] - self._carried(u))
        return u.reshape(x.shape)

    def colour(self, u: Array) -> Array:
        x, later = np.zeros(u.shape), u[:, self.head :]
        for t, (weights, sd) in enumerate(self._predictors()):
            x[:, t] = sd * u[:, t] - x[:, :t] @ weights[:0:-1]
        if self.n > self.head:
            w = self._carried(u)
            for j in range(min(self.q + 1, w.shape[1])):
                w[:, j:] += (later * self.bands[0, :, j])[:, : w.shape[1] - j]
            x[:, self.head :] = continuation(self.ar, x[:, : self.head], w)
        return x

    def _predictors(self) -> Iterator[tuple[Array, float]]:
        return ((ar, float(np.sqrt(v))) for ar, v in predictors(self.acvf, "the model"))

    def _carried(self, u: Array) -> Array:
        """What the head's innovations add to the rest of w."""
        w = np.zeros((len(u), self.n - self.head))
        w[:, : self.q] = (u[:, self.head - self.q : self.head] @ self.links.T)[:, : w.shape[1]]
        return w
