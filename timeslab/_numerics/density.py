"""Kernel density estimates, with the kernels of the 1988 program."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from .._core.types import Array
from .spectra import parzen

# Each takes |u| <= 1, and integrates to one over [-1, 1].
KERNELS: dict[str, Callable[[Array], Array]] = {
    "rectangular": lambda u: np.full(len(u), 0.5),
    "cosine": lambda u: (1 + np.cos(np.pi * u)) / 2,
    "epanechnikov": lambda u: 0.75 * (1 - u * u),
    "biweight": lambda u: 15 / 16 * (1 - u * u) ** 2,
    "triangular": lambda u: 1 - u,
    "gaussian": lambda u: np.exp(-np.pi * u * u) / math.erf(math.sqrt(math.pi)),
    "parzen": lambda u: 4 / 3 * parzen(u),
}


def kernel_density(x: Array, points: Array, bandwidth: float, kernel: str) -> Array:
    ordered, weight = np.sort(x), KERNELS[kernel]
    starts = ordered.searchsorted(points - bandwidth, "left")
    stops = ordered.searchsorted(points + bandwidth, "right")
    sums = [
        weight(np.minimum(np.abs(ordered[start:stop] - point) / bandwidth, 1)).sum()
        for point, start, stop in zip(points, starts, stops, strict=True)
    ]
    return np.array(sums, dtype=np.float64) / (len(x) * bandwidth)


def binned_density(x: Array, masses: Array, grid: Array, kernel: Callable[[Array], Array]) -> Array:
    """At an even `grid`, between whose points each mass is shared. `kernel` is of a distance."""
    n, width = len(grid), grid[-1] - grid[0]
    places = np.clip((x - grid[0]) / width * (n - 1), -1, n) + 1  # with a spare bin at each end
    below, shares = places.astype(int), places % 1
    binned = np.bincount(below, masses * (1 - shares), n + 3)
    binned += np.bincount(below + 1, masses * shares, n + 3)
    # Before its version 4.4, R spaces the kernel a little closer than the bins.
    weights = kernel(np.abs(np.arange(-n, n)) * width / (n - 0.5))
    waves = np.fft.rfft(binned[1 : n + 1], 2 * n) * np.fft.rfft(weights)
    return np.maximum(np.fft.irfft(waves)[n:], 0)
