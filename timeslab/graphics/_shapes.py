"""Segments, arrows, rectangles, polygons and text, added to the last panel."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from .._core import inputs as check
from .._core.calls import checked, require
from .._core.r_numbers import written
from .._core.types import Array
from .._plots import canvas
from .._plots.time_axis import numbers_on_axis
from ._colours import colour
from ._coordinates import coordinates
from ._frame import frozen, positions
from ._par import style
from ._style import FONT_POINTS, each, nth

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_BESIDE = {1: (0, -1, "center", "top"), 2: (-1, 0, "right", "center"),
           3: (0, 1, "center", "bottom"), 4: (1, 0, "left", "center")}  # fmt: skip
_OFFSET_POINTS = 5


@checked
def segments(
    x0: Any, y0: Any, x1: Any = None, y1: Any = None, *, ax: Axes | None = None, **parameters: Any
) -> Axes:
    """Add a segment from each (x0, y0) to (x1, y1). One of x1 and y1 may be left out.

    >>> _ = g.plot([1, 2])
    >>> len(g.segments([1, 2], 1, y1=2).collections[0].get_segments())
    2
    """
    from matplotlib.collections import LineCollection

    require(x1 is not None or y1 is not None, "give x1 or y1, or both")
    look, ax = style(parameters), frozen(ax)
    ends = _corners(ax, x0=x0, y0=y0, x1=x0 if x1 is None else x1, y1=y0 if y1 is None else y1)
    shown = [i for i in range(len(ends)) if nth(look.lty, i) != "None"]
    looks: dict[str, Any] = {
        name: [look.line(i)[name] for i in shown] for name in ("color", "ls", "lw")
    }
    if shown:
        ax.add_collection(
            LineCollection(list(ends[shown].reshape(-1, 2, 2)), clip_on=look.clip, **looks), False
        )
    return ax


@checked
def arrows(
    x0: Any,
    y0: Any,
    x1: Any = None,
    y1: Any = None,
    length: float = 0.25,
    angle: float = 30,
    code: int = 2,
    *,
    ax: Axes | None = None,
    **parameters: Any,
) -> Axes:
    """Add `segments` with a head at the start (``code`` 1), the end (2) or both (3).

    A head's sides are ``length`` inches long, at ``angle`` degrees to the shaft.

    >>> _ = g.plot([1, 2])
    >>> len(g.arrows(1, 1, 2, 2, code=3).artists)
    2
    """
    from .._plots.arrow_head import ArrowHead

    size, turn = check.number("length", length, 0), np.radians(check.number("angle", angle))
    code, look = check.integer("code", code, 0, 3), style(parameters)
    ax = segments(x0, y0, x1, y1, ax=ax, **parameters)
    ends = _corners(ax, x0=x0, y0=y0, x1=x0 if x1 is None else x1, y1=y0 if y1 is None else y1)
    for i, shaft in enumerate(ends.reshape(-1, 2, 2)):
        for pointing in [shaft[::-1]] * (code & 1) + [shaft] * (code >> 1):
            ax.add_artist(ArrowHead(pointing, size, turn, look.line(i)))
    return ax


@checked
def rect(
    xleft: Any,
    ybottom: Any,
    xright: Any,
    ytop: Any,
    *,
    col: Any = None,
    border: Any = "black",
    ax: Axes | None = None,
    **parameters: Any,
) -> Axes:
    """Add rectangles, filled with ``col``.

    >>> _ = g.plot([1, 2])
    >>> len(g.rect(1, 1, [1.5, 2], 2, col="gray").patches)
    2
    """
    from matplotlib.patches import Rectangle

    paint, ax = painter(col, border, parameters, "rect"), frozen(ax)
    corners = _corners(ax, xleft=xleft, ybottom=ybottom, xright=xright, ytop=ytop)
    for i, (left, bottom, right, top) in enumerate(corners):
        ax.add_patch(Rectangle((left, bottom), right - left, top - bottom, **paint(i)))
    return ax


@checked
def polygon(
    x: Any,
    y: Any = None,
    *,
    border: Any = "black",
    col: Any = None,
    ax: Axes | None = None,
    **parameters: Any,
) -> Axes:
    """Add a polygon, filled with ``col``. NaN starts another.

    >>> _ = g.plot([1, 2])
    >>> len(g.polygon([1, 2, 2], [1, 1, 2], col=2).patches)
    1
    """
    from matplotlib.patches import Polygon

    data, paint, ax = coordinates(x, y), painter(col, border, parameters, "polygon"), frozen(ax)
    vertices = _corners(ax, x=data.x, y=data.y)
    pieces = np.split(vertices, np.flatnonzero(np.isnan(vertices).any(axis=1)))
    for i, piece in enumerate(pieces):
        if len(piece := piece[np.isfinite(piece).all(axis=1)]) > 1:
            ax.add_patch(Polygon(piece, **paint(i)))
    return ax


@checked
def text(
    x: Any,
    y: Any = None,
    labels: Any = None,
    adj: Any = 0.5,
    pos: Any = None,
    *,
    srt: float = 0,
    ax: Axes | None = None,
    **parameters: Any,
) -> Axes:
    """Write labels at points: centred, set by ``adj``, or by ``pos`` 1 to 4 as for `mtext`.

    >>> _ = g.plot([1, 2])
    >>> g.text(1.5, 1.5, "here").texts[0].get_text()
    'here'
    """
    if labels is None and y is not None and np.asarray(y).dtype.kind in "UO":
        y, labels = None, y
    if y is None:
        x, y = coordinates(x, None)[:2]
    look, ax = style(parameters, "text"), frozen(ax)
    points = _corners(ax, x=x, y=y)
    words = each(
        "labels", range(1, len(points) + 1) if labels is None else labels, lambda _, v: lettering(v)
    )
    sides = None if pos is None else each("pos", pos, lambda name, v: check.integer(name, v, 1, 4))
    across, up = np.clip(np.round(2 * np.append(check.vector("adj", adj), 0.5)[:2]), 0, 2).astype(
        int
    )
    placed = 0, 0, ("left", "center", "right")[across], ("bottom", "center", "top")[up]
    for i in range(max(len(points), len(words)) if len(points) else 0):
        dx, dy, ha, va = _BESIDE[nth(sides, i)] if sides else placed
        canvas.write(
            ax.annotate, nth(words, i), points[i % len(points)],
            (dx * _OFFSET_POINTS, dy * _OFFSET_POINTS),
            textcoords="offset points", ha=ha, va=va, rotation=check.number("srt", srt),
            color=nth(look.col, i), size=FONT_POINTS * nth(look.cex, i), annotation_clip=look.clip,
        ).set_in_layout(False)  # fmt: skip
    return ax


def lettering(value: Any) -> str:
    return (
        written([value], 15)[0]
        if isinstance(value, float)
        else value
        if isinstance(value, str)
        else str(value)
    )


def painter(col: Any, border: Any, parameters: dict[str, Any], function: str, **known: Any) -> Any:
    """The properties of the i-th filled shape."""
    look, fills = style(parameters, function, **known), each("col", col, colour)
    inks = each(
        "border",
        {True: "black", False: None}[border] if isinstance(border, bool) else border,
        colour,
    )
    return lambda i: {
        "fc": nth(fills, i), "ec": nth(inks, i), "ls": nth(look.lty, i),
        "lw": 0.8 * nth(look.lwd, i), "clip_on": look.clip,
    }  # fmt: skip


def _corners(ax: Axes, **given: Any) -> Array:
    """A column for each argument, recycled to one length. A matrix is read down its columns."""
    given = {name: np.ravel(x, "F") if np.ndim(x) > 1 else x for name, x in given.items()}
    columns = [
        numbers_on_axis(ax, positions(name, value))
        if name[0] == "x"
        else check.vector(name, value, at_least=0, nan_ok=True)
        for name, value in given.items()
    ]
    length = max(map(len, columns)) * all(map(len, columns))
    return np.column_stack([np.resize(column, length) for column in columns])
