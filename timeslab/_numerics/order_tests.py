"""The laws of statistics that rest on a sample's order."""

from __future__ import annotations

import itertools

import numpy as np
import scipy
from numpy.polynomial.polynomial import polyval

from .._core.types import Array

_MOST_PERMUTED = 9


def shapiro_wilk(x: Array) -> tuple[float, float]:
    """W and its p-value, by Royston (1992). SciPy's normal scores are too rough for R's digits."""
    n = len(x)
    scores = scipy.special.ndtri((np.arange(1, n + 1) - 3 / 8) / (n + 1 / 4))
    weights = scores / np.linalg.norm(scores)
    if n > 3:
        corrections = (
            (0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056),
            (0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633),
        )[: 1 + (n > 5)]
        for k, correction in enumerate(corrections):
            weights[k] -= polyval(n**-0.5, correction)
            weights[-1 - k] = -weights[k]
        inner = weights[(k := len(corrections)) : -k]
        inner *= np.sqrt((1 - 2 * weights[:k] @ weights[:k]) / (inner @ inner))
    ordered = (np.sort(x) - x.mean()) / np.ptp(x)
    w = min(float((weights @ ordered) ** 2 / (ordered @ ordered)), 1.0)
    if n == 3:
        return w, max(float(6 / np.pi * np.arcsin(np.sqrt(w)) - 2), 0.0)
    y = np.log1p(-w)
    if n <= 11:
        y = -np.log(max(0.459 * n - 2.273 - y, 0))
        mean = polyval(n, (0.544, -0.39978, 0.025054, -6.714e-4))
        log_sd = polyval(n, (1.3822, -0.77857, 0.062767, -0.0020322))
    else:
        mean = polyval(np.log(n), (-1.5861, -0.31082, -0.083751, 0.0038915))
        log_sd = polyval(np.log(n), (-0.4803, -0.082676, 0.0030302))
    return w, float(scipy.special.ndtr((mean - y) / np.exp(log_sd)))


def spearman_tails(s: int, n: int) -> tuple[float, float]:
    """P(S ≤ s) and P(S ≥ s), for the sum of the squared differences of two rankings."""
    if n <= _MOST_PERMUTED:
        every = ((np.array(list(itertools.permutations(range(n)))) - np.arange(n)) ** 2).sum(axis=1)
        return float(np.mean(every <= s)), float(np.mean(every >= s))
    # Best and Roberts' (1975) Edgeworth series, half a step to each side of s.
    x, b = (6 * (s + np.array([1, -1])) / (n**3 - n) - 1) * np.sqrt(n - 1), 1 / n
    terms = (
        0.2274 + b * (0.2531 + 0.1745 * b),
        -0.0758 + b * (0.1033 + 0.3932 * b),
        -b * (0.0879 + 0.0151 * b),
        b * (0.0072 - 0.0831 * b),
        0.0131 * b**2,
        -4.6e-4 * b**2,
    )
    shift, signs = x * b * polyval(x**2, terms) * np.exp(-(x**2) / 2), np.array([1, -1])
    below, above = np.clip(scipy.special.ndtr(signs * x) - signs * shift, 0, 1)
    return float(below), float(above)


def kendall_tails(t: int, n: int) -> tuple[float, float]:
    """P(T ≤ t) and P(T ≥ t), for the number of pairs that two rankings put in the same order."""
    law = np.ones(1)
    for k in range(2, n + 1):
        law = np.convolve(law, np.full(k, 1 / k))
    return float(law[: t + 1].sum()), float(law[t:].sum())
