"""When two arrays count as equal."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._types import Array

# Rounding leaves about 1e-15 of an array's largest value in entries that should be 0. At the
# default rtol, this floor forgives ten times that and no more.
_FLOOR = 1e-6


class Tolerance(NamedTuple):
    rtol: float
    atol: float

    def errors(self, original: NDArray[Any], port: NDArray[Any]) -> Array:
        """Each difference, relative to the original's value, or to its typical size if larger.

        So a value that happens to fall near 0 is not held to digits that it never had, and one
        huge value does not excuse the rest.
        """
        if original.dtype.kind == "U" or port.dtype.kind == "U":
            return np.where(original == port, 0.0, np.inf)
        with np.errstate(all="ignore"):
            sizes = np.abs(original)
            finite = sizes[np.isfinite(sizes)]
            if finite.size:
                middle = (finite.size - 1) // 2
                sizes = np.fmax(
                    sizes, max(np.partition(finite, middle)[middle], _FLOOR * finite.max())
                )
            gaps = np.abs(original - port)
            errors = gaps / np.where(sizes > 0, sizes, np.abs(port))
            same = (original == port) | (gaps <= self.atol) | (np.isnan(original) & np.isnan(port))
        return np.where(same, 0.0, np.where(np.isnan(errors), np.inf, errors))

    def same(self, original: NDArray[Any], port: NDArray[Any]) -> bool:
        if original.shape != port.shape or not original.size:
            return False
        return bool(self.errors(original, port).max() <= self.rtol)
