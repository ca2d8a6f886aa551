"""Starting points: each is a row of coefficients, ar[1:] followed by ma[1:]."""

from __future__ import annotations

import functools

import numpy as np

from ..._core.types import Array
from .. import roots
from ..levinson import from_partials, levinson
from ..moments import products
from ..recursions import applied
from .family import monic, product

_RIDGE = 1e-8  # added to the variance, so that a smooth series leaves no equations singular
# The moduli of a pole and of the zero beside it: a sharp notch, a sharp peak, a broad notch.
_REAL_PAIRS = [(0.9, 0.98), (0.98, 0.9), (0.6, 0.7)]
_COMPLEX_PAIRS = [(0.9, 0.93)]
_PAIR_ANGLES = 12  # such a pair moves about π / 12 under its own steam,
_ZERO_ANGLES = 6  # and a lone zero twice as far
_NEAR = 0.95  # the modulus of a root that starts near the unit circle, but can still leave it
_ON = 0.9999  # and of one that is meant to stay there
_TURNS = np.arange(-4, 5) / 2  # along the circle, in units of π / n
_SCATTERED = 8  # points for each parameter,
_MOST_SCATTERED = 64  # up to what eight get


def whitening(x: Array, order: int) -> Array:
    """The Yule-Walker filter."""
    acvf = products(x, x, order)
    acvf[0] *= 1 + _RIDGE
    return levinson(acvf, "x").ar


class Regressions:
    """Hannan and Rissanen's estimates at any order up to (p, q).

    x is regressed on its own past, and on the past residuals of a long autoregression.
    """

    def __init__(self, x: Array, p: int, q: int) -> None:
        n, errors, self.p = len(x), x, p
        if q:
            errors = applied(whitening(x, min(int(10 * np.log10(n)) + p + q, n // 2)), x)
        rows = np.zeros((p + q + 1, n))
        for j in range(p + 1):
            rows[j, j:] = -x[: n - j]
        for j in range(1, q + 1):
            rows[p + j, j:] = errors[:-j]
        self._sums = rows[:, p:] @ rows[:, p:].T + _RIDGE * n * np.eye(len(rows))

    def __call__(self, p: int, q: int) -> Array:
        used = np.array([*range(1, p + 1), *range(self.p + 1, self.p + q + 1)], dtype=int)
        return np.linalg.solve(self._sums[used[:, None], used], -self._sums[0, used])[None]


def spread(x: Array, p: int, q: int) -> Array:
    """The regression, zero, smaller models times the factors that make peaks, and a scatter."""
    smaller = Regressions(x, p, q)
    starts = [smaller(p, q), np.zeros((1, p + q))]

    def add(poles: Array, zeros: Array) -> None:
        own = p + 1 - poles.shape[1]
        base = smaller(own, q + 1 - zeros.shape[1])
        ar, ma = product(monic(base[:, :own]), poles), product(monic(base[:, own:]), zeros)
        starts.append(np.hstack([ar[:, 1:], ma[:, 1:]]))

    for degree in range(1, min(p, q, 2) + 1):
        add(*_nearly_cancelling(degree))
    for degree in range(1, min(q, 2) + 1):
        zeros = _factors(degree, _NEAR, _ZERO_ANGLES)
        add(np.ones((len(zeros), 1)), zeros)
    return np.concatenate([*starts, _scattered(p, q)])


def on_the_circle(coefficients: Array, p: int, n: int) -> Array:
    """A model with each moving-average root in turn at the unit circle, where peaks pile up.

    They lie about π / n apart along it, so a complex pair is also tried a little way round.
    """
    starts = []
    (reciprocals,) = roots.stacked_reciprocal_zeros(monic(coefficients[None, p:]))
    for root in reciprocals[(reciprocals.imag >= 0) & (reciprocals != 0)]:
        turns = np.exp(1j * np.pi / n * _TURNS) if root.imag else np.ones(int(abs(root) < _ON))
        places = (_ON * root / abs(root) * turns)[:, None]
        moved = np.where(reciprocals == root.conjugate(), places.conj(), reciprocals)
        ma = roots.stacked_polynomials(np.where(reciprocals == root, places, moved))
        starts += [np.append(coefficients[:p], polynomial[1:]) for polynomial in ma]
    return np.array(starts).reshape(-1, len(coefficients))


@functools.cache
def _nearly_cancelling(degree: int) -> tuple[Array, Array]:
    poles, zeros = (
        np.concatenate([_factors(degree, modulus, _PAIR_ANGLES) for modulus in moduli])
        for moduli in zip(*(_REAL_PAIRS if degree == 1 else _COMPLEX_PAIRS), strict=True)
    )
    return poles, zeros


@functools.cache
def _factors(degree: int, modulus: float, angles: int) -> Array:
    """Factors with this reciprocal root modulus: the two real ones, or some conjugate pairs."""
    if degree == 1:
        return np.array([[1, modulus], [1, -modulus]])
    cosines = np.cos(np.pi * (np.arange(angles) + 0.5) / angles)
    return np.array([[1, 2 * modulus * cosine, modulus**2] for cosine in cosines])


@functools.cache
def _scattered(p: int, q: int) -> Array:
    """Evenly spread partial autocorrelations, from Roberts's additive recurrence."""
    size, count = p + q, min(_SCATTERED * (p + q), _MOST_SCATTERED)
    ratio = np.abs(np.roots([1, *[0] * (size - 1), -1, -1])).max()  # the generalised golden ratio
    fractions = (0.5 + np.outer(np.arange(1, count + 1), ratio ** -np.arange(1.0, size + 1))) % 1
    partials = _NEAR * np.cos(np.pi * fractions)
    return np.hstack([from_partials(side)[:, 1:] for side in np.split(partials, [p], axis=1)])
