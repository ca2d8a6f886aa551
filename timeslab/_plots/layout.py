"""Where the next plot goes, and where the last one went: the state behind R's ``par``."""

from __future__ import annotations

import itertools
import warnings
import weakref
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from .._core.calls import fail

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.gridspec import GridSpec

# Inches. A lone panel is taller than a row of a grid, and a large grid shrinks to fit a screen.
LONE_HEIGHT, ROW_HEIGHT, COLUMN_WIDTH, LEAST_WIDTH = 4.2, 2.8, 4.4, 7.5
LARGEST_GRID = 15.0, 13.0


Cell = tuple[slice, ...]


def new_figure(width: float, height: float) -> Figure:
    import matplotlib.pyplot as plt

    from .notebook import FigureShownOnce

    size = max(LEAST_WIDTH, width), height
    with warnings.catch_warnings():  # a script may well draw hundreds
        warnings.filterwarnings("ignore", r"More than \d+ figures", RuntimeWarning)
        figure = plt.figure(figsize=size, layout="constrained", FigureClass=FigureShownOnce)
    current.on_new_figure(figure)
    return figure


class Layout:
    """A grid whose cells are made as they are drawn in, so that an empty one never shows."""

    def __init__(self) -> None:
        self.divide(1, 1, by_column=False)
        self._last: weakref.ref[Axes] | None = None
        self.on_new_figure: Callable[[Figure], None] = lambda figure: None

    @property
    def is_in_use(self) -> bool:
        return self._last is not None or len(self._cells) > 1

    def divide(self, rows: int, columns: int, by_column: bool) -> None:
        places = sorted(
            itertools.product(range(rows), range(columns)), key=lambda at: at[by_column]
        )
        self.arrange([np.s_[i : i + 1, j : j + 1] for i, j in places], [1] * rows, [1] * columns)
        self.by_column = by_column

    def arrange(
        self, cells: list[Cell], heights: list[float], widths: list[float], to_scale: bool = False
    ) -> None:
        self._cells, self._heights, self._widths, self._to_scale = cells, heights, widths, to_scale
        self.rows, self.columns = len(heights), len(widths)
        self.by_column = self.overlay = self._is_confined = False
        self._grid: GridSpec | None = None
        self._used = 0

    def confine(self, left: float, right: float, bottom: float, top: float) -> None:
        """Later plots take this part of the figure."""
        heights, widths = [1 - top, top - bottom, bottom], [left, right - left, 1 - right]
        self.arrange([np.s_[1:2, 1:2]], [v + 1e-6 for v in heights], [v + 1e-6 for v in widths])
        self.rows, self.columns, self._is_confined = 1, 1, True

    def go_to(self, row: int, column: int) -> None:
        holding = (
            k
            for k, (i, j) in enumerate(self._cells)
            if i.start <= row < i.stop and j.start <= column < j.stop
        )
        if (number := next(holding, None)) is None:
            fail(f"mfg must be a cell of the {self.rows} by {self.columns} grid")
        self._used = number

    def next_panel(self) -> Axes:
        overlay, self.overlay = self.overlay, False
        under = self._last_if_open() if overlay else None
        if under and not self._is_confined:
            return self.over(under)
        is_full = self._used == len(self._cells)
        if self._grid is None or is_full or not _is_open(self._grid.figure):
            self._used *= self._grid is None and not is_full
            self._grid = self._new_grid(under.figure.figure if under else None)
        self._used += 1
        assert self._grid.figure is not None
        return self._grid.figure.add_subplot(self._grid[self._cells[self._used - 1]])  # type: ignore[index]

    def over(self, under: Axes) -> Axes:
        return under.figure.add_subplot(under.get_subplotspec() or 111, facecolor="none")

    def remember(self, ax: Axes) -> Axes:
        self._last = weakref.ref(ax)
        return ax

    def last_panel(self) -> Axes:
        return self._last_if_open() or fail("there is no open plot to add to; call plot first")

    def has_panel(self) -> bool:
        return self._last_if_open() is not None

    def _last_if_open(self) -> Axes | None:
        ax = self._last() if self._last else None
        return ax if ax and _is_open(ax.figure) else None

    def _new_grid(self, figure: Figure | None) -> GridSpec:
        width = min(COLUMN_WIDTH * self.columns, LARGEST_GRID[0])
        height = min(max(LONE_HEIGHT, ROW_HEIGHT * self.rows), LARGEST_GRID[1])
        if self._to_scale:
            height = min(
                max(width, LEAST_WIDTH) * sum(self._heights) / sum(self._widths), LARGEST_GRID[1]
            )
        figure = figure or new_figure(width, height)
        if self._is_confined:  # matplotlib would move the parts about
            figure.set_layout_engine("none")
        ratios = {"height_ratios": self._heights, "width_ratios": self._widths}
        return figure.add_gridspec(len(self._heights), len(self._widths), **ratios)


def _is_open(figure: object) -> bool:
    """A figure that was closed, as a notebook does after each cell, will not be shown again."""
    import matplotlib.pyplot as plt

    manager = getattr(getattr(figure, "canvas", None), "manager", None)
    if manager is None or not plt.fignum_exists(manager.num):
        return False
    return plt.figure(manager.num).canvas.manager is manager  # numbers are used again


current = Layout()
