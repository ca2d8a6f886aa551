"""Nash's variable metric method (*Compact Numerical Methods for Computers*, algorithm 21).

It is slower than Newton's, but it is the "BFGS" that R's ``optim`` cites. Where a surface has
several peaks, taking the same steps is the surest way to the same one.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..._core.types import Array

_ACCEPTABLE, _SHORTEN = 1e-4, 0.2  # Nash's
_DIFFERENCE, _RELATIVE, _ITERATIONS = 1e-3, 1e-8, 100  # optim's defaults
_TRIALS = _SHORTEN ** np.arange(20).reshape(-1, 4)  # step lengths, tried four at a time


def descend(function: Callable[[Array], Array], start: Array) -> Array:
    """`function` takes a stack of points."""
    size, point, value = len(start), start, float(function(start[None])[0])
    moves = _DIFFERENCE * np.vstack([np.eye(size), -np.eye(size)])

    def slopes(at: Array) -> Array:
        around = function(at + moves)
        return (around[:size] - around[size:]) / (2 * _DIFFERENCE)

    gradient, metric, updates = slopes(point), np.eye(size), 0
    for _ in range(_ITERATIONS):
        direction = -metric @ gradient
        length, lower = _step(function, point, direction, value, float(direction @ gradient))
        has_stalled = not abs(lower - value) > _RELATIVE * (abs(value) + _RELATIVE)
        point, value = point + np.nan_to_num(length * direction), lower
        if has_stalled and not updates:
            break
        bend = 0.0
        if not has_stalled:
            step, change = length * direction, (new := slopes(point)) - gradient
            gradient, bend = new, float(step @ change)
        if bend > 0 and updates < 2 * size:
            image = metric @ change
            cross = np.outer(image, step)
            metric += ((1 + change @ image / bend) * np.outer(step, step) - cross - cross.T) / bend
            updates += 1
        else:
            metric, updates = np.eye(size), 0
    return point


def _step(
    function: Callable[[Array], Array], point: Array, direction: Array, value: float, slope: float
) -> tuple[float, float]:
    """The first length that gains enough, and the value there."""
    for lengths in _TRIALS if slope < 0 else ():
        values = function(point + lengths[:, None] * direction)
        for length, there in zip(lengths.tolist(), values.tolist(), strict=True):
            if there <= value + _ACCEPTABLE * length * slope:
                return length, there
    return 0.0, value
