"""Arrays with names that pandas cannot hold."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Self

import numpy as np


class NamedArray(np.ndarray[Any, np.dtype[Any]]):
    """An array with R's ``dimnames``. What NumPy makes of it keeps them if it keeps the shape."""

    dimnames: list[list[str] | None]

    @classmethod
    def of(cls, values: Any, names: Sequence[list[str] | None]) -> Self:
        """`values` is not copied."""
        found = np.asarray(values).view(cls)
        found.dimnames = [*names, *[None] * (found.ndim - len(names))]
        wrong = (n is not None and len(n) != k for n, k in zip(names, found.shape, strict=False))
        if len(names) > found.ndim or any(wrong):
            raise ValueError(f"the dimnames do not fit an array of the shape {found.shape}")
        return found

    def __array_finalize__(self, source: Any) -> None:
        is_alike = isinstance(source, NamedArray) and source.shape == self.shape
        self.dimnames = list(source.dimnames) if is_alike else [None] * self.ndim

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        if array.shape != self.shape:
            return np.asarray(array)[()]
        return NamedArray.of(array, self.dimnames)

    def __getitem__(self, key: Any) -> Any:
        return np.asarray(self)[key]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self).of, (np.asarray(self), self.dimnames)
