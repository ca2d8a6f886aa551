"""Whittle's approximation to the likelihood, for taking many starting points most of the way.

It sets the model's spectrum g beside the periodogram I:

    -2 log L ≈ n log mean(I / g) + n mean(log g).

With I averaged into a fixed number of bins its cost does not grow with n, its derivatives are
analytic, and it does not mind which side of the unit circle a root is on.
"""

from __future__ import annotations

import numpy as np

from ..._core.types import Array
from ..recursions import applied
from ..spectra import transform
from .optimise import Quadratic
from .starts import whitening

# A bin is then narrower than the peak of a root of modulus 0.95. A long series can tell sharper
# peaks apart, and every exact step that it is spared costs more than the extra bins.
_FEWEST_BINS, _MOST_BINS = 96, 512
_VALUES_PER_BIN = 20


class Screen:
    """A point is ar[1:] followed by ma[1:]."""

    def __init__(self, x: Array, p: int, q: int) -> None:
        self.p, self.n = p, len(x)
        # A trend would leak into every frequency, so it is filtered out and then restored.
        ar = whitening(x, min(p + q, len(x) // 2))
        errors = applied(ar, x)[len(ar) - 1 :]
        spare = max(len(errors).bit_length() - 4, 0) * (len(errors) > 2 * _MOST_BINS)
        size = max(-(-len(errors) >> spare) << spare, 2)  # a long transform needs a smooth length
        # Half-way between the Fourier frequencies, none is at 0 or 1/2, where roots gather.
        gains = np.abs(np.polyval(ar, np.exp(1j * np.pi / size * np.arange(1, size, 2))))
        power = transform(errors, 2 * size)[1:size:2] / gains**2
        # The bins are narrowest at the ends, for the same reason.
        bins = min(max(len(x) // _VALUES_PER_BIN, _FEWEST_BINS), _MOST_BINS)
        edges = len(power) * np.sin(np.linspace(0, np.pi / 2, bins + 1)) ** 2
        edges = np.arange(len(power) + 1) if len(power) <= bins else np.unique(edges.round())
        counts = np.diff(edges)
        self._power = np.add.reduceat(power, edges[:-1].astype(int)) / counts
        self._weights = counts / len(power)
        angles = np.pi * (edges[:-1] + edges[1:]) / size
        self._waves = np.exp(-1j * np.outer(np.arange(1, max(p, q) + 1), angles))

    def scoring(self, points: Array) -> Quadratic:
        """With the expected curvature in place of the observed."""
        sides = points[:, : self.p], points[:, self.p :]
        waves = [self._waves[: side.shape[1]] for side in sides]
        ar, ma = (1 + side @ wave for side, wave in zip(sides, waves, strict=True))
        inverse = (ar.real**2 + ar.imag**2) / (ma.real**2 + ma.imag**2)
        ratios = self._power * inverse
        variances = ratios @ self._weights
        values = self.n * (np.log(variances) - np.log(inverse) @ self._weights)
        # The derivatives of log g, less their means.
        parts = (-2 / ar)[:, None] * waves[0], (2 / ma)[:, None] * waves[1]
        scores = np.concatenate([part.real for part in parts], axis=1)
        scores -= (scores @ self._weights)[..., None]
        weighted = scores * (self.n * self._weights)
        gradients = -np.vecdot(weighted, ratios[:, None]) / variances[:, None]
        return Quadratic(values, gradients, weighted @ scores.mT)
