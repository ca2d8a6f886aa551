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
_TRIALS = _SHORTEN ** np.arange(20).reshape(-1, 4, 1)  # step lengths, tried four at a time

Objective = Callable[[Array], Array]


def descend(function: Objective, start: Array, tolerance: float = _RELATIVE) -> tuple[Array, bool]:
    """`function` takes a stack of points. Gives the end, and whether it came within the limit."""
    size, point, identity = len(start), start, np.eye(len(start))
    moves = _DIFFERENCE * np.vstack([identity, -identity])

    def slopes(around: Array) -> Array:
        return (around[:size] - around[size:]) / (2 * _DIFFERENCE)

    first = function(np.vstack([point, point + moves]))
    value, gradient, metric, updates = float(first[0]), slopes(first[1:]), identity, 0
    for _ in range(_ITERATIONS):
        direction = -(metric @ gradient)
        slope = float(direction @ gradient)
        step, lower, around = _step(function, point, direction, value, slope, moves)
        has_stalled = not abs(lower - value) > tolerance * (abs(value) + tolerance)
        point, value = point + step, lower
        if has_stalled and not updates:
            return point, True
        bend = 0.0
        if not has_stalled:
            new = slopes(around if len(around) else function(point + moves))
            change, gradient = new - gradient, new
            bend = float(step @ change)
        if bend > 0 and updates < 2 * size:
            image = metric @ change
            half = ((1 + change @ image / bend) / 2 * step - image)[:, None] * (step / bend)
            metric, updates = metric + half + half.T, updates + 1
        else:
            metric, updates = identity, 0
    return point, False


def _step(
    function: Objective, point: Array, direction: Array, value: float, slope: float, moves: Array
) -> tuple[Array, float, Array]:
    """The first that gains enough, the value there, and perhaps those at `moves` from there.

    The whole step is usually taken, so its neighbours go in the same call as the first trials.
    """
    around = point + direction + moves
    for lengths in _TRIALS if slope < 0 else ():
        steps, count = lengths * direction, len(lengths)
        values = function(np.concatenate([point + steps, around]))
        around = around[:0]
        for i, there in enumerate(values[:count].tolist()):
            if there <= value + _ACCEPTABLE * lengths.item(i) * slope:
                return steps[i], there, values[:0] if i else values[count:]
    return np.zeros(len(point)), value, np.zeros(0)
