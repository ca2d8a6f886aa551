"""Statistics of centred moving windows, in time that barely depends on the window's length."""

from __future__ import annotations

import numpy as np
import scipy

from .._core.types import EPS, Array, IntArray
from .recursions import padded

_CHUNK = 2**16


def moving_means(x: Array, width: int) -> Array:
    """The mean of every `width` consecutive values.

    Each window is the end of one block plus the start of the next. Unlike a difference of
    running sums, that never subtracts, so a huge value spoils only the windows that hold it.
    """
    blocks = padded(x, (len(x) // width + 1) * width).reshape(-1, width)
    sums = blocks[:-1, ::-1].cumsum(axis=1)[:, ::-1]
    sums[:, 1:] += blocks[1:, :-1].cumsum(axis=1)
    return np.asarray(sums.ravel()[: len(x) - width + 1] / width)


def shrinking_means(x: Array, k: int) -> Array:
    k = min(k, (len(x) - 1) // 2)
    first, last = (end[: 2 * k].cumsum()[::2] / np.arange(1, 2 * k, 2) for end in (x, x[::-1]))
    return np.concatenate([first, moving_means(x, 2 * k + 1), last[::-1]])


def moving_order(x: Array, rank: int, k: int) -> Array:
    """The value of 0-based `rank` among 2k + 1; the median where the window has to shrink."""
    n = len(x)
    result = np.asarray(scipy.ndimage.rank_filter(x, rank, 2 * k + 1)) if 2 * k < n else np.empty(n)
    half = np.arange(min(k, (n + 1) // 2))
    for end, out in ((x, result), (x[::-1], result[::-1])) if k else ():
        out[half] = RangeOrder(end[: 2 * k]).select(0 * half, 2 * half + 1, half)
    return result


def moving_boxes(x: Array, k: int) -> Array:
    """A row for each window: upper whisker, upper fourth, median, lower fourth, lower whisker."""
    n, order = len(x), RangeOrder(x)
    boxes = np.empty((n, 5))
    for first in range(0, n, _CHUNK):
        t = np.arange(first, min(first + _CHUNK, n))
        half = np.minimum(np.minimum(t, n - 1 - t), min(k, n))
        span = t - half, t + half + 1
        # Tukey's hinge lies half / 2 ranks in from the end, between two values if half is odd.
        low, high = (
            (order.select(*span, base + half // 2) + order.select(*span, base + (half + 1) // 2))
            / 2
            for base in (0 * half, half)
        )
        # The slack keeps a value on a fence inside it, whatever the units.
        reach = 1.5 * (high - low) + 8 * EPS * np.maximum(np.abs(high), np.abs(low))
        top = order.select(*span, order.count(*span, high + reach, inclusive=True) - 1)
        bottom = order.select(*span, order.count(*span, low - reach, inclusive=False))
        boxes[t] = np.column_stack([top, high, order.select(*span, half), low, bottom])
    return boxes


class RangeOrder:
    """Order statistics of any stretches x[start:stop], each in O(log n): a wavelet matrix.

    Level by level, from the top bit down, the ranks are stably split by that bit. A stretch
    stays contiguous on each side of the split, so counting zero bits is enough to follow it.
    """

    def __init__(self, x: Array) -> None:
        order = x.argsort()
        self._sorted, ranks = x[order], np.empty(len(x), dtype=np.int32)
        ranks[order] = np.arange(len(x))
        self._levels = []
        for bit in reversed(range(len(x).bit_length())):
            is_zero = (ranks >> bit) & 1 == 0
            self._levels.append((bit, np.append(False, is_zero).cumsum(dtype=np.int32)))
            ranks = np.concatenate([ranks[is_zero], ranks[~is_zero]])

    def select(self, start: IntArray, stop: IntArray, rank: IntArray) -> Array:
        """The value with 0-based `rank` in each stretch."""
        found = np.zeros_like(rank)
        for bit, zeros in self._levels:
            before, through = zeros[start], zeros[stop]
            one = rank >= through - before
            rank = rank - one * (through - before)
            found += one * (1 << bit)
            start = np.where(one, zeros[-1] + start - before, before)
            stop = np.where(one, zeros[-1] + stop - through, through)
        return self._sorted[found]

    def count(self, start: IntArray, stop: IntArray, bound: Array, inclusive: bool) -> IntArray:
        """How many values of each stretch are below its bound."""
        limit = self._sorted.searchsorted(bound, "right" if inclusive else "left")
        total = np.zeros_like(limit)
        for bit, zeros in self._levels:
            before, through = zeros[start], zeros[stop]
            one = (limit >> bit) & 1 == 1
            total += one * (through - before)
            start = np.where(one, zeros[-1] + start - before, before)
            stop = np.where(one, zeros[-1] + stop - through, through)
        return total
