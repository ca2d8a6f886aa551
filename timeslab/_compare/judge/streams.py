"""Where the two random streams part."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..shown import Side, Stream
from . import align
from .pair import Pair

_BLOCK, _MOST_BLOCKS = 2**18, 200


def explain(pair: Pair) -> None:
    """Only beside a mismatch: streams that part do no harm if nothing shows it."""
    theirs, ours = pair.original.streams, pair.port.streams
    if len(theirs) < 2 or not ours:
        return
    marks = [[_next_draws(state) for state in side] for side in (theirs, ours)]
    keys = [[float(mark) for mark in side] for side in marks]
    anchors = align.anchors(keys[0], keys[1], lambda i, j: marks[0][i] == marks[1][j])
    gaps = list(align.gaps(anchors, range(len(theirs)), range(len(ours))))
    if not gaps:
        return
    if any(
        map(pair.lineage.mentions, ("np.random", "numpy.random", "default_rng", "rvs", "randn"))
    ):
        pair.found.notes.append(
            "The port draws from NumPy's or SciPy's generator, whose numbers are not R's: "
            "use timeslab's set_seed, rnorm and runif."
        )
        return
    for left, right in gaps:
        if left and left.start and (right or left.stop == len(theirs)):
            pair.found.notes.append(
                _parting(pair, left.start, right.start if right else None, marks)
            )
            return


def _parting(pair: Pair, i: int, j: int | None, marks: list[list[int]]) -> str:
    theirs, drawn = pair.original.streams, 0
    for k in range(i - 1, 0, -1):
        if (count := _draws_until(theirs[k - 1], marks[0][k])) is None:
            break
        drawn += count

    def doing(side: Side, k: int, mark: int) -> str:
        count = _draws_until(theirs[i - 1], mark)
        deed = "sets another seed" if count is None else f"takes {count:,}"
        return f"{side.script.place(side.streams[k].when.line)} {deed}"

    second = "the port takes no more" if j is None else doing(pair.port, j, marks[1][j])
    return (
        f"The random streams part after draw {drawn:,} (a normal value is two draws): "
        f"{doing(pair.original, i, marks[0][i])}, and {second}."
    )


def _generator(state: Stream) -> np.random.MT19937:
    generator = np.random.MT19937(0)
    inner: Any = {"bit_generator": "MT19937", "state": {"key": state.key, "pos": state.position}}
    generator.state = inner
    return generator


def _next_draws(state: Stream) -> int:
    """Two outputs tell a state, however it is stored."""
    first, second = _generator(state).random_raw(2).tolist()
    return int(first << 32 | second)


def _draws_until(state: Stream, mark: int) -> int | None:
    generator = _generator(state)
    raw = generator.random_raw(1)
    for block in range(_MOST_BLOCKS):
        raw = np.append(raw[-1], generator.random_raw(_BLOCK))
        if (found := np.flatnonzero((raw[:-1] << np.uint64(32) | raw[1:]) == np.uint64(mark))).size:
            return block * _BLOCK + int(found[0])
    return None
