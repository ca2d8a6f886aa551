"""Finding the highest of an ARMA likelihood's peaks.

A model that fits, with every root well determined, has one peak worth the name, and one
climb finds it. Otherwise there are many, most of them where an autoregressive root nearly
cancels a moving-average one, and the search climbs from a fixed spread of starting points.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import scipy

from .._types import Array
from . import roots
from .levinson import from_partials, levinson
from .likelihood import Surface
from .matrices import least_squares
from .moments import products
from .optimise import Minimum
from .recursions import padded, rational_filter

_ROUGH, CONVERGED, _FINE = 1e-3, 1e-4, 1e-6  # tolerances on -2 log L
_FINALISTS = 3
_LONG = 20_000  # beyond this many values, starting points are compared on the first stretch
_NEARLY_CANCELLING = {1: [(0.9, 0.98), (0.98, 0.9), (0.6, 0.7)], 2: [(0.9, 0.93)]}
_ONE = np.ones(1)


def highest_peak(surface: Surface) -> Minimum:
    if surface.q == 0 and not (surface.exact and surface.p):
        found, _ = conditional_autoregressions(surface.x[None], surface.p, surface.with_mean)
        return surface.polish(-found[0, surface.with_mean :], 0, _FINE)
    first = surface.point(*hannan_rissanen(surface.x, surface.p, surface.q))
    top = surface.polish(surface.climb(first, 50, _ROUGH)[0], 5, _FINE)
    if top.remaining <= _FINE and _is_clear(surface, top):
        return top
    scout = _variant(surface, surface.p, surface.q, surface.exact, _LONG)
    ends = [scout.climb(start, 30, _ROUGH)[:2] for start in _starts(scout)]
    ends.append((top.point, float(np.sum(scout.residuals(top.point) ** 2))))
    leader = min(ends, key=lambda end: end[1])[0]
    ends += [scout.climb(start, 30, _ROUGH)[:2] for start in _pushed_outward(scout, leader)]
    finalists = _distinct(ends, len(scout.x))[:_FINALISTS]
    if len(surface.x) > _LONG:
        finalists.append(top.point)
    tops = [surface.polish(surface.climb(end, 100, _FINE)[0], 30, _FINE) for end in finalists]
    top = min(top, *tops, key=lambda peak: peak.value)
    return top if top.remaining <= CONVERGED else surface.polish(surface.grope(top.point), 5, _FINE)


def hannan_rissanen(x: Array, p: int, q: int) -> tuple[Array, Array]:
    """Regress x on its past and on the past residuals of a long autoregression."""
    n, errors = len(x), x
    if q:
        order = min(int(10 * np.log10(n)) + p + q, n // 2)
        acvf = products(x, x, order)
        acvf[0] *= 1 + 1e-8  # a smooth series must not make the recursion singular
        errors = rational_filter(levinson(acvf, "x").ar, _ONE, x)
    design = np.zeros((n, p + q), order="F")
    for j in range(1, p + 1):
        design[j:, j - 1] = -x[:-j]
    for j in range(1, q + 1):
        design[j:, p + j - 1] = errors[:-j]
    found = least_squares(design[p:], x[p:]).coefficients
    return np.append(1, found[:p]), roots.reflected(np.append(1, found[p:]), 0.99)


def conditional_autoregressions(paths: Array, p: int, with_mean: bool) -> tuple[Array, Array]:
    """Least squares for ar(B) x = c + e on each row: (c and) -ar[1:], and the mean square of e."""
    count, n = paths.shape
    columns = np.ones((count, with_mean + p + 1, n - p))
    for j in range(1, p + 1):
        columns[:, with_mean + j - 1] = paths[:, p - j : -j]
    columns[:, -1] = paths[:, p:]
    r = np.asarray(np.linalg.qr(columns.mT, mode="r"))
    found = np.linalg.pinv(r[:, :-1, :-1]) @ r[:, :-1, -1:]
    return found[..., 0], r[:, -1, -1] ** 2 / (n - p)


def _is_clear(surface: Surface, top: Minimum) -> bool:
    """Whether the residuals look white, and each root is many standard errors from trouble."""
    if surface.q == 0:
        return True
    errors = surface.residuals(top.point)
    n, lags = len(errors), 20 + len(top.point)
    if n < 200:
        return False
    sums = products(errors, errors, lags)
    if scipy.special.chdtrc(20, n * np.sum((sums[1:] / sums[0]) ** 2)) < 1e-3:
        return False
    ar, ma = map(roots.reciprocal_zeros, surface.polynomials(top.point))
    gaps = np.abs(ar[:, None] - ma) / np.abs(1 - ar[:, None].conj() * ma)
    return bool(
        np.linalg.eigvalsh(top.hessian)[0] > 100
        and n * gaps.min(initial=1) ** 2 > 50
        and n * (1 - np.abs(ma).max(initial=0)) > 30
    )


def _starts(surface: Surface) -> Iterator[Array]:
    p, q = surface.p, surface.q
    yield np.zeros(p + q)
    if surface.exact:  # R's route: from zero to the conditional estimates
        conditional = _variant(surface, p, q, exact=False)
        end = conditional.climb(np.zeros(p + q), 30, _ROUGH)[0]
        yield surface.point(*conditional.polynomials(end))
    for degree in range(1, min(p, q, 2) + 1):
        ar, ma = _quick_fit(_variant(surface, p - degree, q - degree, surface.exact))
        for moduli in _NEARLY_CANCELLING[degree]:
            for pole, zero in zip(*(_factors(degree, m, 12) for m in moduli), strict=True):
                yield surface.point(np.convolve(ar, pole), np.convolve(ma, zero))
    for degree in range(1, min(q, 2) + 1):  # peaks on the boundary: a unit moving-average root
        ar, ma = _quick_fit(_variant(surface, p, q - degree, surface.exact))
        for zero in _factors(degree, 0.95, 6):
            yield surface.point(ar, np.convolve(ma, zero))
    if q:
        for partials in _spread(4 * min(p + q, 6), p + q):
            yield surface.point(from_partials(partials[:p]), from_partials(partials[p:]))


def _pushed_outward(surface: Surface, point: Array) -> Iterator[Array]:
    """`point` with each moving-average root in turn near the circle, where peaks pile up."""
    ar, ma = surface.polynomials(point)
    reciprocals = roots.reciprocal_zeros(ma)
    for root in reciprocals[(reciprocals.imag >= 0) & (np.abs(reciprocals) < 0.95)]:
        chosen = (reciprocals == root) | (reciprocals == root.conjugate())
        moved = np.where(chosen, reciprocals * 0.99 / abs(root), reciprocals)
        yield surface.point(ar, padded(roots.from_reciprocal_zeros(moved), len(ma)))


def _factors(degree: int, modulus: float, angles: int) -> list[Array]:
    """Factors with this reciprocal root modulus: the two real ones, or some conjugate pairs."""
    if degree == 1:
        return [np.array([1, modulus]), np.array([1, -modulus])]
    cosines = np.cos(np.pi * (np.arange(angles) + 0.5) / angles)
    return [np.array([1, 2 * modulus * cosine, modulus**2]) for cosine in cosines]


def _spread(count: int, dimension: int) -> Array:
    """Evenly scattered points of (-0.95, 0.95)^dimension, from Roberts's additive recurrence."""
    ratio = 2.0
    for _ in range(30):
        ratio = (1 + ratio) ** (1 / (dimension + 1))
    steps = ratio ** -np.arange(1.0, dimension + 1)
    return 0.95 * np.cos(np.pi * ((0.5 + np.outer(np.arange(1, count + 1), steps)) % 1))


def _variant(surface: Surface, p: int, q: int, exact: bool, length: int | None = None) -> Surface:
    x = surface.x[:length]
    return Surface(x if np.ptp(x) else surface.x, p, q, exact=exact, with_mean=surface.with_mean)


def _quick_fit(surface: Surface) -> tuple[Array, Array]:
    if surface.p + surface.q == 0:
        return _ONE, _ONE
    start = surface.point(*hannan_rissanen(surface.x, surface.p, surface.q))
    return surface.polynomials(surface.climb(start, 30, _ROUGH)[0])


def _distinct(ends: list[tuple[Array, float]], n: int) -> list[Array]:
    """The best end of each peak that might yet be the highest, best first."""
    ends = sorted(ends, key=lambda end: end[1])
    kept: list[Array] = []
    for point, squares in ends:
        contender = not kept or n * np.log(squares / ends[0][1]) < 4
        if contender and all(np.abs(point - other).max() > 0.05 for other in kept):
            kept.append(point)
    return kept
