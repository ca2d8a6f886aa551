"""The classes of a histogram and the five numbers of a box plot, as R chooses them."""

from __future__ import annotations

import math

import numpy as np

from .._core.types import EPS, Array, IntArray

# ?pretty's high.u.bias and u5.bias: how much a larger unit is preferred to a nearer one.
_BIASES = {2: 1.5, 5: 2.75, 10: 1.5}


def classes(x: Array, rule: str) -> int:
    if rule == "sturges":
        return math.ceil(math.log2(len(x)) + 1)
    spread = 3.5 * x.std(ddof=1) if len(x) > 1 else 0
    if rule != "scott":
        # Where the quartiles are equal, R looks further out, on values cut to five digits.
        short = np.array([float(f"{value:.5g}") for value in x]) if len(x) < 10**5 else x
        widths = (
            np.ptp(np.quantile(short, [a, 1 - a])) / (1 - 2 * a) for a in 0.5 ** np.arange(2, 10)
        )
        spread = next(filter(None, widths), spread)
    return max(1, math.ceil(np.ptp(x) / spread * len(x) ** (1 / 3))) if spread else 1


def pretty(low: float, high: float, count: int) -> Array:
    """About `count` equal classes that cover [low, high], 1, 2 or 5 times a power of ten wide."""
    size = max(abs(low), abs(high))
    width = (high - low) / count
    if high - low <= 4 * EPS * count * size:  # one value: go by its size
        width = 0.75 * (9 + size / 10 if size > 10 else size or 1)
    unit = power = 10.0 ** math.floor(math.log10(width))
    for multiple, bias in _BIASES.items():
        if multiple * power - width < bias * (width - unit):
            unit = multiple * power
    first, last = math.floor(low / unit + 1e-10), math.ceil(high / unit - 1e-10)
    if first == last:
        first, last = (first - 1, last) if first >= 0 else (first, last + 1)
    return np.arange(first, last + 1, dtype=np.float64) * unit


def tally(x: Array, breaks: Array, right: bool, include_lowest: bool, fuzz: float) -> IntArray:
    """The counts in classes closed on the right, or else on the left. Within `fuzz` widths of a
    break, a value is on it.
    """
    outward = 1 if right else -1
    nudge = np.full(len(breaks), outward * fuzz * np.median(np.diff(breaks)))
    if include_lowest:
        nudge[0 if right else -1] *= -1
    return np.diff(np.searchsorted(np.sort(x), breaks + nudge, "right" if right else "left"))


def hinges(x: Array) -> tuple[float, float, float]:
    """Tukey's: the median, between the medians of the two halves, which share an odd middle."""
    ordered, half = np.sort(x), (len(x) + 1) // 2
    return float(np.median(ordered[:half])), float(np.median(x)), float(np.median(ordered[-half:]))
