"""A family of models: the map from a point in parameter space to the two polynomials."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from ..._core.types import Array
from .. import roots
from ..levinson import from_partials, to_partials

_LARGEST_PARTIAL = 1 - 1e-8  # tanh reaches 1 in floating point, and a unit root has no variance
_RETREATS = (0.99, 0.5)  # the second is for repeated roots, which are fragile even at the first
_MOST_PARAMETERS = 300  # one Hessian is then 90,000 likelihoods
_FLAT = 9.0  # beyond this, tanh is within 3e-8 of 1


class Family:
    """ar(B) sar(B^period) x = ma(B) sma(B^period) e, with orders (p, q, P, Q).

    A point holds the parameters of the four factors in that order. Those of a factor that is
    `bounded` are the inverse tanh of its partial autocorrelations (Jones, 1980), which keeps its
    roots outside the unit circle. The others are its coefficients, less any that are `fixed`.
    """

    def __init__(
        self,
        orders: Sequence[int],
        *,
        bounded: str = "",
        period: int = 1,
        fixed: Array | None = None,
    ) -> None:
        """`bounded` is "ar", "ma" or neither. `fixed` is NaN for a free coefficient."""
        self.orders, self.period = tuple(orders), period
        self.fixed = np.full(sum(orders), np.nan) if fixed is None else fixed
        self._free = np.isnan(self.fixed)
        self.size = require_few(int(self._free.sum()))
        p, q, P, Q = orders
        self.degrees = p + P * period, q + Q * period
        stops = list(accumulate(orders))
        self._spans = [slice(stop - n, stop) for stop, n in zip(stops, orders, strict=True)]
        sides = {"ar": self._spans[::2], "ma": self._spans[1::2], "": []}
        whole = [s for s in self._spans if s.stop > s.start and self._free[s].all()]
        self._bounded = [s for s in sides[bounded] if s in whole]
        self._mirrored = [s for s in sides["ma"] if s in whole and bounded == "ar"]
        self._unguarded = [s for s in sides["ar"] if s.stop > s.start and s not in self._bounded]

    def bounded(self, side: str) -> Family:
        return Family(self.orders, bounded=side, period=self.period, fixed=self.fixed)

    def coefficients(self, points: Array) -> Array:
        """Those of the four factors, without their leading 1s."""
        values = self.spread(points)
        for span in self._bounded:
            last = -_LARGEST_PARTIAL * np.tanh(values[:, span])
            values[:, span] = last if last.shape[1] == 1 else from_partials(-last)[:, 1:]
        return values

    def points(self, coefficients: Array) -> Array:
        """The inverse of `coefficients`, after moving roots out of the unit circle if need be."""
        values = coefficients.copy()
        for span in self._bounded:
            part = values[:, span]
            partials = -part if part.shape[1] == 1 else to_partials(monic(part))
            for radius in _RETREATS:
                if np.abs(partials).max(initial=0) < _LARGEST_PARTIAL:
                    break
                bad = ~(np.abs(partials) < _LARGEST_PARTIAL).all(axis=1)
                partials[bad] = to_partials(roots.reflected(monic(part[bad]), radius))
            values[:, span] = np.arctanh(partials / _LARGEST_PARTIAL)
        return values[:, self._free]

    def polynomials(self, coefficients: Array) -> tuple[Array, Array]:
        ar, ma = self._spans[:2]
        sides = [monic(coefficients[:, ar]), monic(coefficients[:, ma])]
        for side, span in enumerate(self._spans[2:]):
            if span.stop > span.start:
                sides[side] = product(sides[side], monic(coefficients[:, span]), self.period)
        return sides[0], sides[1]

    def are_stationary(self, coefficients: Array) -> NDArray[np.bool_] | bool:
        answer: NDArray[np.bool_] | bool = True
        for span in self._unguarded:
            answer = answer & np.isfinite(to_partials(monic(coefficients[:, span]))[:, 0])
        return answer

    def invertible(self, points: Array) -> Array:
        """Mirror moving-average roots out of the circle, which leaves the exact likelihood alone.

        A climb that stayed inside could run to infinity.
        """
        if not self._mirrored:
            return points
        values = self.spread(points)
        for span in self._mirrored:
            if max(sizes := np.add.reduce(np.abs(values[:, span]), 1)) > 1:
                values[sizes > 1, span] = roots.reflected(monic(values[sizes > 1, span]))[:, 1:]
        return values if self.size == len(self.fixed) else values[:, self._free]

    def drawn_in(self, coefficients: Array, radius: float) -> Array:
        """With no moving-average root nearer to the circle than 1 / radius."""
        values = coefficients.copy()
        for span in self._spans[1::2]:
            if span.stop > span.start and self._free[span].all():
                values[:, span] = roots.reflected(monic(values[:, span]), radius)[:, 1:]
        return values

    def largest_ma_partial(self, point: Array) -> float:
        """For a family whose moving average is not bounded; 1 if a root is past the circle."""
        values, largest = self.spread(point[None])[0], 0.0
        for span in self._spans[1::2]:
            partials = values[span]
            if len(partials) > 1:
                partials = np.nan_to_num(to_partials(np.append(1, partials)), nan=1)
            largest = max([largest, *map(abs, partials.tolist())])
        return largest

    def is_at_edge(self, point: Array) -> bool:
        """Whether tanh has flattened out, so that a level surface is no sign of a peak."""
        values = self.spread(point[None])[0]
        return any(abs(value) > _FLAT for span in self._bounded for value in values[span].tolist())

    def spread(self, points: Array) -> Array:
        if self.size == len(self.fixed):
            return points.copy()
        values = self.fixed[None].repeat(len(points), axis=0)
        values[:, self._free] = points
        return values


def require_few(count: int) -> int:
    if count > _MOST_PARAMETERS:
        raise np.linalg.LinAlgError(
            f"the model has {count:,} free coefficients; the limit is {_MOST_PARAMETERS}"
        )
    return count


def monic(coefficients: Array) -> Array:
    polynomials = np.empty((len(coefficients), coefficients.shape[1] + 1))
    polynomials[:, 0], polynomials[:, 1:] = 1, coefficients
    return polynomials


def product(left: Array, right: Array, spacing: int = 1) -> Array:
    """left(B) right(B^spacing) for each row of `right`."""
    length = left.shape[1]
    result = np.zeros((len(right), length + spacing * (right.shape[1] - 1)))
    for j in range(right.shape[1]):
        result[:, j * spacing : j * spacing + length] += right[:, j, None] * left
    return result
