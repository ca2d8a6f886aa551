"""MATLAB's subscripts on a NumPy array."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .calls import warn
from .types import Array


class OneBased:
    """The read-only view that `timeslab.matlab.one_based` returns."""

    def __init__(self, values: Array) -> None:
        self._values = values

    @property
    def shape(self) -> tuple[int, ...]:
        return self._values.shape

    def __getitem__(self, key: object) -> Any:
        subscripts = key if isinstance(key, tuple) else (key,)
        # As in MATLAB, missing axes have length 1, and the last subscript runs over all the rest.
        shape = (self.shape + (1,) * len(subscripts))[: len(subscripts) - 1]
        rest = int(np.prod(self.shape[len(shape) :]))
        result = self._values.reshape((*shape, rest), order="F")
        for axis in reversed(range(len(subscripts))):
            position = _zero_based(subscripts[axis], result.shape[axis], axis + 1)
            result = result[(slice(None),) * axis + (position,)]
        if result.ndim == 0:
            return float(result)
        result.flags.writeable = False
        return result

    def __iter__(self) -> Iterator[float]:
        return iter(self._values.ravel(order="F").tolist())

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self._values, dtype=dtype, copy=copy)

    def __repr__(self) -> str:
        return f"one_based({self._values!r})"


def _zero_based(subscript: Any, length: int, axis: int) -> Any:
    if isinstance(subscript, slice):
        step = 1 if subscript.step is None else subscript.step
        first, last = (1, length) if step > 0 else (length, 1)
        first = first if subscript.start is None else subscript.start
        last = last if subscript.stop is None else subscript.stop
        count = int((last - first) // step) + 1
        # Read as first:step:last, the same text gives several values where this gives one or none.
        if subscript.step and subscript.stop and count <= 1 <= (step - first) / last:
            warn(
                f"[{first}:{last}:{step}] is first:last:step, as in Python; "
                f"for MATLAB's {first}:{last}:{step}, write [{first}:{step}:{last}]",
                name="one_based",
            )
        subscript = first + step * np.arange(count)
    positions = np.asarray(subscript)
    if positions.dtype.kind not in "iuf" or positions.ndim > 1 or (positions % 1).any():
        raise TypeError(f"one_based: subscript {axis} must be whole numbers, got {subscript!r}")
    if (outside := positions[(positions < 1) | (positions > length)]).size:
        raise IndexError(
            f"one_based: subscript {axis} must be between 1 and {length}, got {outside[0]}"
        )
    return positions.astype(int) - 1 if positions.ndim else int(positions) - 1
