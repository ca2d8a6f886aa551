"""Linear filters and difference equations."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
import scipy

from .._core.types import Array
from . import blocked

_LONGEST_DIRECT_FILTER = 512
_LONG = 2**15  # from this length on, it pays to work in blocks
_LARGEST_GAIN = 16
_BAND = 2**15  # entries of a band or a table at a time, so that it stays in cache
_SHORTEST_STRETCH = 64  # for a very high order, where the band would otherwise be one step long


def padded(values: Array, n: int) -> Array:
    """A copy of `values`, cut or filled with zeros to length n."""
    result = np.zeros(n)
    result[: len(values)] = values[:n]
    return result


def moving_sum(weights: Array, x: Array) -> Array:
    """weights(B) x, wherever every term exists."""
    if min(len(weights), len(x) - len(weights)) > _LONGEST_DIRECT_FILTER:
        return np.asarray(scipy.signal.oaconvolve(x, weights, mode="valid"))
    if len(x) < _LONG or not 12 < len(weights) <= _LONGEST_DIRECT_FILTER:
        return np.convolve(x, weights, mode="valid")
    out = np.empty(len(x) - len(weights) + 1)
    done = min(blocked.moving_sum(weights, x, out), len(out) - 1)
    out[done:] = np.convolve(x[done:], weights, mode="valid")
    return out


def applied(polynomial: Array, x: Array) -> Array:
    """polynomial(B) applied along the last axis of x, from zeros."""
    n = x.shape[-1]
    if len(polynomial) == 1 or not x.size:
        return float(polynomial[0]) * x
    if x.ndim > 1:
        return np.array([applied(polynomial, row) for row in x])
    return np.convolve(x, polynomial[:n])[:n]


def rational_filter(numerator: Array, denominator: Array, x: Array) -> Array:
    """numerator(B) / denominator(B) applied along the last axis of x, from zeros."""
    return continuation(denominator, None, applied(numerator, x))


def power_series(numerator: Array, denominator: Array, n: int) -> Array:
    """The first n coefficients of numerator(z) / denominator(z)."""
    return continuation(denominator, None, padded(numerator, n))


def continuation(ar: Array, past: Array | None, forcing: Array) -> Array:
    """The values after `past` (at least p, or zeros) of ar(B) z = forcing, along the last axis.

    A recursion is a banded triangular system. LAPACK solves it as fast as scipy.signal would,
    and takes a fifth of the time to import.
    """
    p, n = len(ar) - 1, forcing.shape[-1]
    z = forcing / float(ar[0])
    if p == 0 or z.size == 0:
        return z
    ar, stretch = ar / ar[0], min(n, max(_BAND // (p + 1), _SHORTEST_STRETCH))
    reach = min(p, stretch)
    band = np.empty((stretch, reach + 1))
    band[:] = ar[reach::-1]
    if past is not None or stretch < n:
        # inherited[j, t] is the weight on step t of the j-th of the p values before step 0.
        inherited = padded(ar, p + 1 + reach)[np.arange(p, 0, -1)[:, None] + np.arange(reach)]
    for start in range(0, n, stretch):
        part = z[..., start : start + stretch]
        if start < p and past is not None:
            part[..., :reach] -= past[..., start - p :] @ inherited[: p - start, : n - start]
        if known := min(start, p):
            part[..., :reach] -= z[..., start - known : start] @ inherited[-known:, : n - start]
        columns = part.reshape(-1, part.shape[-1]).T
        solved = scipy.linalg.lapack.dtbtrs(band[: len(columns)].T, columns, "U", "T", "U", True)[0]
        part[:] = solved.T.reshape(part.shape)
    return z


def solve_from(ar: Array, initial: Array, forcing: Array, out: Array | None = None) -> Array:
    """`initial`, followed by its continuation. `forcing` may be the tail of `out`."""
    p, known = len(ar) - 1, len(initial)
    z, done = np.empty(known + len(forcing)) if out is None else out, 0
    z[:known] = initial
    if len(forcing) >= _LONG and 0 < p <= 4:
        impulses = np.eye(p + blocked.WIDTH)
        responses = continuation(ar, impulses[:, :p], impulses[:, p:])
        gains = np.abs(responses[:p]).sum(axis=0)
        # Skipping a row ahead costs digits unless the past is never much amplified, and fades.
        if gains.max() <= _LARGEST_GAIN and gains[-p:].max() <= 0.9:
            done = blocked.recursion(responses, initial[-p:], forcing, z[known:])
    z[known + done :] = continuation(ar, z[: known + done], forcing[done:])
    return z


def carried_forward(effects: Iterable[Array], origins: range, h: int) -> Array:
    """Row i holds what the errors before origins[i] add to each of the next h values.

    The j-th of `effects`, from j = 1, holds what the error at each time adds j steps later.
    """
    forcing = np.zeros((len(origins), h))
    for j, effect in enumerate(effects, 1):
        forcing[:, :j] += _windows_before(effect, origins, j)[:, :h]
    return forcing


def continuations(ar: Array, x: Array, origins: range, forcing: Array) -> Array:
    """Row i continues x[: origins[i]] by ar(B) x = forcing[i]."""
    windows, rows = _windows_before(x, origins, len(ar) - 1), _BAND * 8 // len(ar) + 1
    batches = (slice(first, first + rows) for first in range(0, len(origins), rows))
    return np.concatenate([continuation(ar, windows[batch], forcing[batch]) for batch in batches])


def _windows_before(x: Array, ends: range, width: int) -> Array:
    """A row x[end - width : end] for each end, with zeros before the series starts."""
    first = ends.start - width
    stretch = np.concatenate([np.zeros(max(-first, 0)), x[max(first, 0) : ends.stop - 1]])
    return np.lib.stride_tricks.sliding_window_view(stretch, width)


def undifference(past: Array, differences: Array, lag: int) -> Array:
    """The values after `past` whose lag-`lag` differences are the given ones."""
    cycles = -(-len(differences) // lag)
    table = padded(np.concatenate([past[-lag:], differences]), (cycles + 1) * lag)
    return table.reshape(-1, lag).cumsum(axis=0).ravel()[lag : lag + len(differences)]


def differencing(d: int, D: int, period: int) -> Array:
    """(1 - B)^d (1 - B^period)^D."""
    delta = np.ones(1)
    for lag in [1] * d + [period] * D:
        delta = np.append(delta, np.zeros(lag)) - np.append(np.zeros(lag), delta)
    return delta
