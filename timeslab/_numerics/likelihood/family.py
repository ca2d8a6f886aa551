"""A family of models: the map from a point in parameter space to the two polynomials."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from ..._types import Array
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
        self.size = int(self._free.sum())
        if self.size > _MOST_PARAMETERS:
            raise np.linalg.LinAlgError(
                f"the model has {self.size:,} free coefficients; the limit is {_MOST_PARAMETERS}"
            )
        stops = list(accumulate(orders))
        self._spans = [slice(stop - n, stop) for stop, n in zip(stops, orders, strict=True)]
        sides = {"ar": self._spans[::2], "ma": self._spans[1::2], "": []}
        whole = [s for s in self._spans if s.stop > s.start and self._free[s].all()]
        self._bounded = [s for s in sides[bounded] if s in whole]
        self._mirrored = [s for s in sides["ma"] if s in whole and bounded == "ar"]
        self._unguarded = [s for s in sides["ar"] if s.stop > s.start and s not in self._bounded]

    def coefficients(self, points: Array) -> Array:
        """Those of the four factors, without their leading 1s."""
        values = self._spread(points)
        for span in self._bounded:
            values[:, span] = from_partials(_LARGEST_PARTIAL * np.tanh(values[:, span]))[:, 1:]
        return values

    def points(self, coefficients: Array) -> Array:
        """The inverse of `coefficients`, after moving roots out of the unit circle if need be."""
        values = coefficients.copy()
        for span in self._bounded:
            polynomials = monic(values[:, span])
            partials = to_partials(polynomials)
            for radius in _RETREATS:
                if (bad := ~(np.abs(partials) < _LARGEST_PARTIAL).all(axis=1)).any():
                    partials[bad] = to_partials(roots.reflected(polynomials[bad], radius))
            values[:, span] = np.arctanh(partials / _LARGEST_PARTIAL)
        return values[:, self._free]

    def polynomials(self, coefficients: Array) -> tuple[Array, Array]:
        sides = [monic(coefficients[:, span]) for span in self._spans[:2]]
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
        values = self._spread(points)
        for span in self._mirrored:
            if (doubtful := np.abs(values[:, span]).sum(axis=1) > 1).any():
                values[doubtful, span] = roots.reflected(monic(values[doubtful, span]))[:, 1:]
        return values[:, self._free]

    def is_at_edge(self, point: Array) -> bool:
        """Whether tanh has flattened out, so that a level surface is no sign of a peak."""
        values = self._spread(point[None])[0]
        return any(np.abs(values[span]).max() > _FLAT for span in self._bounded)

    def _spread(self, points: Array) -> Array:
        if self.size == len(self.fixed):
            return points.copy()
        values = self.fixed[None].repeat(len(points), axis=0)
        values[:, self._free] = points
        return values


def monic(coefficients: Array) -> Array:
    polynomials = np.ones((len(coefficients), coefficients.shape[1] + 1))
    polynomials[:, 1:] = coefficients
    return polynomials


def product(left: Array, right: Array, spacing: int = 1) -> Array:
    """left(B) right(B^spacing) for each row of `right`."""
    length = left.shape[1]
    result = np.zeros((len(right), length + spacing * (right.shape[1] - 1)))
    for j in range(right.shape[1]):
        result[:, j * spacing : j * spacing + length] += right[:, j, None] * left
    return result
