"""Linear filters and difference equations."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
import scipy

from .._types import Array
from . import blocked

_LONGEST_DIRECT_FILTER = 512
_LONG = 2**15  # from this length on, it pays to work in blocks
_LARGEST_GAIN = 16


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


def rational_filter(numerator: Array, denominator: Array, x: Array) -> Array:
    """numerator(B) / denominator(B) applied along the last axis of x, from zeros."""
    if len(denominator) > 1 and x.size:
        return np.asarray(scipy.signal.lfilter(numerator, denominator, x))
    if x.ndim > 1:
        return np.array([rational_filter(numerator, denominator, row) for row in x])
    return np.convolve(x, numerator / denominator[0])[: len(x)] if x.size else x.copy()


def power_series(numerator: Array, denominator: Array, n: int) -> Array:
    """The first n coefficients of numerator(z) / denominator(z)."""
    return rational_filter(np.ones(1), denominator, padded(numerator, n))


def continuation(ar: Array, past: Array, forcing: Array) -> Array:
    """The values after `past` (at least p of them) of ar(B) z = forcing, along the last axis."""
    p = len(ar) - 1
    if p == 0 or forcing.size == 0:
        return forcing / float(ar[0])
    state = np.zeros((*past.shape[:-1], p))
    for step in range(min(p, forcing.shape[-1])):
        state[..., step] = -(past[..., step - p :] @ ar[:step:-1])
    return np.asarray(scipy.signal.lfilter([1.0], ar, forcing, zi=state / ar[0])[0])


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


def predictions(ar: Array, x: Array, carried: Iterable[Array], origins: range, h: int) -> Array:
    """Row i continues x[: origins[i]] for h steps, with future errors at zero.

    The j-th of `carried`, from j = 1, holds what the error at each time adds j steps later.
    """
    forcing = np.zeros((len(origins), h))
    for j, effects in enumerate(carried, 1):
        forcing[:, :j] += _windows_before(effects, origins, j)[:, :h]
    return continuation(ar, _windows_before(x, origins, len(ar) - 1), forcing)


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
