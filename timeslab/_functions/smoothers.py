"""Moving statistics of the 2k + 1 values centred on each observation."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked, keeps_labels
from .._core.results import Result
from .._core.types import Array, IntArray, Labelled
from .._numerics import windows


class MovingBoxes(Result):
    summ: Array
    inds: IntArray
    outs: Array


@keeps_labels
@checked
def masmooth(x: ArrayLike, k: int) -> Labelled:
    """Smooth by the mean of 2k + 1 values, mirroring the series about its end points (k < n).

    Examples
    --------
    >>> ts.masmooth([3, 0, 6, 9], 1)
    array([1., 3., 5., 7.])
    """
    values = check.vector("x", x)
    k = check.lag("k", k, len(values))
    return labels.like(x, windows.moving_means(np.pad(values, k, mode="reflect"), 2 * k + 1))


@keeps_labels
@checked
def movave(x: ArrayLike, k: int) -> Labelled:
    """Smooth by the mean of 2k + 1 values, shrinking the centred window near the ends.

    Examples
    --------
    >>> ts.movave([3, 0, 6, 9], 1)
    array([3., 3., 5., 9.])
    """
    return labels.like(x, windows.shrinking_means(check.vector("x", x), check.integer("k", k, 0)))


@keeps_labels
@checked
def movord(x: ArrayLike, nord: int, k: int) -> Labelled:
    """Smooth by the nord-th smallest of 2k + 1 values, counting from 1.

    Near the ends the centred window shrinks, and the result is its median.

    Examples
    --------
    >>> ts.movord([3, 0, 6, 9, 1], 2, 1)
    array([3., 3., 6., 6., 1.])
    """
    values, k = check.vector("x", x), check.integer("k", k, 0)
    rank = check.integer("nord", nord, 1, 2 * k + 1) - 1
    return labels.like(x, windows.moving_order(values, rank, k))


@checked
def movbox(x: ArrayLike, k: int) -> MovingBoxes:
    """Find a box plot of each window of `movave`, with Tukey's hinges and fences at 1.5.

    Returns
    -------
    summ : ndarray, n × 5
        Upper whisker, upper fourth, median, lower fourth, lower whisker.
    inds, outs : ndarray
        Positions, from 1, and values of the points outside the fences of their own window.

    Examples
    --------
    >>> boxes = ts.movbox([1, 2, 50, 3, 4], 2)
    >>> boxes.summ[2], boxes.inds
    (array([4., 4., 3., 2., 1.]), array([3]))
    """
    values = check.vector("x", x)
    boxes = windows.moving_boxes(values, check.integer("k", k, 0))
    outside = np.flatnonzero((values > boxes[:, 0]) | (values < boxes[:, 4]))
    return MovingBoxes(boxes, outside + 1, values[outside])
