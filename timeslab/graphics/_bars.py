"""Bar plots."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked_allowing_nan, require
from .._core.types import Array
from .._plots import canvas
from ._annotations import legend
from ._frame import Frame, frozen
from ._parameters import OF_A_NEW_PLOT
from ._shapes import lettering, painter
from ._style import each

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@checked_allowing_nan
def barplot(
    height: ArrayLike,
    width: ArrayLike = 1,
    space: ArrayLike | None = None,
    names_arg: Any = None,
    legend_text: Any = None,
    beside: bool = False,
    horiz: bool = False,
    *,
    col: Any = None,
    border: Any = "black",
    main: object = None,
    sub: object = None,
    xlab: object = None,
    ylab: object = None,
    xlim: Any = None,
    ylim: Any = None,
    add: bool = False,
    ax: Axes | None = None,
    **parameters: Any,
) -> Array:
    """Draw a bar for each value; of a matrix, a stack or a group for each column.

    It returns the middles of the bars, which are where R has them.

    >>> g.barplot([3, 1, 2])
    array([0.7, 1.9, 3.1])
    """
    values = check.array("height", height, gaps_ok=True)
    require(values.size and values.ndim <= 2, "height must be a vector or a matrix")
    is_matrix, horiz = values.ndim == 2, check.flag("horiz", horiz)
    table, beside = np.atleast_2d(values), check.flag("beside", beside) and is_matrix
    rows, groups = table.shape
    count = table.size if beside else groups
    gaps = check.vector("space", ((0, 1) if beside else 0.2) if space is None else space)
    if beside and len(gaps) == 2:
        gaps = np.append(gaps[1], [gaps[0]] * (rows - 1))
    widths = np.resize(check.vector("width", width), count)
    middles: Array = (np.resize(gaps, count) * widths.mean() + widths).cumsum() - widths / 2
    if col is None:  # R's greys, evenly spaced to the eye
        greys = np.linspace(0.3**2.2, 0.9**2.2, rows) ** (1 / 2.2) if is_matrix else [190 / 255]
        col = ["#" + 3 * f"{round(255 * grey):02x}" for grey in greys]
    paint = painter(col, border, parameters, "barplot", also=OF_A_NEW_PLOT)
    keys = (
        getattr(height, "columns", getattr(height, "index", None))
        if hasattr(height, "iloc")
        else None
    )
    names = keys if names_arg is None else names_arg
    words = (
        [] if names is None else each("names_arg", names, lambda _, v: canvas.escaped(lettering(v)))
    )
    require(
        len(words) in (0, groups, count), f"names_arg must have {groups} values, got {len(words)}"
    )

    def draw(ax: Axes) -> None:
        feet = (table.cumsum(axis=0) - table) * (not beside)
        for k, (size, foot) in enumerate(zip(table.T.flat, feet.T.flat, strict=True)):
            at = k if beside else k // rows
            (ax.barh if horiz else ax.bar)(
                middles[at],
                size,
                widths[at],
                foot,
                **paint(k % rows if is_matrix and not beside else k),
            )

    if check.flag("add", add):
        draw(frozen(ax))
    else:
        usual = {"frame_plot": False, f"{'x' if horiz else 'y'}axs": "i"}
        with Frame.of((main, sub, xlab, ylab), xlim, ylim, "", usual | parameters).panel(ax) as ax:
            draw(ax)
            places = middles.reshape(len(words), -1).mean(axis=1) if words else []
            (ax.yaxis if horiz else ax.xaxis).set_ticks(places, words)
            ax.tick_params("y" if horiz else "x", length=0)
    if legend_text is not None and legend_text is not False:
        legend(
            "topright",
            getattr(height, "index", None) if legend_text is True else legend_text,
            fill=col,
            ax=ax,
        )
    return middles.reshape(groups, rows).T if beside else middles
