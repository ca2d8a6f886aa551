"""The innovations algorithm for ARMA models, as a banded Cholesky factorisation.

Let w = ar(B) x, taking zeros before the start. From time p on, w is a pure moving average,
so its covariance is banded (Ansley's transformation; Brockwell and Davis, section 5.3), and
so is its Cholesky factor L. Then w = L u, where u holds the one-step prediction errors of x,
each over its standard deviation. The columns of L converge; once they have, L is a filter.

The bands of several models, laid end to end, are the band of one block-diagonal matrix, which
LAPACK factors in one call. This one factor serves the likelihood, forecasts and simulation.
"""

from __future__ import annotations

import math

import numpy as np
import scipy
from numpy.typing import NDArray

from ..._core.types import EPS, Array
from ..autocovariance import (
    autocovariance,
    first_lags,
    is_well_conditioned,
    lagged_products,
    right_sides,
)
from ..recursions import applied, continuation, rational_filter

_ONE = np.ones(1)
_SETTLED = 16 * EPS
# Columns tried first. With them a root of modulus 1.15 has settled, and a shorter series gains
# less from stopping early than it loses by filtering the rest one model at a time.
_FIRST_COLUMNS = 400
# The factor's first entries are differences of numbers the size of Var x / Var e.
_LARGEST_VARIANCE = 1e12
_DENSE = 6
_LARGEST_BAND = 5 * 10**8  # entries: 4 GB


class Factors:
    """The factors for n observations of the causal model in each row of `ar` and `ma`.

    ``bands[i, t, j]`` is L[t + j, t] of model i. If there are fewer than n columns, all later
    ones repeat column `last`. A model with no factor is marked in `failed`, by the observation
    at which it broke down.
    """

    def __init__(self, ar: Array, ma: Array, n: int, *, careful: bool = False) -> None:
        self.ar, self.n, self.q = ar, n, ma.shape[1] - 1
        p = ar.shape[1] - 1
        count = max(_FIRST_COLUMNS, 2 * (p + 2 * self.q)) if self.q else p + 1
        require_room(min(count, n) * max(p, self.q + 1))
        first, steady = covariance_columns(ar, ma, careful)
        while True:
            count = n if self.q and n < 2 * count else min(count, n)
            require_room(count * first.shape[2])
            self.bands, self.failed = factorise(first, steady, count)
            self.last = count - 1 - (self.q if count < n else 0)
            if count == n or not self.q or self._have_settled():
                break
            count *= 8

    def _have_settled(self) -> bool:
        # Against the column half-way back, so that slow convergence cannot pass for none.
        last, earlier = self.bands[:, self.last], self.bands[:, self.last // 2]
        return bool((np.abs(last - earlier).max(axis=1) <= _SETTLED * last[:, 0]).all())

    @property
    def log_determinants(self) -> Array:
        """Of the covariance matrices of x."""
        logs = np.log(self.bands[:, : self.last + 1, 0])
        total: Array = np.add.reduce(logs, 1)
        if repeats := self.n - 1 - self.last:
            total += repeats * logs[:, -1]
        return 2 * total

    def whiten(self, rows: Array) -> Array:
        """u[k, i] from the n values rows[k], under model i."""
        u, head = _applied_by_each(self.ar, rows), self.bands.shape[1]
        if head == self.n:
            return solve_bands(self.bands, u)
        u[..., :head] = solve_bands(self.bands, u[..., :head])
        for i, column in enumerate(self.bands[:, self.last, : self.q + 1] if self.q else ()):
            u[:, i, head:] = continuation(column, u[:, i, :head], u[:, i, head:])
        return u


class Factor:
    """The factor of one model, found with care. ``band[j, t]`` is L[t + j, t], until it settles."""

    def __init__(self, ar: Array, ma: Array, n: int) -> None:
        self._stack = stack = Factors(ar[None], ma[None], n, careful=True)
        if stack.failed[0]:
            raise np.linalg.LinAlgError(
                "the model's covariance is not positive definite in double precision: roots on or "
                f"too near the unit circle exhaust it at observation {stack.failed[0]}"
            )
        self.ar, self.n, self.band = ar, n, stack.bands[0, : stack.last + 1].T

    @property
    def log_determinant(self) -> float:
        return float(self._stack.log_determinants[0])

    def diagonal(self, j: int, count: int) -> Array:
        """L[t + j, t] for t in range(count)."""
        stored = self.band[j, :count]
        return np.concatenate([stored, np.full(count - len(stored), self.band[j, -1])])

    def whiten(self, x: Array) -> Array:
        """u from x, a series or rows of series, each of n values or fewer."""
        rows, length = np.atleast_2d(x), x.shape[-1]
        if length < self.n:
            rows = np.concatenate([rows, np.zeros((len(rows), self.n - length))], axis=1)
        return self._stack.whiten(rows)[:, 0, :length].reshape(x.shape)

    def colour(self, u: Array) -> Array:
        """x from u, the inverse of `whiten`."""
        n = u.shape[-1]
        w = self.diagonal(0, n) * u
        for j in range(1, min(len(self.band), n)):
            w[..., j:] += self.diagonal(j, n - j) * u[..., :-j]
        return continuation(self.ar, None, w)

    def coefficients(self, width: int) -> Array:
        """θ[t, j - 1], the weight of the error at t - j in the predictor of x[t]."""
        theta = np.zeros((self.n, width))
        for j in range(1, min(len(self.band), self.n)):
            theta[j:, j - 1] = self.diagonal(j, self.n - j) / self.diagonal(0, self.n - j)
        # The textbook transforms x only from time max(p, q) on, so its first rows describe x.
        t, s = np.tril_indices(min(width, self.n), -1)
        corner = np.eye(min(width, self.n))
        corner[t, s] = theta[t, t - s - 1]
        theta[t, t - s - 1] = rational_filter(_ONE, self.ar, corner.T).T[t, s] if t.size else ()
        return theta


def conditional_errors(ar: Array, ma: Array, x: Array) -> Array:
    """The errors from time p on, given the first p values and taking earlier errors as zero."""
    return continuation(ma, None, applied(ar, x)[..., len(ar) - 1 :])


def stacked_conditional_errors(ar: Array, ma: Array, rows: Array) -> Array:
    """`conditional_errors` [k, i] of rows[k] under model i: the factor is ma(B) throughout."""
    if len(ar) > 1:
        w = _applied_by_each(ar, rows)[..., ar.shape[1] - 1 :]
        errors = w if ma.shape[1] == 1 else solve_bands(_blocks(ma, w.shape[-1]), w, unit=True)
        if math.isfinite(errors.item(-1)):  # an overflow spreads to every later block
            return errors
    return np.stack([conditional_errors(a, m, rows) for a, m in zip(ar, ma, strict=True)], axis=1)


def gaussian_loglik(errors: Array, variance: float, log_determinant: float = 0.0) -> float:
    deviance = len(errors) * np.log(2 * np.pi * variance) + errors @ errors / variance
    return -float(deviance + log_determinant) / 2


def _applied_by_each(polynomials: Array, rows: Array) -> Array:
    """[k, i] is polynomials[i](B) rows[k], from zeros."""
    if len(polynomials) == 1:
        return applied(polynomials[0], rows)[:, None]
    n = rows.shape[1]
    lags = list(range(min(polynomials.shape[1], n)))
    if len(lags) > _DENSE or len(lags) == n:  # a seasonal polynomial is mostly zeros
        lags = np.flatnonzero(polynomials[:, :n].any(axis=0)).tolist()
        polynomials = polynomials[:, lags]
    lagged = np.zeros((len(rows), len(lags), n))
    for j, lag in enumerate(lags):
        lagged[:, j, lag:] = rows[:, : n - lag]
    return polynomials @ lagged


def covariance_columns(ar: Array, ma: Array, careful: bool) -> tuple[Array, Array]:
    """The band of the covariance K of w: its first p columns, and the one that then repeats."""
    first, steady = _first_columns(ar, ma, careful), lagged_products(ma, ma)
    if (spare := first.shape[2] - steady.shape[1]) > 0:
        steady = np.concatenate([steady, np.zeros((len(ma), spare))], axis=1)
    return first, steady


def _first_columns(ar: Array, ma: Array, careful: bool) -> Array:
    """Zeros, if the variance is out of range.

    K is T Γ T' for Toeplitz matrices T and Γ, so one step down a diagonal adds an entry of
    h ar' + ar h', where h is T γ less γ(0) ar / 2.
    """
    count, p, q = len(ar), ar.shape[1] - 1, ma.shape[1] - 1
    span = max(p, q + 1)
    if p == 0:
        return np.zeros((count, 0, span))
    if p == 1:  # w[0] is x[0], whose variance follows from two equations
        column, a = right_sides(ar, ma), ar[:, 1]
        variance = (column[:, 0] - a * column[:, 1] if q else 1) / (1 - a * a)
        column[:, 0] = variance * (variance < _LARGEST_VARIANCE * np.vecdot(ma, ma))
        return column[:, None]
    h, a = np.zeros((2, count, p + span))
    h[:, : q + 1], a[:, : p + 1] = right_sides(ar, ma), ar  # T γ is the right side from lag p on
    if careful and not is_well_conditioned(ar[0]):
        gamma = autocovariance(ar[0], ma[0], p)[None]
    else:
        gamma = first_lags(ar, h[:, : p + 1])
    h[:, : p + 1] = lagged_products(gamma[:, ::-1], ar)[:, ::-1]
    h -= gamma[:, :1] / 2 * a
    h[~(gamma[:, 0] < _LARGEST_VARIANCE * np.vecdot(ma, ma))] = 0
    columns = np.zeros((count, p + 1, span))
    for t in range(p):
        step = h[:, t : t + span] * a[:, t, None] + a[:, t : t + span] * h[:, t, None]
        np.add(columns[:, t], step, out=columns[:, t + 1])
    return columns[:, 1:]


def _blocks(columns: Array, count: int) -> Array:
    """For each row, the band of a matrix of order `count` with that column all along it."""
    bands = columns[:, None].repeat(count, axis=1)
    _cut_off(bands)
    return bands


def _cut_off(bands: Array) -> None:
    """Clear the entries that would reach into the next model's block."""
    for j in range(1, bands.shape[2]):
        bands[:, -j:, j] = 0


def factorise(first: Array, steady: Array, count: int) -> tuple[Array, NDArray[np.intp]]:
    models, _, span = first.shape
    bands, failed, done = steady[:, None].repeat(count, axis=1), np.zeros(models, np.intp), 0
    bands[:, : first.shape[1]] = first[:, :count]
    _cut_off(bands)
    while done < models:
        # In place, and at a breakdown the later blocks are still untouched.
        _, at = scipy.linalg.lapack.dpbtrf(bands[done:].reshape(-1, span).T, 1, span, True)
        if not at:
            break
        done += (at - 1) // count
        failed[done], bands[done], done = (at - 1) % count + 1, np.eye(1, span), done + 1
    return bands, failed


def solve_bands(bands: Array, w: Array, *, unit: bool = False) -> Array:
    band, columns = bands.reshape(-1, bands.shape[2]).T, w.reshape(len(w), -1).T
    solved = scipy.linalg.lapack.dtbtrs(band, columns, "L", "N", "U" if unit else "N", True)[0]
    u: Array = solved.T.reshape(w.shape)
    return u


def require_room(entries: int) -> None:
    if entries > _LARGEST_BAND:
        raise np.linalg.LinAlgError(
            f"the model's order is too high: its exact factor needs {entries:,} values, "
            "but the limit is 5 × 10^8"
        )
