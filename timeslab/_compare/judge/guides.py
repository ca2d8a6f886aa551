"""Straight guide lines, which are the same however they are sampled or split.

A panel's first curve is its data, and is held to its own points even if they lie in a line.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping

import numpy as np

from ..._core.types import Array
from ..shown import STRAIGHT, Curve
from .tolerance import Tolerance

_MOST_GUIDES = 50  # each is tried against every unpaired curve, and a panel has few


def data_of_panels(curves: list[Curve]) -> dict[tuple[int, int], Curve]:
    return {curve.panel: curve for curve in reversed(curves) if curve.shape not in STRAIGHT}


def lies_on(curve: Curve, straight: Curve, tolerance: Tolerance) -> bool:
    (a, b), (x, y) = straight.points[0], curve.points.T
    if straight.shape == "upright":
        x, y = y, x
    is_a_line = curve.shape in ("line", "segments") and np.ptp(x) > 0
    return is_a_line and tolerance.same(a + b * x, y)


def pairs(
    theirs: Mapping[int, Curve],
    ours: Mapping[int, Curve],
    data: Mapping[tuple[int, int], Curve],
    tolerance: Tolerance,
) -> Iterator[tuple[list[int], list[int]]]:
    """Groups from each side that cover the same stretch of one straight line."""
    theirs = {i: curve for i, curve in theirs.items() if curve is not data.get(curve.panel)}
    ours = dict(ours)
    lines = ((i, _through(curve, tolerance)) for i, curve in theirs.items())
    for i, line in itertools.islice(((i, line) for i, line in lines if line), _MOST_GUIDES):
        if i not in theirs:
            continue
        left, right = (
            [k for k, curve in side.items() if lies_on(curve, line, tolerance)]
            for side in (theirs, ours)
        )
        left = [k for k in left if theirs[k].panel == line.panel]
        right = [k for k in right if ours[k].panel == ours[right[0]].panel]
        covered = _stretches([theirs[k] for k in left], line, tolerance)
        if not tolerance.same(covered, _stretches([ours[k] for k in right], line, tolerance)):
            endless = [k for k, curve in ours.items() if _extends(curve, theirs[i], tolerance)]
            right = endless[:1] if _spans(covered, data[line.panel], line) else []
        if right:
            yield left, right
            theirs = {k: curve for k, curve in theirs.items() if k not in left}
            ours = {k: curve for k, curve in ours.items() if k not in right}


def _through(curve: Curve, tolerance: Tolerance) -> Curve | None:
    """The endless line on which a curve lies, if there is one."""
    x, y = curve.points.T
    low, high = x.argmin(), x.argmax()
    if low == high:
        line = curve._replace(shape="upright", points=np.array([[x[0], 0]]))
    else:
        slope = (y[high] - y[low]) / (x[high] - x[low])
        line = curve._replace(shape="sloped", points=np.array([[y[low] - slope * x[low], slope]]))
    return line if lies_on(curve, line, tolerance) else None


def _along(curve: Curve, line: Curve) -> Array:
    return curve.points[:, int(line.shape == "upright")]


def _stretches(pieces: list[Curve], line: Curve, tolerance: Tolerance) -> Array:
    """A row (from, to) for each unbroken part of the line that the pieces cover."""
    spans = []
    for piece in pieces:
        runs = _along(piece, line).reshape((-1, 2) if piece.shape == "segments" else (1, -1))
        spans += np.column_stack([runs.min(axis=1), runs.max(axis=1)]).tolist()
    joined: list[list[float]] = []
    for start, end in sorted(spans):
        reach = joined[-1][1] if joined else -np.inf
        if start <= reach or (joined and tolerance.same(np.array([start]), np.array([reach]))):
            joined[-1][1] = max(reach, end)
        else:
            joined.append([start, end])
    return np.array(joined)


def _extends(endless: Curve, guide: Curve, tolerance: Tolerance) -> bool:
    return endless.shape in STRAIGHT and lies_on(guide, endless, tolerance)


def _spans(covered: Array, data: Curve, line: Curve) -> bool:
    """Whether a guide runs the whole way across the data, as an endless line would."""
    places = _along(data, line)
    return len(covered) == 1 and covered[0, 0] <= places.min() and places.max() <= covered[0, 1]
