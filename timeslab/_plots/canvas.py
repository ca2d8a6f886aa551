"""New figures, labels and colours."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from .._core.calls import fail
from . import layout

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

T = TypeVar("T")

INK, BLUE, RED, GREEN, GREY = "#222222", "#1f66b0", "#c8372d", "#2c8a4b", "#888888"

# Beyond this many values, separate markers are a smear and slow to draw.
MOST_MARKERS = 2000


class Mathematics(str):
    """Text in which dollar signs enclose mathematics. In any other, as in R, they are dollars."""


def grid(rows: int, columns: int, height: float = layout.ROW_HEIGHT) -> tuple[Figure, list[Axes]]:
    """A figure of its own for a plot of several panels."""
    figure = layout.new_figure(layout.COLUMN_WIDTH * columns, height * rows)
    axes = list(figure.subplots(rows, columns, squeeze=False).flat)
    layout.current.remember(axes[-1])
    return figure, axes


def panel(ax: Axes | None) -> Axes:
    """The user's Axes, or else the next cell of the layout: by default, a new figure."""
    from matplotlib.axes import Axes

    if not (ax is None or isinstance(ax, Axes)):
        fail(f"ax must be a matplotlib Axes, got {type(ax).__name__}", TypeError)
    return layout.current.remember(ax or layout.current.next_panel())


def label(ax: Axes, xlabel: object, ylabel: object, title: object) -> Axes:
    write(ax.set_xlabel, xlabel)
    write(ax.set_ylabel, ylabel)
    write(ax.set_title, "" if title is None else title)
    return ax


def write(setter: Callable[..., T], text: Any, *args: Any, **options: Any) -> T:
    """Give text to one of matplotlib's functions. As in R, a vector of text is lines."""
    if isinstance(text, list | tuple) or np.ndim(text):
        text = "\n".join(map(str, text))
    return setter(str(text), *args, parse_math=isinstance(text, Mathematics), **options)


def escaped(text: object) -> str:
    """The same text, for where matplotlib will look for mathematics in any case."""
    return text if isinstance(text, Mathematics) else str(text).replace("$", r"\$")


def legend(ax: Axes, **options: Any) -> None:
    """A legend beside the panel, where it hides no data."""
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, **options)


def whole_ticks(ax: Axes) -> None:
    from matplotlib.ticker import MaxNLocator

    ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))


def time_ticks(ax: Axes, time: Any) -> None:
    from matplotlib import dates

    if time.dtype.kind in "MO":
        locator = dates.AutoDateLocator(minticks=3, maxticks=8)  # type: ignore[no-untyped-call]
        ax.xaxis.set_major_locator(locator)
        ax.xaxis.set_major_formatter(dates.ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]
    elif time.dtype.kind in "iu":
        whole_ticks(ax)
