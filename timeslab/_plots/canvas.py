"""New figures, labels and colours."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .._calls import fail

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

INK, BLUE, RED, GREEN, GREY = "#222222", "#1f66b0", "#c8372d", "#2c8a4b", "#888888"

# Beyond this many values, separate markers are a smear and slow to draw.
MOST_MARKERS = 2000


def grid(rows: int, columns: int, height: float = 2.8) -> tuple[Figure, list[Axes]]:
    import matplotlib.pyplot as plt

    size = (max(7.5, 4.4 * columns), height * rows)
    figure, axes = plt.subplots(rows, columns, figsize=size, layout="constrained", squeeze=False)
    return figure, list(axes.flat)


def panel(ax: Axes | None) -> Axes:
    """The user's Axes, or those of a new figure."""
    from matplotlib.axes import Axes

    if ax is None:
        return grid(1, 1, height=4.2)[1][0]
    if not isinstance(ax, Axes):
        fail(f"ax must be a matplotlib Axes, got {type(ax).__name__}", TypeError)
    return ax


def label(ax: Axes, xlabel: object, ylabel: object, title: object) -> Axes:
    """Label in plain text: a dollar sign, common in R titles, does not start mathematics."""
    ax.set_xlabel(str(xlabel), parse_math=False)
    ax.set_ylabel(str(ylabel), parse_math=False)
    ax.set_title("" if title is None else str(title), parse_math=False)
    return ax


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
